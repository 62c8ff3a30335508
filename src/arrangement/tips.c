// A plot draws a short arc as one chord. The tips of a wheel's teeth are such chords, of the blank that it was cut
// from.
#include "arrangement/conventions.h"
#include "geometry/surface.h"

enum { LEAST_TIPS = 5 };

// Whether it is a line that the paper cannot tell from an arc of that circle.
static bool is_tip(const Page *page, const Mark *mark, Vec centre, double radius) {
    const Vec points[] = {mark_end(mark, 0), mark_end(mark, 1), curve_at_share(&mark->curve, 0.5)};
    bool on_circle = mark_is_line(mark) && mark_is_visible(mark) && mark_size(mark) > 4 * page->touch;
    for (int i = 0; i < LENGTH(points); i++)
        on_circle &= fabs(vec_distance(points[i], centre) - radius) <= page->touch / 2;
    return on_circle;
}

static void bend(Mark *mark, const Curve *circle) {
    double from = curve_nearest(circle, mark_end(mark, 0));
    double sweep = remainder(curve_nearest(circle, mark_end(mark, 1)) - from, TAU);
    mark->curve = curve_part(circle, lesser(from, from + sweep), greater(from, from + sweep));
    mark->box = curve_box(&mark->curve);
}

void round_off_tips(Page *page, Figure *figure) {
    const Mark *bore = NULL;
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark_is_circle(mark) && (!bore || mark_size(mark) > mark_size(bore)))
            bore = mark;
    }
    if (!bore)
        return;
    Vec centre = bore->curve.origin;
    double farthest = 0, sum = 0;
    EACH (const int, index, figure->marks)
        farthest = greater(farthest, vec_distance(mark_end(&page->marks.at[*index], 0), centre));
    Ints tips = {0};
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (is_tip(page, mark, centre, farthest - page->touch / 4)) {
            PUSH(page->arena, tips, *index);
            sum += vec_distance(mark_end(mark, 0), centre) + vec_distance(mark_end(mark, 1), centre);
        }
    }
    if (tips.count < LEAST_TIPS)
        return;
    Curve blank = circle_about(centre, vec_axis(2), sum / (2 * tips.count));
    EACH (const int, index, tips) {
        bend(&page->marks.at[*index], &blank);
        page->marks.at[*index].accuracy.samples = 2 * tips.count;
        page->marks.at[*index].all_round = true;
    }
    figure_refresh(page, figure);
}
