#ifndef ORTHO_SELECT_SPOT_H
#define ORTHO_SELECT_SPOT_H

#include "geometry/vec.h"

// A place where the drawing allows several shapes, whatever is chosen elsewhere.
typedef struct {
    Box box;
    int choices;
    bool complete;                       // false: there are at least that many
    Ints patches;                        // those that the choices are about
    ARRAY(const signed char *) settings; // for each choice, the value that a Choice has for each of these patches
} Spot;
typedef ARRAY(Spot) Spots;

#endif
