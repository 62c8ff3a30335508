// What the steps of tracing share.
#ifndef ORTHO_TRACING_TRACER_H
#define ORTHO_TRACING_TRACER_H

#include "geometry/box_tree.h"
#include "tracing/trail.h"

enum { FEWEST_OWN_CHORDS = 2 }; // that prove an arc, if one path holds them

// A traced curve, with the points that it was fitted to.
typedef struct {
    Box box;
    Traced traced;
    Trail trail;
    int entity, linetype;
    bool merged; // into an earlier one
} TracedCurve;

typedef struct {
    Arena *arena, *scratch, *workspace;
    Drawing *drawing;
    BoxTree tree; // of the curves as the file has them
    bool draws_whole_arcs;
    TrailPoints points; // of the trail in hand
    ARRAY(TracedCurve) found;
} Tracer;

static inline bool same_pen(const Entity *a, const Entity *b) {
    return a->lineweight == b->lineweight && a->rgb == b->rgb && a->layer == b->layer && a->linetype == b->linetype &&
           a->unseen == b->unseen;
}

// Gives a piece with gaps its linetype. Returns where it must end instead if it is no broken line, or else zero.
int judge_gaps(Tracer *tracer, TracedCurve *line);

// Among those found from this one on: an edge that took several pieces to follow is an ellipse or a free curve.
void join_free_curves(Tracer *tracer, int from);

// A circle is known far better from all its parts than from each.
void join_parts_of_circles(Tracer *tracer);

#endif
