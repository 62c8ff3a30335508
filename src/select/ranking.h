// What an engineer would assume where the drawing leaves a choice.
#ifndef ORTHO_SELECT_RANKING_H
#define ORTHO_SELECT_RANKING_H

#include "select/likeness.h"

// These add to the problem's plausibility.
void wish_for_plain_shape(Problem *problem);
void wish_for_regular_shape(Problem *problem, const Samples *samples);
void wish_for_close_fit(Problem *problem);

void discourage(Problem *problem, Literal literal, int cost);

#endif
