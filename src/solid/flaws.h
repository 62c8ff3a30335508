// What would keep other programs from accepting a solid that matches its drawing.
#ifndef ORTHO_SOLID_FLAWS_H
#define ORTHO_SOLID_FLAWS_H

#include "base/tolerance.h"
#include "solid/solid.h"

// How far an edge strays from its vertices and its faces.
double edge_gap(const Solid *solid, const Edge *edge);

// A vertex at each wide gap, each hair of a face, and each sliver of a swarm; any, if it is inside out.
Vecs find_flaws(Arena *arena, const Solid *solid, const Tolerance *tolerance);

#endif
