// A closed mesh of triangles, made from a solid's facets.
#ifndef ORTHO_EXPORT_MESH_MESH_H
#define ORTHO_EXPORT_MESH_MESH_H

#include "solid/solid.h"

typedef struct {
    int points[3]; // anticlockwise from outside
    int face;
} Triangle;

typedef struct {
    Vecs points; // neighbouring triangles share them, also across edges
    ARRAY(Triangle) triangles;
} Mesh;

// No triangle lies much farther than `chord` from its face. Zero picks a chord from the solid's size.
Mesh mesh_of_solid(Arena *arena, const Solid *solid, double chord);

// The face's outward normal at a corner of one of its triangles.
Vec mesh_corner_normal(const Solid *solid, const Mesh *mesh, const Triangle *triangle, int corner);

#endif
