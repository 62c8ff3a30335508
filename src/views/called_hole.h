// Where in space the faces of a called hole lie, once it is known which face of the part it starts from.
#ifndef ORTHO_VIEWS_CALLED_HOLE_H
#define ORTHO_VIEWS_CALLED_HOLE_H

#include "geometry/surface.h"
#include "views/layout.h"

// A place on the hole's axis from which it may be drilled, and the direction of the drill.
typedef struct {
    Vec mouth, inward;
} Drilling;

Drilling drilling_at(const Layout *layout, const CalledHole *hole, bool flipped, double level);

Surface hole_face_surface(const HoleFace *face, Drilling drilling);
Box hole_face_box(const HoleFace *face, Drilling drilling);

// The face into which the hole is drilled, just round its mouth.
HoleFace hole_surround(const CalledHole *hole);

enum { HOLE_PROBES = 3 };

// One of a few points round the middle of the face, and the normal there that leads out of the
// material.
Vec hole_face_point(const HoleFace *face, Drilling drilling, int probe, Vec *outward);

#endif
