// Finds the model that disappoints the least weight of wishes, by relaxing unsatisfiable cores (the OLL method).
#ifndef ORTHO_SELECT_OPTIMISER_H
#define ORTHO_SELECT_OPTIMISER_H

#include "select/problem.h"

// A wish as it stands after cores have taken their share of it, or a bound on how many wishes of a core may fail.
typedef struct {
    Literal literal;
    int weight;
    Ints failures; // of the core
    int least;     // the literal says that fewer than this many hold
} Goal;

// Ready for use with the first members set and the rest zeroed.
typedef struct {
    Problem *problem;
    const Wishes *wishes; // may grow between and during calls
    long effort_limit;    // for each call; past it, the best model so far is taken
    int hopeless_cost;    // if not zero, no model that costs this much is wanted

    bool improves; // a result that is not proven best is then improved wish by wish

    int wishes_taken;
    ARRAY(Goal) goals, postponed;
    Table goal_of;
    int lower_bound;

    // The result
    signed char *choice;
    Model model;
    int cost;
    bool gave_up; // before it was known whether there is any model
    bool proven;
} Optimiser;

// False if no model was found. It may be called again after clauses have been added.
bool optimise(Optimiser *optimiser);

static inline bool result_holds(const Optimiser *optimiser, Literal literal) {
    return model_holds(&optimiser->model, literal);
}

// Rules out the models that cost more than the result.
void keep_only_optimal(Optimiser *optimiser);

#endif
