// Draws a solid's views again and compares them with the drawing (Hoang). Nothing else grants status 0.
#ifndef ORTHO_VERIFY_VERIFY_H
#define ORTHO_VERIFY_VERIFY_H

#include "faces/complex.h"
#include "verify/departure.h"

typedef struct {
    Departures departures;
    StrokeParts *explained; // for each patch, if asked for: the drawn lines that its border accounts for
} Verdict;

Verdict verify(Arena *arena, const Complex *complex, Choice choice, bool flipped, bool list_explained);

#endif
