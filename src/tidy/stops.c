#include "tidy/stops.h"

static void add_curve_stops(Arena *arena, const Curve *curve, int coordinate, double noise, Stops *stops) {
    double start = curve_start(curve).at[coordinate], end = curve_end(curve).at[coordinate];
    if (curve->kind == CURVE_LINE && fabs(end - start) <= noise && curve->to - curve->from > 2 * noise) {
        PUSH(arena, stops->firm, (start + end) / 2);
        PUSH(arena, stops->all, (start + end) / 2);
        return;
    }
    if (!conic_is_closed(curve)) {
        PUSH(arena, stops->all, start);
        PUSH(arena, stops->all, end);
    }
    if (curve_is_conic(curve))
        PUSH(arena, stops->all, curve->origin.at[coordinate]);
    if (curve->kind != CURVE_LINE) {
        Box box = curve_box(curve);
        PUSH(arena, stops->all, box.low.at[coordinate]);
        PUSH(arena, stops->all, box.high.at[coordinate]);
    }
}

Stops stops_of(Arena *arena, const Plane *plane, int coordinate, const Precision *precision) {
    Stops stops = {0};
    EACH (const Stroke, stroke, plane->strokes)
        add_curve_stops(arena, &stroke->curve, coordinate, precision->noise, &stops);
    sort_distinct(&stops.all, precision->exact / 4);
    if (plane->strokes.count) {
        Box box = strokes_box(&plane->strokes);
        PUSH(arena, stops.firm, box.low.at[coordinate]);
        PUSH(arena, stops.firm, box.high.at[coordinate]);
    }
    sort_distinct(&stops.firm, precision->exact / 4);
    return stops;
}
