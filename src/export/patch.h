// The triangles of one facet, which are flipped and split until they follow its surface. The boundary stays as it is,
// since the neighbouring facets share it.
#ifndef ORTHO_EXPORT_PATCH_H
#define ORTHO_EXPORT_PATCH_H

#include "export/chart.h"

typedef struct {
    Vec point, normal, flat;
} PatchPoint;

// Rossignac's corner table: corner c belongs to triangle c / 3, and stands for the side across from it.
typedef struct {
    Chart chart;
    ARRAY(PatchPoint) points; // those of the boundary first, ring after ring
    Ints corners;             // the point at each
    Ints opposites;           // the corner across the same side; -1 on the boundary
} Patch;

static inline int next_corner(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}
static inline int previous_corner(int corner) {
    return corner % 3 == 0 ? corner + 2 : corner - 1;
}

// Fills in `opposites`. Returns false unless the triangles fit together and have just the rings for their boundary.
bool patch_connect(Arena *arena, Patch *patch, const Ints *ring_ends);

// Halves the inner side across from a corner.
void patch_split(Arena *arena, Patch *patch, int corner);

// Afterwards no inner side lies farther than `sag` from the surface.
void patch_refine(Arena *arena, Patch *patch, double sag);

#endif
