// A drawn curve of the part.
#ifndef ORTHO_TIDY_STROKE_H
#define ORTHO_TIDY_STROKE_H

#include "geometry/curve.h"

typedef enum { PEN_VISIBLE, PEN_HIDDEN } Pen;

typedef struct {
    Curve curve;
    Pen pen;
    double slack;  // how far the true curve may lie from this one, beyond the layout's noise: chords, rough splines
    Ints entities; // the drawing's entities that it was made from
    Accuracy accuracy;
    bool all_round; // its circle was fitted to several arcs all round it, so is known as well as a whole one
    bool doubtful;  // it may be annotation, so a solid need not show it
    bool filler;    // it is doubtful, and no face of its own: a thin line, or the gap at a hidden line's end
} Stroke;
typedef ARRAY(Stroke) Strokes;

static inline Stroke stroke_like(const Stroke *model, Curve curve, double slack) {
    Stroke stroke = *model;
    stroke.curve = curve;
    stroke.slack = slack;
    return stroke;
}

#endif
