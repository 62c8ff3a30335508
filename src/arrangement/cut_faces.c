// The faces that a section cuts. No edge of a single part runs over them, so lines that do stand for something else,
// such as a thread.
#include "arrangement/conventions.h"
#include "page/regions.h"

static const double BLANK_SPACINGS = 1.25; // a line that would only clip a corner of a face may be left out

Polygons section_hatch(const Page *page, const Figure *figure) {
    Polygons loops = {0};
    Vecs seeds = {0};
    Box within = box_grow(figure->box, page->touch);
    EACH (const Shading, shading, page->shadings) {
        if (!box_holds(within, box_middle(shading->box)))
            continue;
        if (!shading->loops.count)
            PUSH(page->arena, seeds, box_middle(shading->box));
        EACH (const Vecs, loop, shading->loops)
            PUSH(page->arena, loops, *loop);
    }
    return loops.count || !seeds.count ? loops : regions_around(page, figure, &seeds);
}

// Whether the ends of the second line lie well on either side of the first.
static bool straddles(const Page *page, const Mark *line, const Mark *other) {
    double sides[2];
    for (int end = 0; end < 2; end++)
        sides[end] = vec_cross(line->curve.u, vec_sub(mark_end(other, end), line->curve.origin)).z;
    return sides[0] * sides[1] < 0 && lesser(fabs(sides[0]), fabs(sides[1])) > page->touch;
}

static bool is_crossed_by_hatching(const Page *page, const Mark *line) {
    EACH_NEAR (i, page->mark_tree, line->box) {
        const Mark *hatch = &page->marks.at[i];
        if (hatch->judgement.role == ROLE_HATCH && mark_is_line(hatch) && straddles(page, line, hatch) &&
            straddles(page, hatch, line))
            return true;
    }
    return false;
}

// The line at which a thread stops crosses both walls of its hole, and ends just within the material.
static bool ends_in_material(const Page *page, const Mark *line, const Polygons *hatch) {
    for (int end = 0; end < 2; end++)
        if (!regions_hold(hatch, mark_end(line, end)) || !mark_end_is_free(page, line, end, page->touch))
            return false;
    return true;
}

static Polygons find_small_faces(const Page *page, const Figure *figure) {
    Vecs seeds = {0};
    const Mark *longest = NULL;
    EACH_NEAR (i, page->mark_tree, figure->box) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role != ROLE_HATCH || !mark_is_line(mark))
            continue;
        longest = !longest || mark_size(mark) > mark_size(longest) ? mark : longest;
        PUSH(page->arena, seeds, box_middle(mark->box));
    }
    if (!longest)
        return (Polygons){0};
    Vec across = vec_cross(longest->curve.u, vec_axis(2));
    Doubles places = {0};
    EACH (const Vec, seed, seeds)
        PUSH(page->arena, places, vec_dot(*seed, across));
    sort_distinct(&places, 2 * page->touch);
    double spacing = INFINITY;
    for (int i = 1; i < places.count; i++)
        spacing = lesser(spacing, places.at[i] - places.at[i - 1]);
    return isfinite(spacing) ? regions_narrow(page, figure, &seeds, across, BLANK_SPACINGS * spacing) : (Polygons){0};
}

void section_clear_faces(Page *page, Placed *view) {
    Figure *figure = view->figure;
    EACH (const int, index, figure->marks) {
        Mark *mark = &page->marks.at[*index];
        run_poll(page->arena->run);
        if (mark_is_visible(mark) && mark_is_line(mark) && is_crossed_by_hatching(page, mark))
            mark_doubt(page, mark, ROLE_THREAD, "hatching runs across it, as it does across a thread's line");
    }
    figure_refresh(page, figure);
    view->hatch = section_hatch(page, figure);
    EACH (const int, index, figure->marks) {
        Mark *mark = &page->marks.at[*index];
        if (mark_is_visible(mark) && mark_is_line(mark) && ends_in_material(page, mark, &view->hatch))
            mark_doubt(page, mark, ROLE_THREAD, "it marks where a thread ends");
    }
    figure_refresh(page, figure);
    view->hatch = section_hatch(page, figure);
    if (page->drawing->plotted)
        view->small_faces = find_small_faces(page, figure);
}
