#include "tidy/marks.h"

static void add_curve_marks(Arena *arena, const Curve *curve, int coordinate, double noise, Marks *marks) {
    double start = curve_start(curve).at[coordinate], end = curve_end(curve).at[coordinate];
    if (curve->kind == CURVE_LINE && fabs(end - start) <= noise && curve->to - curve->from > 2 * noise) {
        PUSH(arena, marks->firm, (start + end) / 2);
        PUSH(arena, marks->all, (start + end) / 2);
        return;
    }
    if (!conic_is_closed(curve)) {
        PUSH(arena, marks->all, start);
        PUSH(arena, marks->all, end);
    }
    if (curve_is_conic(curve))
        PUSH(arena, marks->all, curve->origin.at[coordinate]);
    if (curve->kind != CURVE_LINE) {
        Box box = curve_box(curve);
        PUSH(arena, marks->all, box.low.at[coordinate]);
        PUSH(arena, marks->all, box.high.at[coordinate]);
    }
}

Marks marks_of(Arena *arena, const Plane *plane, int coordinate, const Precision *precision) {
    Marks marks = {0};
    EACH (const Stroke, stroke, plane->strokes)
        add_curve_marks(arena, &stroke->curve, coordinate, precision->noise, &marks);
    sort_distinct(&marks.all, precision->exact / 4);
    if (plane->strokes.count) {
        Box box = strokes_box(&plane->strokes);
        PUSH(arena, marks.firm, box.low.at[coordinate]);
        PUSH(arena, marks.firm, box.high.at[coordinate]);
    }
    sort_distinct(&marks.firm, precision->exact / 4);
    return marks;
}
