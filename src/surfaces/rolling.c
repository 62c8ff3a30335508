// Fillets in general position: a ball, of a radius seen somewhere in the drawing, rolled between two candidates.
#include "geometry/intersection.h"
#include "geometry/meeting.h"
#include "surfaces/support.h"

// The surface on which the ball's centre stays. False if there is none.
static bool offset_surface(const Surface *surface, double distance, Surface *offset) {
    *offset = *surface;
    if (surface->kind == SURFACE_PLANE)
        offset->origin = vec_step(surface->origin, surface->axis, distance);
    else if (surface->kind == SURFACE_CONE)
        offset->origin = vec_step(surface->origin, surface->axis, -distance / sin(surface->angle));
    else
        offset->radius += distance;
    return surface->kind <= SURFACE_PLANE || surface->kind == SURFACE_CONE ||
           (surface->kind != SURFACE_SWEPT && offset->radius > 0);
}

// Only a straight or a circular spine makes an analytic fillet.
static bool has_simple_spines(const Surface *a, const Surface *b, double reach) {
    if (a->kind == SURFACE_PLANE && b->kind == SURFACE_PLANE)
        return vec_sine(a->axis, b->axis) > GRAZING_SINE && !along_an_axis(vec_unit(vec_cross(a->axis, b->axis)));
    if (a->kind == SURFACE_SWEPT || b->kind == SURFACE_SWEPT)
        return false;
    bool parallel = vec_sine(a->axis, b->axis) < SAME_DIRECTION_SINE;
    if (a->kind == SURFACE_PLANE)
        return parallel || b->kind == SURFACE_SPHERE ||
               (b->kind == SURFACE_CYLINDER && fabs(vec_dot(a->axis, b->axis)) < SAME_DIRECTION_SINE &&
                !along_an_axis(b->axis));
    const Surface *lead = a->kind == SURFACE_SPHERE ? b : a, *other = lead == a ? b : a;
    return (parallel || other->kind == SURFACE_SPHERE) &&
           vec_length(vec_across(vec_sub(other->origin, lead->origin), lead->axis)) <= reach;
}

// A fillet with no edge of its own still shows by the one that it continues: their spines meet end to end.
static bool continues_known_tube(const Proposal *proposal, const Curve *spine, double radius) {
    double reach = proposal->evidence->tolerance.point;
    EACH (const Candidate, candidate, proposal->candidates) {
        const Surface *tube = &candidate->tiling.surface;
        if (fabs(tube->radius - radius) > reach ||
            tube->kind != (spine->kind == CURVE_LINE ? SURFACE_TORUS : SURFACE_CYLINDER))
            continue;
        Curve other = circle_about(tube->origin, tube->axis, fabs(tube->major));
        if (tube->kind == SURFACE_CYLINDER &&
            !line_in_box(tube->origin, tube->axis, box_grow(candidate->box, radius), &other))
            continue;
        Meeting meetings[MOST_MEETINGS];
        if (curves_meet(spine, &other, reach, meetings) == 1 && meetings->sine < TANGENT_SINE &&
            box_holds(box_grow(candidate->box, radius), meetings->point))
            return true;
    }
    return false;
}

static void roll(Proposal *proposal, const Candidate *a, const Candidate *b, double radius, Curves *spines) {
    Box box = box_common(box_grow(a->box, radius), box_grow(b->box, radius));
    for (int sides = 0; sides < 4 && !box_is_empty(box); sides++) {
        Surface first, second;
        spines->count = 0;
        if (!offset_surface(&a->tiling.surface, sides & 1 ? radius : -radius, &first) ||
            !offset_surface(&b->tiling.surface, sides & 2 ? radius : -radius, &second))
            continue;
        intersect_exactly(proposal->arena, &first, &second, box, &proposal->evidence->tolerance, spines);
        EACH (const Curve, spine, *spines) {
            Box around = box_grow(box_common(curve_box(spine), box), radius);
            Surface fillet = spine->kind == CURVE_LINE
                                 ? surface_cylinder(spine->origin, spine->u, radius)
                                 : surface_torus(spine->origin, curve_normal(spine), curve_radius(spine), radius);
            if (spine->kind > CURVE_CIRCLE)
                continue;
            if (!along_an_axis(fillet.axis) && continues_known_tube(proposal, spine, radius))
                propose_guess(proposal, fillet, around);
            else
                guess(proposal, fillet, around, around);
        }
    }
}

void guess_rolled_fillets(Proposal *proposal) {
    Candidates known = proposal->candidates;
    Curves spines = {0};
    EACH (const Candidate, first, known)
        for (const Candidate *second = known.at; second < first; second++) {
            const Candidate *a = first->tiling.surface.kind < second->tiling.surface.kind ? first : second,
                            *b = a == first ? second : first;
            if (has_simple_spines(&a->tiling.surface, &b->tiling.surface, proposal->evidence->tolerance.point))
                EACH (const double, radius, proposal->radii)
                    roll(proposal, a, b, *radius, &spines);
        }
}

static int tubes_through(const Candidates *candidates, Vec point, double radius, double reach) {
    int count = 0;
    EACH (const Candidate, candidate, *candidates) {
        const Surface *tube = &candidate->tiling.surface;
        count += (tube->kind == SURFACE_CYLINDER || tube->kind == SURFACE_TORUS) &&
                 fabs(tube->radius - radius) <= reach && box_holds(box_grow(candidate->box, radius), point) &&
                 surface_offset(tube, point) <= 2 * reach - radius;
    }
    return count;
}

// Where the axes of three equal fillets meet, the ball has come to rest.
void propose_corner_spheres(Proposal *proposal) {
    Candidates known = proposal->candidates;
    double reach = proposal->evidence->tolerance.point;
    EACH (const Candidate, first, known)
        for (const Candidate *second = known.at; second < first && first->tiling.surface.kind == SURFACE_CYLINDER;
             second++) {
            const Surface *a = &first->tiling.surface, *b = &second->tiling.surface;
            Curve axes[2];
            Meeting meetings[MOST_MEETINGS];
            if (b->kind != SURFACE_CYLINDER || fabs(a->radius - b->radius) > reach ||
                (along_an_axis(a->axis) && along_an_axis(b->axis)) ||
                !line_in_box(a->origin, a->axis, box_grow(first->box, a->radius), &axes[0]) ||
                !line_in_box(b->origin, b->axis, box_grow(second->box, a->radius), &axes[1]))
                continue;
            if (curves_meet(&axes[0], &axes[1], reach, meetings) &&
                tubes_through(&known, meetings->point, a->radius, reach) > 2)
                propose_guess(proposal, surface_sphere(meetings->point, a->radius),
                              box_around(meetings->point, a->radius));
        }
}
