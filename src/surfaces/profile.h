// Guesses a face from one edge of it. Seen along a cylinder's axis, or turned into one half-plane about an axis of
// revolution, the edge is a line or an arc: the face's profile.
#ifndef ORTHO_SURFACES_PROFILE_H
#define ORTHO_SURFACES_PROFILE_H

#include "surfaces/proposal.h"
#include "surfaces/rims.h"

// The rim of a whole stroke, carried on to the corners at its ends.
typedef struct {
    Vec points[RIM_POINTS];
    double error;
    const Corner *corners[2]; // or NULL
} Border;

// The plane or cylinder that runs along the direction.
void guess_along(Proposal *proposal, const Border *border, Vec direction);

// The cone, sphere or torus that turns about the axis.
void guess_about(Proposal *proposal, const Border *border, const Axis *axis);

// Unless some view sees it edge-on: then it is a drawn line, and is known already.
void guess_oblique_plane(Proposal *proposal, Vec point, Vec normal, Box room);

#endif
