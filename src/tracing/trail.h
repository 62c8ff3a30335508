// The way that a pen took: the points of curves that follow each other in the file and on the paper.
// Lengths are millimetres of paper.
#ifndef ORTHO_TRACING_TRAIL_H
#define ORTHO_TRACING_TRAIL_H

#include "drawing/drawing.h"

// How the pen came to a point.
typedef enum {
    STEP_CHORD,
    STEP_CURVED, // along a part of a Bezier curve
    STEP_GAP,    // lifted
} Step;

typedef struct {
    Vec at;
    Step step;
    int entity;
    double allowance; // how far it may lie from the curve meant
    bool joint;       // one of the file's curves ends here
    bool measured;    // the writer put it on the curve meant; others only show that the curve keeps near
} TrailPoint;
typedef ARRAY(TrailPoint) TrailPoints;

typedef struct {
    const TrailPoint *at;
    int count;
    double grain;
    int fewest_chords; // that prove an arc
} Trail;

// A curve that fits the points of a trail from `first` to `last`. Arcs run anticlockwise.
typedef struct {
    Curve curve;
    int first, last;
    Accuracy accuracy;
} Traced;
typedef ARRAY(Traced) Traceds;

// The least that a point is taken to be out by: programs compute their views only so well.
#define LEAST_SCATTER 0.0015

static inline double grain_scatter(double grain) {
    return hypot(grain / sqrt(12), LEAST_SCATTER);
}

static inline double grain_allowance(double grain) {
    return 0.85 * grain + 3 * LEAST_SCATTER;
}

// These are false if a point lies too far from the curve, or the steps are not those of such a curve.
bool trail_arc(Arena *scratch, const Trail *trail, int first, int last, Traced *traced);
bool trail_ellipse(Arena *scratch, const Trail *trail, int first, int last, Traced *traced);

// The longest line or arc from a point, up to `last` at most. It ends where it starts if there is none.
Traced trail_longest(Arena *scratch, const Trail *trail, int first, int last);

// A smooth curve that follows pieces which only approximate it.
Traced trail_spline(Arena *arena, const Trail *trail, const Traced *pieces, int count);

#endif
