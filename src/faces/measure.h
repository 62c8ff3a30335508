// Areas and volumes, as integrals around the borders of patches.
#ifndef ORTHO_FACES_MEASURE_H
#define ORTHO_FACES_MEASURE_H

#include "faces/complex.h"

typedef struct {
    double area;
    double volume; // of the cone from the origin over the patch; negative if its normal points at the origin
} Measure;

Measure measure_patch(const Complex *complex, int index);

// For each chosen patch, the number of the connected shell that it belongs to; -1 for the others.
int *find_shells(Arena *arena, const Complex *complex, Choice choice, int *count);

#endif
