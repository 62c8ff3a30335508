#include "select/select.h"

#include "select/optimiser.h"
#include "select/ranking.h"
#include "select/spots.h"

static const long FIDELITY_EFFORT = 700000;

// Among few patches the best solid is found early, and further effort only goes into proving it the best.
enum { RANKING_EFFORT_PER_PATCH = 30, LEAST_RANKING_EFFORT = 16000, MOST_RANKING_EFFORT = 100000 };

// Without hidden lines most solids that match are absurd, and the ranking is all that keeps them from the user.
enum { EFFORTS_WITHOUT_HIDDEN = 7 };

// The order matters less and less down the list, so the effort for each solid is this, divided by its rank.
static const long LATER_RANKING_EFFORT = 80000;

enum { COST_OF_UNMARKED_ANGLE = 24, COST_OF_UNUSUAL_ANGLE = 10 };

typedef struct Selector {
    Problem *problem;
    Optimiser ranker;
    Traits traits;
    bool ambiguous;
    int listed;
} Selector;

static void prepare_ranking(Selector *selector, const Samples *samples) {
    Problem *problem = selector->problem;
    if (selector->ranker.problem)
        return;
    wish_for_plain_shape(problem);
    wish_for_regular_shape(problem, samples);
    wish_for_close_fit(problem);
    double effort =
        clamp(RANKING_EFFORT_PER_PATCH * problem->complex->patches.count, LEAST_RANKING_EFFORT, MOST_RANKING_EFFORT) *
        (problem->complex->evidence->trust.without_hidden ? EFFORTS_WITHOUT_HIDDEN : 1);
    selector->ranker = (Optimiser){
        .problem = problem, .wishes = &problem->plausibility, .effort_limit = (long)effort, .improves = true};
}

// Without hidden lines the wrong angle mostly has a solid too, but a contrived one.
static void choose_likelier_angle(Selection *selection) {
    Selector *selector = selection->selector;
    Problem *problem = selector->problem;
    if (problem_solve(problem, (Question){0}) != ANSWER_YES || !settle_shared(problem))
        return;
    Samples samples = sample_open_patches(problem);
    discourage(problem, problem->flipped,
               problem->complex->evidence->layout->angle_marked ? COST_OF_UNMARKED_ANGLE : COST_OF_UNUSUAL_ANGLE);
    prepare_ranking(selector, &samples);
    if (!optimise(&selector->ranker))
        return;
    selection->flipped = result_holds(&selector->ranker, problem->flipped);
    selection->closest = selector->ranker.choice;
}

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
                           .flipped = result_holds(&closest, problem->flipped),
                           .mixed_tangents = result_holds(&closest, problem->tangents_mixed),
                           .selector = NEW(arena, Selector, 1)};
    selection.departure -= selection.flipped ? COST_OF_FLIP : 0;
    // The other angle must do as well in all else.
    if (closest.cost == 0 && !complex->evidence->trust.slips) {
        EACH (const Wish, wish, problem->fidelity)
            if (wish->literal != -problem->flipped)
                REQUIRE(&problem->formula, wish->literal);
        Ints other_angle = {&problem->flipped, 1, 1};
        selection.either_angle =
            problem_solve(problem, (Question){.all_of = &other_angle, .most_conflicts = 2000}) == ANSWER_YES;
    }
    selection.selector->problem = problem;
    problem->fidelity_settled = true;
    if (selection.either_angle && complex->evidence->trust.without_hidden) {
        choose_likelier_angle(&selection);
    } else {
        keep_only_optimal(&closest);
    }
    REQUIRE(&problem->formula, selection.flipped ? problem->flipped : -problem->flipped);
    return selection;
}

Spots select_spots(Selection *selection) {
    Selector *selector = selection->selector;
    Problem *problem = selector->problem;
    selector->ambiguous = problem_solve(problem, (Question){0}) == ANSWER_YES && settle_shared(problem);
    if (!selector->ambiguous)
        return (Spots){0};
    Samples samples = sample_open_patches(problem);
    selector->traits = traits_of(problem, &samples);
    Spots spots = find_spots(problem, &selector->traits);
    prepare_ranking(selector, &samples);
    return spots;
}

static void rule_out_last(Selector *selector) {
    Problem *problem = selector->problem;
    Ints different = {0};
    EACH (const Literal, trait, selector->traits)
        PUSH(problem->arena, different, result_holds(&selector->ranker, *trait) ? -*trait : *trait);
    formula_require(&problem->formula, different.at, different.count);
}

Choice select_next(Selection *selection) {
    Selector *selector = selection->selector;
    if (!selector->ambiguous)
        return selector->listed++ == 0 ? selection->closest : NULL;
    if (selector->listed++ > 0) {
        rule_out_last(selector);
        selector->ranker.improves = false;
        selector->ranker.effort_limit = LATER_RANKING_EFFORT / selector->listed;
    }
    bool ranked = selector->listed == 1 && selector->ranker.choice == selection->closest;
    bool found = ranked || optimise(&selector->ranker);
    selection->cut_short = selector->ranker.gave_up;
    return found ? selector->ranker.choice : NULL;
}

static bool has_corner_at(const Complex *complex, const Patch *patch, Vec vertex) {
    EACH (const Cycle, cycle, patch->cycles)
        EACH (const Dart, dart, cycle->darts)
            if (vec_distance(complex->network.vertices.at[dart_start(&complex->network, *dart)], vertex) == 0)
                return true;
    return false;
}

void select_avoid(Selection *selection, Choice choice, Vec vertex) {
    Problem *problem = selection->selector->problem;
    const Complex *complex = problem->complex;
    Ints changes = {0};
    for (int p = 0; p < complex->patches.count; p++)
        if (choice[p] && has_corner_at(complex, &complex->patches.at[p], vertex))
            PUSH(problem->arena, changes, -problem->patches[p].facing[choice[p] < 0]);
    formula_require(&problem->formula, changes.at, changes.count);
}
