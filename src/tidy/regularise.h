// Makes what nearly holds in an inexact drawing hold exactly.
#ifndef ORTHO_TIDY_REGULARISE_H
#define ORTHO_TIDY_REGULARISE_H

#include "tidy/plane.h"

// Moves the strokes by about the noise at most. Returns the widest gap that it could not close.
double regularise(Arena *arena, Planes *planes, double noise);

#endif
