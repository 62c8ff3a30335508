// Finds the circles of which each callout speaks.
#ifndef ORTHO_SHEET_CALLED_HOLES_H
#define ORTHO_SHEET_CALLED_HOLES_H

#include "page/statements.h"
#include "views/layout.h"

// The layout's views must be complete.
CalledHoles find_called_holes(Arena *arena, const Layout *layout, const Callouts *callouts);

#endif
