// What the conventions for plates and turned parts say of the surfaces that the views cannot show.
#include "surfaces/proposal.h"

static bool is_round(const Surface *surface, const Curve *axis, double reach) {
    bool parallel = vec_sine(surface->axis, axis->u) < EDGE_ON_COSINE,
         on_axis = vec_length(vec_across(vec_sub(surface->origin, axis->origin), axis->u)) <= reach;
    return surface->kind == SURFACE_PLANE    ? parallel
           : surface->kind == SURFACE_SPHERE ? on_axis
                                             : surface->kind != SURFACE_SWEPT && parallel && on_axis;
}

// A half circle is the end of a keyway or a slot, unless it is as wide as the part. Less is a fillet or a groove.
static bool tells_of_feature(const Evidence *evidence, const View *view, const Curve *curve, const Curve *axis) {
    double width = box_span(evidence->layout->box).at[view->axis];
    return fabs(axis->u.at[view->axis]) > EDGE_ON_COSINE ||
           (curve->kind == CURVE_CIRCLE && curve->to - curve->from > PI - GRAZING_SINE &&
            2 * curve_radius(curve) < width - evidence->tolerance.drawn);
}

static bool is_feature(const Evidence *evidence, const Surface *surface, const Curve *axis) {
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        EACH (const Stroke, stroke, view->strokes) {
            bool on_surface = tells_of_feature(evidence, view, &stroke->curve, axis);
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
static void drop_unturned(Proposal *proposal, const Curve *axis) {
    const Evidence *evidence = proposal->evidence;
    int kept = 0;
    EACH (const Candidate, candidate, proposal->candidates) {
        const Surface *surface = &candidate->tiling.surface;
        run_poll(proposal->arena->run);
        if (is_round(surface, axis, evidence->tolerance.drawn) || is_feature(evidence, surface, axis))
            proposal->candidates.at[kept++] = *candidate;
    }
    proposal->candidates.count = kept;
}

static bool has_only_circles_about(const View *view, Vec centre, double reach) {
    EACH (const Stroke, stroke, view->strokes)
        if (!stroke->doubtful && (stroke->curve.kind != CURVE_CIRCLE ||
                                  vec_length(vec_flatten(vec_sub(stroke->curve.origin, centre), view->axis)) > reach))
            return false;
    return true;
}

// A centre line, and nothing but circles about it in the only other view, also mark a turned part.
static bool find_turning_axis(const Evidence *evidence, Curve *axis) {
    Vec middle = box_middle(evidence->layout->box);
    double reach = evidence->tolerance.loose;
    for (int v = 0; v < 2 && evidence->view_count == 2; v++) {
        const View *end = evidence->views[v].view, *side = evidence->views[!v].view;
        *axis = curve_line(middle, vec_add(middle, vec_axis(end->axis)));
        if (evidence->trust.plain_faces && has_only_circles_about(end, middle, reach))
            return true;
        EACH (const Curve, line, side->centre_lines)
            if (line->kind == CURVE_LINE && vec_sine(line->u, axis->u) < TANGENT_SINE &&
                curve_distance(line, vec_flatten(middle, side->axis)) <= reach &&
                has_only_circles_about(end, middle, reach))
                return true;
    }
    return false;
}

void apply_convention(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    const Layout *layout = evidence->layout;
    // Once lines may be left out, some shape that is not round can be made to fit nearly any slip.
    bool doubted = evidence->trust.without_hidden || evidence->trust.slips;
    Curve axis;
    if (layout->convention == CONVENTION_TURNED)
        drop_unturned(proposal, &layout->turning_axis);
    else if (doubted && find_turning_axis(evidence, &axis))
        drop_unturned(proposal, &axis);
    if (layout->convention == CONVENTION_PLATE) {
        Vec normal = vec_axis(view_axis(evidence, 0));
        propose(proposal, surface_plane(layout->box.low, normal), proposal->bounds, 0);
        propose(proposal, surface_plane(layout->box.high, normal), proposal->bounds, 0);
    }
}
