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
    const Vec *flaw;       // where its best solid proved unsound, once that is built
} Attempt;

// A solid that departs from more of the strokes than this is another part, not this one drawn with slips.
enum { SLIPS_ALWAYS_ALLOWED = 3 };
int slips_allowed(const Layout *layout);

// It has an arena of its own, which the caller may clear.
Attempt *attempt_new(Arena *parent, const Evidence *evidence, Plan plan);

// The first half: enough to tell whether a plan would only repeat another.
void attempt_propose(Attempt *attempt, const Lead *lead);

// The second half. False if there is no solid, or perhaps if none departs by less than a `bound` other than zero.
bool attempt_solve(Attempt *attempt, int bound);

#endif
