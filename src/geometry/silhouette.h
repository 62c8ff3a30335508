// The curves along which a surface of revolution turns away from a viewer.
#ifndef ORTHO_GEOMETRY_SILHOUETTE_H
#define ORTHO_GEOMETRY_SILHOUETTE_H

#include "base/tolerance.h"
#include "geometry/surface.h"

// Appends the meridian on the side `outward` of the axis. A ruling is cut to the box.
void add_meridian(Arena *arena, const Surface *surface, Vec outward, Box box, Curves *curves);

// Appends the silhouettes seen along `sight`, unless they are cuts at the quadrants of the surface's own frame.
void add_slanting_silhouettes(Arena *arena, const Surface *surface, Vec sight, Box box, const Tolerance *tolerance,
                              Curves *curves);

#endif
