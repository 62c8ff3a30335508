#include "wireframe/lines.h"

#include "views/cover.h"

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    CoverScratch scratch;
    Curves lines;
} Search;

static bool is_slanting(const Curve *line, double reach) {
    return vec_sine(line->u, vec_axis(vec_longest_axis(line->u))) * (line->to - line->from) > reach;
}

// The line that projects onto both, as far as both reach along the coordinate that their views share.
static void match(Search *search, const Curve *a, int a_axis, const Curve *b, int b_axis) {
    const Evidence *evidence = search->evidence;
    int shared = 3 - a_axis - b_axis;
    double reach = evidence->tolerance.drawn;
    Box first = curve_box(a), second = curve_box(b);
    double ends[] = {greater(first.low.at[shared], second.low.at[shared]),
                     lesser(first.high.at[shared], second.high.at[shared])};
    if (ends[1] - ends[0] <= reach)
        return;
    Vec points[2];
    for (int i = 0; i < 2; i++) {
        points[i] = curve_point(a, (ends[i] - a->origin.at[shared]) / a->u.at[shared]);
        points[i].at[a_axis] = curve_point(b, (ends[i] - b->origin.at[shared]) / b->u.at[shared]).at[a_axis];
    }
    Curve line = curve_line(points[0], points[1]);
    int before = search->lines.count, kept = before;
    admitted_stretches(search->arena, evidence, all_views(evidence), &line, &search->scratch, &search->lines);
    for (int i = before; i < search->lines.count; i++) {
        const Curve *stretch = &search->lines.at[i];
        bool whole = stretch->to - stretch->from >= line.to - reach;
        if ((whole || stretch->to - stretch->from > 40 * reach) &&
            edge_may_pass(evidence, all_views(evidence), curve_at_share(stretch, 0.3), FIT_EXACT) &&
            edge_may_pass(evidence, all_views(evidence), curve_at_share(stretch, 0.7), FIT_EXACT))
            search->lines.at[kept++] = *stretch;
    }
    search->lines.count = kept;
}

Curves slanting_lines(Arena *arena, const Evidence *evidence) {
    Search search = {.arena = arena, .evidence = evidence};
    double reach = evidence->tolerance.point;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *first = evidence->views[v].view;
        EACH (const Stroke, a, first->strokes) {
            if (a->curve.kind != CURVE_LINE || !is_slanting(&a->curve, reach))
                continue;
            run_poll(arena->run);
            // Any one other direction will do, since the line is drawn in all; the one that shows it longest does best.
            int best = vec_longest_axis(a->curve.u), other_axis = 3 - first->axis - best;
            if (views_edge_on(evidence, vec_axis(other_axis)) == all_views(evidence))
                other_axis = best;
            for (int w = 0; w < evidence->view_count; w++) {
                const View *second = evidence->views[w].view;
                if (second->axis != other_axis && (second->axis == first->axis || !evidence->trust.without_hidden))
                    continue;
                EACH (const Stroke, b, second->strokes)
                    if (b->curve.kind == CURVE_LINE)
                        match(&search, &a->curve, first->axis, &b->curve, second->axis);
            }
        }
    }
    return search.lines;
}
