// Cones that end in no circle, as where a taper runs between two bores. Their silhouettes alone give the apex.
#include "surfaces/support.h"

typedef struct {
    Proposal *proposal;
    int axis; // of the cone
} Search;

static double slope_of(const Curve *line, int axis, int across) {
    return line->u.at[across] / line->u.at[axis];
}

static double across_at(const Curve *line, int axis, int across, double height) {
    return line->origin.at[across] + slope_of(line, axis, across) * (height - line->origin.at[axis]);
}

static bool is_flank(const Stroke *stroke) {
    return stroke->curve.kind == CURVE_LINE && !is_square_line(&stroke->curve);
}

static bool side_by_side(const Curve *a, const Curve *b, int axis) {
    Box first = curve_box(a), second = curve_box(b);
    return first.low.at[axis] < second.high.at[axis] && second.low.at[axis] < first.high.at[axis];
}

// The apex is known but for its place along the first view's line of sight. A flank in another view gives that.
static void place_apex(const Search *search, int sight, const Curve *flank, Vec apex) {
    const Evidence *evidence = search->proposal->evidence;
    int axis = search->axis, across = 3 - axis - sight;
    double slope = fabs(slope_of(flank, axis, across)), rise = curve_at_share(flank, 0.5).at[axis] - apex.at[axis];
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            const Curve *line = &stroke->curve;
            if (view_axis(evidence, v) != across || !is_flank(stroke) || !side_by_side(flank, line, axis) ||
                fabs(atan(fabs(slope_of(line, axis, sight))) - atan(slope)) > EDGE_ON_COSINE)
                continue;
            apex.at[sight] = across_at(line, axis, sight, apex.at[axis]);
            Box box = box_around(vec_step(apex, vec_axis(axis), rise), slope * (fabs(rise) + flank->to));
            box.low.at[axis] = apex.at[axis] + rise - flank->to;
            box.high.at[axis] = apex.at[axis] + rise + flank->to;
            guess(search->proposal, surface_cone(apex, vec_scale(vec_axis(axis), copysign(1, rise)), atan(slope)), box,
                  box);
        }
}

static void pair_flanks(const Search *search, const View *view) {
    int axis = search->axis, across = 3 - axis - view->axis;
    EACH (const Stroke, first, view->strokes)
        for (const Stroke *second = view->strokes.at; second < first && is_flank(first); second++) {
            const Curve *a = &first->curve, *b = &second->curve;
            if (!is_flank(second) ||
                fabs(atan(slope_of(a, axis, across)) + atan(slope_of(b, axis, across))) > EDGE_ON_COSINE ||
                !side_by_side(a, b, axis))
                continue;
            Vec apex = vec(0, 0, 0);
            apex.at[axis] =
                (across_at(b, axis, across, 0) - across_at(a, axis, across, 0)) / (2 * slope_of(a, axis, across));
            apex.at[across] = across_at(a, axis, across, apex.at[axis]);
            place_apex(search, view->axis, a, apex);
        }
}

void guess_rimless_cones(Proposal *proposal) {
    for (int v = 0; v < proposal->evidence->view_count; v++)
        for (int turn = 1; turn <= 2; turn++)
            pair_flanks(&(Search){proposal, (view_axis(proposal->evidence, v) + turn) % 3},
                        proposal->evidence->views[v].view);
}
