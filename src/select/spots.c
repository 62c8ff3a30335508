#include "select/spots.h"

#include "base/sets.h"

enum { MOST_CHOICES_COUNTED = 256, CONFLICTS_PER_QUESTION = 20000 };
static const long BACKBONE_EFFORT = 80000, COUNTING_EFFORT = 20000;

static Literal as_in_model(const Formula *formula, int variable) {
    return formula_holds(formula, variable) ? variable : -variable;
}

// Takes the opposites of literals that hold in a model, and asks for models with one of them until there is none.
// Those that are left can then never hold. Returns how many were not, or -1 if it gave up.
static int fix_backbone(Problem *problem, Ints *changes, bool solids_only) {
    Formula *formula = &problem->formula;
    long effort_limit = effort_so_far(problem) + BACKBONE_EFFORT;
    int total = changes->count;
    while (changes->count > 0) {
        Question question = {.one_of = changes, .most_conflicts = CONFLICTS_PER_QUESTION, .last_step = effort_limit};
        Answer answer = solids_only ? problem_solve(problem, question) : formula_solve(formula, question);
        if (answer == ANSWER_NO)
            break;
        if (answer == ANSWER_UNKNOWN || effort_so_far(problem) > effort_limit)
            return -1;
        int kept = 0;
        EACH (const Literal, change, *changes)
            if (!formula_holds(formula, *change))
                changes->at[kept++] = *change;
        changes->count = kept;
    }
    EACH (const Literal, change, *changes)
        REQUIRE(formula, -*change);
    return total - changes->count;
}

static Ints open_patch_variables(Problem *problem) {
    bool *listed = NEW(problem->arena, bool, problem->formula.variables + 1);
    Ints variables = {0};
    for (int i = 0; i < 2 * problem->complex->patches.count; i++) {
        int variable = problem->patches[i / 2].facing[i % 2];
        if (!listed[variable] && formula_is_open(&problem->formula, variable))
            PUSH(problem->arena, variables, variable);
        listed[variable] = true;
    }
    return variables;
}

// Joins the variables that share an open clause. A gate that nothing open depends on ties nothing together.
static int *join_dependent(Problem *problem, const Traits *traits) {
    const Formula *formula = &problem->formula;
    int *sets = sets_new(problem->arena, formula->variables + 1);
    bool *needed = NEW(problem->arena, bool, formula->variables + 1);
    EACH (const Literal, trait, *traits)
        needed[abs(*trait)] = true;
    for (int c = formula->clauses.count - 1; c >= 0; c--) {
        const Clause *clause = &formula->clauses.at[c];
        const Literal *literals = formula->literals.at + clause->first;
        bool settled = clause->gate && !needed[clause->gate] && formula_is_open(formula, clause->gate);
        for (int i = 0; i < clause->count && !settled; i++)
            settled = formula_fold(formula, literals[i]) == ALWAYS;
        for (int i = 0, first = 0; i < clause->count && !settled; i++)
            if (formula_is_open(formula, literals[i])) {
                first = first ? first : abs(literals[i]);
                needed[abs(literals[i])] = true;
                sets_join(sets, first, abs(literals[i]));
            }
    }
    return sets;
}

static void note_setting(Problem *problem, Spot *spot) {
    signed char *setting = NEW(problem->arena, signed char, spot->patches.count);
    for (int i = 0; i < spot->patches.count; i++)
        setting[i] = problem->choice[spot->patches.at[i]];
    PUSH(problem->arena, spot->settings, setting);
    spot->choices++;
}

static Spot count_choices(Problem *problem, const Ints *variables, Ints patches, long effort) {
    Formula *formula = &problem->formula;
    long effort_limit = effort_so_far(problem) + effort;
    Literal counting = formula_variable(formula);
    Spot spot = {.box = box_empty(), .patches = patches};
    EACH (const int, patch, patches)
        spot.box = box_join(spot.box, problem->complex->patches.at[*patch].box);
    Ints different = {0};
    while (spot.choices < MOST_CHOICES_COUNTED && (spot.choices < 3 || effort_so_far(problem) < effort_limit)) {
        Answer answer = problem_solve(problem, (Question){.all_of = &(Ints){&counting, 1, 1},
                                                          .most_conflicts = CONFLICTS_PER_QUESTION,
                                                          .last_step = effort_limit + COUNTING_EFFORT});
        spot.complete = answer == ANSWER_NO;
        if (answer != ANSWER_YES)
            break;
        note_setting(problem, &spot);
        different.count = 0;
        PUSH(problem->arena, different, -counting);
        EACH (const int, variable, *variables)
            PUSH(problem->arena, different, -as_in_model(formula, *variable));
        formula_require(formula, different.at, different.count);
    }
    REQUIRE(formula, -counting);
    spot.choices += spot.choices == 0; // the solid in hand is one
    return spot;
}

bool settle_shared(Problem *problem) {
    Formula *formula = &problem->formula;
    Ints changes = open_patch_variables(problem);
    EACH (Literal, change, changes)
        *change = -as_in_model(formula, *change);
    int open = fix_backbone(problem, &changes, true);
    // What the helper variables share matters too: material that is sure to be there separates the spots around it.
    if (open > 0 && formula_solve(formula, (Question){0}) == ANSWER_YES) {
        changes.count = 0;
        for (int variable = 1; variable <= formula->variables; variable++)
            if (formula_is_open(formula, variable))
                PUSH(problem->arena, changes, -as_in_model(formula, variable));
        fix_backbone(problem, &changes, false);
    }
    return open != 0;
}

Spots find_spots(Problem *problem, const Traits *traits) {
    Formula *formula = &problem->formula;
    Spots spots = {0};
    int *sets = join_dependent(problem, traits);
    Ints *members = NEW(problem->arena, Ints, formula->variables + 1), roots = {0};
    EACH (const Literal, trait, *traits) {
        int root = sets_find(sets, abs(*trait));
        if (members[root].count == 0)
            PUSH(problem->arena, roots, root);
        PUSH(problem->arena, members[root], abs(*trait));
    }
    Ints *patches = NEW(problem->arena, Ints, formula->variables + 1);
    for (int p = 0; p < problem->complex->patches.count; p++) {
        const Literal *facing = problem->patches[p].facing;
        Literal variable = facing[!formula_is_open(formula, facing[0])];
        if (formula_is_open(formula, variable))
            PUSH(problem->arena, patches[sets_find(sets, variable)], p);
    }
    EACH (const int, root, roots) {
        Spot spot = count_choices(problem, &members[*root], patches[*root], COUNTING_EFFORT / (1 + roots.count / 8));
        if (spot.choices > 1 || !spot.complete)
            PUSH(problem->arena, spots, spot);
    }
    return spots;
}
