// A boundary representation. Its parts live in arrays and name each other by index.
#ifndef ORTHO_SOLID_SOLID_H
#define ORTHO_SOLID_SOLID_H

#include "geometry/surface.h"

typedef struct {
    Curve curve;
    int vertices[2]; // at the curve's start and end; they may lie off it by the solid's tolerance
    int faces[2];    // to its left and right, seen from outside; the same on a seam
    bool smooth;     // the faces are tangent along it
} Edge;
typedef ARRAY(Edge) Edges;

typedef struct {
    int edge;
    bool reversed;
} EdgeUse;

// Seen from outside the solid, a loop has its face on the left.
typedef ARRAY(EdgeUse) Loop;
typedef ARRAY(Loop) Loops;

typedef struct {
    Surface surface;
    Vec reference; // at right angles to the surface's axis: where its angle is zero, and any seam lies
    bool reversed; // the surface's normal points into the material
    Loops loops;   // the outer one first
    int shell;     // zero for the outer shell, then one for each cavity
    double area;
} Face;

// A piece of a face that is a plain flat region when seen from `outward`: no seam, no pole and no fold within it.
// Meshes are made from facets.
typedef struct {
    int face;
    Vec outward;
    Loops loops; // of facet edges, the outer one first; loops may touch each other, or themselves, at vertices
} Facet;

typedef struct {
    Vecs vertices;
    int edge_vertex_count; // those of the edges come first; the rest are only the facets'
    Edges edges;
    ARRAY(Face) faces;
    int shell_count;

    Edges facet_edges; // each is shared by two facets; they use the same vertices, and some that no edge does
    ARRAY(Facet) facets;

    Box box;
    double volume, area;
    double tolerance; // the widest gap between a vertex, its edges and their faces
} Solid;

#endif
