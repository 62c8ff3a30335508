// A rough arc for a slanting bore's mouth, or the bore's outline, suggests surfaces of its own. They are near copies of
// the true one and would cut slivers from it, so once the bore is known, its strokes are left to it.
#include "geometry/intersection.h"
#include "surfaces/support.h"

// With this many exact silhouettes, a guessed cylinder is no accident.
enum { SURE_OUTLINES = 2 };

// An arc shorter than this many loose fits is near too many things.
enum { TELLING_LENGTH = 10, SAMPLES = 5 };

typedef struct {
    Proposal *proposal;
    int outlines; // of the bore in hand
    bool any;
} Search;

static void account_for_outlines(Search *search, const Surface *bore) {
    const Evidence *evidence = search->proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        run_poll(search->proposal->arena->run);
        for (int s = 0; s < view->strokes.count; s++) {
            const Curve *line = &view->strokes.at[s].curve;
            if (line->kind == CURVE_LINE && !is_square_line(line) &&
                outline_side(evidence, bore, view->axis, curve_start(line), curve_end(line)))
                search->any = search->proposal->accounted[v][s] = true;
        }
    }
}

// Near the edge's projection, but not on it.
static bool stands_in(const Evidence *evidence, const Curve *drawn, const Curve *edge) {
    if (greater(curve_distance(edge, curve_start(drawn)), curve_distance(edge, curve_end(drawn))) >
            evidence->tolerance.loose ||
        curve_length(drawn) < TELLING_LENGTH * evidence->tolerance.loose)
        return false;
    double worst = 0;
    for (int i = 0; i < SAMPLES && worst <= 2 * evidence->tolerance.loose; i++)
        worst = greater(worst, curve_distance(edge, curve_at_share(drawn, (i + 0.5) / SAMPLES)));
    return worst > evidence->tolerance.point && worst <= 2 * evidence->tolerance.loose;
}

static bool has_as_many_outlines(const Search *search, const Curve *arc, int axis) {
    Surface own = surface_cylinder(arc->origin, vec_axis(axis), curve_radius(arc));
    return exact_silhouettes(search->proposal, &own,
                             through_part(search->proposal, box_around(arc->origin, own.radius), axis)) >=
           search->outlines;
}

static void account_for_edge(Search *search, const Curve *edge) {
    enum { PROBES = 24 };
    const Evidence *evidence = search->proposal->evidence;
    run_spend(search->proposal->arena->run, 3);
    for (int i = 0; i < PROBES; i++) {
        Vec point = curve_at_share(edge, (i + 0.5) / PROBES);
        if (!edge_may_pass(evidence, all_views(evidence), point, FIT_LOOSE))
            continue;
        for (int v = 0; v < evidence->view_count; v++) {
            const IndexedView *indexed = &evidence->views[v];
            Transform projection = transform_flatten(indexed->view->axis);
            Curve flat = curve_transform(search->proposal->arena, edge, &projection);
            Box place = box_around(vec_flatten(point, indexed->view->axis), 0);
            EACH_NEAR (k, indexed->tree, place) {
                int s = indexed->chords.at[k].stroke;
                const Curve *drawn = &indexed->view->strokes.at[s].curve;
                if (drawn->kind == CURVE_CIRCLE && !search->proposal->accounted[v][s] &&
                    stands_in(evidence, drawn, &flat) && !has_as_many_outlines(search, drawn, indexed->view->axis))
                    search->any = search->proposal->accounted[v][s] = true;
            }
        }
    }
}

static void account_for_mouths(Search *search, const Candidate *guessed) {
    Proposal *proposal = search->proposal;
    Curves edges = {0};
    EACH (const Candidate, plane, proposal->candidates)
        if (plane->tiling.surface.kind == SURFACE_PLANE && box_meets(plane->box, guessed->box))
            intersect_exactly(proposal->arena, &guessed->tiling.surface, &plane->tiling.surface,
                              box_common(plane->box, guessed->box), &proposal->evidence->tolerance, &edges);
    EACH (const Curve, edge, edges)
        if (curve_is_conic(edge))
            account_for_edge(search, edge);
}

static bool turns_about(const Surface *surface, const Surface *bore, double reach) {
    return surface_is_revolved(surface) && vec_sine(surface->axis, bore->axis) < EDGE_ON_COSINE &&
           vec_length(vec_across(vec_sub(surface->origin, bore->origin), bore->axis)) <= reach;
}

bool account_for_strokes(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    Search search = {.proposal = proposal};
    for (int v = 0; v < evidence->view_count; v++)
        proposal->accounted[v] = NEW(proposal->arena, bool, evidence->views[v].view->strokes.count);
    bool *done = NEW(proposal->arena, bool, proposal->candidates.count);
    for (int i = proposal->plain_count; i < proposal->candidates.count; i++) {
        const Surface *bore = surface_of(&proposal->candidates, i);
        search.outlines = exact_silhouettes(proposal, bore, proposal->candidates.at[i].box);
        if (search.outlines < SURE_OUTLINES || along_an_axis(bore->axis))
            continue;
        account_for_outlines(&search, bore);
        for (int k = proposal->plain_count; k < proposal->candidates.count; k++)
            if (!done[k] && turns_about(surface_of(&proposal->candidates, k), bore, evidence->tolerance.drawn)) {
                done[k] = true;
                account_for_mouths(&search, &proposal->candidates.at[k]);
            }
    }
    // A stroke that the slanted round could not explain may have been taken for the bore's by mistake.
    for (int i = 0; i < evidence->pieces.count && proposal->round == ROUND_WIDE; i++)
        if (!is_explained(proposal, i))
            proposal->accounted[evidence->pieces.at[i].view][evidence->pieces.at[i].stroke] = false;
    return search.any;
}
