// The chosen surface encloses material: one body, which does not pass through itself and is hatched where it is cut.
#include "base/sets.h"
#include "faces/measure.h"
#include "faces/pierce.h"
#include "select/problem.h"
#include "select/select.h"

enum { ATTEMPTS_AT_A_CLEAR_LINE = 8, COST_OF_CAVITY = 200 };

// Along a line, entries and exits alternate. Finds whether the line is inside at each of two depths.
// False if the line passes too near an edge to tell.
static bool require_alternation(Problem *problem, int axis, Vec point, const double depths[2], Literal inside_at[2]) {
    Formula *formula = &problem->formula;
    scene_passings(problem->arena, &problem->scene, axis, point, 4 * problem->complex->evidence->tolerance.point,
                   &problem->passings);
    if (problem->passings.count > 0)
        return false;
    scene_events(problem->arena, &problem->scene, axis, point, &problem->passings, &problem->events);
    Literal inside = inside_at[0] = inside_at[1] = NEVER;
    EACH (const Event, event, problem->events) {
        Literal enters = problem->patches[event->patch].facing[event->rising],
                leaves = problem->patches[event->patch].facing[!event->rising];
        REQUIRE(formula, -enters, -inside);
        REQUIRE(formula, -leaves, inside);
        inside = either(formula, enters, both(formula, inside, -leaves));
        for (int i = 0; i < 2; i++)
            if (event->depth < depths[i])
                inside_at[i] = inside;
    }
    REQUIRE(formula, -inside);
    return true;
}

// Patches that share their variables form one sheet, and one line through it tells its inside from its outside.
void require_material_behind(Problem *problem, int patch) {
    const Literal *facing = problem->patches[patch].facing;
    int *probed = table_at(problem->arena, &problem->probed_sheets, key_with(0, facing[facing[1] < facing[0]]));
    Literal unused[2];
    for (int attempt = 0; attempt < ATTEMPTS_AT_A_CLEAR_LINE && !*probed; attempt++) {
        Vec point;
        *probed = point_in_patch(problem->complex, patch, attempt, &point) &&
                  require_alternation(problem,
                                      vec_longest_axis(surface_normal(patch_surface(problem->complex, patch), point)),
                                      point, (double[2]){0}, unused);
    }
}

void require_hatches(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        Vecs points = {0};
        hatch_probes(problem->arena, evidence, v, &points);
        double behind = 4 * evidence->tolerance.point * view->side,
               depths[] = {view->section.depth - behind, view->section.depth + behind};
        Literal excuse = points.count ? allow_slip(problem, 3 * COST_OF_SLIP) : NEVER;
        EACH (const Vec, point, points) {
            run_poll(problem->arena->run);
            Literal inside[2];
            if (!require_alternation(problem, view->axis, *point, depths, inside))
                continue;
            int sign = in_hatch(view, *point) ? 1 : -1;
            REQUIRE(&problem->formula, excuse, problem->flipped, sign * inside[0]);
            REQUIRE(&problem->formula, excuse, -problem->flipped, sign * inside[1]);
        }
    }
}

void forbid_piercing(Problem *problem, int patch) {
    EACH_NEAR (i, problem->scene.link_tree, problem->complex->patches.at[patch].box) {
        int link = problem->scene.links.at[i];
        if (formula_fold(&problem->formula, link_used(problem, link)) != NEVER &&
            link_pierces_patch(problem->complex, link, patch))
            REQUIRE(&problem->formula, -problem->patches[patch].chosen, -link_used(problem, link));
    }
}

void forbid_separate_bodies(Problem *problem) {
    const Complex *complex = problem->complex;
    int *clusters = sets_new(problem->arena, complex->patches.count);
    EACH (const int, link, problem->scene.links)
        EACH (const Use, use, complex->uses[*link])
            sets_join(clusters, complex->uses[*link].at->patch, use->patch);
    // No cavity reaches the part's box, so a cluster of patches that is used there holds a body.
    Box inner = box_grow(complex->evidence->layout->box, -complex->evidence->tolerance.point);
    Ints *outermost = NEW(problem->arena, Ints, complex->patches.count);
    for (int p = 0; p < complex->patches.count; p++)
        if (!box_holds(inner, complex->patches.at[p].box.low) || !box_holds(inner, complex->patches.at[p].box.high))
            PUSH(problem->arena, outermost[sets_find(clusters, p)], problem->patches[p].chosen);
    Literal earlier = NEVER;
    for (int c = 0; c < complex->patches.count; c++) {
        if (outermost[c].count == 0)
            continue;
        Literal body = formula_any(&problem->formula, outermost[c].at, outermost[c].count);
        REQUIRE(&problem->formula, -earlier, -body);
        earlier = either(&problem->formula, earlier, body);
    }
}

// A literal that holds when the model lacks some of the shell. Its gate is shared, so a shell met again is the same.
static Literal shell_is_absent(Problem *problem, const int *shells, int shell) {
    problem->literals.count = 0;
    for (int p = 0; p < problem->complex->patches.count; p++)
        if (shells[p] == shell)
            PUSH(problem->arena, problem->literals, -problem->patches[p].facing[problem->choice[p] < 0]);
    return formula_any(&problem->formula, problem->literals.at, problem->literals.count);
}

static void discourage_cavity(Problem *problem, Literal absent) {
    EACH (const Wish, wish, problem->plausibility)
        if (wish->literal == absent)
            return;
    PUSH(problem->arena, problem->plausibility, (Wish){absent, COST_OF_CAVITY});
    // Sealing a hole spares the lines at its mouth, but a drafter's slip is the likelier.
    if (problem->complex->evidence->trust.slips && !problem->fidelity_settled)
        PUSH(problem->arena, problem->fidelity, (Wish){absent, COST_OF_SLIP - 1});
}

static Measure measure_of(Problem *problem, int patch) {
    run_poll(problem->arena->run);
    if (problem->measures[patch].area == 0)
        problem->measures[patch] = measure_patch(problem->complex, patch);
    return problem->measures[patch];
}

// Between two surfaces that the drawing cannot tell apart there is no room for one.
static bool is_cavity(const Problem *problem, Measure shell) {
    return -shell.volume > problem->complex->evidence->tolerance.drawn * shell.area / 2;
}

bool require_one_body(Problem *problem) {
    const Complex *complex = problem->complex;
    Arena *scratch = arena_child(problem->arena);
    int count = 0, bodies = 0, largest = 0, variables = problem->formula.variables;
    const int *shells = find_shells(scratch, complex, problem->choice, &count);
    Measure *measures = NEW(scratch, Measure, count);
    Box *boxes = NEW(scratch, Box, count);
    for (int s = 0; s < count; s++)
        boxes[s] = box_empty();
    for (int p = 0; p < complex->patches.count && count > 1; p++)
        if (shells[p] >= 0) {
            Measure measure = measure_of(problem, p);
            measures[shells[p]].volume += problem->choice[p] * measure.volume;
            measures[shells[p]].area += measure.area;
            boxes[shells[p]] = box_join(boxes[shells[p]], complex->patches.at[p].box);
        }
    for (int s = 0; s < count; s++)
        largest = box_diagonal(boxes[s]) > box_diagonal(boxes[largest]) ? s : largest;
    for (int s = 0; s < count && count > 1; s++) {
        if (s == largest)
            continue;
        Literal absent = shell_is_absent(problem, shells, s);
        bool could_be_the_part =
            box_diagonal(boxes[s]) > box_diagonal(boxes[largest]) - complex->evidence->tolerance.drawn;
        bool cavity = is_cavity(problem, measures[s]);
        bodies += !cavity;
        if (cavity)
            discourage_cavity(problem, absent);
        else
            REQUIRE(&problem->formula, absent, could_be_the_part ? shell_is_absent(problem, shells, largest) : NEVER);
    }
    arena_clear(scratch);
    return bodies == 0 && problem->formula.variables == variables;
}
