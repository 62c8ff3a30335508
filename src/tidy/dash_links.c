#include "tidy/dash_links.h"

#include "base/sets.h"
#include "tidy/dashes.h"
#include "tidy/links.h"
#include "tidy/plane.h"

enum { MOST_ENDS_IN_SIGHT = 256 };
static const double LONGEST_DASH = 0.2;     // of the sheet's diagonal
static const double LEAST_CHORD = 0.96;     // of a dash's length; a longer arc is an edge of its own
static const double WIDEST_GAP = 1.3;       // of the longer dash beside it
static const double NARROWEST_GAP = 0.04;   // likewise; less is a fault in a continuous line
static const double SLIGHT_OFFSET = 1e-3;   // likewise
static const double SHARPEST_TURN = PI / 7; // from a dash to its gap
static const double OFFSET_COST = 20;       // against the width of the gap
static const double GAP_MARGIN = 0.15;      // of its width: a curve this near a gap lies in it

// The best link that each end has been offered.
typedef struct {
    int *choices;
    double *costs;
} Offers;

static Vec outward(const DashLinks *dashes, int end) {
    const Curve *curve = &dashes->curves[end / 2];
    return vec_scale(curve_tangent(curve, end & 1 ? curve->to : curve->from), end & 1 ? 1 : -1);
}

static bool may_be_dash(const DashLinks *dashes, int curve) {
    double length = dashes->lengths[curve];
    return dashes->pens[curve] != NOT_A_DASH && dashes->original[curve] == curve && length <= dashes->longest_dash &&
           length > dashes->exact &&
           vec_distance(dash_tip(dashes, 2 * curve), dash_tip(dashes, 2 * curve + 1)) > LEAST_CHORD * length;
}

bool dash_end_is_free(const DashLinks *dashes, int end, double reach) {
    Vec point = dash_tip(dashes, end);
    Box near = box_around(point, reach);
    EACH_NEAR (other, dashes->tree, near)
        if (dashes->original[other] != end / 2 && curve_distance(&dashes->curves[other], point) <= reach)
            return false;
    return true;
}

static bool is_copy(const DashLinks *dashes, int curve, int other_end) {
    int other = other_end / 2;
    return dashes->pens[other] == dashes->pens[curve] &&
           vec_distance(dash_tip(dashes, 2 * curve + 1), dash_tip(dashes, other_end ^ 1)) <= dashes->exact &&
           vec_distance(curve_at_share(&dashes->curves[curve], 0.5), curve_at_share(&dashes->curves[other], 0.5)) <=
               dashes->exact;
}

static void mark_copies(DashLinks *dashes, int curve) {
    Box near = box_around(dash_tip(dashes, 2 * curve), dashes->exact);
    EACH_NEAR (end, dashes->tip_tree, near)
        if (end / 2 > curve && dashes->original[end / 2] == end / 2 && is_copy(dashes, curve, end))
            dashes->original[end / 2] = curve;
}

double dash_offset(const DashLinks *dashes, int end, int other) {
    Vec from = dash_tip(dashes, end), to = dash_tip(dashes, other), gap = vec_sub(to, from);
    if (dashes->curves[end / 2].kind != CURVE_LINE || dashes->curves[other / 2].kind != CURVE_LINE)
        return vec_length(gap) *
               fabs(flat_turn(outward(dashes, end), gap) + flat_turn(outward(dashes, other), vec_scale(gap, -1)));
    Vec back = dash_tip(dashes, end ^ 1), ahead = dash_tip(dashes, other ^ 1);
    return greater(segment_distance(from, back, ahead), segment_distance(to, back, ahead));
}

// Infinite if the two cannot be dashes of one line.
static double link_cost(const DashLinks *dashes, int end, int other) {
    Vec gap = vec_sub(dash_tip(dashes, other), dash_tip(dashes, end));
    double width = vec_length(gap), longer = greater(dashes->lengths[end / 2], dashes->lengths[other / 2]);
    double least = width * cos(SHARPEST_TURN);
    if (width > WIDEST_GAP * longer || width < NARROWEST_GAP * longer || vec_dot(outward(dashes, end), gap) < least ||
        -vec_dot(outward(dashes, other), gap) < least)
        return INFINITY;
    // The dashes of a close parallel line may be much nearer than the next one of this, but are never as well in line.
    double offset = dash_offset(dashes, end, other);
    return (width + OFFSET_COST * offset) * sqrt(offset + SLIGHT_OFFSET * longer);
}

// A curve of the same pen carries on from the end itself, or lies wholly within the gap.
static bool gap_is_taken(const DashLinks *dashes, int end, int other) {
    Vec from = dash_tip(dashes, end), to = dash_tip(dashes, other), along = vec_unit(vec_sub(to, from));
    double margin = GAP_MARGIN * vec_distance(from, to);
    Box near = box_grow(box_add(box_around(from, 0), to), margin);
    EACH_NEAR (third, dashes->tip_tree, near) {
        int curve = dashes->original[third / 2];
        double heading = vec_dot(outward(dashes, third), along);
        if (curve == end / 2 || curve == other / 2 || dashes->pens[curve] != dashes->pens[end / 2] ||
            fabs(heading) < cos(SHARPEST_TURN))
            continue;
        if (vec_distance(dash_tip(dashes, third), heading < 0 ? from : to) <= dashes->exact ||
            (segment_distance(dash_tip(dashes, third), from, to) <= margin &&
             segment_distance(dash_tip(dashes, third ^ 1), from, to) <= margin))
            return true;
    }
    return false;
}

static bool is_better(const Offers *offers, int end, double cost) {
    return isfinite(cost) && (offers->choices[end] == UNLINKED || cost < offers->costs[end]);
}

static void offer(const DashLinks *dashes, Offers *offers, int end, int other) {
    double cost = link_cost(dashes, end, other);
    if ((!is_better(offers, end, cost) && !is_better(offers, other, cost)) || gap_is_taken(dashes, end, other))
        return;
    const int pair[] = {end, other};
    for (int i = 0; i < 2; i++)
        if (is_better(offers, pair[i], cost)) {
            offers->choices[pair[i]] = pair[1 - i];
            offers->costs[pair[i]] = cost;
        }
}

// A short dash cannot see across its gap, so each end also makes offers to those that it sees.
static void offer_links(const DashLinks *dashes, Offers *offers, int end) {
    double reach = WIDEST_GAP * dashes->lengths[end / 2];
    Box near = box_add(dashes->tips[end], vec_step(dash_tip(dashes, end), outward(dashes, end), reach));
    near = box_grow(near, reach * sin(SHARPEST_TURN));
    int seen = 0;
    EACH_NEAR (other, dashes->tip_tree, near) {
        if (++seen > MOST_ENDS_IN_SIGHT)
            break;
        if (other / 2 != end / 2 && dashes->pens[other / 2] == dashes->pens[end / 2] && may_be_dash(dashes, other / 2))
            offer(dashes, offers, end, other);
    }
}

static DashLinks measure(Arena *arena, const Curve *curves, const int *pens, int count) {
    DashLinks dashes = {curves,
                        pens,
                        count,
                        .lengths = NEW(arena, double, count),
                        .tips = NEW(arena, Box, 2 * count),
                        .original = sets_new(arena, count),
                        .links = links_new(arena, count)};
    Box *boxes = NEW(arena, Box, count);
    for (int i = 0; i < count; i++) {
        boxes[i] = curve_box(&curves[i]);
        dashes.lengths[i] = curve_length(&curves[i]);
        for (int end = 0; end < 2; end++)
            dashes.tips[2 * i + end] = box_around(curve_tip(&curves[i], end), 0);
    }
    dashes.tree = box_tree_build(arena, boxes, count, sizeof *boxes);
    dashes.tip_tree = box_tree_build(arena, dashes.tips, 2 * count, sizeof *dashes.tips);
    double size = count ? box_diagonal(dashes.tree.nodes[0].box) : 0;
    dashes.exact = EXACT_SHARE * size;
    dashes.longest_dash = LONGEST_DASH * size;
    return dashes;
}

DashLinks link_dashes(Arena *arena, const Curve *curves, const int *pens, int count) {
    DashLinks dashes = measure(arena, curves, pens, count);
    for (int i = 0; i < count; i++) {
        run_poll(arena->run);
        if (may_be_dash(&dashes, i))
            mark_copies(&dashes, i);
    }
    Offers offers = {links_new(arena, count), NEW(arena, double, 2 * count)};
    for (int i = 0; i < count; i++) {
        run_poll(arena->run);
        if (may_be_dash(&dashes, i) &&
            (dash_end_is_free(&dashes, 2 * i, dashes.exact) || dash_end_is_free(&dashes, 2 * i + 1, dashes.exact))) {
            offer_links(&dashes, &offers, 2 * i);
            offer_links(&dashes, &offers, 2 * i + 1);
        }
    }
    links_join_mutual(dashes.links, offers.choices, count);
    return dashes;
}
