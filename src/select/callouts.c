// A callout demands its faces, at their depths below whichever face of the part the hole opens in. Words are misread
// more often than lines, so the demand has a price on every attempt.
#include "select/likeness.h"
#include "select/select.h"
#include "views/called_hole.h"

// Other features may cut away a part of a face, so any of a few points will do.
static Literal face_is_there(Problem *problem, const HoleFace *face, Drilling drilling) {
    Literal there = NEVER;
    for (int probe = 0; probe < HOLE_PROBES; probe++) {
        Vec outward, point = hole_face_point(face, drilling, probe, &outward);
        there = either(&problem->formula, there, surface_passes(problem, point, outward));
    }
    return there;
}

static Doubles face_levels(const Problem *problem, int axis) {
    Doubles levels = {0};
    EACH (const Candidate, candidate, problem->complex->candidates) {
        const Surface *surface = &candidate->tiling.surface;
        if (surface->kind == SURFACE_PLANE && !candidate->cuts &&
            vec_sine(surface->axis, vec_axis(axis)) < SAME_DIRECTION_SINE)
            PUSH(problem->arena, levels, surface->origin.at[axis]);
    }
    sort_distinct(&levels, problem->complex->evidence->tolerance.point);
    return levels;
}

static Literal has_face(Problem *problem, const CalledHole *hole, const HoleFace *face, const Doubles *levels) {
    Formula *formula = &problem->formula;
    const HoleFace surround = hole_surround(hole);
    Literal there = NEVER;
    for (int i = 0; i < 2 * levels->count; i++) {
        Drilling drilling = drilling_at(problem->complex->evidence->layout, hole, i % 2, levels->at[i / 2]);
        Literal placed = formula_fold(formula, angle_is(problem, i % 2));
        bool at_extent = hole->walls_drawn && (i / 2 == 0 || i / 2 == levels->count - 1);
        if (placed != NEVER && !at_extent)
            placed = both(formula, placed, face_is_there(problem, &surround, drilling));
        if (placed != NEVER)
            there = either(formula, there, both(formula, placed, face_is_there(problem, face, drilling)));
    }
    return there;
}

// A face across the hole with the hole's wall just above it. One beyond a gap is another wall of the part.
static Literal has_floor(Problem *problem, const CalledHole *hole) {
    static const Vec OFF_CENTRE = {{0.171, 0.113, 0.143}};
    const Evidence *evidence = problem->complex->evidence;
    int axis = view_axis(evidence, hole->view);
    Events events = {0};
    scene_events(problem->arena, &problem->scene, axis, vec_step(hole->centre, OFF_CENTRE, hole->bore), &(Passings){0},
                 &events);
    Literal floor = NEVER;
    EACH (const Event, event, events)
        for (int side = -1; side <= 1; side += 2) {
            double above = side * 8 * evidence->tolerance.drawn;
            HoleFace wall = {{hole->bore, hole->bore}, {0, 2 * fabs(above)}};
            Drilling upward = {vec_step(hole->centre, vec_axis(axis), event->depth), vec_scale(vec_axis(axis), side)};
            floor = either(
                &problem->formula, floor,
                both(&problem->formula, problem->patches[event->patch].chosen, face_is_there(problem, &wall, upward)));
        }
    return floor;
}

static Literal has_wall(Problem *problem, const CalledHole *hole) {
    const Complex *complex = problem->complex;
    int axis = view_axis(complex->evidence, hole->view);
    double reach = complex->evidence->tolerance.loose;
    Box around = sight_box(axis, hole->centre, hole->bore);
    Literal wall = NEVER;
    EACH_NEAR (i, problem->scene.patch_tree, around) {
        int patch = problem->scene.patches.at[i];
        const Surface *surface = patch_surface(complex, patch);
        if (surface->kind == SURFACE_CYLINDER && fabs(surface->radius - hole->bore) <= reach &&
            vec_sine(surface->axis, vec_axis(axis)) < GRAZING_SINE &&
            vec_distance(vec_flatten(surface->origin, axis), hole->centre) <= reach)
            wall = either(&problem->formula, wall, problem->patches[patch].facing[1]);
    }
    return wall;
}

void require_called_faces(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    EACH (const CalledHole, hole, evidence->layout->holes) {
        Doubles levels = face_levels(problem, view_axis(evidence, hole->view));
        Literal met =
            hole->through ? both(&problem->formula, has_wall(problem, hole), -has_floor(problem, hole)) : ALWAYS;
        EACH (const HoleFace, face, hole->faces)
            if (face->radii[0] != face->radii[1])
                met = both(&problem->formula, met, has_face(problem, hole, face, &levels));
        PUSH(problem->arena, problem->fidelity, (Wish){met, COST_OF_UNMET_CALLOUT});
    }
}
