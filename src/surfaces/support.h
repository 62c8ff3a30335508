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

#endif
