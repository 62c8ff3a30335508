#include "surfaces/rims.h"

enum { MOST_DEPTHS = 64, CROSSING_STEPS = 3 };
static const double SHARES[RIM_POINTS] = {0.04, 0.19, 0.34, 0.493, 0.66, 0.81, 0.96};

// A view gives no depth for a curve that runs more nearly across the coordinate that the two views share.
static const double LEAST_PROGRESS = 0.15;

// A rim that turns more sharply from one point to the next has jumped to another edge.
static const double LEAST_TURN_COSINE = 0.3;

typedef struct {
    double at[MOST_DEPTHS], error[MOST_DEPTHS];
    int count;
} Depths;

// An arc may stand in for any curve. An ellipse or a spline is seldom worse than it is known to be.
static double error_of(const Evidence *evidence, const Stroke *stroke) {
    return fit_reach(evidence, stroke, stroke->curve.kind == CURVE_CIRCLE ? FIT_LOOSE : FIT_EXACT);
}

static Vec crossing_of(const Curve *curve, const Chord *chord, int axis, double level) {
    double t = chord->from + (chord->to - chord->from) * (level - chord->start.at[axis]) /
                                 (chord->end.at[axis] - chord->start.at[axis]);
    for (int i = 0; i < CROSSING_STEPS && curve->kind != CURVE_LINE; i++) {
        double rate = curve_velocity(curve, t).at[axis];
        t = rate != 0 ? clamp(t + (level - curve_point(curve, t).at[axis]) / rate, chord->from, chord->to) : t;
    }
    return curve_point(curve, t);
}

static void add_depths_from(const Evidence *evidence, const IndexedView *other, int axis, Vec point, Depths *depths) {
    int shared = 3 - axis - other->view->axis;
    Box sight = box_flatten(sight_box(axis, point, 0), other->view->axis);
    EACH_NEAR (i, other->tree, sight) {
        const Chord *chord = &other->chords.at[i];
        const Stroke *stroke = &other->view->strokes.at[chord->stroke];
        if ((chord->start.at[shared] < point.at[shared]) == (chord->end.at[shared] < point.at[shared]))
            continue;
        point.at[axis] = crossing_of(&stroke->curve, chord, shared, point.at[shared]).at[axis];
        bool known = depths->count == MOST_DEPTHS;
        for (int k = 0; k < depths->count && !known; k++)
            known = fabs(depths->at[k] - point.at[axis]) <= lesser(depths->error[k], error_of(evidence, stroke)) ||
                    (depths->error[k] < error_of(evidence, stroke) &&
                     fabs(depths->at[k] - point.at[axis]) <= evidence->tolerance.loose);
        if (!known && edge_may_pass(evidence, all_views(evidence), point, FIT_LOOSE)) {
            depths->at[depths->count] = point.at[axis];
            depths->error[depths->count++] = error_of(evidence, stroke);
        }
    }
}

// The view whose shared coordinate changes fastest along the curve speaks first.
static Depths depths_at(const Evidence *evidence, int axis, const Curve *curve, double share) {
    Vec point = curve_at_share(curve, share), tangent = curve_tangent(curve, curve_parameter(curve, share));
    Depths depths = {.count = 0};
    for (int pass = 0; pass < 2; pass++)
        for (int v = 0; v < evidence->view_count; v++) {
            int shared = 3 - axis - view_axis(evidence, v);
            if (view_axis(evidence, v) != axis && (shared == vec_longest_axis(tangent)) == (pass == 0) &&
                (fabs(tangent.at[shared]) >= LEAST_PROGRESS || sight_directions(evidence) < 3))
                add_depths_from(evidence, &evidence->views[v], axis, point, &depths);
        }
    return depths;
}

// Goes from the middle to one end, each time by the depth that keeps the course best.
static void follow(Rim *rim, int axis, const Depths *depths, int step) {
    for (int i = RIM_POINTS / 2 + step; i >= 0 && i < RIM_POINTS; i += step) {
        double last = rim->points[i - step].at[axis];
        double expected = step > 0 && i == RIM_POINTS / 2 + 1 ? last : 2 * last - rim->points[i - 2 * step].at[axis];
        int best = 0;
        for (int k = 1; k < depths[i].count; k++)
            best = fabs(depths[i].at[k] - expected) < fabs(depths[i].at[best] - expected) ? k : best;
        rim->points[i].at[axis] = depths[i].at[best];
        rim->error = greater(rim->error, depths[i].error[best]);
    }
}

static bool is_smooth(const Rim *rim) {
    for (int i = 2; i < RIM_POINTS; i++)
        if (vec_dot(vec_unit(vec_sub(rim->points[i], rim->points[i - 1])),
                    vec_unit(vec_sub(rim->points[i - 1], rim->points[i - 2]))) < LEAST_TURN_COSINE)
            return false;
    return true;
}

void match_rims(Arena *arena, const Evidence *evidence, int view, const Stroke *stroke, const Curve *part, Rims *rims) {
    int axis = view_axis(evidence, view);
    Depths depths[RIM_POINTS];
    Rim flat = {0};
    rims->count = 0;
    for (int i = 0; i < RIM_POINTS; i++) {
        run_spend(arena->run, 2);
        flat.points[i] = curve_at_share(part, SHARES[i]);
        depths[i] = depths_at(evidence, axis, part, SHARES[i]);
        if (depths[i].count == 0)
            return;
    }
    for (int k = 0; k < depths[RIM_POINTS / 2].count; k++) {
        Rim rim = flat;
        rim.points[RIM_POINTS / 2].at[axis] = depths[RIM_POINTS / 2].at[k];
        rim.error = greater(depths[RIM_POINTS / 2].error[k], error_of(evidence, stroke));
        follow(&rim, axis, depths, 1);
        follow(&rim, axis, depths, -1);
        if (is_smooth(&rim))
            PUSH(arena, *rims, rim);
    }
}
