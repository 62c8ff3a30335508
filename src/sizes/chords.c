#include "sizes/chords.h"

// In scatters. A tangent whose far end is as near to the circle has less sag than the least.
static const double END_REACH = 2.2, LEAST_SAG = 0.6, MOST_SAG = 4.5;
static const double LEAST_SWEEP = 1; // in radians, of an arc whose circle is known well beyond its ends
static const double LEAST_TURN = 0.1, MOST_TURN = 0.32; // at each end of a fillet's only chord; more is a chamfer's
static const double SHORT_SWEEP = 0.3;                  // of an arc whose centre may be far from where it was fitted
static const double LEAST_NEIGHBOUR = 3;                // times that chord's length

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

// The turn from the chord to a much longer curve that passes through one of its ends; NAN unless there is just one.
static double turn_at(const Plane *plane, BoxTree tree, const Curve *chord, int end, double scatter) {
    Vec point = curve_tip(chord, end);
    Box near = box_around(point, 2 * END_REACH * scatter);
    double turn = NAN;
    EACH_NEAR (i, tree, near) {
        const Curve *other = &plane->strokes.at[i].curve;
        if (other == chord || curve_distance(other, point) > 2 * END_REACH * scatter)
            continue;
        if (!isnan(turn) || curve_length(other) < LEAST_NEIGHBOUR * curve_length(chord))
            return NAN;
        Vec tangent = curve_tangent(other, curve_nearest(other, point));
        turn = atan(vec_cross(chord->u, tangent).z / vec_dot(chord->u, tangent));
    }
    return turn;
}

// A small fillet in a blunt corner is a single chord, which turns as much from one side as from the other.
static void bend_in_corner(const Plane *plane, BoxTree tree, Stroke *stroke, double scatter) {
    const Curve *chord = &stroke->curve;
    double length = chord->to - chord->from, before = -turn_at(plane, tree, chord, 0, scatter),
           after = turn_at(plane, tree, chord, 1, scatter), half = (before + after) / 2,
           sag = length / 2 * tan(fabs(half) / 2);
    if (!(fabs(half) >= LEAST_TURN && fabs(half) <= MOST_TURN && sag >= LEAST_SAG * scatter &&
          sag <= MOST_SAG * scatter && fabs(before - after) <= lesser(fabs(half), 4 * END_REACH * scatter / length)))
        return;
    Vec centre = vec_step(curve_at_share(chord, 0.5), vec_cross(vec_axis(2), chord->u), length / 2 / tan(half)),
        out = vec_sub(curve_tip(chord, half < 0), centre);
    double radius = vec_length(out), from = atan2(out.y, out.x);
    stroke->curve = curve_conic(centre, vec(radius, 0, 0), vec(0, radius, 0), from, from + 2 * fabs(half));
    stroke->accuracy.samples = 3;
}

// The radius of a short arc is little known. If its ends are equally far from a well known centre, it is about that.
static void bend_about_known_centre(const Plane *plane, Stroke *stroke, double scatter) {
    Curve *arc = &stroke->curve;
    Vec start = curve_start(arc), end = curve_end(arc), middle = curve_at_share(arc, 0.5);
    EACH (const Stroke, known, plane->strokes) {
        Vec centre = known->curve.origin, out = vec_sub(start, centre);
        if (known->curve.kind != CURVE_CIRCLE || known->curve.to - known->curve.from < PI)
            continue;
        double radius = (vec_length(out) + vec_distance(end, centre)) / 2, from = atan2(out.y, out.x),
               sweep = atan2(vec_cross(out, vec_sub(end, centre)).z, vec_dot(out, vec_sub(end, centre)));
        if (fabs(vec_length(out) - radius) > END_REACH * scatter || radius < curve_radius(arc) / 4 ||
            fabs(vec_distance(middle, centre) - radius) > 2 * MOST_SAG * scatter ||
            vec_dot(vec_sub(middle, centre), vec_sub(middle, arc->origin)) <= 0)
            continue;
        *arc = curve_conic(centre, vec(radius, 0, 0), vec(0, radius, 0), from + lesser(sweep, 0),
                           from + greater(sweep, 0));
        stroke->all_round = true;
        return;
    }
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
    EACH (Stroke, stroke, plane->strokes)
        if (stroke->curve.kind == CURVE_LINE && stroke->pen == PEN_VISIBLE &&
            curve_length(&stroke->curve) * tan(LEAST_TURN / 2) <= 2 * MOST_SAG * scatter)
            bend_in_corner(plane, tree, stroke, scatter);
    EACH (Stroke, stroke, plane->strokes)
        if (stroke->curve.kind == CURVE_CIRCLE && stroke->curve.to - stroke->curve.from < SHORT_SWEEP) {
            run_spend(scratch->run, plane->strokes.count / 64);
            bend_about_known_centre(plane, stroke, scatter);
        }
}
