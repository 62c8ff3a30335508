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

static Strokes transformed(Arena *arena, const Strokes *strokes, const Transform *map) {
    Strokes images = {NEW(arena, Stroke, strokes->count), strokes->count, strokes->count};
    for (int i = 0; i < strokes->count; i++) {
        images.at[i] = strokes->at[i];
        images.at[i].curve = curve_transform(arena, &strokes->at[i].curve, map);
    }
    return images;
}

// Takes each axis to the one `steps` after it.
static Transform axis_roll(int steps) {
    return (Transform){vec_axis(steps % 3), vec_axis((steps + 1) % 3), vec_axis((steps + 2) % 3), vec(0, 0, 0)};
}

Box box_of_views(const TidyView *views, int view_count) {
    Box whole = box_empty();
    for (int i = 0; i < view_count; i++) {
        Box box = strokes_box(&views[i].strokes);
        box.low.at[views[i].axis] = INFINITY;
        box.high.at[views[i].axis] = -INFINITY;
        whole = box_join(whole, box);
    }
    for (int axis = 0; axis < 3; axis++)
        if (whole.low.at[axis] > whole.high.at[axis])
            whole.low.at[axis] = whole.high.at[axis] = 0;
    return whole;
}

Planes planes_of_views(Arena *arena, const TidyView *views, int view_count) {
    Planes planes = {0};
    for (int i = 0; i < view_count; i++) {
        int axis = views[i].axis;
        Transform to_plane = axis_roll(2 - axis);
        PUSH(arena, planes,
             (Plane){{(axis + 1) % 3, (axis + 2) % 3}, transformed(arena, &views[i].strokes, &to_plane)});
    }
    return planes;
}

void planes_to_views(Arena *arena, const Planes *planes, TidyView *views) {
    for (int i = 0; i < planes->count; i++) {
        Transform to_model = axis_roll(views[i].axis + 1);
        views[i].strokes = transformed(arena, &planes->at[i].strokes, &to_model);
    }
}
