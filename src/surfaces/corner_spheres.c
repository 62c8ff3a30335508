// The patches that close the corners between fillets, where no view shows them.
#include "geometry/meeting.h"
#include "surfaces/proposal.h"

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
