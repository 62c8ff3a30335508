#include "select/select.h"

#include "select/optimiser.h"
#include "select/ranking.h"
#include "select/spots.h"

static const long FIDELITY_EFFORT = 20000000, FIRST_RANKING_EFFORT = 10000000, LATER_RANKING_EFFORT = 1000000;

typedef struct Selector {
    Problem *problem;
    Optimiser ranker;
    bool ambiguous;
    Choice last;
} Selector;

Selection select_closest(Arena *arena, const Complex *complex, int bound) {
    Problem *problem = complex->patches.count > 0 ? problem_of(arena, complex) : NULL;
    if (!problem)
        return (Selection){0};
    Optimiser closest = {.problem = problem,
                         .wishes = &problem->fidelity,
                         .effort_limit = FIDELITY_EFFORT,
                         .hopeless_cost = bound ? bound + COST_OF_FLIP : 0};
    if (!optimise(&closest))
        return (Selection){0};
    Selection selection = {.closest = closest.choice,
                           .departure = closest.cost,
                           .flipped = !closest.granted.at[0],
                           .mixed_tangents = !closest.granted.at[1],
                           .selector = NEW(arena, Selector, 1)};
    selection.departure -= selection.flipped ? COST_OF_FLIP : 0;
    if (closest.cost == 0 && !complex->evidence->trust.slips) {
        Ints other_angle = {(Literal[]){problem->flipped, -problem->tangents_mixed}, 2, 2};
        selection.either_angle =
            problem_solve(problem, (Question){.all_of = &other_angle, .most_conflicts = 2000}) == ANSWER_YES;
    }
    keep_only_optimal(&closest);
    REQUIRE(&problem->formula, selection.flipped ? problem->flipped : -problem->flipped);
    problem->fidelity_settled = true;
    selection.selector->problem = problem;
    return selection;
}

Spots select_spots(Selection *selection) {
    Selector *selector = selection->selector;
    Problem *problem = selector->problem;
    if (problem_solve(problem, (Question){0}) != ANSWER_YES)
        return (Spots){0};
    Spots spots = find_spots(problem);
    selector->ambiguous = spots.count > 0;
    if (selector->ambiguous)
        wish_for_plain_shape(problem);
    selector->ranker =
        (Optimiser){.problem = problem, .wishes = &problem->plausibility, .effort_limit = FIRST_RANKING_EFFORT};
    return spots;
}

static void rule_out(Problem *problem, Choice choice) {
    Ints different = {0};
    for (int p = 0; p < problem->complex->patches.count; p++)
        PUSH(problem->arena, different,
             choice[p] ? -problem->patches[p].facing[choice[p] < 0] : problem->patches[p].chosen);
    formula_require(&problem->formula, different.at, different.count);
}

Choice select_next(Selection *selection) {
    Selector *selector = selection->selector;
    if (!selector->ambiguous) {
        bool first = !selector->last;
        selector->last = selection->closest;
        return first ? selection->closest : NULL;
    }
    if (selector->last) {
        rule_out(selector->problem, selector->last);
        selector->ranker.effort_limit = LATER_RANKING_EFFORT;
    }
    if (!optimise(&selector->ranker))
        return NULL;
    return selector->last = selector->ranker.choice;
}
