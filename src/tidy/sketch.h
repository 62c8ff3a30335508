// An inexact drawing in terms of unknowns: one for all the coordinates that are meant to agree, in whichever views, and
// one for all the radii that are.
#ifndef ORTHO_TIDY_SKETCH_H
#define ORTHO_TIDY_SKETCH_H

#include "tidy/plane.h"

typedef struct {
    int at[2]; // the unknowns that are its x and y
} Node;

typedef enum { SHAPE_LINE, SHAPE_CONIC, SHAPE_FREE } ShapeKind;

// A stroke. A line is fixed by its ends and a conic by the rest; a free one stays as it is drawn.
typedef struct {
    ShapeKind kind;
    Node ends[2];
    Node centre;
    int major, minor; // the same for a circle
    int turn;         // of an ellipse's major axis from where it was drawn, as a length at the tip
    const Stroke *stroke;
} Shape;

// The least or greatest coordinate of a conic, where the stroke reaches it.
typedef struct {
    const Shape *conic;
    int coordinate, side, unknown;
} Extreme;

typedef struct {
    const Plane *plane;
    Shape *shapes;     // one for each stroke
    ARRAY(Node) nodes; // where curves end, touch or are outermost; each once
    BoxTree tree;      // of the strokes
} SketchView;

typedef struct {
    ARRAY(SketchView) views;
    ARRAY(Extreme) extremes;
    Doubles values, doubts;
    double noise;
} Sketch;

Sketch sketch_of(Arena *arena, const Planes *planes, double noise);

static inline Vec node_point(const Sketch *sketch, Node node) {
    return vec(sketch->values.at[node.at[0]], sketch->values.at[node.at[1]], 0);
}

static inline bool same_node(Node a, Node b) {
    return a.at[0] == b.at[0] && a.at[1] == b.at[1];
}

// By the present values of the unknowns: a line between its ends, or a whole conic whose major axis may be the shorter.
Curve shape_curve(const Sketch *sketch, const Shape *shape);

#endif
