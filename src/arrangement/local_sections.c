// A local section breaks away a little of a view, up to a freehand line, to show what lies within. It says what hidden
// lines would say, so it is turned into them.
#include "arrangement/conventions.h"
#include "drawing/polyline.h"
#include "page/pens.h"
#include "page/regions.h"

enum { SAMPLES = 24, LEAST_WAVES = 2 };

static int inflections(const Curve *curve) {
    int count = 0;
    double before = 0;
    for (int i = 1; i < SAMPLES; i++) {
        double t = curve_parameter(curve, (double)i / SAMPLES);
        double turn = vec_cross(curve_velocity(curve, t), curve_motion(curve, t).acceleration).z;
        count += turn * before < 0;
        before = turn != 0 ? turn : before;
    }
    return count;
}

// A wavy or thin spline that bounds the hatch, and is no part of the view's outline.
static bool is_break_line(const Page *page, const Placed *view, const Polygons *outline, const Mark *mark, int weight) {
    int on_hatch = 0;
    for (int i = 1; i < SAMPLES; i++)
        on_hatch += regions_touch(page, &view->hatch, curve_at_share(&mark->curve, (double)i / SAMPLES));
    return on_hatch > 1 && !regions_touch(page, outline, curve_at_share(&mark->curve, 0.5)) &&
           (pens_weight(page, mark) < weight || (inflections(&mark->curve) >= LEAST_WAVES &&
                                                 (mark_end_abuts(page, mark, 0) || mark_end_abuts(page, mark, 1))));
}

static void hide_within(Page *page, const Placed *view, const Polygons *outline, Box broken) {
    broken = box_grow(box_join(broken, polygons_box(&view->hatch)), page->touch);
    EACH (const int, index, view->figure->marks) {
        Mark *mark = &page->marks.at[*index];
        if (mark_is_visible(mark) && box_encloses(broken, mark->box) &&
            !regions_touch(page, outline, curve_at_share(&mark->curve, 0.5)))
            mark_set_aside(mark, ROLE_HIDDEN, "a local section uncovers it");
    }
}

void section_open_local(Page *page, Placed *view) {
    int weight = 0;
    bool splines = false;
    EACH (const int, index, view->figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        weight = pens_weight(page, mark) > weight ? pens_weight(page, mark) : weight;
        splines |= mark->curve.kind == CURVE_SPLINE;
    }
    if (!splines)
        return;
    Polygons outline = regions_outlines(page, view->figure);
    Box broken = box_empty();
    EACH (const int, index, view->figure->marks) {
        Mark *mark = &page->marks.at[*index];
        run_poll(page->arena->run);
        if (mark_is_visible(mark) && mark->curve.kind == CURVE_SPLINE &&
            is_break_line(page, view, &outline, mark, weight))
            mark_doubt(page, mark, ROLE_CUTTING_PLANE, "it is the freehand edge of a local section");
        if (!mark_is_part(mark))
            broken = box_join(broken, mark->box);
    }
    if (box_is_empty(broken))
        return;
    hide_within(page, view, &outline, broken);
    figure_refresh(page, view->figure);
    view->hatch.count = 0;
    view->locally_cut = true;
}
