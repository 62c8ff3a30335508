// Finds which of a drawing's coordinates and radii are meant to be equal.
#ifndef ORTHO_TIDY_READINGS_H
#define ORTHO_TIDY_READINGS_H

#include "base/array.h"

enum { RADIUS_SCALE = 3, NO_SCALE = 4 }; // after the model's three axes
enum { VIEW_BITS = 32 };

typedef struct {
    int scale; // only readings on one scale are compared
    double value, weight;
    unsigned views; // a bit for each that it was read in
    bool firm;      // it is that of a line across the axis, which the other views must have too
} Reading;
typedef ARRAY(Reading) Readings;

// Each set of readings as one, in the place of its first member; the other places have no weight.
Reading *pool_readings(Arena *arena, const Readings *readings, int *sets);

// Joins the sets whose means nearly agree.
void join_agreeing_readings(Arena *arena, const Readings *readings, int *sets, double noise);

#endif
