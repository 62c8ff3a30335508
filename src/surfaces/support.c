#include "surfaces/support.h"

// A piece must stray this many times the matching distance from a point, or from an axis, to say anything.
enum { TELLING_LENGTH = 6, LENGTH_TO_HALVE = 60 };

static void add_clue(const Proposal *proposal, Clues *clues, int view, const Stroke *stroke, Curve piece) {
    Box box = curve_box(&piece);
    Vec span = box_span(box);
    double narrowest = span.x + span.y + span.z - span.at[vec_longest_axis(span)];
    if (narrowest < TELLING_LENGTH * proposal->evidence->tolerance.drawn)
        return;
    Clue clue = {.box = through_part(proposal, box, view_axis(proposal->evidence, view)),
                 .view = view,
                 .stroke = stroke,
                 .fit = piece.kind != CURVE_LINE && narrowest > TELLING_LENGTH * proposal->evidence->tolerance.loose
                            ? FIT_LOOSE
                            : FIT_EXACT};
    static const double shares[] = {0.5, 0.08, 0.92, 0.29, 0.71};
    for (int i = 0; i < LENGTH(shares); i++)
        clue.points[i] = curve_at_share(&piece, shares[i]);
    PUSH(proposal->arena, clues->clues, clue);
}

// A stroke may run on from one surface to the next with no node between, so long pieces are tried in parts as well.
Clues gather_clues(const Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    Clues clues = {0};
    for (int i = 0; i < evidence->pieces.count; i++) {
        const Piece *piece = &evidence->pieces.at[i];
        const Curve *curve = &piece->curve;
        int parts =
            curve->kind == CURVE_SPLINE && curve_length(curve) > LENGTH_TO_HALVE * evidence->tolerance.loose ? 2 : 1;
        for (int k = 0; k < parts && !(proposal->explained && proposal->explained[i]); k++)
            add_clue(proposal, &clues, piece->view, piece_stroke(evidence, piece),
                     curve_part(curve, curve_parameter(curve, (double)k / parts),
                                curve_parameter(curve, (k + 1.0) / parts)));
    }
    clues.tree = BOX_TREE_OF(proposal->arena, clues.clues);
    return clues;
}

static bool is_drawn_elsewhere(const Evidence *evidence, int view, Vec point, Fit fit) {
    ViewSet undrawn = 0;
    bool confirmed = false;
    for (int v = 0; v < evidence->view_count; v++) {
        if (v == view)
            continue;
        if (ink_at(evidence, v, point, fit) != INK_NONE)
            confirmed |= view_axis(evidence, v) != view_axis(evidence, view);
        else if (!may_go_undrawn(evidence, all_views(evidence), undrawn |= 1U << v))
            return false;
    }
    return confirmed;
}

static bool carries_edge(const Evidence *evidence, const Surface *surface, const Clue *clue, Box box) {
    int axis = view_axis(evidence, clue->view);
    for (int i = 0; i < LENGTH(clue->points); i++) {
        double hits[MOST_HITS];
        bool lifted = false;
        for (int k = 0, count = surface_hits(surface, clue->points[i], vec_axis(axis), hits); k < count && !lifted;
             k++) {
            Vec point = vec_step(clue->points[i], vec_axis(axis), hits[k]);
            lifted = box_holds(box, point) && is_drawn_elsewhere(evidence, clue->view, point, clue->fit);
        }
        if (!lifted)
            return false;
    }
    return true;
}

// The silhouette of a torus or a sphere keeps the tube's radius from the projection of its spine.
static bool casts_silhouette(const Proposal *proposal, const Surface *surface, const Clue *clue) {
    if (surface->kind < SURFACE_SPHERE || clue->stroke->curve.kind == CURVE_LINE)
        return false;
    int axis = view_axis(proposal->evidence, clue->view);
    if (fabs(surface->axis.at[axis]) > 1 - ROUNDING && surface->kind == SURFACE_TORUS)
        return false; // only circles, which any torus guessed from them has
    Transform projection = transform_flatten(axis);
    Curve spine = circle_about(surface->origin, surface->axis, fabs(surface->major));
    spine = curve_transform(proposal->arena, &spine, &projection);
    for (int i = 0; i < LENGTH(clue->points); i++)
        if (fabs(curve_distance(&spine, clue->points[i]) - surface->radius) >
            stroke_reach(proposal->evidence, clue->stroke))
            return false;
    return true;
}

bool is_supported(const Proposal *proposal, const Surface *surface, Box box) {
    run_poll(proposal->arena->run);
    box = box_common(box, proposal->bounds);
    if (box_is_empty(box))
        return false;
    EACH_NEAR (i, proposal->clues->tree, box) {
        const Clue *clue = &proposal->clues->clues.at[i];
        // Seen along its axis, every circle of a surface of revolution lifts to a line, which proves little.
        bool own_circle = surface_is_revolved(surface) && clue->stroke->curve.kind == CURVE_CIRCLE &&
                          fabs(surface->axis.at[view_axis(proposal->evidence, clue->view)]) > 1 - ROUNDING &&
                          vec_length(vec_across(vec_sub(clue->stroke->curve.origin, surface->origin), surface->axis)) <=
                              proposal->evidence->tolerance.drawn;
        bool own_ruling =
            clue->stroke->curve.kind == CURVE_LINE && surface->kind <= SURFACE_CYLINDER &&
            fabs(surface->kind == SURFACE_PLANE ? vec_dot(clue->stroke->curve.u, surface->axis)
                                                : vec_sine(clue->stroke->curve.u, surface->axis)) < TANGENT_SINE;
        if (!own_circle && !own_ruling &&
            (carries_edge(proposal->evidence, surface, clue, box) || casts_silhouette(proposal, surface, clue)))
            return true;
    }
    return false;
}

bool has_silhouette(const Proposal *proposal, const Surface *cylinder, Box box) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        const IndexedView *indexed = &evidence->views[v];
        Vec aside = vec_unit(vec_cross(cylinder->axis, vec_axis(indexed->view->axis)));
        Box near = box_flatten(box, indexed->view->axis);
        EACH_NEAR (i, indexed->tree, near) {
            const Chord *chord = &indexed->chords.at[i];
            double start = vec_dot(vec_sub(chord->start, cylinder->origin), aside),
                   end = vec_dot(vec_sub(chord->end, cylinder->origin), aside);
            if (indexed->view->strokes.at[chord->stroke].curve.kind == CURVE_LINE &&
                fabs(fabs(start) - cylinder->radius) <= chord_band(evidence, indexed, chord, FIT_EXACT) &&
                fabs(end - start) <= chord_band(evidence, indexed, chord, FIT_EXACT))
                return true;
        }
    }
    return false;
}

bool propose_if_supported(Proposal *proposal, Surface surface, Box box, Box room) {
    return is_supported(proposal, &surface, box) && propose_guess(proposal, surface, room) >= 0;
}
