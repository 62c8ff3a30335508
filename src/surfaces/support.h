// Weighs guessed surfaces against the drawing. Guessing is cheap and mostly wrong, so of the guesses that could carry a
// line, only those that fit it best become candidates.
#ifndef ORTHO_SURFACES_SUPPORT_H
#define ORTHO_SURFACES_SUPPORT_H

#include "surfaces/proposal.h"

// Prepares the proposal for guesses.
void gather_clues(Proposal *proposal);

// Notes the surface, if within `box` it carries an edge that several views draw or casts a drawn silhouette.
// As a candidate it would get `room`.
void guess(Proposal *proposal, Surface surface, Box box, Box room);

// Proposes the guesses noted so far that explain something which better ones do not.
void admit_guesses(Proposal *proposal);

// 1 or -1 if the line lies exactly on one of the cylinder's two silhouettes along the axis, and else 0.
int outline_side(const Evidence *evidence, const Surface *cylinder, int axis, Vec start, Vec end);

// How many silhouettes of a cylinder are drawn within the box. Lines are never stand-ins for those.
int exact_silhouettes(const Proposal *proposal, const Surface *cylinder, Box box);

#endif
