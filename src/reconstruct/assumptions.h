// What a solid takes for granted beyond what the drawing shows.
#ifndef ORTHO_RECONSTRUCT_ASSUMPTIONS_H
#define ORTHO_RECONSTRUCT_ASSUMPTIONS_H

#include "faces/complex.h"
#include "solid/solid.h"

// Whole sentences. The solid is that of the choice, still in the layout's frame; `mirrored` only names the views.
Texts list_assumptions(Arena *arena, const Complex *complex, Choice choice, const Solid *solid, bool mirrored);

#endif
