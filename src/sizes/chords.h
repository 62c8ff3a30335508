// A short arc bulges less than a plot can show, and is traced as a line.
#ifndef ORTHO_SIZES_CHORDS_H
#define ORTHO_SIZES_CHORDS_H

#include "tidy/plane.h"

// Makes an arc of each such line that carries on round the circle of an arc which it meets, or rounds a blunt corner.
// Gives an arc that is nearly as flat the centre that it most likely has.
void bend_chords(Arena *scratch, Plane *plane, double scatter);

#endif
