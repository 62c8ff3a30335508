// Circles and ellipses in space, found by carrying drawn ones onto planes (after Liu).
#ifndef ORTHO_WIREFRAME_CONICS_H
#define ORTHO_WIREFRAME_CONICS_H

#include "geometry/surface.h"
#include "views/evidence.h"

// The curve on the plane that projects onto a drawn one. False if the plane is edge-on, or the other views do not draw
// a good part of it within the box.
bool lift_onto_plane(Arena *arena, const Evidence *evidence, int view, const Curve *drawn, const Surface *plane,
                     Box box, Curve *lifted);

// The conics that project onto a drawn conic in each of two views, and that the other views draw too.
Curves matched_conics(Arena *arena, const Evidence *evidence);

#endif
