#include "export/polyline.h"

Vecs polyline_of(Arena *arena, const Curve *curve, double sag) {
    Doubles parameters = {0};
    curve_sample(arena, curve, sag, &parameters);
    Vecs points = {0};
    EACH (const double, t, parameters)
        PUSH(arena, points, curve_point(curve, *t));
    return points;
}

static double distance_to_ends(Vec point, const Curve *curve) {
    return lesser(vec_distance(point, curve_start(curve)), vec_distance(point, curve_end(curve)));
}

// The curves are in order, but each may run either way.
static Vecs chain_of(Arena *arena, const Curves *loop, double sag) {
    Vecs chain = {0};
    Vec reached = {0};
    for (int i = 0; i < loop->count; i++) {
        Vecs points = polyline_of(arena, &loop->at[i], sag);
        const Curve *next = &loop->at[(i + 1) % loop->count];
        bool backward = i == 0 ? distance_to_ends(points.at[0], next) < distance_to_ends(LAST(points), next)
                               : vec_distance(reached, LAST(points)) < vec_distance(reached, points.at[0]);
        for (int k = 0; k + 1 < points.count; k++)
            PUSH(arena, chain, points.at[backward ? points.count - 1 - k : k]);
        reached = backward ? points.at[0] : LAST(points);
    }
    return chain;
}

Polygons hatch_polygons(Arena *arena, const Hatch *hatch, double sag) {
    Polygons polygons = {0};
    EACH (const Curves, loop, hatch->loops) {
        Vecs chain = chain_of(arena, loop, sag);
        if (chain.count >= 3)
            PUSH(arena, polygons, chain);
    }
    return polygons;
}
