#include "sizes/chords.h"

// In scatters. A tangent whose far end is as near to the circle has less sag than the least.
static const double END_REACH = 2.2, LEAST_SAG = 0.6, MOST_SAG = 4.5;
static const double LEAST_SWEEP = 1; // in radians, of an arc whose circle is known well beyond its ends

static void bend_along(Curve *line, const Curve *arc, double scatter) {
    double length = line->to - line->from, sag = length * length / (8 * curve_radius(arc));
    if (sag < LEAST_SAG * scatter || sag > MOST_SAG * scatter)
        return;
    Curve circle = whole_conic(arc);
    Vec start = curve_start(line), end = curve_end(line);
    if (greater(curve_distance(&circle, start), curve_distance(&circle, end)) > END_REACH * scatter ||
        curve_distance(arc, curve_at_share(line, 0.5)) < length / 4)
        return;
    double from = curve_nearest(&circle, start), sweep = remainder(curve_nearest(&circle, end) - from, TAU);
    *line = curve_part(&circle, from + lesser(sweep, 0), from + greater(sweep, 0));
}

void bend_chords(Arena *scratch, Plane *plane, double scatter) {
    BoxTree tree = stroke_tree(scratch, &plane->strokes);
    EACH (const Stroke, stroke, plane->strokes) {
        const Curve *arc = &stroke->curve;
        if (arc->kind != CURVE_CIRCLE || conic_is_closed(arc) || arc->to - arc->from < LEAST_SWEEP)
            continue;
        for (int end = 0; end < 2; end++) {
            Box near = box_around(curve_tip(arc, end), 2 * END_REACH * scatter);
            EACH_NEAR (i, tree, near)
                if (plane->strokes.at[i].curve.kind == CURVE_LINE)
                    bend_along(&plane->strokes.at[i].curve, arc, scatter);
        }
    }
}
