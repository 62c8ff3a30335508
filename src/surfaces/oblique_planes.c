// Planes that no view sees edge-on. Two lines in space that meet span one, and so does a conic.
#include "geometry/meeting.h"
#include "surfaces/support.h"
#include "wireframe/conics.h"
#include "wireframe/lines.h"

static bool holds_line(const Surface *plane, const Curve *line, double reach) {
    return fabs(surface_offset(plane, curve_start(line))) <= reach &&
           fabs(surface_offset(plane, curve_end(line))) <= reach;
}

// Seen along a direction in which it is edge-on, a plane is a drawn line, and is known already.
static bool is_oblique(const Evidence *evidence, const Surface *plane, Box box) {
    for (int v = 0; v < evidence->view_count; v++) {
        int axis = view_axis(evidence, v);
        if (fabs(plane->axis.at[axis]) * box_span(box).at[axis] <= evidence->tolerance.drawn &&
            fabs(plane->axis.at[axis]) < GRAZING_SINE)
            return false;
    }
    return true;
}

void guess_planes_of_conics(Proposal *proposal) {
    Curves conics = matched_conics(proposal->arena, proposal->evidence);
    EACH (const Curve, conic, conics) {
        Surface plane = surface_plane(conic->origin, curve_normal(conic));
        Box box = curve_box(conic);
        if (is_oblique(proposal->evidence, &plane, box))
            guess(proposal, plane, box, box_grow(box, box_diagonal(box)));
    }
}

void propose_oblique_planes(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    // Without a third view or hidden lines to rule them out, nearly any two slanting lines would give a plane.
    bool checked = sight_directions(evidence) == 3 && !evidence->trust.without_hidden && !evidence->trust.missing_lines;
    if (!checked && proposal->round == ROUND_PLAIN)
        return;
    Curves lines = slanting_lines(proposal->arena, evidence);
    double reach = evidence->tolerance.drawn;
    Box *boxes = NEW(proposal->arena, Box, lines.count);
    for (int i = 0; i < lines.count; i++)
        boxes[i] = box_grow(curve_box(&lines.at[i]), reach);
    BoxTree tree = box_tree_build(proposal->arena, boxes, lines.count, sizeof *boxes);
    for (int i = 0; i < lines.count; i++)
        EACH_NEAR (k, tree, boxes[i]) {
            Meeting meetings[MOST_MEETINGS];
            const Curve *a = &lines.at[i], *b = &lines.at[k];
            if (k <= i || !curves_meet(a, b, reach, meetings) || meetings->sine < TANGENT_SINE)
                continue;
            Surface plane = surface_plane(meetings->point, vec_unit(vec_cross(a->u, b->u)));
            Box box = box_join(boxes[i], boxes[k]);
            if (!is_oblique(evidence, &plane, box) || find_candidate(proposal, &plane, box, reach) >= 0)
                continue;
            for (int other = 0; other < lines.count; other++)
                if (holds_line(&plane, &lines.at[other], reach))
                    box = box_join(box, boxes[other]);
            propose_guess(proposal, plane,
                          box_grow(box, box_diagonal(box) / 2)); // curved edges may bulge beyond the straight ones
        }
}
