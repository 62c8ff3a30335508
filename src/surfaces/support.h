// Tests a guessed surface against the drawing before it becomes a candidate.
#ifndef ORTHO_SURFACES_SUPPORT_H
#define ORTHO_SURFACES_SUPPORT_H

#include "surfaces/proposal.h"

// A piece of a stroke, between two nodes, that is not a line along an axis. Few surfaces can carry one by chance.
typedef struct {
    Box box; // the lines of sight through it
    Vec points[5];
    int view;
    const Stroke *stroke;
    Fit fit; // asked of the other views; a short piece would fit anything loosely

} Clue;

typedef struct Clues {
    ARRAY(Clue) clues;
    BoxTree tree;
} Clues;

Clues gather_clues(const Proposal *proposal);

// Whether, within the box, some clue is an edge on the surface that other views draw too, or is its silhouette.
bool is_supported(const Proposal *proposal, const Surface *surface, Box box);

// Whether some view draws a line along a silhouette of the cylinder, in or near the box.
bool has_silhouette(const Proposal *proposal, const Surface *cylinder, Box box);

// Proposes the surface, with room to spare, if it is supported in the box. Returns whether it is.
bool propose_if_supported(Proposal *proposal, Surface surface, Box box, Box room);

#endif
