// Stops: the coordinates by which one view can be matched with another.
#ifndef ORTHO_TIDY_STOPS_H
#define ORTHO_TIDY_STOPS_H

#include "tidy/plane.h"

// Along one of a plane's two coordinates, in rising order.
typedef struct {
    Doubles all;  // the ends, centres and extremes of its curves
    Doubles firm; // its outermost points, and the lines that run across the coordinate: any other view has these too
} Stops;

Stops stops_of(Arena *arena, const Plane *plane, int coordinate, const Precision *precision);

#endif
