// Carries points of the strokes back onto a surface, to find where the drawing allows edges on it.
#ifndef ORTHO_VIEWS_LIFT_H
#define ORTHO_VIEWS_LIFT_H

#include "geometry/surface.h"
#include "views/evidence.h"

// A point of a stroke, clear of its nodes.
typedef struct {
    Box box; // the line of sight through it
    Vec point;
    int view;
    bool square; // on a line along an axis
    double reach;
} Mark;

typedef struct {
    ARRAY(Mark) marks;
    BoxTree tree;
} Marks;

// One on each piece of a line, and several on each piece of a curve.
Marks mark_strokes(Arena *arena, const Evidence *evidence);

typedef struct {
    Vec point;
    double error; // how far it may be from the edge that it stands for

} Lift;
typedef ARRAY(Lift) Lifts;

// Appends the points of the surface, within the box, that project onto marks and that the other views admit too.
void lift_marks(Arena *arena, const Evidence *evidence, const Marks *marks, const Surface *surface, Box box,
                Lifts *lifts);

#endif
