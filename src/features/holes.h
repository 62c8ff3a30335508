// The round holes of a finished solid, as a machinist would list them.
#ifndef ORTHO_FEATURES_HOLES_H
#define ORTHO_FEATURES_HOLES_H

#include "solid/solid.h"

// A cylinder of a hole.
typedef struct {
    double diameter;
    double depth; // from its end of the hole
    Ints faces;
    const char *thread;  // NULL if there is none
    double thread_depth; // zero if it runs through, or the drawing does not say
} HoleWall;

// What widens a hole at one end: its widest cylinder and its widest cone there. Zero where there is none.
typedef struct {
    HoleWall counterbore;
    double sink_diameter, sink_angle; // from side to side
} HoleEnd;

typedef struct {
    Vec mouth, axis; // the axis points into the material
    HoleWall bore;   // the narrowest cylinder; in a through hole its depth reaches the other mouth
    bool through;
    double point_angle; // of a blind hole's cone; zero if its bottom is flat
    HoleEnd near, far;
} Hole;
typedef ARRAY(Hole) Holes;

// Without their threads, which only the drawing knows. Narrowest first.
Holes holes_of_solid(Arena *arena, const Solid *solid);

// Whether one callout would describe both.
bool holes_are_alike(const Hole *a, const Hole *b);

// "Ø6.6 through, counterbore Ø11 x 6.4 deep".
const char *hole_describe(Arena *arena, const Hole *hole);

#endif
