// Surfaces that only a missing or omitted line would have shown edge-on, guessed from what it left behind.
#include "surfaces/proposal.h"

// A view with more loose ends than this is not short of a line or two.
enum { MOST_LOOSE_ENDS = 12, PARTNERS_PER_END = 8 };

typedef struct {
    double distance; // from the loose end in hand
    Vec point, onward;
    int order;
    bool loose; // no other stroke as bold goes on from here
} End;
typedef ARRAY(End) Ends;

static bool is_loose(const Evidence *evidence, const IndexedView *indexed, int stroke, Vec point) {
    const Stroke *strokes = indexed->view->strokes.at;
    Box place = {point, point};
    EACH_NEAR (i, indexed->tree, place) {
        const Chord *chord = &indexed->chords.at[i];
        if (chord->stroke != stroke &&
            (strokes[chord->stroke].pen == PEN_VISIBLE || strokes[stroke].pen == PEN_HIDDEN) &&
            segment_distance(point, chord->start, chord->end) <= chord_band(evidence, indexed, chord, FIT_EXACT))
            return false;
    }
    return true;
}

static Ends ends_of(Proposal *proposal, const IndexedView *indexed) {
    Ends ends = {0};
    for (int s = 0; s < indexed->view->strokes.count; s++) {
        const Curve *curve = &indexed->view->strokes.at[s].curve;
        if (vec_distance(curve_start(curve), curve_end(curve)) <= proposal->evidence->tolerance.drawn)
            continue;
        for (int sign = -1; sign <= 1; sign += 2) {
            double t = sign < 0 ? curve->from : curve->to;
            Vec point = curve_point(curve, t);
            PUSH(proposal->arena, ends,
                 (End){0, point, vec_scale(curve_tangent(curve, t), sign), ends.count,
                       is_loose(proposal->evidence, indexed, s, point)});
        }
    }
    return ends;
}

static void propose_bridge(Proposal *proposal, int axis, const End *a, const End *b) {
    double reach = proposal->evidence->tolerance.drawn;
    Vec chord = vec_sub(b->point, a->point), along = vec_unit(chord);
    if (vec_length(vec_flatten(chord, vec_longest_axis(chord))) <= reach)
        return; // a square plane shows in another view too
    propose_guess(proposal, surface_plane(a->point, vec_cross(along, vec_axis(axis))),
                  through_part(proposal, box_add(box_around(a->point, 0), b->point), axis));
    // An arc that goes on smoothly from one stroke to the other.
    Vec inward = vec_across(chord, a->onward);
    if (!b->loose || vec_length(inward) <= reach ||
        vec_distance(vec_step(a->onward, along, -2 * vec_dot(a->onward, along)), b->onward) > TANGENT_SINE)
        return;
    double radius = vec_dot(chord, chord) / (2 * vec_length(inward));
    Vec centre = vec_step(a->point, vec_unit(inward), radius);
    propose_guess(proposal, surface_cylinder(centre, vec_axis(axis), radius),
                  through_part(proposal, box_around(centre, radius), axis));
}

static int compare_ends(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const End *)left)->order - ((const End *)right)->order;
}

// The line ran from a loose end to another, or to a corner nearby where other lines still meet.
static void bridge_loose_ends(Proposal *proposal, const IndexedView *indexed) {
    Ends ends = ends_of(proposal, indexed), loose = {0};
    EACH (const End, end, ends)
        if (end->loose)
            PUSH(proposal->arena, loose, *end);
    if (loose.count > MOST_LOOSE_ENDS)
        return;
    EACH (const End, start, loose) {
        EACH (End, end, ends)
            end->distance = vec_distance(start->point, end->point);
        SORT(ends, compare_ends);
        int partners = 0;
        EACH (const End, end, ends) {
            partners += end > ends.at && vec_distance(end->point, end[-1].point) > proposal->evidence->tolerance.drawn;
            if (end->loose || partners <= PARTNERS_PER_END)
                propose_bridge(proposal, indexed->view->axis, start, end);
        }
    }
}

void propose_missing(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        bool missing = view_in(evidence->trust.missing_lines, v);
        if (missing)
            bridge_loose_ends(proposal, &evidence->views[v]);
        if (view_in(evidence->trust.without_hidden, v) || (missing && proposal->round != ROUND_PLAIN))
            propose_unseen_cylinders(proposal, view_axis(evidence, v));
    }
}
