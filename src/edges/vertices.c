#include "edges/vertices.h"

#include "geometry/meeting.h"
#include "geometry/point_set.h"
#include "geometry/sleeve.h"

// A meeting that fixes its point loosely, and is believed only if no better one explains it.
typedef struct {
    double looseness;
    int order;
    Vec point;
    int stretches[2];
} Graze;
typedef ARRAY(Graze) Grazes;

static int compare_grazes(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const Graze *)left)->order - ((const Graze *)right)->order;
}

static int compare_stops(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const Stop *)left)->vertex - ((const Stop *)right)->vertex;
}

static bool share_surface(const Stretch *a, const Stretch *b) {
    return a->surfaces[0] == b->surfaces[0] || a->surfaces[0] == b->surfaces[1] || a->surfaces[1] == b->surfaces[0] ||
           a->surfaces[1] == b->surfaces[1];
}

static int knots_within(const Curve *curve) {
    return curve->kind == CURVE_SPLINE ? 2 + curve_knot_before(curve, curve->to) - curve_knot_before(curve, curve->from)
                                       : 0;
}

// Made when first needed.
static const Sleeve *sleeve_for(Arena *arena, const Stretch *stretch, double reach, Sleeve **slot) {
    if (!*slot) {
        *slot = NEW(arena, Sleeve, 1);
        **slot = sleeve_of(&stretch->curve, reach);
    }
    return *slot;
}

static Grazes add_clear_meetings(Arena *arena, const Stretches *stretches, const BoxTree *tree, PointSet *vertices) {
    Grazes grazes = {0};
    Sleeve **sleeves = NEW(arena, Sleeve *, stretches->count);
    for (int i = 0; i < stretches->count; i++) {
        const Stretch *a = &stretches->at[i];
        run_poll(arena->run);
        EACH_NEAR (k, *tree, a->box) {
            const Stretch *b = &stretches->at[k];
            if (k <= i || !share_surface(a, b))
                continue;
            Curve curves[] = {a->curve, b->curve};
            bool exact = a->curve.kind <= CURVE_CIRCLE && b->curve.kind <= CURVE_CIRCLE;
            if (!exact && !trim_to_each_other(curves, sleeve_for(arena, a, vertices->reach, &sleeves[i]),
                                              sleeve_for(arena, b, vertices->reach, &sleeves[k])))
                continue;
            run_spend(arena->run, (knots_within(&curves[0]) + knots_within(&curves[1])) / 2);
            Meeting meetings[MOST_MEETINGS];
            for (int m = 0, count = curves_meet(curves, curves + 1, vertices->reach / 2, meetings); m < count; m++) {
                const Meeting *meeting = &meetings[m];
                if (!box_holds(a->box, meeting->point) || !box_holds(b->box, meeting->point))
                    continue;
                if (meeting->sine > GRAZING_SINE * (exact ? 1 : 4))
                    point_set_add(arena, vertices, meeting->point);
                else if (point_set_find(vertices, meeting->point) < 0)
                    PUSH(arena, grazes, (Graze){(exact ? 0 : 1) - meeting->sine, grazes.count, meeting->point, {i, k}});
            }
        }
    }
    return grazes;
}

// A figure of eight passes its node twice.
static void add_second_pass(Arena *arena, const Curve *spline, Stop first, const PointSet *vertices, Stops *stops) {
    int knot = curve_knot_before(spline, first.t);
    Curve rest[] = {
        curve_part(spline, spline->from, knot > 2 ? spline->knots[knot - 2].t : spline->from),
        curve_part(spline, knot + 3 < spline->knot_count ? spline->knots[knot + 3].t : spline->to, spline->to)};
    for (int i = 0; i < 2; i++) {
        if (rest[i].from >= rest[i].to)
            continue;
        double t = curve_nearest(&rest[i], vertices->points.at[first.vertex]);
        if (vec_distance(curve_point(spline, t), vertices->points.at[first.vertex]) <= vertices->reach &&
            vec_sine(curve_tangent(spline, t), curve_tangent(spline, first.t)) > GRAZING_SINE)
            PUSH(arena, *stops, (Stop){t, first.vertex});
    }
}

static void add_stops(Arena *arena, const Stretches *stretches, const BoxTree *tree, const PointSet *vertices,
                      int vertex, Stops *stops) {
    Vec point = vertices->points.at[vertex];
    Box near = box_around(point, vertices->reach);
    EACH_NEAR (i, *tree, near) {
        const Curve *curve = &stretches->at[i].curve;
        run_spend(arena->run, curve->knot_count > 0);
        double t = curve_nearest(curve, point);
        if (vec_distance(curve_point(curve, t), point) > vertices->reach)
            continue;
        PUSH(arena, stops[i], (Stop){t, vertex});
        if (curve->kind == CURVE_SPLINE)
            add_second_pass(arena, curve, LAST(stops[i]), vertices, &stops[i]);
    }
}

// Whether the two curves share a vertex already, and stay together from there to the graze.
static bool is_explained(const Graze *graze, const Stretches *stretches, const PointSet *vertices, const Stops *stops) {
    const Curve *a = &stretches->at[graze->stretches[0]].curve, *b = &stretches->at[graze->stretches[1]].curve;
    EACH (const Stop, first, stops[graze->stretches[0]])
        EACH (const Stop, second, stops[graze->stretches[1]]) {
            if (first->vertex != second->vertex)
                continue;
            bool together = true;
            for (int i = 1; i <= 2 && together; i++) {
                Vec between = curve_point(
                    a, curve_nearest(a, vec_mix(graze->point, vertices->points.at[first->vertex], i / 3.0)));
                together = curve_distance(b, between) <= vertices->reach &&
                           vec_distance(between, graze->point) <
                               vec_distance(graze->point, vertices->points.at[first->vertex]) / 3 * (i + 0.5);
            }
            if (together)
                return true;
        }
    return false;
}

static bool is_closed(const Curve *curve, double reach) {
    return curve->kind != CURVE_LINE && vec_distance(curve_start(curve), curve_end(curve)) <= reach &&
           vec_distance(curve_start(curve), curve_at_share(curve, 0.4)) > reach;
}

Vecs find_vertices(Arena *arena, const Stretches *stretches, const Tolerance *tolerance, Stops **stops_out) {
    PointSet vertices = {.reach = 2 * tolerance->point};
    BoxTree tree = BOX_TREE_OF(arena, *stretches);
    Stops *stops = *stops_out = NEW(arena, Stops, stretches->count);
    Grazes grazes = add_clear_meetings(arena, stretches, &tree, &vertices);
    int placed = 0;
    for (; placed < vertices.points.count; placed++) {
        run_poll(arena->run);
        add_stops(arena, stretches, &tree, &vertices, placed, stops);
    }
    SORT(grazes, compare_grazes);
    EACH (const Graze, graze, grazes) {
        run_poll(arena->run);
        if (!is_explained(graze, stretches, &vertices, stops) &&
            point_set_add(arena, &vertices, graze->point) == placed)
            add_stops(arena, stretches, &tree, &vertices, placed++, stops);
    }
    // A loop that nothing crosses still needs ends.
    for (int i = 0; i < stretches->count; i++) {
        const Curve *curve = &stretches->at[i].curve;
        if ((curve->kind == CURVE_SPLINE || stops[i].count < 2) && is_closed(curve, tolerance->point))
            for (int k = 0; k < 3 && (stops[i].count < 3 || k == 0); k++)
                if (point_set_add(arena, &vertices, curve_at_share(curve, k / 3.0)) == placed)
                    add_stops(arena, stretches, &tree, &vertices, placed++, stops);
    }
    for (int i = 0; i < stretches->count; i++) {
        const Curve *curve = &stretches->at[i].curve;
        bool closed = stops[i].count > 1 && is_closed(curve, tolerance->point);
        EACH (Stop, stop, stops[i])
            if (closed && curve->kind == CURVE_SPLINE &&
                vec_distance(vertices.points.at[stop->vertex], curve_start(curve)) <= vertices.reach)
                stop->t = curve->from;
        SORT(stops[i], compare_stops);
        if (closed)
            PUSH(arena, stops[i], (Stop){stops[i].at->t + (curve->to - curve->from), stops[i].at->vertex});
    }
    return vertices.points;
}
