// The texts of hole callouts.
#ifndef ORTHO_PHRASES_HOLES_H
#define ORTHO_PHRASES_HOLES_H

#include "page/statements.h"

// Fills in all of the callout but its entity and its places. `unit` is the millimetres in a number that names no unit.
// A diameter alone is a size, and no callout.
bool phrase_callout(Arena *arena, const char *text, double unit, Callout *callout);

#endif
