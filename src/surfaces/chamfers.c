// A doubled outline, in a view whose neighbours hide what it is, is a chamfer before it is a step. Chamfers are at 45
// degrees unless the sheet says otherwise, and a small one is as a rule on both faces.
#include "surfaces/proposal.h"

enum { MOST_LEVELS = 12 };
static const double WIDEST_SHARE = 0.04; // of the part's size, for a chamfer along a line
static const double SMALL_SHARE = 0.2;   // of the part's thickness and of the edge's radius, for one on both faces

// A stroke, and the nearest that runs beside it.
typedef struct {
    const Curve *a, *b;
    double gap; // how far the second lies outside, or to the left of, the first
    int view;
} Doubling;

// From the first curve at one depth to the second at another.
static void propose_between(Proposal *proposal, const Doubling *pair, double from, double to) {
    int axis = view_axis(proposal->evidence, pair->view);
    Box box = box_grow(box_join(curve_box(pair->a), curve_box(pair->b)), fabs(pair->gap));
    box.low.at[axis] = lesser(from, to);
    box.high.at[axis] = greater(from, to);
    int known = proposal->candidates.count;
    if (propose_guess(proposal, bevel_from(pair->a, axis, from, pair->gap, to - from), box) == known)
        LAST(proposal->candidates).assumed = true;
}

static bool is_face_level(const Proposal *proposal, const Doubles *levels, int axis, double level, double inner) {
    Box box = proposal->evidence->layout->box;
    double reach = proposal->evidence->tolerance.drawn;
    return lesser(fabs(level - box.low.at[axis]), fabs(level - box.high.at[axis])) <= reach ||
           levels->count <= MOST_LEVELS / 2 ||
           (levels->count <= MOST_LEVELS && sorted_distance(levels, inner) <= reach);
}

static void propose_chamfer(Proposal *proposal, const Doubling *pair, const Doubles *levels) {
    const Evidence *evidence = proposal->evidence;
    int axis = view_axis(evidence, pair->view);
    double width = fabs(pair->gap), depth = box_span(evidence->layout->box).at[axis];
    bool round = pair->a->kind == CURVE_CIRCLE, hole = round && pair->a->to - pair->a->from > PI + GRAZING_SINE;
    if (width >= depth || (!hole && width > lesser(depth / 2, WIDEST_SHARE * evidence->tolerance.size)) ||
        (hole && width > 1.5 * lesser(curve_radius(pair->a), curve_radius(pair->b))))
        return;
    bool small = !hole || width <= SMALL_SHARE * lesser(depth, curve_radius(pair->a));
    for (int side = -1; side <= 1; side += 2) {
        if (side != evidence->views[pair->view].view->side && !small && evidence->layout->angle_known)
            continue;
        EACH (const double, level, *levels) {
            double inner = *level - side * width;
            if (inner < -evidence->tolerance.drawn || inner > depth + evidence->tolerance.drawn ||
                !is_face_level(proposal, levels, axis, *level, inner))
                continue;
            if (!hole || pair->gap < 0)
                propose_between(proposal, pair, *level, inner);
            if (!hole || pair->gap > 0)
                propose_between(proposal, pair, inner, *level);
        }
    }
}

static Doubling doubling_of(const Proposal *proposal, int view, const Stroke *stroke, int side) {
    const Evidence *evidence = proposal->evidence;
    const IndexedView *indexed = &evidence->views[view];
    Doubling best = {.a = &stroke->curve, .gap = INFINITY, .view = view};
    double farthest = stroke->curve.kind == CURVE_CIRCLE ? 1.5 * curve_radius(&stroke->curve) : 0;
    Box near =
        box_around(curve_at_share(&stroke->curve, 0.5), greater(farthest, WIDEST_SHARE * evidence->tolerance.size));
    EACH_NEAR (i, indexed->tree, near) {
        const Stroke *other = &indexed->view->strokes.at[indexed->chords.at[i].stroke];
        double gap = 0;
        if (other->pen == PEN_VISIBLE && other != stroke && &other->curve != best.b &&
            gap_between(&stroke->curve, &other->curve, indexed->view->axis, evidence->tolerance.drawn, &gap) &&
            gap * side > 0 && fabs(gap) < fabs(best.gap))
            best = (Doubling){&stroke->curve, &other->curve, gap, view};
    }
    return best;
}

// A line's chamfer is one of a run, which turns a corner in a mitre or goes round it in an arc.
static bool runs_on(const Proposal *proposal, const Doubling *pair) {
    const IndexedView *indexed = &proposal->evidence->views[pair->view];
    for (int end = 0; end < 2; end++) {
        Box place = box_around(curve_tip(pair->a, end), 0);
        EACH_NEAR (i, indexed->tree, place) {
            const Stroke *next = &indexed->view->strokes.at[indexed->chords.at[i].stroke];
            for (int side = -1; side <= 1 && &next->curve != pair->a && !is_square_line(&next->curve); side += 2) {
                double gap = fabs(doubling_of(proposal, pair->view, next, side).gap);
                bool mitre =
                    curve_distance(pair->b, curve_tip(&next->curve, side > 0)) <= proposal->evidence->tolerance.drawn &&
                    fabs(curve_length(&next->curve) - M_SQRT2 * fabs(pair->gap)) <=
                        2 * proposal->evidence->tolerance.drawn;
                if (mitre || fabs(gap - fabs(pair->gap)) <= proposal->evidence->tolerance.drawn)
                    return true;
            }
        }
    }
    return false;
}

void propose_chamfers(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        int axis = view_axis(evidence, v);
        if (views_edge_on(evidence, vec_axis(axis)) & ~evidence->trust.without_hidden)
            continue;
        Doubles levels = depth_levels(proposal, axis);
        add_distinct(proposal, &levels, 0);
        add_distinct(proposal, &levels, evidence->layout->box.high.at[axis]);
        SORT(levels, compare_doubles);
        EACH (const Stroke, stroke, evidence->views[v].view->strokes)
            for (int side = -1; side <= 1 && stroke->pen == PEN_VISIBLE && stroke->curve.kind <= CURVE_CIRCLE;
                 side += 2) {
                run_poll(proposal->arena->run);
                Doubling pair = doubling_of(proposal, v, stroke, side);
                if (pair.b && (stroke->curve.kind == CURVE_CIRCLE ? side > 0 : runs_on(proposal, &pair)))
                    propose_chamfer(proposal, &pair, &levels);
            }
    }
}
