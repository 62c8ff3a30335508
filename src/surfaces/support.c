#include "surfaces/support.h"

#include "surfaces/clues.h"

// An arc may only stand in for the edge, so fitting it closer than this share of the loose fit is no merit.
static const double STAND_IN_FLOOR = 0.15;

enum { CLUES_PER_STEP = 100, FEW_NODES = 4, LINES_PER_STEP = 200 };

// The mean distance of the rim from the surface; infinite if any of it is too far.
static double edge_misfit(const Evidence *evidence, const Surface *surface, const Clue *clue) {
    double reach = rim_reach(evidence, clue), sum = 0;
    for (int i = 0; i < RIM_POINTS; i++) {
        double offset = fabs(surface_offset(surface, clue->rim.points[(RIM_POINTS / 2 + 3 * i) % RIM_POINTS]));
        if (offset > reach)
            return INFINITY;
        sum += offset;
    }
    return sum / RIM_POINTS;
}

// Tells from the ellipse's equation alone that most points are not at this distance from it.
static bool may_be_at(const Curve *curve, Vec point, double distance, double reach) {
    if (!curve_is_conic(curve))
        return true;
    Vec to = vec_sub(point, curve->origin);
    double a = vec_length(curve->u), b = vec_length(curve->v);
    double excess = fabs(vec_length(vec(vec_dot(to, curve->u) / (a * a), vec_dot(to, curve->v) / (b * b), 0)) - 1);
    return excess * b <= distance + reach && excess * a >= distance - reach;
}

// The silhouette of a torus keeps the tube's radius from the projection of its spine.
static double outline_misfit(const Evidence *evidence, const Curve *spine, double radius, const Clue *clue) {
    double misfit = 0, reach = fit_reach(evidence, clue_stroke(evidence, clue), FIT_LOOSE);
    for (int i = 0; i < RIM_POINTS; i++)
        if (!may_be_at(spine, clue->rim.points[i], radius, reach))
            return INFINITY;
    for (int i = 0; i < RIM_POINTS && misfit <= reach; i++)
        misfit = greater(misfit, fabs(curve_distance(spine, clue->rim.points[i]) - radius));
    return misfit <= reach ? misfit : INFINITY;
}

// The circles about its axis, and the lines along it, lie on any surface guessed from them.
static bool is_circular_evidence(const Evidence *evidence, const Surface *surface, const Clue *clue) {
    const Curve *curve = &clue_stroke(evidence, clue)->curve;
    int axis = view_axis(evidence, clue->view);
    if (curve->kind == CURVE_LINE)
        return surface->kind <= SURFACE_CYLINDER &&
               fabs(surface->kind == SURFACE_PLANE ? vec_dot(curve->u, surface->axis)
                                                   : vec_sine(curve->u, surface->axis)) < TANGENT_SINE;
    return curve->kind == CURVE_CIRCLE && surface_is_revolved(surface) &&
           (surface->kind == SURFACE_SPHERE || fabs(surface->axis.at[axis]) > 1 - ROUNDING) &&
           vec_length(vec_flatten(vec_sub(curve->origin, surface->origin), axis)) <= evidence->tolerance.drawn;
}

static void note_claim(Proposal *proposal, Guess *guessed, int index, Vec normal, double misfit) {
    Clue *clue = &proposal->clues->all.at[index];
    const Tolerance *tolerance = &proposal->evidence->tolerance;
    bool exact = clue_stroke(proposal->evidence, clue)->curve.kind == CURVE_ELLIPSE;
    double weight = log(clue->breadth / (misfit + (exact ? tolerance->point : STAND_IN_FLOOR * tolerance->loose)));
    if (weight > log(TELLING_LENGTH) / 2) {
        PUSH(proposal->arena, guessed->claims, (Claim){.normal = normal, .clue = index, .weight = weight});
        clue->best_weight = greater(clue->best_weight, weight);
    }
}

static bool passes_box(const Surface *surface, Box box) {
    return fabs(surface_offset(surface, box_middle(box))) <= box_diagonal(box) / 2;
}

static void claim_edges(Proposal *proposal, Guess *guessed, const BoxTree *tree, int first, Box box) {
    const Surface *surface = &guessed->surface;
    int tried = 0;
    for (int next = 0; next < tree->count; tried++) {
        const BoxNode *node = &tree->nodes[next];
        bool missed = !box_meets(node->box, box) || (node->skip - next > FEW_NODES && !passes_box(surface, node->box));
        next = missed ? node->skip : next + 1;
        if (missed || node->item < 0)
            continue;
        int i = node->item;
        const Clue *clue = &proposal->clues->all.at[first + i];
        double misfit = edge_misfit(proposal->evidence, surface, clue);
        if (misfit < INFINITY && !is_circular_evidence(proposal->evidence, surface, clue))
            note_claim(proposal, guessed, first + i, surface_normal(surface, clue->rim.points[RIM_POINTS / 2]), misfit);
    }
    run_spend(proposal->arena->run, 1 + tried / CLUES_PER_STEP);
}

// Seen squarely, a torus shows the arcs that it was guessed from, which proves nothing.
static void claim_outlines(Proposal *proposal, Guess *guessed, Box box) {
    const Evidence *evidence = proposal->evidence;
    const Surface *torus = &guessed->surface;
    if (torus->kind != SURFACE_TORUS || along_an_axis(torus->axis))
        return;
    Curve spine = circle_about(torus->origin, torus->axis, fabs(torus->major)), seen[3];
    for (int axis = 0; axis < 3; axis++) {
        Transform projection = transform_flatten(axis);
        seen[axis] = curve_transform(proposal->arena, &spine, &projection);
    }
    EACH_NEAR (i, proposal->clues->outline_tree, box) {
        int index = proposal->clues->first_outline + i;
        const Clue *clue = &proposal->clues->all.at[index];
        int axis = view_axis(evidence, clue->view);
        double misfit = fabs(torus->axis.at[axis]) > EDGE_ON_COSINE
                            ? outline_misfit(evidence, &seen[axis], torus->radius, clue)
                            : INFINITY;
        if (misfit < INFINITY)
            note_claim(proposal, guessed, index, vec_axis(axis), misfit);
    }
}

void guess(Proposal *proposal, Surface surface, Box box, Box room) {
    Guess guessed = {.order = proposal->clues->guesses.count, .surface = surface, .room = room};
    box = box_common(box_grow(box, proposal->evidence->tolerance.loose), proposal->bounds);
    claim_edges(proposal, &guessed, &proposal->clues->open_tree, 0, box);
    claim_outlines(proposal, &guessed, box);
    if (guessed.claims.count == 0)
        return;
    claim_edges(proposal, &guessed, &proposal->clues->explained_tree, proposal->clues->first_explained, box);
    PUSH(proposal->arena, proposal->clues->guesses, guessed);
}

int outline_side(const Evidence *evidence, const Surface *cylinder, int axis, Vec start, Vec end) {
    Vec aside = vec_unit(vec_cross(cylinder->axis, vec_axis(axis)));
    double first = vec_dot(vec_sub(start, cylinder->origin), aside),
           last = vec_dot(vec_sub(end, cylinder->origin), aside);
    if (fabs(fabs(first) - cylinder->radius) + fabs(last - first) > 4 * evidence->tolerance.point)
        return 0;
    return first > 0 ? 1 : -1;
}

int exact_silhouettes(const Proposal *proposal, const Surface *cylinder, Box box) {
    const Evidence *evidence = proposal->evidence;
    int count = 0, tried = 0;
    for (int v = 0; v < evidence->view_count && cylinder->kind == SURFACE_CYLINDER; v++) {
        const IndexedView *indexed = &evidence->views[v];
        Box near = box_flatten(box, indexed->view->axis);
        bool drawn[3] = {false};
        EACH_NEAR (i, indexed->line_tree, near) {
            const Chord *line = &indexed->lines.at[i];
            drawn[1 + outline_side(evidence, cylinder, indexed->view->axis, line->start, line->end)] = true;
            tried++;
        }
        count += drawn[0] + drawn[2];
    }
    run_spend(proposal->arena->run, tried / LINES_PER_STEP);
    return count;
}
