// A cross drilling that no view shows end-on has two sides in each of two views, as far apart in one as in the other.
#include "surfaces/proposal.h"

typedef struct {
    double middle, radius, from, to;
} Sides;
typedef ARRAY(Sides) SidesList;

static bool is_side(const Stroke *stroke, int along) {
    return stroke->pen == PEN_HIDDEN && !stroke->filler && is_square_line(&stroke->curve) &&
           vec_longest_axis(stroke->curve.u) == along;
}

static SidesList sides_in(const Proposal *proposal, const View *view, int along) {
    int across = 3 - view->axis - along;
    double reach = proposal->evidence->tolerance.drawn;
    SidesList list = {0};
    EACH (const Stroke, first, view->strokes) {
        if (!is_side(first, along))
            continue;
        run_spend(proposal->arena->run, 1 + view->strokes.count / 64);
        Box a = curve_box(&first->curve);
        EACH (const Stroke, second, view->strokes) {
            double radius = (second->curve.origin.at[across] - a.low.at[across]) / 2;
            if (!is_side(second, along) || radius <= reach)
                continue;
            Box b = curve_box(&second->curve);
            if (fabs(a.low.at[along] - b.low.at[along]) + fabs(a.high.at[along] - b.high.at[along]) <= 2 * reach)
                PUSH(proposal->arena, list,
                     (Sides){a.low.at[across] + radius, radius, a.low.at[along], a.high.at[along]});
        }
    }
    return list;
}

static void propose_between(Proposal *proposal, const View *first, const View *second) {
    int along = 3 - first->axis - second->axis;
    SidesList firsts = sides_in(proposal, first, along), seconds = sides_in(proposal, second, along);
    EACH (const Sides, a, firsts) {
        run_spend(proposal->arena->run, 1 + seconds.count / 64);
        EACH (const Sides, b, seconds) {
            if (fabs(a->radius - b->radius) > proposal->evidence->tolerance.drawn / 2 ||
                fabs(a->from - b->from) > a->radius || fabs(a->to - b->to) > a->radius)
                continue;
            Vec centre = vec_step(vec_scale(vec_axis(second->axis), a->middle), vec_axis(first->axis), b->middle);
            Box box = box_add(box_around(vec_step(centre, vec_axis(along), a->from), 0),
                              vec_step(centre, vec_axis(along), a->to));
            propose(proposal, surface_cylinder(centre, vec_axis(along), a->radius), box_grow(box, 2 * a->radius), 0);
        }
    }
}

void propose_drillings(Proposal *proposal) {
    const Layout *layout = proposal->evidence->layout;
    if (sight_directions(proposal->evidence) != 2)
        return;
    EACH (const View, first, layout->views)
        EACH (const View, second, layout->views)
            if (first->axis < second->axis)
                propose_between(proposal, first, second);
}
