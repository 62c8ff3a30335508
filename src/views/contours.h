// The sets of a view's visible strokes that touch each other, and what lies between them.
#ifndef ORTHO_VIEWS_CONTOURS_H
#define ORTHO_VIEWS_CONTOURS_H

#include "views/evidence.h"

// For each stroke of the view, the least stroke that it is connected with.
int *contour_of_strokes(Arena *arena, const Evidence *evidence, int view);

// The first visible stroke that a ray in the view's plane crosses, or -1.
int stroke_hit(const Evidence *evidence, int view, Vec from, Vec heading);

// A point within each inner contour that goes round nothing else, as that of a window does. Circles are left out.
Vecs find_openings(Arena *arena, const Evidence *evidence, int view);

#endif
