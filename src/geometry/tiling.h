// Cuts a curved surface into tiles, each a plain flat region when seen from the right direction. Working tile by tile
// spares everything else from seams, poles and periodic parameters.
//
// A surface of revolution is cut at its quadrants, around the axis and along the meridian. Where its axis is parallel
// to a coordinate axis, these cuts are just its silhouettes. A swept surface is cut at its profile's extremes.
#ifndef ORTHO_GEOMETRY_TILING_H
#define ORTHO_GEOMETRY_TILING_H

#include "base/tolerance.h"
#include "geometry/surface.h"

typedef struct {
    Surface surface;
    Vec x, y;     // with the axis, a right-handed frame
    Doubles cuts; // swept: the profile's parameters between which the tiles lie
    int count;
} Tiling;

// The bits of a revolved tile's number.
enum { TILE_LOW_X = 1, TILE_LOW_Y = 2, TILE_LOW_AXIS = 4, TILE_INNER = 8 };

Tiling tiling_of(Arena *arena, const Surface *surface);

// Whether a point of the surface lies in the tile or within `margin` of it.
bool tile_holds(const Tiling *tiling, int tile, Vec point, double margin);

// A direction from which the whole tile is seen on the side of its normal.
Vec tile_outward(const Tiling *tiling, int tile);

// Appends the borders of the tiles, and any other silhouettes along the coordinate axes. Lines are cut to the box.
void tiling_add_cuts(Arena *arena, const Tiling *tiling, Box box, const Tolerance *tolerance, Curves *cuts);

#endif
