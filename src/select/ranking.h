// What an engineer would assume where the drawing leaves a choice.
#ifndef ORTHO_SELECT_RANKING_H
#define ORTHO_SELECT_RANKING_H

#include "select/problem.h"

// Adds to the problem's plausibility.
void wish_for_plain_shape(Problem *problem);

#endif
