// Doubled, split and overlapping strokes.
#ifndef ORTHO_TIDY_MERGE_H
#define ORTHO_TIDY_MERGE_H

#include "tidy/plane.h"

// Joins the strokes of one pen that lie on one line or conic and touch, takes away the hidden stretches that visible
// ones cover, and drops doubled splines and specks. A stroke that none of this concerns stays as it is.
void merge_strokes(Arena *arena, Strokes *strokes, double tolerance, const Precision *precision);

#endif
