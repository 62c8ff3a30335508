// What the proposers share. Each adds one family of surfaces, and may build on those proposed before.
#ifndef ORTHO_SURFACES_PROPOSAL_H
#define ORTHO_SURFACES_PROPOSAL_H

#include "surfaces/candidates.h"

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    Round round;
    Box bounds; // of the part, with a margin
    Candidates candidates;
} Proposal;

// The candidate that is the same as the surface throughout the box, or -1.
int find_candidate(const Proposal *proposal, const Surface *surface, Box box);

// Adds the surface, or widens the box of its equal, and returns the index; -1 if the box misses the part.
int propose(Proposal *proposal, Surface surface, Box box);

// A box of the view's plane, drawn out through the part.
Box through_part(const Proposal *proposal, Box flat, int axis);

void propose_swept(Proposal *proposal);
void propose_freeform(Proposal *proposal);
void propose_revolved(Proposal *proposal);
void propose_oblique_planes(Proposal *proposal);

#endif
