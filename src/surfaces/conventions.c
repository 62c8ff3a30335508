// What the conventions for a single view say of the surfaces that it cannot show.
#include "surfaces/proposal.h"

static bool is_round(const Surface *surface, const Curve *axis, double reach) {
    bool parallel = vec_sine(surface->axis, axis->u) < EDGE_ON_COSINE,
         on_axis = vec_length(vec_across(vec_sub(surface->origin, axis->origin), axis->u)) <= reach;
    return surface->kind == SURFACE_PLANE    ? parallel
           : surface->kind == SURFACE_SPHERE ? on_axis
                                             : surface->kind != SURFACE_SWEPT && parallel && on_axis;
}

// A half circle is the end of a keyway or a slot; less is the profile of a fillet or a groove.
static bool tells_of_feature(const View *view, const Curve *curve, const Curve *axis) {
    return fabs(axis->u.at[view->axis]) > EDGE_ON_COSINE ||
           (curve->kind == CURVE_CIRCLE && curve->to - curve->from > PI - GRAZING_SINE);
}

static bool is_feature(const Evidence *evidence, const Surface *surface) {
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        EACH (const Stroke, stroke, view->strokes) {
            bool on_surface = tells_of_feature(view, &stroke->curve, &evidence->layout->turning_axis);
            for (int i = 0; i < 3 && on_surface; i++) {
                Vec normal;
                double distance = surface_distance(surface, curve_at_share(&stroke->curve, i / 3.0), &normal);
                on_surface =
                    fabs(distance) <= stroke_reach(evidence, stroke) && fabs(normal.at[view->axis]) < EDGE_ON_COSINE;
            }
            if (on_surface)
                return true;
        }
    }
    return false;
}

// A turned part is round. Only what its sections show, and holes drawn as circles, can make it less so.
static void drop_unturned(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    int kept = 0;
    EACH (const Candidate, candidate, proposal->candidates) {
        const Surface *surface = &candidate->tiling.surface;
        run_poll(proposal->arena->run);
        if (is_round(surface, &evidence->layout->turning_axis, evidence->tolerance.drawn) ||
            is_feature(evidence, surface))
            proposal->candidates.at[kept++] = *candidate;
    }
    proposal->candidates.count = kept;
}

void apply_convention(Proposal *proposal) {
    const Layout *layout = proposal->evidence->layout;
    if (layout->convention == CONVENTION_TURNED)
        drop_unturned(proposal);
    if (layout->convention == CONVENTION_PLATE) {
        Vec normal = vec_axis(view_axis(proposal->evidence, 0));
        propose(proposal, surface_plane(layout->box.low, normal), proposal->bounds, 0);
        propose(proposal, surface_plane(layout->box.high, normal), proposal->bounds, 0);
    }
}
