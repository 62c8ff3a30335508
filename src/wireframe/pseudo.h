// The pseudo-wireframe: every vertex and edge in space that the views allow, true or not (Furferi).
#ifndef ORTHO_WIREFRAME_PSEUDO_H
#define ORTHO_WIREFRAME_PSEUDO_H

#include "views/evidence.h"
#include "wireframe/wireframe.h"

// Matches the views' nodes and straight lines, and adds the edges `known` from surfaces, which need not be drawn.
// Straight edges are cut at every vertex on them, and none comes twice.
Wireframe pseudo_wireframe(Arena *arena, const Evidence *evidence, const Curves *known);

#endif
