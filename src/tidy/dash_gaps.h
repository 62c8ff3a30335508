// A hidden line may end in a gap, and a short one may have too few dashes to be joined.
#ifndef ORTHO_TIDY_DASH_GAPS_H
#define ORTHO_TIDY_DASH_GAPS_H

#include "tidy/stroke.h"

// Adds a filler as long as a gap to each end of a hidden line or arc, as far as it stays in the box.
void fill_dash_gaps(Arena *arena, Strokes *strokes, double gap, Box box);

#endif
