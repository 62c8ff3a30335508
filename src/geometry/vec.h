// Points, directions, boxes and affine maps. Flat things use the same types with one coordinate at zero.
#ifndef ORTHO_GEOMETRY_VEC_H
#define ORTHO_GEOMETRY_VEC_H

#include "base/array.h"

#include <math.h>

#define PI 3.14159265358979323846
#define TAU (2 * PI)

typedef union {
    struct {
        double x, y, z;
    };
    double at[3];
} Vec;
typedef ARRAY(Vec) Vecs;
typedef ARRAY(Vecs) Polygons;

// Unlike fmin and fmax, these compile to one instruction.
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}
static inline double greater(double a, double b) {
    return a > b ? a : b;
}
static inline double clamp(double x, double low, double high) {
    return lesser(greater(x, low), high);
}

// The angle, moved by whole turns into [from, from + TAU).
static inline double angle_from(double angle, double from) {
    return angle - TAU * floor((angle - from) / TAU);
}

static inline Vec vec(double x, double y, double z) {
    return (Vec){{x, y, z}};
}
static inline Vec vec_axis(int axis) {
    return vec(axis == 0, axis == 1, axis == 2);
}
static inline Vec vec_add(Vec a, Vec b) {
    return vec(a.x + b.x, a.y + b.y, a.z + b.z);
}
static inline Vec vec_sub(Vec a, Vec b) {
    return vec(a.x - b.x, a.y - b.y, a.z - b.z);
}
static inline Vec vec_scale(Vec a, double k) {
    return vec(a.x * k, a.y * k, a.z * k);
}
static inline Vec vec_step(Vec from, Vec along, double k) {
    return vec_add(from, vec_scale(along, k));
}
static inline Vec vec_mix(Vec a, Vec b, double share) {
    return vec_step(a, vec_sub(b, a), share);
}
static inline double vec_dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline double vec_length(Vec a) {
    return sqrt(vec_dot(a, a));
}
static inline double vec_distance(Vec a, Vec b) {
    return vec_length(vec_sub(a, b));
}
static inline Vec vec_cross(Vec a, Vec b) {
    return vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

// The sine of the angle between two unit vectors.
static inline double vec_sine(Vec a, Vec b) {
    return vec_length(vec_cross(a, b));
}

// Zero stays zero.
static inline Vec vec_unit(Vec a) {
    double length = vec_length(a);
    return length > 0 ? vec_scale(a, 1 / length) : a;
}

// The part of `a` at right angles to a unit vector.
static inline Vec vec_across(Vec a, Vec unit) {
    return vec_step(a, unit, -vec_dot(a, unit));
}

// The projection along a coordinate axis.
static inline Vec vec_flatten(Vec a, int axis) {
    return vec(axis == 0 ? 0 : a.x, axis == 1 ? 0 : a.y, axis == 2 ? 0 : a.z);
}

static inline int vec_longest_axis(Vec a) {
    return fabs(a.x) >= fabs(a.y) && fabs(a.x) >= fabs(a.z) ? 0 : fabs(a.y) >= fabs(a.z) ? 1 : 2;
}

// A unit vector at right angles to a unit vector; a coordinate axis where one will do.
static inline Vec vec_perpendicular(Vec unit) {
    int least = fabs(unit.x) <= fabs(unit.y) && fabs(unit.x) <= fabs(unit.z) ? 0 : fabs(unit.y) <= fabs(unit.z) ? 1 : 2;
    return vec_unit(vec_across(vec_axis(least), unit));
}

static inline double segment_distance(Vec point, Vec a, Vec b) {
    Vec along = vec_sub(b, a), to = vec_sub(point, a);
    double squared = vec_dot(along, along);
    return vec_length(vec_step(to, along, squared > 0 ? -clamp(vec_dot(to, along) / squared, 0, 1) : 0));
}

typedef struct {
    Vec low, high;
} Box;

static inline Box box_empty(void) {
    return (Box){vec(INFINITY, INFINITY, INFINITY), vec(-INFINITY, -INFINITY, -INFINITY)};
}
static inline bool box_is_empty(Box box) {
    return box.low.x > box.high.x || box.low.y > box.high.y || box.low.z > box.high.z;
}
static inline Box box_join(Box a, Box b) {
    return (Box){vec(lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y), lesser(a.low.z, b.low.z)),
                 vec(greater(a.high.x, b.high.x), greater(a.high.y, b.high.y), greater(a.high.z, b.high.z))};
}
static inline Box box_common(Box a, Box b) {
    return (Box){vec(greater(a.low.x, b.low.x), greater(a.low.y, b.low.y), greater(a.low.z, b.low.z)),
                 vec(lesser(a.high.x, b.high.x), lesser(a.high.y, b.high.y), lesser(a.high.z, b.high.z))};
}
static inline Box box_add(Box box, Vec point) {
    return box_join(box, (Box){point, point});
}
static inline Box box_grow(Box box, double margin) {
    return (Box){vec_step(box.low, vec(1, 1, 1), -margin), vec_step(box.high, vec(1, 1, 1), margin)};
}
static inline Box box_around(Vec point, double margin) {
    return box_grow((Box){point, point}, margin);
}
static inline Box box_flatten(Box box, int axis) {
    return (Box){vec_flatten(box.low, axis), vec_flatten(box.high, axis)};
}
static inline bool box_meets(Box a, Box b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
           a.low.z <= b.high.z && b.low.z <= a.high.z;
}
static inline bool box_holds(Box box, Vec point) {
    return box_meets(box, (Box){point, point});
}
// Around the whole line through a point along a coordinate axis.
static inline Box sight_box(int axis, Vec point, double reach) {
    Box box = box_around(point, reach);
    box.low.at[axis] = -INFINITY;
    box.high.at[axis] = INFINITY;
    return box;
}
static inline bool box_encloses(Box outer, Box inner) {
    return box_holds(outer, inner.low) && box_holds(outer, inner.high);
}
static inline Vec box_span(Box box) {
    return vec_sub(box.high, box.low);
}
static inline Vec box_middle(Box box) {
    return vec_mix(box.low, box.high, 0.5);
}
static inline double box_diagonal(Box box) {
    return vec_length(box_span(box));
}

// The images of the three unit vectors and of the origin.
typedef struct {
    Vec x, y, z, shift;
} Transform;

static inline Transform transform_identity(void) {
    return (Transform){vec_axis(0), vec_axis(1), vec_axis(2), vec(0, 0, 0)};
}
static inline Vec transform_direction(const Transform *map, Vec d) {
    return vec_step(vec_step(vec_scale(map->x, d.x), map->y, d.y), map->z, d.z);
}
static inline Vec transform_point(const Transform *map, Vec p) {
    return vec_add(transform_direction(map, p), map->shift);
}

// First `inner`, then `outer`.
static inline Transform transform_chain(const Transform *outer, const Transform *inner) {
    return (Transform){transform_direction(outer, inner->x), transform_direction(outer, inner->y),
                       transform_direction(outer, inner->z), transform_point(outer, inner->shift)};
}

// The projection along a coordinate axis.
static inline Transform transform_flatten(int axis) {
    return (Transform){vec_flatten(vec_axis(0), axis), vec_flatten(vec_axis(1), axis), vec_flatten(vec_axis(2), axis),
                       vec(0, 0, 0)};
}

#endif
