// Separates what all solutions share from the places where they differ, and counts the choices at each.
#ifndef ORTHO_SELECT_SPOTS_H
#define ORTHO_SELECT_SPOTS_H

#include "select/likeness.h"
#include "select/spot.h"

// Makes known to the formula what all solutions share with the problem's last model. False if that is the only one.
bool settle_shared(Problem *problem);

// The places where solutions differ in some trait.
Spots find_spots(Problem *problem, const Traits *traits);

#endif
