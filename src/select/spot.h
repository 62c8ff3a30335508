#ifndef ORTHO_SELECT_SPOT_H
#define ORTHO_SELECT_SPOT_H

#include "geometry/vec.h"

// A place where the drawing allows several shapes, whatever is chosen elsewhere.
typedef struct {
    Box box;
    int choices;
    bool complete; // false: there are at least that many
} Spot;
typedef ARRAY(Spot) Spots;

#endif
