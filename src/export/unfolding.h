// Lays a facet flat, one to one and with little stretch, so that it can be triangulated in the plane.
//
// Merely looking along `outward` would squeeze it to nothing at its silhouettes, where sampled edges then cross.
#ifndef ORTHO_EXPORT_UNFOLDING_H
#define ORTHO_EXPORT_UNFOLDING_H

#include "solid/solid.h"

typedef enum {
    CHART_PROJECTED, // planes and swept surfaces
    CHART_UNROLLED,  // a revolved surface: the distance along the parallel, and along the meridian
    CHART_POLAR,     // one that goes all round its axis: the angle, and the distance along the meridian as a radius
} UnfoldingKind;

typedef struct {
    UnfoldingKind kind;
    const Surface *surface;
    Vec x, y, axis;
    double middle;       // of a torus: the angle round the tube that is farthest from the chart's cut
    double inner;        // polar: where on the meridian the chart's innermost circle lies,
    double inner_radius; // its radius,
    double direction;    // and which way along the meridian leads outward
    double handedness;   // -1 where the chart is mirrored to keep the facet on the left of its loops
} Unfolding;

// `boundary` holds the facet's sampled loops one after another; `ring_ends` says where each stops. Sets `flat` to
// those points in the chart.
Unfolding unfolding_of(Arena *arena, const Face *face, Vec outward, const Vecs *boundary, const Ints *ring_ends,
                       Vecs *flat);

// The point of the surface at a place in the chart. `near` settles which, if there are several.
Vec unfolding_lift(const Unfolding *chart, Vec flat, Vec near);

// The surface's normal, or zero at an apex, where it has none.
Vec unfolding_normal(const Unfolding *chart, Vec point);

#endif
