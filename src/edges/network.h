// The candidate edges: stretches cut at their vertices, and merged where they coincide.
#ifndef ORTHO_EDGES_NETWORK_H
#define ORTHO_EDGES_NETWORK_H

#include "edges/stretches.h"

// The part of one stretch that a link is.
typedef struct {
    int stretch;
    double from, to;
    bool reversed; // against the link
} Carrier;

typedef struct {
    Box box;
    Curve curve;
    int ends[2];
    ARRAY(Carrier) carriers;
    Ints surfaces;
    ViewSet undrawn;

    Knots corners; // of a polyline that follows it; their velocities are not set
    double bulge;  // how far it strays from the polyline
    Vec lens;      // the vector area between it and the straight line from its end back to its start
} Link;

typedef struct {
    Stretches stretches;
    Vecs vertices;
    ARRAY(Link) links;
} Network;

Network build_network(Arena *arena, const Evidence *evidence, const Candidates *candidates);

#endif
