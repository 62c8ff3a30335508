#include "select/formula.h"

#include "select/sat.h"

// CaDiCaL's memory is out of the arenas' sight. These are its costs in bytes, rounded up, and count against the limit.
enum { SOLVER_BYTES_PER_VARIABLE = 200, SOLVER_BYTES_PER_CLAUSE = 80 };
enum { SHORT_CLAUSE = 12 };

// What the solver's work counts for in the run's steps.
enum { STEPS_PER_CALL = 6, STEPS_PER_TERMINATION_CHECK = 2, VARIABLES_PER_STEP = 32 };
enum { VARIABLES_PER_CONFLICT_STEP = 500, MOST_STEPS_PER_CONFLICT = 50 };

static void release_solver(void *solver) {
    sat_free(solver);
}

static void check_memory(const Formula *formula) {
    Run *run = formula->arena->run;
    if (!formula->solver || sat_is_starved(formula->solver))
        run_fail(run, FAILURE_LIMIT, "out of memory");
    run_check_memory(run, (size_t)formula->variables * SOLVER_BYTES_PER_VARIABLE +
                              (size_t)formula->clauses.count * SOLVER_BYTES_PER_CLAUSE);
}

static bool should_stop(void *data) {
    const Formula *formula = data;
    return run_must_stop(formula->arena->run, STEPS_PER_TERMINATION_CHECK);
}

static void count_conflict(void *data) {
    const Formula *formula = data;
    int steps = 1 + formula->variables / VARIABLES_PER_CONFLICT_STEP;
    formula->arena->run->work += steps < MOST_STEPS_PER_CONFLICT ? steps : MOST_STEPS_PER_CONFLICT;
}

Formula formula_new(Arena *arena) {
    void **slot = arena_guard(arena, release_solver);
    Formula formula = {.arena = arena, .solver = *slot = sat_new(), .variables = ALWAYS};
    check_memory(&formula);
    sat_set_option(formula.solver, "quiet", 1);
    sat_set_option(formula.solver, "phase", 0); // leave patches out until they are needed
    sat_set_option(formula.solver, "lucky", 0);
    sat_set_option(formula.solver, "elim", 0);  // later clauses would only bring the variables back
    sat_set_option(formula.solver, "probe", 0); // its work could not be counted
    sat_set_option(formula.solver, "profile", 0);
    sat_add_clause(formula.solver, LITERALS(ALWAYS));
    return formula;
}

Literal formula_variable(Formula *formula) {
    run_poll(formula->arena->run);
    check_memory(formula);
    return ++formula->variables;
}

Literal formula_fold(const Formula *formula, Literal literal) {
    int fixed = abs(literal) == ALWAYS ? literal : sat_fixed(formula->solver, literal);
    return fixed ? fixed : literal;
}

static int compare_literals(const void *left, const void *right) {
    int a = *(const int *)left, b = *(const int *)right;
    return abs(a) != abs(b) ? abs(a) - abs(b) : a - b;
}

static void sort_literals(Ints *literals) {
    if (literals->count > SHORT_CLAUSE) {
        SORT(*literals, compare_literals);
        return;
    }
    for (int i = 1; i < literals->count; i++) {
        int literal = literals->at[i], k = i;
        for (; k > 0 && compare_literals(&literals->at[k - 1], &literal) > 0; k--)
            literals->at[k] = literals->at[k - 1];
        literals->at[k] = literal;
    }
}

// Leaves the distinct open literals in `spare`, in order, with their key. False if one of them is sure to hold.
static bool normalise(Formula *formula, const Literal *literals, int count, uint64_t *key) {
    Ints *open = &formula->spare;
    open->count = 0;
    for (int i = 0; i < count; i++) {
        Literal literal = formula_fold(formula, literals[i]);
        if (literal == ALWAYS)
            return false;
        if (literal != NEVER)
            PUSH(formula->arena, *open, literal);
    }
    sort_literals(open);
    int kept = 0;
    EACH (const Literal, literal, *open) {
        if (kept > 0 && open->at[kept - 1] == -*literal)
            return false;
        if (kept == 0 || open->at[kept - 1] != *literal) {
            open->at[kept++] = *literal;
            *key = key_with(*key, *literal);
        }
    }
    open->count = kept;
    return true;
}

static void add_clause(Formula *formula, const Literal *literals, int count, int gate) {
    PUSH(formula->arena, formula->clauses, (Clause){formula->literals.count, count, gate});
    for (int i = 0; i < count; i++)
        PUSH(formula->arena, formula->literals, literals[i]);
    sat_add_clause(formula->solver, literals, count);
    check_memory(formula);
}

void formula_require(Formula *formula, const Literal *literals, int count) {
    uint64_t key = 1;
    if (!normalise(formula, literals, count, &key))
        return;
    int *seen = table_at(formula->arena, &formula->known, key);
    if (!*seen) {
        *seen = 1;
        add_clause(formula, formula->spare.at, formula->spare.count, 0);
    }
}

Literal formula_any(Formula *formula, const Literal *literals, int count) {
    uint64_t key = key_with(0, 0);
    if (!normalise(formula, literals, count, &key))
        return ALWAYS;
    Ints *inputs = &formula->spare;
    if (inputs->count < 2)
        return inputs->count ? inputs->at[0] : NEVER;
    int *known = table_at(formula->arena, &formula->known, key);
    if (*known)
        return *known;
    Literal gate = *known = formula_variable(formula);
    EACH (const Literal, input, *inputs)
        add_clause(formula, LITERALS(gate, -*input), gate);
    PUSH(formula->arena, *inputs, -gate);
    add_clause(formula, inputs->at, inputs->count, gate);
    return gate;
}

// Counts each half, as a totaliser does. Gates are shared, so asking for one more later adds only what is new.
static void count_up_to(Formula *formula, const Literal *literals, int count, int most, Literal *at_least) {
    at_least[0] = ALWAYS;
    for (int k = 1; k <= most; k++)
        at_least[k] = count == 1 && k == 1 ? literals[0] : NEVER;
    if (count < 2)
        return;
    int half = count / 2, limit = most < count ? most : count;
    Literal *left = NEW(formula->arena, Literal, 3 * (limit + 1)), *right = left + limit + 1, *ways = right + limit + 1;
    count_up_to(formula, literals, half, limit, left);
    count_up_to(formula, literals + half, count - half, limit, right);
    for (int k = 1; k <= limit; k++) {
        for (int i = 0; i <= k; i++)
            ways[i] = both(formula, left[i], right[k - i]);
        at_least[k] = formula_any(formula, ways, k + 1);
    }
}

Literal formula_at_least(Formula *formula, const Literal *literals, int count, int least) {
    Literal *open = NEW(formula->arena, Literal, count + least + 1);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        Literal literal = formula_fold(formula, literals[i]);
        least -= literal == ALWAYS;
        if (abs(literal) != ALWAYS)
            open[kept++] = literal;
    }
    if (least <= 0 || least > kept)
        return least <= 0 ? ALWAYS : NEVER;
    count_up_to(formula, open, kept, least, open + kept);
    return open[kept + least];
}

Answer formula_solve(Formula *formula, Question question) {
    if (question.all_of)
        sat_assume_all(formula->solver, question.all_of->at, question.all_of->count);
    if (question.one_of)
        sat_assume_one(formula->solver, question.one_of->at, question.one_of->count);
    if (question.most_conflicts)
        sat_limit_conflicts(formula->solver, question.most_conflicts);
    Run *run = formula->arena->run;
    Answer answer = (Answer)sat_solve(formula->solver, (SatWatch){should_stop, count_conflict, formula});
    check_memory(formula);
    if (answer == ANSWER_UNKNOWN)
        run_stage(run, run->stage); // fails if it was a limit of the run
    int copied = formula->variables / (answer == ANSWER_NO ? 4 : 1);
    run_spend(run, STEPS_PER_CALL + (copied + (question.all_of ? question.all_of->count : 0)) / VARIABLES_PER_STEP);
    if (answer == ANSWER_YES) {
        formula->model.count = 0;
        for (int variable = 0; variable <= formula->variables; variable++)
            PUSH(formula->arena, formula->model, variable > 0 && sat_holds(formula->solver, variable));
        check_memory(formula);
    }
    return answer;
}

bool formula_blames(const Formula *formula, Literal literal) {
    bool blamed = sat_blames(formula->solver, literal);
    check_memory(formula);
    return blamed;
}
