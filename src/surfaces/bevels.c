// Chamfers and drafts along a drawn line or arc that no view shows in profile: the cones and planes that rise from
// one stroke to another alongside it.
#include "surfaces/proposal.h"

// A stroke of the view, at a depth where the other views draw it too.
typedef struct {
    const Curve *curve;
    Doubles depths;
} Contour;
typedef ARRAY(Contour) Contours;

static Doubles depths_of(const Proposal *proposal, const Curve *curve, int axis, const Doubles *levels) {
    enum { SAMPLES = 7, LEAST_RUN = 2 };
    Doubles depths = {0};
    EACH (const double, level, *levels)
        for (int i = 0, run = 0; i < SAMPLES && run < LEAST_RUN; i++) {
            Vec point = vec_step(curve_at_share(curve, (i + 0.5) / SAMPLES), vec_axis(axis), *level);
            run = edge_may_pass(proposal->evidence, all_views(proposal->evidence), point, FIT_EXACT) ? run + 1 : 0;
            if (run == LEAST_RUN)
                PUSH(proposal->arena, depths, *level);
        }
    return depths;
}

bool gap_between(const Curve *a, const Curve *b, int axis, double reach, double *gap) {
    if (a->kind != b->kind)
        return false;
    if (a->kind == CURVE_CIRCLE) {
        *gap = curve_radius(b) - curve_radius(a);
        if (vec_distance(a->origin, b->origin) > reach)
            return false;
    } else {
        Vec left = vec_cross(vec_axis(axis), a->u);
        *gap = vec_dot(vec_sub(curve_start(b), a->origin), left);
        if (fabs(vec_dot(vec_sub(curve_end(b), a->origin), left) - *gap) > reach)
            return false;
    }
    return fabs(*gap) > reach && lesser(curve_distance(a, curve_at_share(b, 0.5)),
                                        curve_distance(b, curve_at_share(a, 0.5))) <= fabs(*gap) + reach;
}

static bool same_slope(const Surface *surface, int axis, double gap, double rise) {
    double lean = surface->kind == SURFACE_CONE ? surface->sine : fabs(surface->axis.at[axis]);
    return fabs(lean - fabs(gap) / hypot(gap, rise)) < 5 * EDGE_ON_COSINE;
}

// A bevel that is known along one stretch of a wall goes on along the next, from the same depth at the same slope.
static bool continues_known_bevel(const Proposal *proposal, const Curve *rim, int axis, double depth,
                                  const Surface *bevel, double gap, double rise) {
    for (int end = 0; end < 2; end++) {
        Vec point = vec_step(curve_tip(rim, end), vec_axis(axis), depth), normal;
        EACH (const Candidate, candidate, proposal->candidates) {
            const Surface *known = &candidate->tiling.surface;
            if ((known->kind == SURFACE_PLANE || known->kind == SURFACE_CONE) && box_holds(candidate->box, point) &&
                same_slope(known, axis, gap, rise) &&
                fabs(surface_distance(known, point, &normal)) <= proposal->evidence->tolerance.drawn &&
                vec_sine(normal, surface_normal(bevel, point)) < TANGENT_SINE)
                return true;
        }
    }
    return false;
}

Surface bevel_from(const Curve *rim, int axis, double depth, double gap, double rise) {
    Vec up = vec_axis(axis), origin = vec_step(rim->origin, up, depth);
    Surface bevel = surface_plane(origin, vec_unit(vec_step(vec_scale(up, gap), vec_cross(up, rim->u), -rise)));
    if (rim->kind == CURVE_CIRCLE)
        bevel = surface_cone(vec_step(origin, up, -curve_radius(rim) * rise / gap),
                             vec_scale(up, copysign(1, rise * gap)), atan2(fabs(gap), fabs(rise)));
    return bevel;
}

static void try_bevel(Proposal *proposal, const Curve *a, const Curve *b, int axis, const double depths[2],
                      double gap) {
    double rise = depths[1] - depths[0];
    Surface bevel = bevel_from(a, axis, depths[0], gap, rise);
    Box box = box_grow(box_join(curve_box(a), curve_box(b)), fabs(gap));
    box.low.at[axis] = lesser(depths[0], depths[1]) - proposal->evidence->tolerance.drawn;
    box.high.at[axis] = greater(depths[0], depths[1]) + proposal->evidence->tolerance.drawn;
    if (continues_known_bevel(proposal, a, axis, depths[0], &bevel, gap, rise) ||
        continues_known_bevel(proposal, b, axis, depths[1], &bevel, gap, rise))
        propose_guess(proposal, bevel, box_grow(box, fabs(rise) / 2));
}

static void try_contours(Proposal *proposal, const Contour *a, const Contour *b, int axis) {
    double gap = 0, reach = proposal->evidence->tolerance.drawn;
    if (!gap_between(a->curve, b->curve, axis, reach, &gap))
        return;
    EACH (const double, first, a->depths)
        EACH (const double, second, b->depths)
            if (fabs(*first - *second) > reach)
                try_bevel(proposal, a->curve, b->curve, axis, (double[]){*first, *second}, gap);
}

void continue_bevels(Proposal *proposal) {
    for (int v = 0; v < proposal->evidence->view_count; v++) {
        const View *view = proposal->evidence->views[v].view;
        Doubles levels = depth_levels(proposal, view->axis);
        Contours contours = {0};
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind == CURVE_CIRCLE ||
                (stroke->curve.kind == CURVE_LINE && !along_an_axis(stroke->curve.u)))
                PUSH(proposal->arena, contours,
                     (Contour){&stroke->curve, depths_of(proposal, &stroke->curve, view->axis, &levels)});
        // A second pass lets a bevel found late be continued along the strokes before it.
        for (int pass = 0, known = -1; pass < 4 && proposal->candidates.count > known; pass++) {
            known = proposal->candidates.count;
            EACH (const Contour, a, contours)
                for (const Contour *b = contours.at; b < a; b++)
                    try_contours(proposal, a, b, view->axis);
        }
    }
}
