// Where the places along each of the model's axes went when the lines were made to follow the dimensions.
#ifndef ORTHO_SIZES_WARP_H
#define ORTHO_SIZES_WARP_H

#include "geometry/vec.h"

typedef struct {
    Doubles from[3], to[3]; // `from` rises; an axis with no places stays as it is
} Warp;

// A point between two places keeps its share of the way, and one beyond them its distance from the last.
Vec warp_point(const Warp *warp, Vec point);

#endif
