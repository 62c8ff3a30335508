// A cylinder whose circle is missing, hidden or cut away still shows the same rectangle from two sides.
#include "surfaces/proposal.h"

// Two lines of a view that run along an axis for the same length.
typedef struct {
    Box box;
    int view, sides[2];
} Rectangle;
typedef ARRAY(Rectangle) Rectangles;

typedef struct {
    Box box;
    Rectangle seen[2];
} Cylinder;
typedef ARRAY(Cylinder) Cylinders;

static bool same_length(Box a, Box b, int axis, double reach) {
    return fabs(a.low.at[axis] - b.low.at[axis]) <= reach && fabs(a.high.at[axis] - b.high.at[axis]) <= reach;
}

static Rectangles rectangles_along(Proposal *proposal, int view, int axis) {
    const Strokes *strokes = &proposal->evidence->views[view].view->strokes;
    Rectangles sides = {0}, rectangles = {0};
    for (int i = 0; i < strokes->count; i++) {
        const Curve *curve = &strokes->at[i].curve;
        if (!is_square_line(curve) || vec_longest_axis(curve->u) != axis || strokes->at[i].filler)
            continue;
        run_poll(proposal->arena->run);
        Box side = curve_box(curve);
        EACH (const Rectangle, other, sides)
            if (same_length(side, other->box, axis, proposal->evidence->tolerance.drawn))
                PUSH(proposal->arena, rectangles, (Rectangle){box_join(side, other->box), view, {other->sides[0], i}});
        PUSH(proposal->arena, sides, (Rectangle){side, view, {i, i}});
    }
    return rectangles;
}

static int view_along(const Evidence *evidence, int axis) {
    for (int v = 0; v < evidence->view_count; v++)
        if (view_axis(evidence, v) == axis)
            return v;
    return -1;
}

static Cylinders match_rectangles(Proposal *proposal, int axis) {
    int first = (axis + 1) % 3, second = (axis + 2) % 3;
    int views[] = {view_along(proposal->evidence, first), view_along(proposal->evidence, second)};
    Cylinders found = {0};
    if (views[0] < 0 || views[1] < 0)
        return found;
    double reach = proposal->evidence->tolerance.drawn;
    Rectangles ours = rectangles_along(proposal, views[0], axis), theirs = rectangles_along(proposal, views[1], axis);
    EACH (const Rectangle, a, ours) {
        run_poll(proposal->arena->run);
        EACH (const Rectangle, b, theirs) {
            if (!same_length(a->box, b->box, axis, reach) ||
                fabs(box_span(b->box).at[first] - box_span(a->box).at[second]) > 2 * reach)
                continue;
            Box box = a->box;
            box.low.at[first] = b->box.low.at[first];
            box.high.at[first] = b->box.high.at[first];
            PUSH(proposal->arena, found, (Cylinder){box, {*a, *b}});
        }
    }
    return found;
}

static void propose_cylinder(Proposal *proposal, const Cylinder *cylinder, int axis) {
    double radius = box_span(cylinder->box).at[(axis + 2) % 3] / 2;
    propose_guess(proposal, surface_cylinder(box_middle(cylinder->box), vec_axis(axis), radius), cylinder->box);
}

// Whether the view along the axis has corners whose edges the rectangle's two sides can be.
static bool is_edge(const Evidence *evidence, int axis, const Rectangle *rectangle) {
    Vec across = vec_axis(3 - axis - view_axis(evidence, rectangle->view));
    Surface sides[] = {surface_plane(rectangle->box.low, across), surface_plane(rectangle->box.high, across)};
    for (int v = 0; v < evidence->view_count; v++)
        if (view_axis(evidence, v) == axis && has_corner_on(evidence, v, &sides[0]) &&
            has_corner_on(evidence, v, &sides[1]))
            return true;
    return false;
}

void propose_unseen_cylinders(Proposal *proposal, int axis) {
    const Evidence *evidence = proposal->evidence;
    Cylinders cylinders = match_rectangles(proposal, axis);
    EACH (const Cylinder, cylinder, cylinders)
        if (!evidence->trust.plain_faces || !is_edge(evidence, axis, &cylinder->seen[0]) ||
            !is_edge(evidence, axis, &cylinder->seen[1]))
            propose_cylinder(proposal, cylinder, axis);
}

static bool is_marked(const Evidence *evidence, const Rectangle *rectangle, int axis) {
    EACH (const Curve, line, evidence->views[rectangle->view].view->centre_lines)
        if (line->kind == CURVE_LINE && vec_sine(line->u, vec_axis(axis)) < TANGENT_SINE &&
            curve_distance(line, box_middle(rectangle->box)) <= evidence->tolerance.loose)
            return true;
    return false;
}

// Where no view looks along it, a centre line or a diameter sign is all that tells a round face from a square one.
void propose_marked_rounds(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    for (int axis = 0; axis < 3; axis++) {
        Cylinders cylinders = view_along(evidence, axis) < 0 ? match_rectangles(proposal, axis) : (Cylinders){0};
        EACH (const Cylinder, cylinder, cylinders) {
            if (!is_marked(evidence, &cylinder->seen[0], axis) && !is_marked(evidence, &cylinder->seen[1], axis))
                continue;
            for (int i = 0; i < 4; i++)
                proposal->mere_edges[cylinder->seen[i / 2].view][cylinder->seen[i / 2].sides[i % 2]] = true;
            propose_cylinder(proposal, cylinder, axis);
        }
    }
}
