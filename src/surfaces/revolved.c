// Cones, spheres and tori whose axes are parallel to the coordinate axes.
#include "surfaces/axis.h"
#include "surfaces/support.h"

// Whether a view along this direction, if there is one, has an arc about the point.
static bool is_round_from(const Proposal *proposal, const Axes *axes, int direction, Vec centre) {
    EACH (const Axis, axis, *axes)
        if (axis->direction.at[direction] > 0.5 &&
            vec_length(vec_flatten(vec_sub(axis->origin, centre), direction)) <= proposal->evidence->tolerance.drawn)
            return true;
    return sight_directions(proposal->evidence) < 3 || proposal->evidence->trust.without_hidden;
}

// An arc that passes through the pole and stops short of the equator, as the outline of a dimple or a dome does.
static bool is_cap(const Curve *arc, int axis, double reach) {
    return arc->to - arc->from < PI &&
           vec_length(vec_flatten(vec_sub(curve_at_share(arc, 0.5), arc->origin), axis)) <= reach;
}

// A sphere shows the same circle from every side, even where no edge of it is round.
static void propose_spheres(Proposal *proposal, Axes *axes, const View *first, const View *second) {
    double reach = proposal->evidence->tolerance.point;
    int shared = 3 - first->axis - second->axis;
    EACH (const Stroke, a, first->strokes) {
        if (a->curve.kind != CURVE_CIRCLE)
            continue;
        run_poll(proposal->arena->run);
        double radius = curve_radius(&a->curve);
        EACH (const Stroke, b, second->strokes) {
            if (b->curve.kind != CURVE_CIRCLE ||
                fabs(a->curve.origin.at[shared] - b->curve.origin.at[shared]) > reach ||
                fabs(radius - curve_radius(&b->curve)) > reach)
                continue;
            Vec centre = a->curve.origin;
            centre.at[first->axis] = b->curve.origin.at[first->axis];
            bool round = is_round_from(proposal, axes, shared, centre);
            // Where its rim is blended, a cap leaves no circle to give its axis.
            bool blended = !round && proposal->round != ROUND_PLAIN &&
                           (is_cap(&a->curve, shared, reach) || is_cap(&b->curve, shared, reach));
            if (blended)
                PUSH(proposal->arena, *axes, (Axis){centre, vec_axis(shared), {0}, 0});
            if (round || blended)
                propose(proposal, surface_sphere(centre, radius), box_around(centre, radius), a->slack + b->slack);
            else if (proposal->clues)
                guess(proposal, surface_sphere(centre, radius), box_around(centre, radius), box_around(centre, radius));
        }
    }
}

// With no view along it, a turned part's axis is known only from the part's being round: as wide as it is high.
static void revolve_about_unseen_axis(Proposal *proposal) {
    const Layout *layout = proposal->evidence->layout;
    if (layout->convention == CONVENTION_TURNED) {
        revolve_strokes(proposal, &(Axis){layout->turning_axis.origin, layout->turning_axis.u, {0}, 0});
        return;
    }
    Vec span = box_span(layout->box);
    for (int axis = 0; axis < 3 && layout->convention == CONVENTION_NONE; axis++)
        if (views_edge_on(proposal->evidence, vec_axis(axis)) == all_views(proposal->evidence) &&
            fabs(span.at[(axis + 1) % 3] - span.at[(axis + 2) % 3]) <= proposal->evidence->tolerance.drawn)
            revolve_strokes(proposal, &(Axis){box_middle(layout->box), vec_axis(axis), {0}, 0});
}

static bool marks_a_centre(const Evidence *evidence, const View *view, const Curve *line) {
    EACH (const Stroke, stroke, view->strokes)
        if (stroke->curve.kind == CURVE_CIRCLE && vec_length(vec_across(vec_sub(stroke->curve.origin, line->origin),
                                                                        line->u)) <= 2 * evidence->tolerance.loose)
            return true;
    return false;
}

static bool is_axis_of_a_circle(const Evidence *evidence, const View *view, const Curve *line, const Axes *axes) {
    EACH (const Axis, axis, *axes)
        if (axis->circles.count && vec_sine(axis->direction, line->u) < TANGENT_SINE &&
            vec_length(vec_across(vec_flatten(vec_sub(axis->origin, line->origin), view->axis), line->u)) <=
                2 * evidence->tolerance.loose)
            return true;
    return false;
}

// Centre lines in two views give the axis of a drilling that no view shows end-on.
static void add_centre_line_axes(Proposal *proposal, const View *view, const Curve *line, Axes *axes) {
    const Evidence *evidence = proposal->evidence;
    int along = vec_longest_axis(line->u);
    ViewSet end_on = all_views(evidence) & ~views_edge_on(evidence, line->u);
    if (!is_square_line(line) || end_on & ~evidence->trust.without_hidden ||
        (evidence->trust.plain_faces &&
         (marks_a_centre(evidence, view, line) || is_axis_of_a_circle(evidence, view, line, axes))))
        return;
    Doubles depths = {0};
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Curve, other, evidence->views[v].view->centre_lines)
            if (view_axis(evidence, v) != view->axis && is_square_line(other) && vec_longest_axis(other->u) == along &&
                !(evidence->trust.plain_faces && marks_a_centre(evidence, evidence->views[v].view, other)))
                add_distinct(proposal, &depths, other->origin.at[view->axis]);
    if (!evidence->trust.plain_faces || depths.count == 0)
        add_distinct(proposal, &depths, box_middle(evidence->layout->box).at[view->axis]);
    if (view->section.present)
        add_distinct(proposal, &depths, view->section.depth);
    EACH (const double, depth, depths)
        PUSH(proposal->arena, *axes,
             (Axis){vec_step(line->origin, vec_axis(view->axis), *depth),
                    vec_axis(along),
                    {0},
                    1U << (view - evidence->layout->views.at)});
}

void propose_revolved(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    Axes axes = {0};
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind == CURVE_CIRCLE && !is_accounted_for(proposal, v, stroke))
                axes_add_circle(proposal->arena, &axes, &stroke->curve, &evidence->tolerance);
    }
    for (int v = 0; v < evidence->view_count; v++)
        for (int w = 0; w < v; w++)
            if (view_axis(evidence, w) != view_axis(evidence, v))
                propose_spheres(proposal, &axes, evidence->views[w].view, evidence->views[v].view);
    for (int v = 0; v < evidence->view_count && evidence->layout->convention == CONVENTION_NONE; v++)
        EACH (const Curve, line, evidence->views[v].view->centre_lines)
            add_centre_line_axes(proposal, evidence->views[v].view, line, &axes);
    EACH (const Axis, axis, axes)
        revolve_strokes(proposal, axis);
    revolve_about_unseen_axis(proposal);
    proposal->axes = axes;
}
