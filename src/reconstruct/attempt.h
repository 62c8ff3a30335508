// One pass from views to a choice of patches, on one set of assumptions.
#ifndef ORTHO_RECONSTRUCT_ATTEMPT_H
#define ORTHO_RECONSTRUCT_ATTEMPT_H

#include "select/select.h"
#include "verify/departure.h"

typedef struct {
    int layout;
    Grade grade;
    Round round;
    Trust trust;
} Plan;

typedef struct {
    Arena *arena; // holds all the rest
    Plan plan;
    Evidence evidence;
    Complex complex;
    Selection selection;
    Departures departures; // of the closest solid
} Attempt;

// The first half: cheap, and enough to tell whether a plan would only repeat another.
Attempt *attempt_propose(Arena *parent, const Evidence *evidence, Plan plan, const bool *explained);

// The second half. False if there is no solid.
bool attempt_solve(Attempt *attempt);

#endif
