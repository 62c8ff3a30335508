// Splines that stand for simpler curves.
#ifndef ORTHO_TIDY_SPLINES_H
#define ORTHO_TIDY_SPLINES_H

#include "tidy/plane.h"

// Replaces each spline by the lines and conics that it is made of. Any other is cut where it doubles back, and gets
// the slack that drawn splines need.
void refit_splines(Arena *arena, Strokes *strokes, const Precision *precision);

#endif
