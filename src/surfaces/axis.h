// Axes of revolution, and the surfaces made by turning drawn lines and arcs about them (Gong 2006).
#ifndef ORTHO_SURFACES_AXIS_H
#define ORTHO_SURFACES_AXIS_H

#include "surfaces/proposal.h"

// Notes a circle, under an axis already known if it has the same.
void axes_add_circle(Arena *arena, Axes *axes, const Curve *circle, const Tolerance *tolerance);

// Revolves the strokes of each view that shows the axis at its true length.
void revolve_strokes(Proposal *proposal, const Axis *axis);

// Guesses the cones from each of the axis's circles to another, or along a silhouette. The circles must lie at their
// true places in space.
void guess_cones_from_circles(Proposal *proposal, const Axis *axis);

#endif
