#include "select/ranking.h"

enum {
    COST_OF_CORNER = 2,
    COST_OF_CROWDED_CORNER = 2,
    COST_OF_PINCH = 16,
    COST_OF_QUARTER_TURN = 1,
    COST_OF_KNIFE_EDGE = 12,
    COST_OF_MISFIT = 3,
    COST_OF_BROKEN_RUN = 20,
    COST_OF_ASSUMPTION = 2,
    COST_OF_UNSEEN_FACE = 9
};

// Faces that part at less than about 15 degrees make a knife edge, or a crack.
static const double KNIFE_COSINE = 0.965;

void discourage(Problem *problem, Literal literal, int cost) {
    if (formula_is_open(&problem->formula, literal))
        PUSH(problem->arena, problem->plausibility, (Wish){-literal, cost});
}

static int cost_of_surface(const Surface *surface) {
    static const int costs[] = {[SURFACE_PLANE] = 4,  [SURFACE_CYLINDER] = 4, [SURFACE_CONE] = 4,
                                [SURFACE_SPHERE] = 4, [SURFACE_TORUS] = 4,    [SURFACE_SWEPT] = 16};
    int slants = -1;
    for (int axis = 0; axis < 3; axis++)
        slants += fabs(surface->axis.at[axis]) > EDGE_ON_COSINE;
    return costs[surface->kind] + 2 * slants;
}

static void wish_for_few_surfaces(Problem *problem) {
    const Complex *complex = problem->complex;
    Ints *chosen = NEW(problem->arena, Ints, complex->candidates.count);
    for (int p = 0; p < complex->patches.count; p++)
        PUSH(problem->arena, chosen[complex->patches.at[p].surface], problem->patches[p].chosen);
    Literal *used = NEW(problem->arena, Literal, complex->candidates.count), begun[CHAMFER_RUNS];
    for (int run = 0; run < CHAMFER_RUNS; run++)
        begun[run] = NEVER;
    for (int s = 0; s < complex->candidates.count; s++) {
        const Candidate *candidate = &complex->candidates.at[s];
        used[s] = formula_any(&problem->formula, chosen[s].at, chosen[s].count);
        discourage(problem, used[s],
                   cost_of_surface(&candidate->tiling.surface) + candidate->assumed * COST_OF_ASSUMPTION);
        if (candidate->run)
            begun[candidate->run] =
                either(&problem->formula, begun[candidate->run], candidate->run_shows ? ALWAYS : used[s]);
    }
    // A chamfer is one cut however many faces it makes, so the simplest is the one that runs all the way round.
    for (int s = 0; s < complex->candidates.count; s++)
        if (formula_is_open(&problem->formula, used[s]))
            discourage(problem, both(&problem->formula, begun[complex->candidates.at[s].run], -used[s]),
                       COST_OF_BROKEN_RUN);
}

// Where hidden lines are left out, any plane could be the floor of an opening. It goes through unless a view shows one.
static void wish_for_seen_faces(Problem *problem) {
    const Complex *complex = problem->complex;
    const Evidence *evidence = complex->evidence;
    Ints *unseen = NEW(problem->arena, Ints, complex->candidates.count);
    for (int p = 0; p < complex->patches.count && evidence->trust.without_hidden; p++) {
        const Surface *surface = patch_surface(complex, p);
        ViewSet views = surface->kind == SURFACE_PLANE ? views_edge_on(evidence, surface->axis) : 0;
        Vec point;
        if (!views || !formula_is_open(&problem->formula, problem->patches[p].chosen) ||
            !point_in_patch(complex, p, 0, &point))
            continue;
        bool seen = false;
        for (int v = 0; v < evidence->view_count; v++)
            seen |= view_in(views, v) && ink_at(evidence, v, point, FIT_EXACT) != INK_NONE;
        if (!seen)
            PUSH(problem->arena, unseen[complex->patches.at[p].surface], problem->patches[p].chosen);
    }
    for (int s = 0; s < complex->candidates.count; s++)
        discourage(problem, formula_any(&problem->formula, unseen[s].at, unseen[s].count), COST_OF_UNSEEN_FACE);
}

static void wish_for_few_corners(Problem *problem) {
    const Network *network = &problem->complex->network;
    Ints *joints = NEW(problem->arena, Ints, network->vertices.count);
    EACH (const int, link, problem->scene.links)
        for (int end = 0; end < 2; end++)
            PUSH(problem->arena, joints[network->links.at[*link].ends[end]], link_joint(problem, *link));
    for (int v = 0; v < network->vertices.count; v++) {
        discourage(problem, formula_at_least(&problem->formula, joints[v].at, joints[v].count, 3), COST_OF_CORNER);
        discourage(problem, formula_at_least(&problem->formula, joints[v].at, joints[v].count, 4),
                   COST_OF_CROWDED_CORNER);
        discourage(problem, formula_at_least(&problem->formula, joints[v].at, joints[v].count, 6), COST_OF_PINCH);
    }
}

// A round edge has no corners to count. However it is divided into links, each quarter turn passes one diagonal.
static bool passes_diagonal(const Curve *curve) {
    Vec normal = vec_unit(vec_cross(curve_velocity(curve, curve->from), curve_velocity(curve, curve->to)));
    if (curve->kind == CURVE_LINE || vec_length(normal) == 0)
        return false;
    Vec x = vec_perpendicular(normal), y = vec_cross(normal, x), start = curve_tangent(curve, curve->from),
        end = curve_tangent(curve, curve->to);
    return (fabs(vec_dot(start, x)) > 0.9 * fabs(vec_dot(start, y))) !=
           (fabs(vec_dot(end, x)) > 0.9 * fabs(vec_dot(end, y)));
}

static void wish_for_plain_edges(Problem *problem) {
    const Complex *complex = problem->complex;
    EACH (const int, link, problem->scene.links) {
        if (passes_diagonal(&complex->network.links.at[*link].curve))
            discourage(problem, link_joint(problem, *link), COST_OF_QUARTER_TURN);
        EACH (const Use, a, complex->uses[*link])
            for (const Use *b = complex->uses[*link].at; b < a; b++)
                if (vec_dot(a->inward, b->inward) > KNIFE_COSINE)
                    discourage(
                        problem,
                        both(&problem->formula, problem->patches[a->patch].chosen, problem->patches[b->patch].chosen),
                        COST_OF_KNIFE_EDGE);
    }
}

// Of the links that could explain a stroke, those that lie clearly farther from it than another are the less likely.
void wish_for_close_fit(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    Ints misfits = {0};
    EACH (const Demand, demand, problem->demands) {
        const Stroke *stroke = &evidence->views[demand->view].view->strokes.at[demand->stroke];
        double nearest = INFINITY;
        EACH (const Sighting, sighting, demand->sightings)
            nearest = lesser(nearest, sighting->distance);
        EACH (const Sighting, sighting, demand->sightings)
            if (sighting->distance > 2 * nearest + stroke->slack + 2 * evidence->tolerance.point)
                PUSH(problem->arena, misfits, link_shows(problem, sighting->link, demand->view, sighting->point));
        if (demand == &LAST(problem->demands) || demand[1].stroke != demand->stroke || demand[1].view != demand->view) {
            discourage(problem, formula_any(&problem->formula, misfits.at, misfits.count), COST_OF_MISFIT);
            misfits.count = 0;
        }
    }
}

void wish_for_plain_shape(Problem *problem) {
    wish_for_few_surfaces(problem);
    wish_for_seen_faces(problem);
    wish_for_few_corners(problem);
    wish_for_plain_edges(problem);
}
