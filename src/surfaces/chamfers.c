// The planes and cones of the chamfers that doubled outlines suggest, at the depths at which the part may have a face.
// They are at 45 degrees, and a small one is as a rule on both faces.
#include "surfaces/proposal.h"

static const double SMALL_SHARE = 0.2; // of the part's thickness and of a hole's radius, for a chamfer on both faces

static const Curve *curve_of(const Proposal *proposal, const Doubling *pair, int which) {
    return &proposal->evidence->views[pair->view].view->strokes.at[pair->strokes[which]].curve;
}

// All the chamfers along the outline of a view, at one end of the part, are one run.
static int run_at_end(const Proposal *proposal, int view, int side) {
    return 1 + 2 * view_axis(proposal->evidence, view) + (side > 0);
}

static void propose_assumed(Proposal *proposal, Surface surface, Box box, int run) {
    int known = proposal->candidates.count, index = propose_guess(proposal, surface, box);
    if (index < 0)
        return;
    proposal->candidates.at[index].assumed |= index == known;
    proposal->candidates.at[index].run = run ? run : proposal->candidates.at[index].run;
}

// From the first stroke at one depth to the second at another.
static void propose_between(Proposal *proposal, const Doubling *pair, double from, double to, int run) {
    int axis = view_axis(proposal->evidence, pair->view);
    const Curve *first = curve_of(proposal, pair, 0);
    Box box = box_grow(box_join(curve_box(first), curve_box(curve_of(proposal, pair, 1))), fabs(pair->gap));
    box.low.at[axis] = lesser(from, to);
    box.high.at[axis] = greater(from, to);
    propose_assumed(proposal, bevel_from(first, axis, from, pair->gap, to - from), box, run);
}

// Whether the part may have a face at that depth somewhere along the curve.
static bool borders_a_face(const Proposal *proposal, const Curve *curve, int axis, double depth) {
    enum { SAMPLES = 16 };
    for (int i = 0; i < SAMPLES; i++)
        if (may_have_face_at(proposal, axis,
                             vec_step(curve_at_share(curve, (i + 0.5) / SAMPLES), vec_axis(axis), depth)))
            return true;
    return false;
}

// `side` is the end of the axis toward which the chamfered face looks, and `rim` the stroke that lies on that face.
static void propose_on_side(Proposal *proposal, const Doubling *pair, const Doubles *levels, int side, int rim) {
    double width = fabs(pair->gap), depth = LAST(*levels), reach = proposal->evidence->tolerance.drawn;
    bool outline = pair->wall != NO_WALL && pair->outermost && !is_hole(curve_of(proposal, pair, 0));
    EACH (const double, level, *levels) {
        double inner = *level - side * width, from_bound = lesser(*level, depth - *level);
        // The chamfer of an outline shows from the side. That of an opening does not.
        if (inner >= -reach && inner <= depth + reach && (from_bound <= reach || from_bound > width + reach) &&
            (from_bound <= reach || pair->on_face || is_hole(curve_of(proposal, pair, 0))) &&
            (!outline || from_bound <= reach || sorted_distance(levels, inner) <= reach) &&
            borders_a_face(proposal, curve_of(proposal, pair, rim), view_axis(proposal->evidence, pair->view), *level))
            propose_between(proposal, pair, rim ? inner : *level, rim ? *level : inner,
                            outline && from_bound <= reach && pair->on_face ? run_at_end(proposal, pair->view, side)
                                                                            : 0);
    }
}

// A callout has said what the ring round its hole is.
static bool is_called_mouth(const Proposal *proposal, const Doubling *pair) {
    const Curve *outer = curve_of(proposal, pair, 1);
    double reach = proposal->evidence->tolerance.loose;
    EACH (const CalledHole, hole, proposal->evidence->layout->holes)
        if (hole->view == pair->view && is_hole(outer) && vec_distance(hole->centre, outer->origin) <= reach &&
            fabs(curve_radius(outer) - hole->radius) <= reach && hole->radius > hole->bore)
            return true;
    return false;
}

static void propose_doubled(Proposal *proposal, const Doubling *pair, const Doubles *levels) {
    const Evidence *evidence = proposal->evidence;
    const Curve *first = curve_of(proposal, pair, 0);
    bool small = !is_hole(first) || fabs(pair->gap) <= SMALL_SHARE * lesser(LAST(*levels), curve_radius(first));
    for (int side = -1; side <= 1; side += 2)
        for (int rim = 0; rim < 2; rim++)
            if (pair->wall != pair->strokes[rim] && (pair->wall != NO_WALL || rim == 1 || small) &&
                (small || side == evidence->views[pair->view].view->side || !evidence->layout->angle_known))
                propose_on_side(proposal, pair, levels, side, rim);
}

// The width of the chamfer that other views show at one end of the part, by a slant from its face; or zero.
static double width_at_end(const Evidence *evidence, int axis, double level) {
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            Box box = curve_box(&stroke->curve);
            double width = box_span(box).at[axis];
            if (stroke->curve.kind == CURVE_LINE && view_axis(evidence, v) != axis &&
                fabs(M_SQRT2 * width - (stroke->curve.to - stroke->curve.from)) <= evidence->tolerance.drawn &&
                width <= SMALL_SHARE * box_span(evidence->layout->box).at[axis] &&
                lesser(fabs(box.low.at[axis] - level), fabs(box.high.at[axis] - level)) <= evidence->tolerance.drawn)
                return width;
        }
    return 0;
}

// A chamfer on the far side shows only where it passes the outline of another view, but it runs on round the part.
static void propose_far_run(Proposal *proposal, int view, int side) {
    const Evidence *evidence = proposal->evidence;
    int axis = view_axis(evidence, view);
    double level = side > 0 ? evidence->layout->box.high.at[axis] : 0, width = width_at_end(evidence, axis, level);
    EACH (const Outline, outline, proposal->outlines) {
        const Curve *wall = &evidence->views[view].view->strokes.at[outline->stroke].curve;
        double gap = -outline->side * width;
        if (outline->view != view || width == 0 || (wall->kind == CURVE_CIRCLE && curve_radius(wall) + gap < 0))
            continue;
        Box box = box_grow(curve_box(wall), 2 * width);
        box.low.at[axis] = lesser(level, level - side * width);
        box.high.at[axis] = greater(level, level - side * width);
        propose_assumed(proposal, bevel_from(wall, axis, level - side * width, gap, side * width), box,
                        run_at_end(proposal, view, side));
    }
    EACH (Candidate, candidate, proposal->candidates)
        candidate->run_shows |= width > 0 && candidate->run == run_at_end(proposal, view, side);
}

void propose_chamfers(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        int axis = view_axis(evidence, v);
        Doubles levels = depth_levels(proposal, axis);
        add_distinct(proposal, &levels, 0);
        add_distinct(proposal, &levels, evidence->layout->box.high.at[axis]);
        SORT(levels, compare_doubles);
        EACH (const Doubling, pair, proposal->doublings)
            if (pair->view == v && !is_called_mouth(proposal, pair))
                propose_doubled(proposal, pair, &levels);
        propose_far_run(proposal, v, -evidence->views[v].view->side);
        if (!evidence->layout->angle_known)
            propose_far_run(proposal, v, evidence->views[v].view->side);
    }
}
