// Estimates how inexact a drawing is, from the things in it that nearly agree.
#ifndef ORTHO_TIDY_NOISE_H
#define ORTHO_TIDY_NOISE_H

#include "tidy/plane.h"

// The coarsest step, in decimals of a millimetre or an inch at a common scale, that the lines' ends keep to; or zero.
double grid_step(const Planes *planes, const Precision *precision);

// From each view alone: lines that are nearly level or upright, and ends that nearly meet. Zero for an exact drawing.
double noise_within_views(Arena *arena, const Planes *planes, const Precision *precision);

typedef struct {
    double usual;
    double possible; // if a few larger misses are slips, or a fine grid comes from rounding; otherwise zero
} Noise;

// From those, from coordinates that nearly agree between views, and from coordinates that were rounded.
Noise noise_of_views(Arena *arena, const Planes *planes, const Precision *precision);

#endif
