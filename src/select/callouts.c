// A callout demands its faces, at their depths below whichever face of the part the hole opens in.
#include "select/ranking.h"
#include "views/called_hole.h"

enum { COST_OF_UNMET_CALLOUT = 70, PROBES = 3 };
static const double FIRST_PROBE = 0.6;   // radians round the axis, off the seams of the tiles
static const double BESIDE_MOUTH = 1.06; // of its radius

// Other features may cut away a part of a face, so any of a few points will do.
static Literal face_is_there(Problem *problem, const HoleFace *face, Drilling drilling) {
    Literal there = NEVER;
    for (int i = 0; i < PROBES; i++) {
        Vec outward, point = hole_face_point(face, drilling, FIRST_PROBE + i * TAU / PROBES, &outward);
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

static Literal hole_is_there(Problem *problem, const CalledHole *hole, const HoleFace *face, Drilling drilling) {
    Formula *formula = &problem->formula;
    const HoleFace surround = {{(2 * BESIDE_MOUTH - 1) * hole->radius, hole->radius}, {0, 0}};
    return both(formula, face_is_there(problem, &surround, drilling), face_is_there(problem, face, drilling));
}

static void wish_for_no_floor(Problem *problem, const CalledHole *hole) {
    static const Vec OFF_CENTRE = {{0.171, 0.113, 0.143}};
    scene_events(problem->arena, &problem->scene, view_axis(problem->complex->evidence, hole->view),
                 vec_step(hole->centre, OFF_CENTRE, hole->bore), &(Passings){0}, &problem->events);
    Literal stopped = NEVER;
    EACH (const Event, event, problem->events)
        stopped = either(&problem->formula, stopped, problem->patches[event->patch].chosen);
    discourage(problem, stopped, COST_OF_UNMET_CALLOUT / 4); // "through" may mean only through one wall
}

void wish_for_called_faces(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    EACH (const CalledHole, hole, evidence->layout->holes) {
        Doubles levels = face_levels(problem, view_axis(evidence, hole->view));
        if (hole->through)
            wish_for_no_floor(problem, hole);
        EACH (const HoleFace, face, hole->faces) {
            Literal there = NEVER;
            for (int i = 0; i < 2 * levels.count; i++) {
                Literal angle = formula_fold(&problem->formula, angle_is(problem, i % 2));
                if (angle != NEVER)
                    there = either(&problem->formula, there,
                                   both(&problem->formula, angle,
                                        hole_is_there(problem, hole, face,
                                                      drilling_at(evidence->layout, hole, i % 2, levels.at[i / 2]))));
            }
            discourage(problem, -there, COST_OF_UNMET_CALLOUT);
        }
    }
}
