// A few boxes that hold a curve between them, to tell cheaply where it cannot meet another.
#ifndef ORTHO_GEOMETRY_SLEEVE_H
#define ORTHO_GEOMETRY_SLEEVE_H

#include "geometry/curve.h"

enum { SLEEVE_PARTS = 8 };

// For equal shares of the curve's parameter.
typedef struct {
    Box parts[SLEEVE_PARTS];
} Sleeve;

Sleeve sleeve_of(const Curve *curve, double margin);

// Cuts from both curves the ends whose boxes miss the other's sleeve. False if nothing is left.
bool trim_to_each_other(Curve curves[2], const Sleeve *first, const Sleeve *second);

#endif
