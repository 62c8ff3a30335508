#include "tidy/plane.h"

#include "base/tolerance.h"

bool conic_is_closed(const Curve *curve) {
    return curve_is_conic(curve) && curve->to - curve->from >= TAU - ROUNDING;
}

BoxTree stroke_tree(Arena *arena, const Strokes *strokes) {
    Box *boxes = NEW(arena, Box, strokes->count);
    for (int i = 0; i < strokes->count; i++)
        boxes[i] = box_grow(curve_box(&strokes->at[i].curve), strokes->at[i].slack);
    return box_tree_build(arena, boxes, strokes->count, sizeof *boxes);
}

Box strokes_box(const Strokes *strokes) {
    Box box = box_empty();
    EACH (const Stroke, stroke, *strokes)
        box = box_join(box, curve_box(&stroke->curve));
    return box;
}

Ints entities_of(Arena *arena, const Strokes *strokes, const int *members, int count) {
    if (count == 1)
        return strokes->at[*members].entities;
    Ints all = {0};
    for (int i = 0; i < count; i++)
        EACH (const int, entity, strokes->at[members[i]].entities)
            if (!all.count || LAST(all) != *entity)
                PUSH(arena, all, *entity);
    SORT(all, compare_ints);
    int kept = 0;
    for (int i = 0; i < all.count; i++)
        if (!kept || all.at[kept - 1] != all.at[i])
            all.at[kept++] = all.at[i];
    all.count = kept;
    return all;
}
