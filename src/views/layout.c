#include "views/layout.h"

#include "drawing/polyline.h"

void view_turn_over(Arena *arena, View *view, Box box, int axis) {
    Transform mirror = transform_identity();
    (axis == 0 ? &mirror.x : axis == 1 ? &mirror.y : &mirror.z)->at[axis] = -1;
    mirror.shift.at[axis] = box.low.at[axis] + box.high.at[axis];
    View turned = *view;
    turned.side = -view->side;
    turned.to_sheet = transform_chain(&view->to_sheet, &mirror);
    turned.strokes = (Strokes){0};
    turned.centre_lines = (Curves){0};
    EACH (const Stroke, stroke, view->strokes)
        PUSH(arena, turned.strokes,
             stroke_like(stroke, curve_transform(arena, &stroke->curve, &mirror), stroke->slack));
    EACH (const Curve, line, view->centre_lines)
        PUSH(arena, turned.centre_lines, curve_transform(arena, line, &mirror));
    turned.section.hatch = polygons_transform(arena, &view->section.hatch, &mirror);
    turned.section.unsure = polygons_transform(arena, &view->section.unsure, &mirror);
    Box region = view->section.region;
    turned.section.region =
        box_add(box_around(transform_point(&mirror, region.low), 0), transform_point(&mirror, region.high));
    *view = turned;
}
