// Axes of revolution, and the surfaces made by turning drawn lines and arcs about them (Gong 2006).
#ifndef ORTHO_SURFACES_AXIS_H
#define ORTHO_SURFACES_AXIS_H

#include "surfaces/proposal.h"

typedef struct {
    Vec origin, direction;
    Doubles radii; // of the circles drawn about it; none if they would not show
} Axis;
typedef ARRAY(Axis) Axes;

// Notes a circle, under an axis already known if it has the same.
void axes_add_circle(Arena *arena, Axes *axes, Vec centre, Vec direction, double radius, const Tolerance *tolerance);

// Revolves the strokes of each view that shows the axis at its true length.
void revolve_strokes(Proposal *proposal, const Axis *axis);

// The box of a surface of revolution between two heights along its axis, at the larger of its radii there.
Box revolved_box(Vec origin, Vec direction, double low, double high, double radius);

// The cone through two circles of an axis, given as (radius, height), reaching somewhat beyond them.
void propose_cone(Proposal *proposal, const Axis *axis, Vec first, Vec second);

#endif
