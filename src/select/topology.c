// The chosen patches form a closed, oriented surface: each link has none, or two that run along it in opposite
// directions (the Möbius rule of Liu and Gong).
#include "base/sets.h"
#include "select/problem.h"

// Patches that have only each other to meet stand and fall together, so they share their variables.
static void assign_variables(Problem *problem) {
    const Complex *complex = problem->complex;
    Formula *formula = &problem->formula;
    int sides = 2 * complex->patches.count;
    int *group = sets_new(problem->arena, sides);
    EACH (const int, link, problem->scene.links) {
        const Use *uses = complex->uses[*link].at;
        for (int side = 0; side < 2 && complex->uses[*link].count == 2; side++)
            sets_join(group, 2 * uses[0].patch + side,
                      2 * uses[1].patch + (side ^ (uses[0].reversed == uses[1].reversed)));
    }
    for (int i = 0; i < sides; i++) {
        int first = sets_find(group, i);
        problem->patches[i / 2].facing[i % 2] =
            first == i ? formula_variable(formula) : problem->patches[first / 2].facing[first % 2];
    }
    problem->literals.count = 0;
    for (int p = 0; p < complex->patches.count; p++) {
        PatchLiterals *patch = &problem->patches[p];
        REQUIRE(formula, -patch->facing[0], -patch->facing[1]);
        patch->chosen = either(formula, patch->facing[0], patch->facing[1]);
        PUSH(problem->arena, problem->literals, patch->chosen);
    }
    formula_require(formula, problem->literals.at, problem->literals.count);
}

static Literal runs(const Problem *problem, const Use *use, bool backward) {
    return problem->patches[use->patch].facing[use->reversed != backward];
}

static void require_pairs(Problem *problem, int link, bool backward) {
    const Uses *uses = &problem->complex->uses[link];
    EACH (const Use, use, *uses) {
        problem->literals.count = 0;
        PUSH(problem->arena, problem->literals, -runs(problem, use, backward));
        EACH (const Use, other, *uses) {
            if (may_pair(problem->complex, link, use, other))
                PUSH(problem->arena, problem->literals, runs(problem, other, !backward));
            if (other < use)
                REQUIRE(&problem->formula, -runs(problem, use, backward), -runs(problem, other, backward));
        }
        formula_require(&problem->formula, problem->literals.at, problem->literals.count);
    }
}

void require_closed_surface(Problem *problem) {
    assign_variables(problem);
    EACH (const int, link, problem->scene.links) {
        run_poll(problem->arena->run);
        if (problem->complex->uses[*link].count > 2) {
            require_pairs(problem, *link, false);
            require_pairs(problem, *link, true);
        }
    }
}

// Uses beyond this many at one link are so rare that their literals go through the arena.
enum { USUAL_USES = 32 };

static Literal *room_for(Problem *problem, int count, Literal usual[USUAL_USES]) {
    return count <= USUAL_USES ? usual : NEW(problem->arena, Literal, count);
}

Literal link_used(Problem *problem, int link) {
    const Uses *uses = &problem->complex->uses[link];
    if (!problem->links[link].used) {
        Literal usual[USUAL_USES], *chosen = room_for(problem, uses->count, usual);
        for (int i = 0; i < uses->count; i++)
            chosen[i] = problem->patches[uses->at[i].patch].chosen;
        problem->links[link].used = formula_any(&problem->formula, chosen, uses->count);
    }
    return problem->links[link].used;
}

// The link is used, and not by two of a kind.
static Literal used_by_unlike(Problem *problem, int link, bool by_surface) {
    const Complex *complex = problem->complex;
    const Uses *uses = &complex->uses[link];
    Literal usual[USUAL_USES], *ways_out = room_for(problem, 1 + uses->count * (uses->count - 1) / 2, usual);
    int count = 0;
    ways_out[count++] = -link_used(problem, link);
    EACH (const Use, a, *uses)
        for (const Use *b = uses->at; b < a; b++)
            if (by_surface ? complex->patches.at[a->patch].surface == complex->patches.at[b->patch].surface
                           : a->sheaf == b->sheaf)
                ways_out[count++] =
                    both(&problem->formula, problem->patches[a->patch].chosen, problem->patches[b->patch].chosen);
    return -formula_any(&problem->formula, ways_out, count);
}

Literal link_sharp(Problem *problem, int link) {
    if (!problem->links[link].sharp)
        problem->links[link].sharp = used_by_unlike(problem, link, false);
    return problem->links[link].sharp;
}

Literal link_joint(Problem *problem, int link) {
    if (!problem->links[link].joint)
        problem->links[link].joint = used_by_unlike(problem, link, true);
    return problem->links[link].joint;
}
