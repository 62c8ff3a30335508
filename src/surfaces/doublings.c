// A doubled outline, in a view whose neighbours hide what it is, is a chamfer before it is a step.
#include "surfaces/proposal.h"
#include "views/contours.h"

static const double WIDEST_SHARE = 0.04; // of the part's size, for a chamfer along a line
static const double SMALL_SHARE = 0.2; // of the part's thickness and of the edge's radius, for one that can be no step
static const double WIDEST_SINK = 1.5; // times the radius of its hole
static const double GENTLE_COSINE = 0.5;
static const double LONGEST_MITRE = 3; // times the chamfer's width

typedef struct {
    Proposal *proposal;
    const Evidence *evidence;
    const IndexedView *indexed;
    const Stroke *strokes;
    int view, axis;
    double reach;
    const int *contours;
    ARRAY(Doubling) pairs;
} Finder;

// Away from the centre of an arc, or to the left of a line.
static Vec outward_at(const Finder *finder, const Curve *curve, Vec point) {
    return curve->kind == CURVE_LINE ? vec_cross(vec_axis(finder->axis), curve->u)
                                     : vec_unit(vec_sub(point, curve->origin));
}

static Vec outward_at_middle(const Finder *finder, const Curve *curve) {
    return outward_at(finder, curve, curve_at_share(curve, 0.5));
}

static bool is_too_wide(const Finder *finder, const Curve *a, const Curve *b, double width) {
    double depth = box_span(finder->evidence->layout->box).at[finder->axis];
    if (is_hole(a) && is_hole(b))
        return width >= depth || width > lesser(WIDEST_SINK * lesser(curve_radius(a), curve_radius(b)),
                                                2 * WIDEST_SHARE * finder->evidence->tolerance.size);
    return width > lesser(depth / 2, WIDEST_SHARE * finder->evidence->tolerance.size);
}

// The nearest stroke that runs beside this one on one side. The gap is infinite if there is none.
static Doubling doubling_of(const Finder *finder, int stroke, int side) {
    const Curve *curve = &finder->strokes[stroke].curve;
    Doubling best = {.view = finder->view, .strokes = {stroke, -1}, .gap = INFINITY};
    double farthest = greater(is_hole(curve) ? WIDEST_SINK * curve_radius(curve) : 0,
                              WIDEST_SHARE * finder->evidence->tolerance.size);
    Box near = box_around(curve_at_share(curve, 0.5), farthest);
    EACH_NEAR (i, finder->indexed->tree, near) {
        int index = finder->indexed->chords.at[i].stroke;
        const Stroke *other = &finder->strokes[index];
        double gap = 0;
        if (other->pen == PEN_VISIBLE && index != stroke && index != best.strokes[1] &&
            gap_between(curve, &other->curve, finder->axis, finder->reach, &gap) && gap * side > 0 &&
            fabs(gap) < fabs(best.gap) && !is_too_wide(finder, curve, &other->curve, fabs(gap))) {
            best.strokes[1] = index;
            best.gap = gap;
        }
    }
    return best;
}

// A short line across a chamfer: a mitre, or a tangent edge.
static bool spans(const Finder *finder, const Doubling *pair, const Curve *line) {
    if (line->kind != CURVE_LINE || line->to - line->from > LONGEST_MITRE * fabs(pair->gap))
        return false;
    for (int end = 0; end < 2; end++)
        if (curve_distance(&finder->strokes[pair->strokes[0]].curve, curve_tip(line, end)) <= finder->reach &&
            curve_distance(&finder->strokes[pair->strokes[1]].curve, curve_tip(line, !end)) <= finder->reach)
            return true;
    return false;
}

// Two level lines side by side are as often a thin wall. Those of a chamfer turn a corner in a mitre or an arc.
static bool runs_on(const Finder *finder, const Doubling *pair) {
    const Curve *own = &finder->strokes[pair->strokes[0]].curve;
    for (int end = 0; end < 2; end++) {
        Box place = box_around(curve_tip(own, end), 0);
        EACH_NEAR (i, finder->indexed->tree, place) {
            int next = finder->indexed->chords.at[i].stroke;
            const Curve *curve = &finder->strokes[next].curve;
            if (curve == own || curve->kind > CURVE_CIRCLE || is_square_line(curve))
                continue;
            for (int side = -1; side <= 1; side += 2)
                if (spans(finder, pair, curve) ||
                    fabs(fabs(doubling_of(finder, next, side).gap) - fabs(pair->gap)) <= finder->reach)
                    return true;
        }
    }
    return false;
}

// The stroke that lies next on one side of a curve, or -1.
static int stroke_beyond(const Finder *finder, const Curve *curve, double side) {
    Vec heading = vec_scale(outward_at_middle(finder, curve), side);
    return stroke_hit(finder->evidence, finder->view,
                      vec_step(curve_at_share(curve, 0.5), heading, 2 * finder->evidence->tolerance.loose), heading);
}

static bool is_open_beyond(const Finder *finder, const Curve *curve, double side) {
    return stroke_beyond(finder, curve, side) < 0;
}

// Whether nothing else is drawn within the circle, as in a bore. A boss may have more on it.
static bool is_innermost(const Finder *finder, const Curve *circle) {
    Box inside = box_around(circle->origin, curve_radius(circle) * M_SQRT1_2);
    EACH_NEAR (i, finder->indexed->tree, inside)
        if (vec_distance(finder->indexed->chords.at[i].start, circle->origin) <
            curve_radius(circle) - 2 * finder->reach)
            return false;
    return true;
}

static void find_wall(const Finder *finder, Doubling *pair) {
    const Curve *a = &finder->strokes[pair->strokes[0]].curve, *b = &finder->strokes[pair->strokes[1]].curve;
    double toward_b = copysign(1, pair->gap),
           along = vec_dot(outward_at_middle(finder, a), outward_at_middle(finder, b));
    int beyond[] = {stroke_beyond(finder, a, -toward_b),
                    stroke_beyond(finder, b, b->kind == CURVE_LINE ? toward_b * along : toward_b)};
    bool across[2]; // it looks across a window at its own contour
    for (int i = 0; i < 2; i++)
        across[i] = beyond[i] >= 0 && finder->contours[beyond[i]] == finder->contours[pair->strokes[i]];
    pair->wall = NO_WALL;
    if ((beyond[0] < 0) != (beyond[1] < 0))
        pair->wall = pair->strokes[beyond[1] < 0];
    else if (beyond[0] >= 0 && is_hole(a))
        pair->wall = is_innermost(finder, a) ? pair->strokes[0] : NO_WALL;
    else if (across[0] != across[1] && finder->evidence->trust.plain_faces)
        pair->wall = pair->strokes[across[1]];
    pair->outermost = beyond[0] < 0 || beyond[1] < 0;
    pair->thin_wall = beyond[0] < 0 && beyond[1] < 0;
}

// The stroke of the pair that goes on from one of another pair of the same width, or -1.
static int stroke_following(const Finder *finder, const Doubling *known, int stroke, const Doubling *pair) {
    for (int i = 0; i < 8 && fabs(fabs(known->gap) - fabs(pair->gap)) <= finder->reach; i++) {
        int next = pair->strokes[i / 4];
        if (next != stroke && vec_distance(curve_tip(&finder->strokes[stroke].curve, i % 2),
                                           curve_tip(&finder->strokes[next].curve, i / 2 % 2)) <= finder->reach)
            return next;
    }
    return -1;
}

// A chamfer keeps its wall on the same side all along its run, and a bent sheet is thin all along.
static bool pass_on(const Finder *finder, const Doubling *known, Doubling *pair) {
    if (known->thin_wall && !pair->thin_wall)
        return (pair->thin_wall = stroke_following(finder, known, known->strokes[0], pair) >= 0);
    int wall =
        known->wall != NO_WALL && pair->wall == NO_WALL ? stroke_following(finder, known, known->wall, pair) : -1;
    if (wall < 0)
        return false;
    pair->wall = wall;
    pair->outermost = known->outermost;
    return true;
}

static void spread_walls(Finder *finder) {
    for (bool spread = true; spread;) {
        spread = false;
        EACH (Doubling, pair, finder->pairs)
            EACH (const Doubling, known, finder->pairs)
                spread |= pass_on(finder, known, pair);
        run_spend(finder->proposal->arena->run, finder->pairs.count);
    }
    int kept = 0;
    EACH (const Doubling, pair, finder->pairs)
        if (!pair->thin_wall)
            finder->pairs.at[kept++] = *pair;
    finder->pairs.count = kept;
}

// The rim of a chamfer whose wall is known is an edge and no face seen edge-on. So is a line where two chamfers meet.
static void note_edges(const Finder *finder, const Doubling *pair, int *spanned, bool *edges) {
    const Curve *first = &finder->strokes[pair->strokes[0]].curve;
    double depth = box_span(finder->evidence->layout->box).at[finder->axis];
    if (pair->wall != NO_WALL && fabs(pair->gap) <= SMALL_SHARE * greater(depth, curve_length(first) / TAU / 4) &&
        (!is_hole(first) || fabs(pair->gap) <= SMALL_SHARE * curve_radius(first)))
        edges[pair->strokes[pair->wall == pair->strokes[0]]] = true;
    Box near = box_grow(curve_box(first), fabs(pair->gap));
    int slants = 0;
    EACH_NEAR (i, finder->indexed->line_tree, near) {
        int stroke = finder->indexed->lines.at[i].stroke;
        bool across = spans(finder, pair, &finder->strokes[stroke].curve);
        slants += across && !is_square_line(&finder->strokes[stroke].curve);
        spanned[stroke] += across;
        edges[stroke] |= spanned[stroke] > 1;
    }
    // Seen from the side, a chamfer slants in at both ends from the longer line to the face.
    if (!pair->on_face && slants > 1 && is_square_line(first))
        edges[pair->strokes[curve_length(&finder->strokes[pair->strokes[1]].curve) > curve_length(first)]] = true;
}

// The side on which a stroke is open, given that of one which it goes on from smoothly or round a gentle corner.
static int side_following(const Finder *finder, const Outline *known, const Curve *curve) {
    const Curve *before = &finder->strokes[known->stroke].curve;
    for (int i = 0; i < 4; i++) {
        Vec joint = curve_tip(before, i / 2);
        if (vec_distance(joint, curve_tip(curve, i % 2)) > finder->reach)
            continue;
        double along = vec_dot(outward_at(finder, before, joint), outward_at(finder, curve, joint));
        return fabs(along) < GENTLE_COSINE ? 0 : along > 0 ? known->side : -known->side;
    }
    return 0;
}

static void find_outlines(const Finder *finder, int count) {
    Proposal *proposal = finder->proposal;
    bool *taken = NEW(proposal->arena, bool, count);
    EACH (const Doubling, pair, finder->pairs)
        taken[pair->strokes[0]] = taken[pair->strokes[1]] = true;
    int first = proposal->outlines.count;
    for (int i = 0; i < count; i++) {
        const Curve *curve = &finder->strokes[i].curve;
        taken[i] |= curve->kind > CURVE_CIRCLE || finder->strokes[i].pen != PEN_VISIBLE;
        int side = taken[i] ? 0 : is_open_beyond(finder, curve, 1) - is_open_beyond(finder, curve, -1);
        if (side)
            PUSH(proposal->arena, proposal->outlines, (Outline){finder->view, i, side});
        taken[i] |= side != 0;
    }
    for (int k = first; k < proposal->outlines.count; k++)
        for (int i = 0; i < count; i++) {
            int side = taken[i] ? 0 : side_following(finder, &proposal->outlines.at[k], &finder->strokes[i].curve);
            if (side)
                PUSH(proposal->arena, proposal->outlines, (Outline){finder->view, i, side});
            taken[i] |= side != 0;
        }
}

static bool is_listed(const Finder *finder, const Doubling *pair) {
    EACH (const Doubling, known, finder->pairs)
        if (known->strokes[0] == pair->strokes[1] && known->strokes[1] == pair->strokes[0])
            return true;
    return false;
}

// It looks along the part's least extent, and so at the faces whose edges are chamfered.
static bool is_face_view(const Evidence *evidence, int view) {
    Vec span = box_span(evidence->layout->box);
    return !evidence->views[view].view->section.present &&
           span.at[view_axis(evidence, view)] <= lesser(span.x, lesser(span.y, span.z));
}

static void find_in_view(Proposal *proposal, int view) {
    const Evidence *evidence = proposal->evidence;
    const Strokes *strokes = &evidence->views[view].view->strokes;
    Finder finder = {proposal,
                     evidence,
                     &evidence->views[view],
                     strokes->at,
                     view,
                     view_axis(evidence, view),
                     .reach = evidence->tolerance.drawn,
                     .contours = contour_of_strokes(proposal->arena, evidence, view)};
    for (int i = 0; i < strokes->count; i++) {
        const Stroke *stroke = &strokes->at[i];
        bool round = stroke->curve.kind == CURVE_CIRCLE;
        for (int side = round ? 1 : -1; side <= 1 && stroke->pen == PEN_VISIBLE && stroke->curve.kind <= CURVE_CIRCLE;
             side += 2) {
            run_poll(proposal->arena->run);
            Doubling pair = doubling_of(&finder, i, side);
            if (isinf(pair.gap) || is_listed(&finder, &pair) ||
                !(round || (!evidence->views[view].view->section.present && runs_on(&finder, &pair))))
                continue;
            pair.on_face = is_face_view(evidence, view);
            find_wall(&finder, &pair);
            PUSH(proposal->arena, finder.pairs, pair);
        }
    }
    spread_walls(&finder);
    if (is_face_view(evidence, view))
        find_outlines(&finder, strokes->count);
    int *spanned = NEW(proposal->arena, int, strokes->count);
    EACH (const Doubling, pair, finder.pairs) {
        if (evidence->trust.plain_faces)
            note_edges(&finder, pair, spanned, proposal->mere_edges[view]);
        PUSH(proposal->arena, proposal->doublings, *pair);
    }
}

void find_doublings(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    // A chamfer that runs round a part is edge-on in neither of two views along half of its way.
    bool two_views = sight_directions(evidence) == 2 && evidence->layout->scatter > 0;
    for (int v = 0; v < evidence->view_count; v++)
        if (two_views || !(views_edge_on(evidence, vec_axis(view_axis(evidence, v))) & ~evidence->trust.without_hidden))
            find_in_view(proposal, v);
}
