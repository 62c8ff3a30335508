// Edges in space, known only roughly: a stroke, at the depths where the other views draw it too.
#ifndef ORTHO_SURFACES_RIMS_H
#define ORTHO_SURFACES_RIMS_H

#include "views/evidence.h"

enum { RIM_POINTS = 7 };

typedef struct {
    Vec points[RIM_POINTS]; // in order, from near one end of the curve to near the other
    double error;           // how far they may be from the edge
} Rim;
typedef ARRAY(Rim) Rims;

// Replaces `rims` by those that a part of a stroke may stand for.
void match_rims(Arena *arena, const Evidence *evidence, int view, const Stroke *stroke, const Curve *part, Rims *rims);

#endif
