// The triangles of one facet, which are flipped and split until they follow its surface. The boundary stays as it is,
// since the neighbouring facets share it.
#ifndef ORTHO_EXPORT_MESH_TESSELLATION_H
#define ORTHO_EXPORT_MESH_TESSELLATION_H

#include "export/mesh/unfolding.h"

typedef struct {
    Vec point, normal, flat;
} TessellationPoint;

// Rossignac's corner table: corner c belongs to triangle c / 3, and stands for the side across from it.
typedef struct {
    Unfolding unfolding;
    ARRAY(TessellationPoint) points; // those of the boundary first, ring after ring
    Ints corners;                    // the point at each
    Ints opposites;                  // the corner across the same side; -1 on the boundary
} Tessellation;

static inline int next_corner(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}
static inline int previous_corner(int corner) {
    return corner % 3 == 0 ? corner + 2 : corner - 1;
}

// Fills in `opposites`. Returns false unless the triangles fit together and have just the rings for their boundary.
bool tessellation_connect(Arena *arena, Tessellation *net, const Ints *ring_ends);

// Halves the inner side across from a corner.
void tessellation_split(Arena *arena, Tessellation *net, int corner);

// Afterwards no inner side lies farther than `sag` from the surface.
void tessellation_refine(Arena *arena, Tessellation *net, double sag);

#endif
