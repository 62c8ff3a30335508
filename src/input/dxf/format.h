// Rules of the DXF format that the reader and the writer both keep.
#ifndef ORTHO_INPUT_DXF_FORMAT_H
#define ORTHO_INPUT_DXF_FORMAT_H

#include "geometry/vec.h"

enum { COLOUR_BY_BLOCK = 0, COLOUR_BY_LAYER = 256 };

// From one line of an MTEXT to the next, in text heights.
#define LINE_PITCH (5.0 / 3)

// The axes of an object with this unit normal, by the DXF reference's arbitrary axis algorithm.
static inline Transform object_axes(Vec normal) {
    const double near_pole = 1.0 / 64;
    bool polar = fabs(normal.x) < near_pole && fabs(normal.y) < near_pole;
    Vec x = vec_unit(vec_cross(vec_axis(polar ? 1 : 2), normal));
    return (Transform){x, vec_cross(normal, x), normal, vec(0, 0, 0)};
}

#endif
