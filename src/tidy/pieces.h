// Recognises a run of points as one line or conic, or as a few lines and arcs in a row.
#ifndef ORTHO_TIDY_PIECES_H
#define ORTHO_TIDY_PIECES_H

#include "tidy/fit.h"
#include "tidy/plane.h"

typedef struct {
    const Vec *points;
    int count;
    int stride;       // pieces can meet only at every so many points; zero if they are not to be looked for
    double roughness; // how far the points may lie from the curve that they stand for, beyond the drawing's noise
} PointRun;

// Appends strokes with the pen and entities of `model`, and returns true, if the run is such.
bool refit_run(Arena *arena, const PointRun *run, const Precision *precision, const Stroke *model, Strokes *out);

// The same for one arc, or lines and arcs, from which the points may lie as far as their roughness in any pattern.
bool refit_rough_run(Arena *arena, const PointRun *run, const Stroke *model, Strokes *out);

#endif
