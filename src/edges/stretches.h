// The curves on which edges may lie: intersections of candidate surfaces, as far as the drawing admits them.
#ifndef ORTHO_EDGES_STRETCHES_H
#define ORTHO_EDGES_STRETCHES_H

#include "surfaces/candidates.h"

typedef struct {
    Box box;
    Curve curve;
    int surfaces[2];  // the same twice, for a cut between tiles
    ViewSet shown;    // the views in which an edge between these surfaces shows
    ViewSet unbroken; // the views in which the stroke under it is known to have no gap
} Stretch;
typedef ARRAY(Stretch) Stretches;

Stretches find_stretches(Arena *arena, const Evidence *evidence, const Candidates *candidates);

#endif
