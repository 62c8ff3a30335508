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
    const Curve *profile;
} Surface;

// The signed distance of a point, and the unit normal at the nearest point of the surface.
double surface_distance(const Surface *surface, Vec point, Vec *normal);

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

#endif
