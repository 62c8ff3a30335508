// Unbounded surfaces: the analytic ones, and a curve swept along a direction.
#ifndef ORTHO_GEOMETRY_SURFACE_H
#define ORTHO_GEOMETRY_SURFACE_H

#include "geometry/curve.h"

typedef enum {
    SURFACE_PLANE,
    SURFACE_CYLINDER,
    SURFACE_CONE,
    SURFACE_SPHERE,
    SURFACE_TORUS,
    SURFACE_SWEPT
} SurfaceKind;
enum { SURFACE_KINDS = SURFACE_SWEPT + 1 };

// Plane:    through `origin`, with the normal `axis`.
// Cylinder: `radius` about the axis through `origin`.
// Cone:     one nappe, from the apex `origin` along `axis`, at `angle` to it.
// Sphere:   `radius` about `origin`.
// Torus:    a circle of `radius`, centred `major` from the axis, revolved. Only its part on the near side of the axis
//           counts, so a small `major` makes an apple and a negative one a lemon.
// Swept:    `profile`, which lies at right angles to `axis`, moved along it. The normal is tangent x axis.
// Normals point away from the axis or, on a torus, from the middle of the tube.
typedef struct {
    SurfaceKind kind;
    Vec origin, axis;
    double radius, major, angle;
    double cosine, sine; // of the angle, which is zero for a cylinder
    const Curve *profile;
} Surface;

static inline Surface surface_plane(Vec point, Vec normal) {
    return (Surface){.kind = SURFACE_PLANE, .origin = point, .axis = normal};
}
static inline Surface surface_cylinder(Vec point, Vec axis, double radius) {
    return (Surface){.kind = SURFACE_CYLINDER, .origin = point, .axis = axis, .radius = radius, .cosine = 1};
}
static inline Surface surface_cone(Vec apex, Vec axis, double angle) {
    return (Surface){
        .kind = SURFACE_CONE, .origin = apex, .axis = axis, .angle = angle, .cosine = cos(angle), .sine = sin(angle)};
}
static inline Surface surface_sphere(Vec centre, double radius) {
    return (Surface){.kind = SURFACE_SPHERE, .origin = centre, .axis = vec_axis(2), .radius = radius};
}
static inline Surface surface_torus(Vec centre, Vec axis, double major, double radius) {
    return (Surface){.kind = SURFACE_TORUS, .origin = centre, .axis = axis, .major = major, .radius = radius};
}

static inline bool surface_is_revolved(const Surface *surface) {
    return surface->kind != SURFACE_PLANE && surface->kind != SURFACE_SWEPT;
}

// The signed distance of a point, and the unit normal at the nearest point of the surface.
double surface_distance(const Surface *surface, Vec point, Vec *normal);

static inline double surface_offset(const Surface *surface, Vec point) {
    Vec normal;
    return surface_distance(surface, point, &normal);
}

static inline Vec surface_normal(const Surface *surface, Vec point) {
    Vec normal;
    surface_distance(surface, point, &normal);
    return normal;
}

static inline Vec surface_nearest(const Surface *surface, Vec point) {
    Vec normal;
    double distance = surface_distance(surface, point, &normal);
    return vec_step(point, normal, -distance);
}

// Where the line point + t direction, with |direction| = 1, crosses the surface: the values of t, and their number.
enum { MOST_HITS = 16 };
int surface_hits(const Surface *surface, Vec point, Vec direction, double hits[MOST_HITS]);

// The whole circle about an axis.
Curve circle_about(Vec centre, Vec axis, double radius);

// The meridian of a sphere or torus on the side `outward` of its axis; t is zero farthest from the axis.
Curve surface_meridian(const Surface *surface, Vec outward);

// The stretch of the line point + t direction inside a box. False if there is none.
bool line_in_box(Vec point, Vec direction, Box box, Curve *line);

// The image under a turn, mirror or shift. Normals go with it, except that a mirror reverses a swept surface's.
Surface surface_transform(Arena *arena, const Surface *surface, const Transform *map);

#endif
