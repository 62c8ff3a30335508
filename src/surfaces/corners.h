// The points in space at which slanting and curved strokes end. Exporters that draw an edge roughly still end it
// exactly, so these tell a true surface from a near copy.
#ifndef ORTHO_SURFACES_CORNERS_H
#define ORTHO_SURFACES_CORNERS_H

#include "surfaces/candidates.h"

typedef struct {
    Box box;
    Vec point;
    Vecs normals; // the coordinate axes, then those of the candidates through it
} Corner;

typedef struct {
    ARRAY(Corner) all;
    BoxTree tree;
    Ints *at_end[MOST_VIEWS]; // for the start and the end of each stroke, the corners that project onto it
} Corners;

Corners find_corners(Arena *arena, const Evidence *evidence);

// Notes at each corner how the candidates that pass through it lie.
void note_normals(Arena *arena, const Evidence *evidence, const Candidates *candidates, Corners *corners);

// The corner at one end of a stroke that lies on the surface, or NULL. Of several, the nearest to `near`.
const Corner *corner_on(const Corners *corners, const Evidence *evidence, int view, int stroke, int end,
                        const Surface *surface, Vec near);

#endif
