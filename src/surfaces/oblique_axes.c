// Surfaces of revolution whose axes are parallel to no coordinate axis (Liu, Gong 2006).
#include "surfaces/axis.h"
#include "surfaces/support.h"
#include "wireframe/conics.h"

static bool is_square(Vec direction) {
    return vec_sine(direction, vec_axis(vec_longest_axis(direction))) < TANGENT_SINE;
}

// A direction that is all but at right angles to a coordinate axis is so.
static Vec trued(Vec direction) {
    for (int axis = 0; axis < 3; axis++)
        if (fabs(direction.at[axis]) < TANGENT_SINE)
            direction.at[axis] = 0;
    return vec_unit(direction);
}

// A circle in space has an axis. An ellipse is a section of two cylinders as thick as it is narrow.
static void use_conic(Proposal *proposal, Axes *axes, const Curve *conic, double reach) {
    double major = vec_length(conic->u), minor = vec_length(conic->v), cosine = minor / major;
    bool round = major - minor <= reach;
    if (axes && round && !is_square(curve_normal(conic)))
        axes_add_circle(proposal->arena, axes, conic, &proposal->evidence->tolerance);
    for (int side = round ? 1 : -1; side <= 1 && !axes; side += 2) {
        Vec axis = round ? curve_normal(conic)
                         : trued(vec_step(vec_scale(curve_normal(conic), cosine), conic->u,
                                          side * sqrt(1 - cosine * cosine) / major));
        if (!is_square(axis))
            guess(proposal, surface_cylinder(conic->origin, axis, minor), proposal->bounds, proposal->bounds);
    }
}

// Gathers the axes of circles or, without `axes`, guesses cylinders.
static void use_drawn_conics(Proposal *proposal, Axes *axes, bool exact) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            if (!curve_is_conic(&stroke->curve) || (stroke->slack == 0) != exact)
                continue;
            run_poll(proposal->arena->run);
            for (int i = 0, count = proposal->candidates.count; i < count; i++) {
                Candidate plane = proposal->candidates.at[i];
                Curve conic;
                bool faces_circle = stroke->curve.kind == CURVE_CIRCLE && is_square(plane.tiling.surface.axis);
                if (plane.tiling.surface.kind == SURFACE_PLANE && !faces_circle &&
                    lift_onto_plane(proposal->arena, evidence, v, &stroke->curve, &plane.tiling.surface, plane.box,
                                    &conic) &&
                    curve_is_conic(&conic))
                    use_conic(proposal, axes, &conic,
                              exact && stroke->curve.kind == CURVE_ELLIPSE ? evidence->tolerance.point / 10
                                                                           : stroke_reach(evidence, stroke));
            }
        }
}

void guess_oblique_cylinders(Proposal *proposal) {
    use_drawn_conics(proposal, NULL, true);
    use_drawn_conics(proposal, NULL, false);
}

void guess_about_oblique_axes(Proposal *proposal) {
    Axes axes = {0};
    EACH (const Candidate, candidate, proposal->candidates) {
        const Surface *surface = &candidate->tiling.surface;
        Curve circle = circle_about(surface->origin, surface->axis, surface->radius);
        if (surface->kind == SURFACE_CYLINDER && !is_square(surface->axis))
            axes_add_circle(proposal->arena, &axes, &circle, &proposal->evidence->tolerance);
    }
    use_drawn_conics(proposal, &axes, true);
    use_drawn_conics(proposal, &axes, false);
    EACH (const Axis, axis, axes) {
        revolve_strokes(proposal, axis);
        guess_cones_from_circles(proposal, axis);
        PUSH(proposal->arena, proposal->axes, *axis);
    }
}
