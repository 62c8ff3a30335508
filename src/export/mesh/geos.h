// Constrained Delaunay triangulation, by GEOS.
#ifndef ORTHO_EXPORT_MESH_GEOS_H
#define ORTHO_EXPORT_MESH_GEOS_H

#include "geometry/vec.h"

typedef struct Geos Geos;

// Loads GEOS, which takes longer than converting most drawings; so it is not linked, and STEP never waits for it.
Geos *geos_open(Arena *arena);

// `points` holds closed rings in the XY plane, one after another; `ring_ends` says where each stops. The widest ring is
// the outline, and the others are holes. Appends three point indices for each triangle, all turning anticlockwise.
// Returns false if the rings cross or GEOS gives up.
bool geos_triangulate(const Geos *geos, Arena *arena, const Vecs *points, const Ints *ring_ends, Ints *corners);

// Twice the area of a ring in the XY plane; negative if it runs clockwise.
double ring_area(const Vec *points, int count);

#endif
