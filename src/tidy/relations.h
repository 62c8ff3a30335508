// What the drafter meant to hold between the shapes of a sketch, judged by what nearly does.
#ifndef ORTHO_TIDY_RELATIONS_H
#define ORTHO_TIDY_RELATIONS_H

#include "tidy/sketch.h"

typedef enum {
    RELATION_EXTREME,  // `extreme` holds
    RELATION_ON,       // `node` lies on `first`, or on its extension
    RELATION_TANGENT,  // `first` and `second` have one direction at `node`
    RELATION_PARALLEL, // the angle of `first` is `sense` times that of `second`, plus `angle`; `second` may be NULL
} RelationKind;

typedef struct {
    RelationKind kind;
    bool certain; // the drawing is unsound without it
    const Shape *first, *second;
    Node node;
    const Extreme *extreme;
    double sense, angle;
    double lever; // turns an angle into a length
} Relation;
typedef ARRAY(Relation) Relations;

// The surest first.
Relations find_relations(Arena *arena, const Sketch *sketch);

// A length, which is zero where the relation holds.
double relation_residual(const Sketch *sketch, const Relation *relation);

#endif
