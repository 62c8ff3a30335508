#include "select/optimiser.h"

#include <limits.h>
#include <string.h>

enum { CONFLICTS_PER_QUESTION = 4000, CONFLICTS_PER_TRIM = 200, MOST_TRIMS = 3, STEPS_PER_CONFLICT = 20 };

// Once its effort is spent it asks for any model at all. That too has an end, since flawed ones may come in millions.
enum { EFFORTS_FOR_ANY_MODEL = 3, STEPS_FOR_ANY_MODEL = 200000 };

enum { LIGHTEST_TRADED = 3, WEIGHT_RISKED = 12 };

static void add_goal(Optimiser *optimiser, Goal goal) {
    Arena *arena = optimiser->problem->arena;
    int *known = table_at(arena, &optimiser->goal_of, key_with(0, goal.literal));
    if (*known && abs(goal.literal) != ALWAYS && !goal.least) {
        optimiser->goals.at[*known - 1].weight += goal.weight;
        return;
    }
    PUSH(arena, optimiser->goals, goal);
    *known = goal.least ? *known : optimiser->goals.count;
}

static bool take_new_wishes(Optimiser *optimiser) {
    bool any = optimiser->wishes_taken < optimiser->wishes->count;
    for (; optimiser->wishes_taken < optimiser->wishes->count; optimiser->wishes_taken++) {
        const Wish *wish = &optimiser->wishes->at[optimiser->wishes_taken];
        add_goal(optimiser, (Goal){.literal = wish->literal, .weight = wish->weight});
    }
    return any;
}

// Bounds wait until the goals in hand give a model, which keeps the cores small and apart.
static bool take_postponed(Optimiser *optimiser) {
    bool any = optimiser->postponed.count > 0;
    EACH (Goal, goal, optimiser->postponed) {
        goal->literal =
            -formula_at_least(&optimiser->problem->formula, goal->failures.at, goal->failures.count, goal->least);
        add_goal(optimiser, *goal);
    }
    optimiser->postponed.count = 0;
    return any;
}

static void relax(Optimiser *optimiser, const Ints *core) {
    Arena *arena = optimiser->problem->arena;
    int weight = INT_MAX;
    EACH (const int, index, *core)
        weight = optimiser->goals.at[*index].weight < weight ? optimiser->goals.at[*index].weight : weight;
    optimiser->lower_bound += weight;
    Ints failures = {0};
    EACH (const int, index, *core) {
        Goal *goal = &optimiser->goals.at[*index];
        goal->weight -= weight;
        PUSH(arena, failures, -goal->literal);
        if (goal->least && goal->least < goal->failures.count)
            PUSH(arena, optimiser->postponed, (Goal){0, weight, goal->failures, goal->least + 1});
    }
    if (failures.count > 1)
        PUSH(arena, optimiser->postponed, (Goal){0, weight, failures, 2});
}

typedef struct {
    Ints literals, goals;
} Assumed;

static void assume_goals(Optimiser *optimiser, int least_weight, Assumed *assumed) {
    Problem *problem = optimiser->problem;
    assumed->literals.count = assumed->goals.count = 0;
    for (int i = 0; i < optimiser->goals.count; i++) {
        const Goal *goal = &optimiser->goals.at[i];
        Literal literal = goal->weight > 0 ? formula_fold(&problem->formula, goal->literal) : ALWAYS;
        if (literal == NEVER) {
            relax(optimiser, &(Ints){&i, 1, 1});
        } else if (literal != ALWAYS && goal->weight >= least_weight) {
            PUSH(problem->arena, assumed->literals, literal);
            PUSH(problem->arena, assumed->goals, i);
        }
    }
}

// Leaves the goals that were to blame. Asking again with only those, in reverse, often leaves fewer.
static void shrink_to_core(Formula *formula, Assumed *assumed) {
    for (int trim = 0;; trim++) {
        int kept = 0, before = assumed->goals.count;
        for (int i = 0; i < before; i++)
            if (formula_blames(formula, assumed->literals.at[i])) {
                assumed->literals.at[kept] = assumed->literals.at[i];
                assumed->goals.at[kept++] = assumed->goals.at[i];
            }
        assumed->literals.count = assumed->goals.count = kept;
        if (kept <= 2 || (trim > 0 && kept == before) || trim == MOST_TRIMS)
            return;
        for (int i = 0; i < kept / 2; i++) {
            int literal = assumed->literals.at[i], goal = assumed->goals.at[i], k = kept - 1 - i;
            assumed->literals.at[i] = assumed->literals.at[k];
            assumed->goals.at[i] = assumed->goals.at[k];
            assumed->literals.at[k] = literal;
            assumed->goals.at[k] = goal;
        }
        if (formula_solve(formula, (Question){.all_of = &assumed->literals, .most_conflicts = CONFLICTS_PER_TRIM}) !=
            ANSWER_NO)
            return;
    }
}

static void note_model(Optimiser *optimiser) {
    Problem *problem = optimiser->problem;
    int cost = 0;
    EACH (const Wish, wish, *optimiser->wishes)
        cost += formula_holds(&problem->formula, wish->literal) ? 0 : wish->weight;
    if (cost >= optimiser->cost)
        return;
    optimiser->cost = cost;
    memcpy(optimiser->choice, problem->choice, (size_t)problem->complex->patches.count);
    optimiser->model.count = 0;
    EACH (const bool, value, problem->formula.model)
        PUSH(problem->arena, optimiser->model, *value);
}

// The next band of weights below `least`, or zero if all goals are in.
static int next_stratum(const Optimiser *optimiser, int least) {
    int heaviest = 0;
    EACH (const Goal, goal, optimiser->goals)
        if (goal->weight < least && goal->weight > heaviest)
            heaviest = goal->weight;
    return (heaviest + 1) / 2;
}

static bool search_by_cores(Optimiser *optimiser) {
    Problem *problem = optimiser->problem;
    long effort_limit = effort_so_far(problem) + optimiser->effort_limit;
    optimiser->choice = NEW(problem->arena, signed char, problem->complex->patches.count);
    optimiser->cost = INT_MAX;
    take_new_wishes(optimiser);
    Assumed assumed = {0};
    int most_conflicts =
        (int)clamp((double)optimiser->effort_limit / STEPS_PER_CONFLICT, CONFLICTS_PER_TRIM, CONFLICTS_PER_QUESTION);
    // A first call tries for everything at once, which is all that most drawings need.
    int least_weight = optimiser->lower_bound ? 1 : 0;
    for (;;) {
        assume_goals(optimiser, least_weight, &assumed);
        if (optimiser->hopeless_cost && optimiser->lower_bound >= optimiser->hopeless_cost)
            return false;
        bool any = assumed.literals.count == 0;
        long last_step = effort_limit + optimiser->effort_limit +
                         (any ? EFFORTS_FOR_ANY_MODEL * optimiser->effort_limit + STEPS_FOR_ANY_MODEL : 0);
        Answer answer = problem_solve(problem, (Question){.all_of = &assumed.literals,
                                                          .most_conflicts = any ? 0 : most_conflicts,
                                                          .last_step = last_step});
        optimiser->gave_up = any && answer == ANSWER_UNKNOWN;
        if (optimiser->gave_up)
            return optimiser->cost < INT_MAX;
        bool tired = effort_so_far(problem) > effort_limit;
        if (answer == ANSWER_YES) {
            note_model(optimiser);
            if (take_new_wishes(optimiser) && !tired)
                continue;
            optimiser->proven = optimiser->cost <= optimiser->lower_bound;
            if (optimiser->proven || tired)
                return true;
            if (!take_postponed(optimiser) && !(least_weight = next_stratum(optimiser, least_weight)))
                return true;
        } else if (answer == ANSWER_NO) {
            shrink_to_core(&problem->formula, &assumed);
            if (assumed.goals.count == 0)
                return false;
            if (least_weight == 0)
                least_weight = next_stratum(optimiser, INT_MAX);
            else
                relax(optimiser, &assumed.goals);
        }
        optimiser->proven = optimiser->cost <= optimiser->lower_bound;
        if (optimiser->cost < INT_MAX && (optimiser->proven || tired || answer == ANSWER_UNKNOWN))
            return true;
        if (answer == ANSWER_UNKNOWN || effort_so_far(problem) > effort_limit + optimiser->effort_limit)
            least_weight = INT_MAX;
    }
}

// The lightest of the wishes that were to blame, other than the first that was assumed; -1 if there is none.
static int lightest_to_blame(const Optimiser *optimiser, const Assumed *assumed) {
    int lightest = -1;
    for (int i = 1; i < assumed->literals.count; i++)
        if (formula_blames(&optimiser->problem->formula, assumed->literals.at[i]) &&
            (lightest < 0 || optimiser->wishes->at[assumed->goals.at[i]].weight <
                                 optimiser->wishes->at[assumed->goals.at[lightest]].weight))
            lightest = i;
    return lightest;
}

// Looks for a model that grants a wish which the best does not, and gives up as little as it can for that.
static void trade_for(Optimiser *optimiser, int wanted, Assumed *assumed, long last_step) {
    Problem *problem = optimiser->problem;
    const Wishes *wishes = optimiser->wishes;
    assumed->literals.count = assumed->goals.count = 0;
    for (int i = -1; i < wishes->count; i++) {
        Literal literal = wishes->at[i < 0 ? wanted : i].literal;
        if (i < 0 || (result_holds(optimiser, literal) && formula_is_open(&problem->formula, literal))) {
            PUSH(problem->arena, assumed->literals, literal);
            PUSH(problem->arena, assumed->goals, i < 0 ? wanted : i);
        }
    }
    for (int spent = 0; spent <= wishes->at[wanted].weight + WEIGHT_RISKED;) {
        Answer answer = problem_solve(
            problem,
            (Question){.all_of = &assumed->literals, .most_conflicts = CONFLICTS_PER_TRIM, .last_step = last_step});
        if (answer == ANSWER_YES)
            note_model(optimiser);
        int dropped = answer == ANSWER_NO ? lightest_to_blame(optimiser, assumed) : -1;
        if (dropped < 0)
            return;
        spent += wishes->at[assumed->goals.at[dropped]].weight;
        assumed->literals.at[dropped] = assumed->literals.at[--assumed->literals.count];
        assumed->goals.at[dropped] = assumed->goals.at[--assumed->goals.count];
    }
}

static int compare_weights(const void *first, const void *second) {
    const Goal *a = first, *b = second;
    return a->weight != b->weight ? b->weight - a->weight : a->least - b->least;
}

// Cores close in on the best model from below, and if effort runs out first, the one in hand may have a needless
// pocket.
static void improve_locally(Optimiser *optimiser) {
    Problem *problem = optimiser->problem;
    long last_step = effort_so_far(problem) + optimiser->effort_limit / 2;
    ARRAY(Goal) heaviest_first = {0};
    for (int i = 0; i < optimiser->wishes->count; i++)
        PUSH(problem->arena, heaviest_first,
             (Goal){optimiser->wishes->at[i].literal, optimiser->wishes->at[i].weight, {0}, i});
    SORT(heaviest_first, compare_weights);
    Assumed assumed = {0};
    for (int before = INT_MAX; optimiser->cost < before;) {
        before = optimiser->cost;
        EACH (const Goal, goal, heaviest_first)
            if (!result_holds(optimiser, goal->literal) && formula_is_open(&problem->formula, goal->literal) &&
                goal->weight >= LIGHTEST_TRADED && effort_so_far(problem) < last_step)
                trade_for(optimiser, goal->least, &assumed, last_step);
    }
}

bool optimise(Optimiser *optimiser) {
    if (!search_by_cores(optimiser))
        return false;
    if (!optimiser->proven && optimiser->improves)
        improve_locally(optimiser);
    return true;
}

void keep_only_optimal(Optimiser *optimiser) {
    Formula *formula = &optimiser->problem->formula;
    if (optimiser->proven) {
        take_new_wishes(optimiser);
        take_postponed(optimiser);
        EACH (const Goal, goal, optimiser->goals)
            if (goal->weight > 0)
                REQUIRE(formula, goal->literal);
        return;
    }
    EACH (const Wish, wish, *optimiser->wishes)
        if (result_holds(optimiser, wish->literal))
            REQUIRE(formula, wish->literal);
}
