#include "select/problem.h"

enum { CONFLICTS_AT_FIRST_SIGHT = 200, PATCHES_PER_STEP = 32 };

Literal allow_slip(Problem *problem, int cost) {
    if (!problem->complex->evidence->trust.slips || problem->fidelity_settled)
        return NEVER;
    Literal slip = formula_variable(&problem->formula);
    PUSH(problem->arena, problem->fidelity, (Wish){-slip, cost});
    return slip;
}

Problem *problem_of(Arena *arena, const Complex *complex) {
    int patches = complex->patches.count, links = complex->network.links.count;
    Problem *problem = NEW(arena, Problem, 1);
    *problem = (Problem){.arena = arena,
                         .complex = complex,
                         .scene = scene_of(arena, complex, NULL),
                         .shows = NEW(arena, Literal, links * complex->evidence->view_count),
                         .patches = NEW(arena, PatchLiterals, patches),
                         .links = NEW(arena, LinkLiterals, links),
                         .patch_met = NEW(arena, bool, patches),
                         .link_met = NEW(arena, bool, links),
                         .measures = NEW(arena, Measure, patches),
                         .choice = NEW(arena, signed char, patches)};
    if (!find_sightings(problem))
        return NULL;
    Formula *formula = &problem->formula;
    *formula = formula_new(arena);
    problem->flipped = complex->evidence->layout->angle_known ? NEVER : formula_variable(formula);
    problem->tangents_drawn = formula_variable(formula);
    problem->tangents_mixed = formula_variable(formula);
    PUSH(arena, problem->fidelity, (Wish){-problem->flipped, COST_OF_FLIP});
    PUSH(arena, problem->fidelity, (Wish){-problem->tangents_mixed, COST_OF_MIXED_TANGENTS});
    require_closed_surface(problem);
    forbid_separate_bodies(problem);
    require_strokes_explained(problem);
    // These rules settle most patches, and then most of the costly rules about what hides what fold away.
    if (!complex->evidence->trust.slips &&
        formula_solve(formula, (Question){.most_conflicts = CONFLICTS_AT_FIRST_SIGHT}) == ANSWER_NO)
        return NULL;
    require_pens(problem);
    require_edges_drawn(problem);
    require_hatches(problem);
    require_called_faces(problem);
    return problem;
}

// Adds the rules for what the model has that none before it had. False if there was nothing.
static bool meet_model(Problem *problem) {
    const Complex *complex = problem->complex;
    int clauses = problem->formula.clauses.count;
    for (int p = 0; p < complex->patches.count; p++) {
        if (!problem->choice[p] || problem->patch_met[p])
            continue;
        run_poll(problem->arena->run);
        problem->patch_met[p] = true;
        require_material_behind(problem, p);
        forbid_piercing(problem, p);
        EACH (const Cycle, cycle, complex->patches.at[p].cycles)
            EACH (const Dart, dart, cycle->darts) {
                if (!problem->link_met[dart_link(*dart)])
                    require_hidden_where_undrawn(problem, dart_link(*dart));
                problem->link_met[dart_link(*dart)] = true;
            }
    }
    return problem->formula.clauses.count > clauses;
}

Answer problem_solve(Problem *problem, Question question) {
    for (;;) {
        Answer answer = formula_solve(&problem->formula, question);
        if (answer != ANSWER_YES)
            return answer;
        for (int p = 0; p < problem->complex->patches.count; p++) {
            const Literal *facing = problem->patches[p].facing;
            problem->choice[p] = (signed char)(formula_holds(&problem->formula, facing[0]) -
                                               formula_holds(&problem->formula, facing[1]));
        }
        run_spend(problem->arena->run, problem->complex->patches.count / PATCHES_PER_STEP);
        if (!meet_model(problem) && require_one_body(problem))
            return ANSWER_YES;
        if (question.last_step && effort_so_far(problem) > question.last_step)
            return ANSWER_UNKNOWN;
    }
}
