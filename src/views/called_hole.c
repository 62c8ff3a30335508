#include "views/called_hole.h"

static const double FIRST_PROBE = 0.6; // radians round the axis, off the seams of the tiles
static const double SURROUND = 1.12;   // of the mouth's radius

HoleFace hole_surround(const CalledHole *hole) {
    return (HoleFace){{SURROUND * hole->radius, hole->radius}, {0, 0}};
}

Drilling drilling_at(const Layout *layout, const CalledHole *hole, bool flipped, double level) {
    const View *view = &layout->views.at[hole->view];
    Vec axis = vec_axis(view->axis);
    return (Drilling){vec_step(hole->centre, axis, level),
                      vec_scale(axis, flipped == hole->far_side ? -view->side : view->side)};
}

Surface hole_face_surface(const HoleFace *face, Drilling drilling) {
    double narrowing = face->radii[0] - face->radii[1], length = face->depths[1] - face->depths[0];
    Vec axis = vec_axis(vec_longest_axis(drilling.inward));
    if (length == 0)
        return surface_plane(vec_step(drilling.mouth, drilling.inward, face->depths[0]), axis);
    if (narrowing == 0)
        return surface_cylinder(drilling.mouth, axis, face->radii[0]);
    return surface_cone(
        vec_step(drilling.mouth, drilling.inward, face->depths[0] + length * face->radii[0] / narrowing),
        vec_scale(drilling.inward, -1), atan2(narrowing, length));
}

Box hole_face_box(const HoleFace *face, Drilling drilling) {
    Box box = box_empty();
    for (int end = 0; end < 2; end++) {
        Curve rim =
            circle_about(vec_step(drilling.mouth, drilling.inward, face->depths[end]), drilling.inward, face->radii[0]);
        box = box_join(box, curve_box(&rim));
    }
    return box;
}

Vec hole_face_point(const HoleFace *face, Drilling drilling, int probe, Vec *outward) {
    double turn = FIRST_PROBE + probe * TAU / HOLE_PROBES;
    Vec x = vec_perpendicular(drilling.inward),
        aside = vec_step(vec_scale(x, cos(turn)), vec_cross(drilling.inward, x), sin(turn));
    *outward = vec_unit(vec_step(vec_scale(aside, face->depths[0] - face->depths[1]), drilling.inward,
                                 face->radii[1] - face->radii[0]));
    return vec_step(vec_step(drilling.mouth, drilling.inward, (face->depths[0] + face->depths[1]) / 2), aside,
                    (face->radii[0] + face->radii[1]) / 2);
}
