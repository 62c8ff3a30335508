// Makes a solid of chosen patches: whole faces, whole edges, seams and shells (Gong 2007).
#ifndef ORTHO_SOLID_ASSEMBLE_H
#define ORTHO_SOLID_ASSEMBLE_H

#include "faces/complex.h"
#include "solid/solid.h"

// The solid owns all its data. Its facets are the chosen patches, in their order.
Solid assemble_solid(Arena *arena, const Complex *complex, Choice choice);

// Replaces Y by `width` - Y.
void mirror_solid(Arena *arena, Solid *solid, double width);

#endif
