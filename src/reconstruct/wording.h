// How kinds and places are written, in messages and in the JSON.
#ifndef ORTHO_RECONSTRUCT_WORDING_H
#define ORTHO_RECONSTRUCT_WORDING_H

#include "geometry/surface.h"
#include "verify/departure.h"

// "(12.5, 40)", to the digits that matter in a figure of that size.
const char *describe_place(Arena *arena, Vec place, int dimensions, double size);

// Names in lower case, as the JSON has them.
const char *surface_kind_name(SurfaceKind kind);
const char *curve_kind_name(CurveKind kind);
const char *departure_kind_name(DepartureKind kind);

static inline const char *plural(int count) {
    return count == 1 ? "" : "s";
}

#endif
