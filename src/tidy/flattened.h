// A drawing that came through PostScript or PDF has its arcs as chords of Bezier curves, which are not quite round.
#ifndef ORTHO_TIDY_FLATTENED_H
#define ORTHO_TIDY_FLATTENED_H

#include "tidy/tidy.h"

// For the tidied views of a drawing that had only lines. If it came that way, this restores its arcs, gives every
// stroke an accuracy as a plot's have, and returns true.
bool restore_flattened_arcs(Arena *arena, TidyView *views, int view_count);

#endif
