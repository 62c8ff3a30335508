// Points, of which no two coincide.
#ifndef ORTHO_GEOMETRY_POINT_SET_H
#define ORTHO_GEOMETRY_POINT_SET_H

#include "base/table.h"
#include "geometry/vec.h"

// Ready for use when zeroed, with `reach` set to the distance within which points are one.
typedef struct {
    double reach;
    Vecs points;
    Ints next_in_cell; // like the table's values, an index plus one
    Table cells;
} PointSet;

// The index of a point within reach, or -1.
int point_set_find(const PointSet *set, Vec point);

// The same, but adds the point if there is none.
int point_set_add(Arena *arena, PointSet *set, Vec point);

#endif
