#include "drawing/polyline.h"

#include "base/tolerance.h"

Vecs polyline_of(Arena *arena, const Curve *curve, double sag) {
    Doubles parameters = {0};
    curve_sample(arena, curve, greater(sag, ROUNDING * box_diagonal(curve_box(curve))), &parameters);
    Vecs points = {0};
    EACH (const double, t, parameters)
        PUSH(arena, points, curve_point(curve, *t));
    return points;
}

static double distance_to_ends(Vec point, const Curve *curve) {
    return lesser(vec_distance(point, curve_start(curve)), vec_distance(point, curve_end(curve)));
}

// The curves are in order, but each may run either way.
static Vecs polygon_of(Arena *arena, const Curves *loop, double sag, double gap) {
    Vecs polygon = {0};
    for (int i = 0; i < loop->count; i++) {
        Vecs points = polyline_of(arena, &loop->at[i], sag);
        const Curve *next = &loop->at[(i + 1) % loop->count];
        Vec first = points.at[0], last = LAST(points);
        bool reversed = polygon.count ? vec_distance(last, LAST(polygon)) < vec_distance(first, LAST(polygon))
                                      : distance_to_ends(first, next) < distance_to_ends(last, next);
        for (int k = polygon.count ? 1 : 0; k < points.count; k++)
            PUSH(arena, polygon, points.at[reversed ? points.count - 1 - k : k]);
    }
    if (polygon.count > 1 && vec_distance(polygon.at[0], LAST(polygon)) <= gap)
        polygon.count--;
    return polygon;
}

Polygons hatch_polygons(Arena *arena, const Hatch *hatch, double sag, double gap) {
    Polygons polygons = {0};
    EACH (const Curves, loop, hatch->loops) {
        Vecs polygon = polygon_of(arena, loop, sag, gap);
        if (polygon.count >= 3)
            PUSH(arena, polygons, polygon);
    }
    return polygons;
}

Box polygons_box(const Polygons *polygons) {
    Box box = box_empty();
    EACH (const Vecs, polygon, *polygons)
        EACH (const Vec, point, *polygon)
            box = box_add(box, *point);
    return box;
}

Polygons polygons_transform(Arena *arena, const Polygons *polygons, const Transform *map) {
    Polygons images = {0};
    EACH (const Vecs, polygon, *polygons) {
        Vecs image = {0};
        EACH (const Vec, point, *polygon)
            PUSH(arena, image, transform_point(map, *point));
        PUSH(arena, images, image);
    }
    return images;
}
