// Puts traced pieces together where they are parts of one curve.
#include "tracing/tracer.h"

static const double SMOOTH_COSINE = 0.94;     // pieces that meet so may be parts of one free curve
static const double LONGEST_FREE_CHORD = 2.6; // in millimetres; a longer straight step is a line that was meant
static const double MOST_OVERLAP = 0.5;       // in radians, of the two parts of one circle

static bool meet_smoothly(const TracedCurve *a, const TracedCurve *b) {
    Vec joint = b->trail.at[b->traced.first].at;
    const Curve *first = &a->traced.curve, *second = &b->traced.curve;
    return a->traced.last == b->traced.first && a->entity == b->entity &&
           fabs(vec_dot(curve_tangent(first, curve_nearest(first, joint)),
                        curve_tangent(second, curve_nearest(second, joint)))) >= SMOOTH_COSINE;
}

static bool may_be_free(const TracedCurve *piece) {
    return piece->traced.curve.kind != CURVE_LINE || piece->traced.last - piece->traced.first > 1 ||
           curve_length(&piece->traced.curve) < LONGEST_FREE_CHORD;
}

void join_free_curves(Tracer *tracer, int from) {
    TracedCurve *found = tracer->found.at;
    int kept = from;
    for (int first = from, end = 0; first < tracer->found.count; first = end) {
        Traceds pieces = {0};
        PUSH(tracer->workspace, pieces, found[first].traced);
        for (end = first + 1; end < tracer->found.count && meet_smoothly(&found[end - 1], &found[end]) &&
                              may_be_free(&found[end - 1]) && may_be_free(&found[end]);
             end++)
            PUSH(tracer->workspace, pieces, found[end].traced);
        TracedCurve whole = found[first];
        if (pieces.count > 1 &&
            !trail_ellipse(tracer->workspace, &whole.trail, pieces.at->first, LAST(pieces).last, &whole.traced))
            whole.traced = trail_spline(tracer->arena, &whole.trail, pieces.at, pieces.count);
        found[kept++] = whole;
    }
    tracer->found.count = kept;
}

// The step to its first point is no chord.
static void append_points(Arena *arena, const TracedCurve *arc, TrailPoints *points) {
    for (int i = arc->traced.first; i <= arc->traced.last; i++) {
        PUSH(arena, *points, arc->trail.at[i]);
        LAST(*points).step = i == arc->traced.first ? STEP_CURVED : LAST(*points).step;
    }
}

static bool join_arcs(Tracer *tracer, TracedCurve *arc, const TracedCurve *other) {
    const Entity *entities = tracer->drawing->entities.at;
    const Curve *a = &arc->traced.curve, *b = &other->traced.curve;
    double reach = 3 * grain_allowance(arc->trail.grain), sweep = a->to - a->from + b->to - b->from;
    bool follows = vec_distance(curve_end(a), curve_start(b)) <= reach;
    if (b->kind != CURVE_CIRCLE || arc->linetype != other->linetype ||
        !same_pen(&entities[arc->entity], &entities[other->entity]) || sweep > TAU + MOST_OVERLAP ||
        (!follows && vec_distance(curve_end(b), curve_start(a)) > reach) ||
        vec_distance(a->origin, b->origin) > curve_radius(a) / 2)
        return false;
    TrailPoints points = {0};
    append_points(tracer->scratch, arc, &points);
    append_points(tracer->scratch, other, &points);
    Trail trail = {points.at, points.count, arc->trail.grain, FEWEST_OWN_CHORDS};
    Traced traced;
    if (!trail_arc(tracer->workspace, &trail, 0, points.count - 1, &traced))
        return false;
    // The points are out of order, so the ends are found from the arcs.
    Curve circle = curve_part(&traced.curve, 0, TAU);
    double start = curve_nearest(&circle, curve_start(follows ? a : b));
    sweep = angle_from(curve_nearest(&circle, curve_end(follows ? b : a)) - start, sweep - PI);
    traced.curve = curve_part(&circle, start, start + ((TAU - sweep) * curve_radius(&circle) <= reach ? TAU : sweep));
    arc->traced = traced;
    arc->trail = trail;
    return true;
}

static bool grow_arc(Tracer *tracer, const BoxTree *tree, TracedCurve *arc) {
    run_poll(tracer->arena->run);
    for (int end = 0; end < 2; end++) {
        Box near = box_around(curve_tip(&arc->traced.curve, end), 3 * grain_allowance(arc->trail.grain));
        EACH_NEAR (i, *tree, near) {
            TracedCurve *other = &tracer->found.at[i];
            if (other > arc && !other->merged && join_arcs(tracer, arc, other)) {
                other->merged = true;
                tracer->drawing->entities.at[other->entity].traced_with = arc->entity + 1;
                return true;
            }
        }
    }
    return false;
}

void join_parts_of_circles(Tracer *tracer) {
    EACH (TracedCurve, found, tracer->found)
        found->box = curve_box(&found->traced.curve);
    BoxTree tree = BOX_TREE_OF(tracer->scratch, tracer->found);
    EACH (TracedCurve, arc, tracer->found)
        while (!arc->merged && arc->traced.curve.kind == CURVE_CIRCLE && grow_arc(tracer, &tree, arc))
            arena_clear(tracer->workspace);
}
