// What a mark is like, how it meets the others, and how it is set aside.
#include "page/page.h"

#include "base/tolerance.h"

static const double PARALLEL_SINE = 5e-3;

bool mark_is_circle(const Mark *mark) {
    return mark->curve.kind == CURVE_CIRCLE && mark->curve.to - mark->curve.from >= TAU * (1 - ROUNDING);
}

bool mark_runs_along(const Mark *mark, Vec direction) {
    return mark_is_line(mark) && vec_sine(mark->curve.u, direction) <= PARALLEL_SINE;
}

void mark_set_aside(Mark *mark, Role role, const char *reason) {
    if (mark->fixed)
        return;
    mark->judgement = (Judgement){role, reason};
    mark->doubtful = false;
}

void mark_doubt(const Page *page, Mark *mark, Role role, const char *reason) {
    if (page->reading == READING_LITERAL || mark->fixed)
        return;
    mark->judgement = (Judgement){role, reason};
    mark->doubtful = true;
}

bool mark_end_is_free(const Page *page, const Mark *mark, int end, double reach) {
    Vec point = mark_end(mark, end);
    if (!mark_is_line(mark) && vec_distance(point, mark_end(mark, !end)) <= reach)
        return false;
    Box near = box_around(point, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (other == mark || !mark_is_part(other) || curve_distance(&other->curve, point) > reach)
            continue;
        if (!mark_is_line(mark) || !mark_runs_along(other, mark->curve.u))
            return false;
        Vec inward = vec_unit(vec_sub(mark_end(mark, !end), point));
        double start = vec_dot(vec_sub(mark_end(other, 0), point), inward);
        double finish = vec_dot(vec_sub(mark_end(other, 1), point), inward);
        if (greater(start, finish) <= reach)
            return false;
    }
    return true;
}

bool mark_end_abuts(const Page *page, const Mark *mark, int end) {
    Vec point = mark_end(mark, end);
    Box near = box_around(point, page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        double from_ends = lesser(vec_distance(point, mark_end(other, 0)), vec_distance(point, mark_end(other, 1)));
        if (mark_is_part(other) && from_ends > page->touch && !mark_runs_along(other, mark->curve.u) &&
            curve_distance(&other->curve, point) <= lesser(page->touch, from_ends / 2))
            return true;
    }
    return false;
}
