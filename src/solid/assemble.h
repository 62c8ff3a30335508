// Makes a solid of chosen patches: whole faces, whole edges, seams and shells (Gong 2007).
#ifndef ORTHO_SOLID_ASSEMBLE_H
#define ORTHO_SOLID_ASSEMBLE_H

#include "faces/complex.h"
#include "solid/solid.h"

// The solid owns all its data. Its facets are the chosen patches, in their order.
Solid assemble_solid(Arena *arena, const Complex *complex, Choice choice);

// Replaces Y by `width` - Y.
static inline Transform mirror_in_y(double width) {
    return (Transform){vec_axis(0), vec(0, -1, 0), vec_axis(2), vec(0, width, 0)};
}
void mirror_solid(Arena *arena, Solid *solid, double width);

#endif
