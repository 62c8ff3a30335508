// The state that the steps of assembling a solid share.
#ifndef ORTHO_SOLID_ASSEMBLY_H
#define ORTHO_SOLID_ASSEMBLY_H

#include "solid/assemble.h"

// A dart belongs to the patch on its left, seen from outside the solid.
typedef struct {
    int patch;
    Dart next;
} HalfEdge;

typedef struct {
    int edge; // -1 if the link lies within a face
    bool reversed;
    bool first, last; // of the edge's links, in the edge's direction
} LinkInEdge;

typedef struct {
    Arena *arena, *scratch;
    const Complex *complex;
    Choice choice;
    Ints links;
    HalfEdge *half_edges;
    bool *is_border; // for each link: between faces, or a seam
    bool *is_pole;   // for each vertex of the network: it lies on the axis of a face, so edges end there
    int *face_of;    // for each patch
    int *vertex_of;  // for each vertex of the network, its number in the solid plus one
    LinkInEdge *in_edge;
    Solid solid;
} Assembly;

static inline int left_face(const Assembly *assembly, Dart dart) {
    return assembly->face_of[assembly->half_edges[dart].patch];
}

// Of a face: the axis of its surface, and the direction in which its angle is zero.
typedef struct {
    Vec axis, reference;
} Frame;

// Adds the seams to is_border, sets is_pole, and returns a frame for each patch. `wholes` are the sets of patches that
// no border parts yet.
Frame *cut_seams(Assembly *assembly, int *wholes);

// Sets is_border and face_of, and adds the faces without their loops.
void gather_faces(Assembly *assembly);

// Sets in_edge, and adds the edges.
void gather_edges(Assembly *assembly);

// Parts the edges that touch at a cusp of a face.
void open_cusps(Arena *arena, Solid *solid, const Tolerance *tolerance);

// Removes the edges that are lost in the solid's tolerance. False if there are none. Facets stay as they are.
bool remove_specks(Arena *scratch, Solid *solid);

// The edge that is just this link, with a curve of its own.
Edge edge_of_link(Assembly *assembly, int link, const Curve *curve, bool reversed);

#endif
