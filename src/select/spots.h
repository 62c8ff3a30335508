// Separates what all solutions share from the places where they differ, and counts the choices at each.
#ifndef ORTHO_SELECT_SPOTS_H
#define ORTHO_SELECT_SPOTS_H

#include "select/problem.h"
#include "select/spot.h"

// Starts from the problem's last model. What all solutions share becomes known to the formula.
// No spots means that the model is the only one.
Spots find_spots(Problem *problem);

#endif
