// Views that are slightly out of line, or of slightly different size.
#ifndef ORTHO_TIDY_ALIGN_H
#define ORTHO_TIDY_ALIGN_H

#include "tidy/plane.h"

// Moves and scales each view to match those before it, where that clearly improves the match. Returns the farthest
// that any point moved.
double align_planes(Arena *arena, Planes *planes, const Precision *precision);

#endif
