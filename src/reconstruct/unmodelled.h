// Notes on edges that the solid does not follow, since no line shows where they apply.
#ifndef ORTHO_RECONSTRUCT_UNMODELLED_H
#define ORTHO_RECONSTRUCT_UNMODELLED_H

#include "page/findings.h"
#include "solid/solid.h"

// Whole sentences.
Texts list_unmodelled_notes(Arena *arena, const Statements *statements, const Solid *solid);

#endif
