#include "select/likeness.h"

enum { ATTEMPTS_AT_A_POINT = 3 };

// Candidates fitted to different strokes of one face lie within this many matching distances of each other.
static const double LIKE_REACH = 3;

Samples sample_open_patches(Problem *problem) {
    const Complex *complex = problem->complex;
    Samples samples = {0};
    for (int p = 0; p < complex->patches.count; p++) {
        const Cycle *outer = complex->patches.at[p].cycles.at;
        const Literal *facing = problem->patches[p].facing;
        if (!(formula_is_open(&problem->formula, facing[0]) || formula_is_open(&problem->formula, facing[1])) ||
            outer->area < LIKE_REACH * complex->evidence->tolerance.drawn * box_diagonal(outer->box))
            continue;
        run_poll(problem->arena->run);
        Vec point;
        for (int attempt = 0; attempt < ATTEMPTS_AT_A_POINT; attempt++)
            if (point_in_patch(complex, p, attempt, &point)) {
                PUSH(problem->arena, samples, (Sample){p, point, surface_normal(patch_surface(complex, p), point)});
                break;
            }
    }
    return samples;
}

Literal surface_passes(Problem *problem, Vec point, Vec outward) {
    const Complex *complex = problem->complex;
    double reach = LIKE_REACH * complex->evidence->tolerance.drawn;
    Box near = box_around(point, reach);
    Literal passes = NEVER;
    run_poll(problem->arena->run);
    EACH_NEAR (i, problem->scene.patch_tree, near) {
        int patch = problem->scene.patches.at[i];
        Vec normal;
        double distance = surface_distance(patch_surface(complex, patch), point, &normal);
        if (fabs(distance) <= reach && vec_sine(normal, outward) < GRAZING_SINE &&
            place_in_patch(complex, patch, vec_step(point, normal, -distance)) != PLACE_OUTSIDE)
            passes = either(&problem->formula, passes, problem->patches[patch].facing[vec_dot(normal, outward) < 0]);
    }
    return passes;
}

Traits traits_of(Problem *problem, const Samples *samples) {
    Traits traits = {0};
    Table listed = {0};
    EACH (const Sample, sample, *samples)
        for (int sign = -1; sign <= 1; sign += 2) {
            Literal literal = surface_passes(problem, sample->point, vec_scale(sample->normal, sign));
            if (formula_is_open(&problem->formula, literal) &&
                !(*table_at(problem->arena, &listed, key_with(0, literal)))++)
                PUSH(problem->arena, traits, literal);
        }
    return traits;
}
