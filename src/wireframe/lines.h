// Straight lines in space, matched from the lines of two views and checked against the rest (Furferi).
#ifndef ORTHO_WIREFRAME_LINES_H
#define ORTHO_WIREFRAME_LINES_H

#include "views/evidence.h"

// Those that are parallel to no coordinate axis.
Curves slanting_lines(Arena *arena, const Evidence *evidence);

#endif
