// The points where stretches on a common surface meet.
#ifndef ORTHO_EDGES_VERTICES_H
#define ORTHO_EDGES_VERTICES_H

#include "edges/stretches.h"

// A vertex on a stretch.
typedef struct {
    double t;
    int vertex;
} Stop;
typedef ARRAY(Stop) Stops;

// Returns the vertices, and for each stretch those that it passes, in order. A closed one ends with its first again.
Vecs find_vertices(Arena *arena, const Stretches *stretches, const Tolerance *tolerance, Stops **stops);

#endif
