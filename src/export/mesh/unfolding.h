// Lays a facet flat, one to one and with little stretch, so that it can be triangulated in the plane.
//
// Merely looking along `outward` would squeeze a revolved surface to nothing at its silhouettes, where sampled edges
// then cross. So that is unrolled, into the distance along each parallel and along the meridian. This needs no seam,
// since a facet lies within one tile of its surface (geometry/tiling.h).
#ifndef ORTHO_EXPORT_MESH_UNFOLDING_H
#define ORTHO_EXPORT_MESH_UNFOLDING_H

#include "solid/solid.h"

typedef struct {
    const Surface *surface;
    Vec x, y, axis;    // on a revolved surface, x points to the middle of the facet
    double middle;     // of a torus: the angle round the tube at which the facet lies
    double handedness; // -1 where it is mirrored, to keep the facet on the left of its loops
} Unfolding;

// `boundary` holds the facet's sampled loops one after another; `ring_ends` says where each stops. Appends those
// points, laid flat, to `flat`.
Unfolding unfolding_of(Arena *arena, const Surface *surface, Vec outward, const Vecs *boundary, const Ints *ring_ends,
                       Vecs *flat);

// The point of the surface at a flat place. `near` is the point of space that is meant, give or take its depth.
Vec unfolding_lift(const Unfolding *unfolding, Vec flat, Vec near);

// The surface's normal, or zero at an apex, where it has none.
Vec unfolding_normal(const Unfolding *unfolding, Vec point);

#endif
