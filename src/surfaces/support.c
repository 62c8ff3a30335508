#include "surfaces/support.h"

// A piece must stray this many times the matching distance from a point, or from an axis, to say anything.
enum { TELLING_LENGTH = 6, LENGTH_TO_HALVE = 60, POINTS = 5, MOST_CLAIMS = 16 };

// Each clue counts by the logarithm of its breadth over its misfit, and a guess needs this much in all.
static const double LEAST_SCORE = 2.5;

// A guess whose lines are mostly explained already is a near copy of a better one, and would only cut slivers from it.
static const double LEAST_NEW_SHARE = 0.5;

// A claim that fits this much worse than the best one on its clue is a coincidence.
static const double WEIGHT_MARGIN = 2;

// An arc may only stand in for the edge, so fitting it closer than this share of the loose fit is no merit.
static const double STAND_IN_FLOOR = 0.15;

// Two surfaces through one clue are different faces if their normals differ by this sine, and rivals otherwise.
static const double DISTINCT_SINE = 0.08;

// A surface through the middle of a clue.
typedef struct {
    Vec point, normal;
    int clue;
    double weight;
} Claim;
typedef ARRAY(Claim) Claims;

// A piece of a stroke that is not a line along an axis. Few surfaces carry one by chance.
typedef struct {
    Box box; // the lines of sight through it
    Vec points[POINTS];
    double breadth;
    int view;
    const Stroke *stroke;
    double best_weight;
    Claims claims;
} Clue;

typedef struct {
    double demerit;
    int order;
    Surface surface;
    Box room;
    Claims claims;
} Guess;

typedef struct Clues {
    ARRAY(Clue) clues;
    BoxTree tree;
    ARRAY(Guess) guesses;
    int weighed; // of the candidates
} Clues;

static void add_clue(const Proposal *proposal, const Piece *piece, Curve part) {
    static const double shares[POINTS] = {0.5, 0.08, 0.92, 0.29, 0.71};
    Box box = curve_box(&part);
    Vec span = box_span(box);
    Clue clue = {.box = through_part(proposal, box, view_axis(proposal->evidence, piece->view)),
                 .breadth = span.x + span.y + span.z - span.at[vec_longest_axis(span)],
                 .view = piece->view,
                 .stroke = piece_stroke(proposal->evidence, piece)};
    for (int i = 0; i < POINTS; i++)
        clue.points[i] = curve_at_share(&part, shares[i]);
    if (clue.breadth >= TELLING_LENGTH * proposal->evidence->tolerance.drawn)
        PUSH(proposal->arena, proposal->clues->clues, clue);
}

// A spline may run on from one surface to the next with no node between, so long ones are tried in halves.
void gather_clues(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    proposal->clues = NEW(proposal->arena, Clues, 1);
    for (int i = 0; i < evidence->pieces.count; i++) {
        const Curve *curve = &evidence->pieces.at[i].curve;
        int parts =
            curve->kind == CURVE_SPLINE && curve_length(curve) > LENGTH_TO_HALVE * evidence->tolerance.loose ? 2 : 1;
        for (int k = 0; k < parts && !(proposal->explained && proposal->explained[i]); k++)
            add_clue(proposal, &evidence->pieces.at[i],
                     curve_part(curve, curve_parameter(curve, (double)k / parts),
                                curve_parameter(curve, (k + 1.0) / parts)));
    }
    proposal->clues->tree = BOX_TREE_OF(proposal->arena, proposal->clues->clues);
}

// How far the point is from the strokes of the other views; infinite unless they allow an edge there.
static double misfit_elsewhere(const Evidence *evidence, int view, Vec point) {
    ViewSet undrawn = 0;
    double misfit = -1;
    for (int v = 0; v < evidence->view_count; v++) {
        if (view_axis(evidence, v) == view_axis(evidence, view))
            continue;
        double distance = ink_distance(evidence, v, point);
        if (distance < INFINITY)
            misfit = greater(misfit, distance);
        else if (!may_go_undrawn(evidence, all_views(evidence), undrawn |= 1U << v))
            return INFINITY;
    }
    return misfit < 0 ? INFINITY : misfit;
}

// The misfit of the clue's other points, each carried onto the surface as near to `middle` as can be.
static double edge_misfit(const Evidence *evidence, const Surface *surface, const Clue *clue, Vec middle,
                          double misfit) {
    int axis = view_axis(evidence, clue->view);
    for (int i = 1; i < POINTS && misfit < INFINITY; i++) {
        double hits[MOST_HITS], depth = INFINITY;
        for (int k = 0, count = surface_hits(surface, clue->points[i], vec_axis(axis), hits); k < count; k++)
            depth = fabs(hits[k] - middle.at[axis]) < fabs(depth - middle.at[axis]) ? hits[k] : depth;
        misfit += depth < INFINITY
                      ? misfit_elsewhere(evidence, clue->view, vec_step(clue->points[i], vec_axis(axis), depth))
                      : INFINITY;
    }
    return misfit / POINTS;
}

// The silhouette of a torus keeps the tube's radius from the projection of its spine.
static double silhouette_misfit(const Proposal *proposal, const Surface *surface, const Clue *clue) {
    Transform projection = transform_flatten(view_axis(proposal->evidence, clue->view));
    Curve spine = circle_about(surface->origin, surface->axis, fabs(surface->major));
    spine = curve_transform(proposal->arena, &spine, &projection);
    double misfit = 0;
    for (int i = 0; i < POINTS && misfit <= fit_reach(proposal->evidence, clue->stroke, FIT_LOOSE); i++)
        misfit = greater(misfit, fabs(curve_distance(&spine, clue->points[i]) - surface->radius));
    return misfit <= fit_reach(proposal->evidence, clue->stroke, FIT_LOOSE) ? misfit : INFINITY;
}

// The circles about its axis, and the lines along it, lie on any surface guessed from them.
static bool is_circular_evidence(const Evidence *evidence, const Surface *surface, const Clue *clue) {
    const Curve *curve = &clue->stroke->curve;
    int axis = view_axis(evidence, clue->view);
    if (curve->kind == CURVE_LINE)
        return surface->kind <= SURFACE_CYLINDER &&
               fabs(surface->kind == SURFACE_PLANE ? vec_dot(curve->u, surface->axis)
                                                   : vec_sine(curve->u, surface->axis)) < TANGENT_SINE;
    return curve->kind == CURVE_CIRCLE && surface_is_revolved(surface) &&
           (surface->kind == SURFACE_SPHERE || fabs(surface->axis.at[axis]) > 1 - ROUNDING) &&
           vec_length(vec_flatten(vec_sub(curve->origin, surface->origin), axis)) <= evidence->tolerance.drawn;
}

static void note_claim(Proposal *proposal, Guess *guessed, Claim claim, double misfit) {
    const Clue *clue = &proposal->clues->clues.at[claim.clue];
    const Tolerance *tolerance = &proposal->evidence->tolerance;
    claim.weight =
        log(clue->breadth / (misfit + (clue->stroke->curve.kind == CURVE_ELLIPSE ? tolerance->point
                                                                                 : STAND_IN_FLOOR * tolerance->loose)));
    if (claim.weight > log(TELLING_LENGTH) / 2) {
        guessed->demerit -= claim.weight;
        PUSH(proposal->arena, guessed->claims, claim);
    }
}

// Lines are never stand-ins, so a cylinder that has them for silhouettes is exact.
static int exact_silhouettes(const Evidence *evidence, const Surface *cylinder, Box box) {
    int count = 0;
    for (int v = 0; v < evidence->view_count && cylinder->kind == SURFACE_CYLINDER; v++) {
        const IndexedView *indexed = &evidence->views[v];
        Vec aside = vec_unit(vec_cross(cylinder->axis, vec_axis(indexed->view->axis)));
        Box near = box_flatten(box, indexed->view->axis);
        bool drawn[2] = {false, false};
        EACH_NEAR (i, indexed->tree, near) {
            const Chord *chord = &indexed->chords.at[i];
            double start = vec_dot(vec_sub(chord->start, cylinder->origin), aside),
                   end = vec_dot(vec_sub(chord->end, cylinder->origin), aside);
            drawn[start > 0] |= chord->sag == 0 && fabs(fabs(start) - cylinder->radius) + fabs(end - start) <=
                                                       4 * evidence->tolerance.point;
        }
        count += drawn[0] + drawn[1];
    }
    return count;
}

static void weigh_clue(Proposal *proposal, Guess *guessed, int index, Box box) {
    const Evidence *evidence = proposal->evidence;
    const Surface *surface = &guessed->surface;
    const Clue *clue = &proposal->clues->clues.at[index];
    Vec sight = vec_axis(view_axis(evidence, clue->view));
    double hits[MOST_HITS];
    for (int k = 0, count = surface_hits(surface, clue->points[0], sight, hits); k < count; k++) {
        Vec point = vec_step(clue->points[0], sight, hits[k]);
        double misfit = box_holds(box, point)
                            ? edge_misfit(evidence, surface, clue, point, misfit_elsewhere(evidence, clue->view, point))
                            : INFINITY;
        if (misfit < INFINITY)
            note_claim(proposal, guessed, (Claim){point, surface_normal(surface, point), index, 0}, misfit);
    }
    // Seen squarely, a torus shows the arcs that it was guessed from, which proves nothing.
    double rise = fabs(vec_dot(surface->axis, sight));
    double misfit = surface->kind == SURFACE_TORUS && rise > EDGE_ON_COSINE && rise < 1 - ROUNDING &&
                            clue->stroke->curve.kind != CURVE_LINE
                        ? silhouette_misfit(proposal, surface, clue)
                        : INFINITY;
    if (misfit < INFINITY)
        note_claim(proposal, guessed,
                   (Claim){vec_step(clue->points[0], sight, vec_dot(surface->origin, sight)), sight, index, 0}, misfit);
}

void guess(Proposal *proposal, Surface surface, Box box, Box room) {
    run_poll(proposal->arena->run);
    Clues *clues = proposal->clues;
    Guess guessed = {.order = clues->guesses.count, .surface = surface, .room = room};
    box = box_common(box_grow(box, proposal->evidence->tolerance.loose), proposal->bounds);
    if (box_is_empty(box))
        return;
    EACH_NEAR (i, clues->tree, box)
        if (!is_circular_evidence(proposal->evidence, &surface, &clues->clues.at[i]))
            weigh_clue(proposal, &guessed, i, box);
    if (-guessed.demerit < LEAST_SCORE)
        return;
    int silhouettes = exact_silhouettes(proposal->evidence, &surface, box);
    EACH (Claim, claim, guessed.claims) {
        claim->weight += silhouettes;
        guessed.demerit -= silhouettes;
        clues->clues.at[claim->clue].best_weight = greater(clues->clues.at[claim->clue].best_weight, claim->weight);
    }
    PUSH(proposal->arena, clues->guesses, guessed);
}

static int compare_guesses(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const Guess *)left)->order - ((const Guess *)right)->order;
}

// An edge has two faces, which are not nearly the same. The wide round leaves room for a false one as well.
static bool is_open(const Proposal *proposal, const Claim *claim) {
    const Clue *clue = &proposal->clues->clues.at[claim->clue];
    if (claim->weight < clue->best_weight - WEIGHT_MARGIN || clue->claims.count >= MOST_CLAIMS)
        return false;
    int others = 0;
    EACH (const Claim, earlier, clue->claims)
        if (vec_distance(earlier->point, claim->point) <= 4 * proposal->evidence->tolerance.loose)
            others += vec_sine(earlier->normal, claim->normal) < DISTINCT_SINE ? 3 : 1;
    return others < (proposal->round == ROUND_WIDE ? 3 : 2);
}

void admit_guesses(Proposal *proposal) {
    Clues *clues = proposal->clues;
    // The candidates have first call on the clues.
    for (; clues->weighed < proposal->candidates.count; clues->weighed++) {
        const Candidate *candidate = &proposal->candidates.at[clues->weighed];
        int before = clues->guesses.count;
        guess(proposal, candidate->tiling.surface, candidate->box, candidate->box);
        if (clues->guesses.count > before)
            LAST(clues->guesses).demerit = -INFINITY;
    }
    SORT(clues->guesses, compare_guesses);
    EACH (const Guess, guessed, clues->guesses) {
        double score = 0, total = 0;
        EACH (const Claim, claim, guessed->claims) {
            score += is_open(proposal, claim) ? claim->weight : 0;
            total += claim->weight;
        }
        bool adds_little = score < LEAST_SCORE || (proposal->round == ROUND_SLANTED && score < LEAST_NEW_SHARE * total);
        if (adds_little && find_candidate(proposal, &guessed->surface, box_common(guessed->room, proposal->bounds),
                                          proposal->evidence->tolerance.drawn) < 0)
            continue;

        propose_guess(proposal, guessed->surface, guessed->room);
        EACH (const Claim, claim, guessed->claims)
            if (is_open(proposal, claim))
                PUSH(proposal->arena, clues->clues.at[claim->clue].claims, *claim);
    }
    clues->guesses.count = 0;
    clues->weighed = proposal->candidates.count;
}
