// Dashes are linked across their gaps, and the chains cut wherever the pattern breaks. What tells a broken line from a
// row of equal edges, such as the tops of a comb's teeth, is that its dashes end on nothing.
#include "tidy/dashes.h"

#include "base/sets.h"
#include "tidy/fit.h"
#include "tidy/links.h"
#include "tidy/plane.h"

static const double LONGEST_DASH = 0.2;     // of the sheet's diagonal
static const double WIDEST_GAP = 1.3;       // of the longer dash beside it
static const double NARROWEST_GAP = 0.04;   // likewise; less is a fault in a continuous line
static const double SHARPEST_TURN = PI / 7; // from a dash to its gap
static const double OFFSET_COST = 20;       // against the width of the gap
static const double SLIGHT_OFFSET = 1e-3;   // of a dash's length
static const double TOUCH_REACH = 0.02;     // of the gap
static const double SAME_GAP = 0.03;        // of the gap
static const double CONTRAST = 2.2;         // lengths of one pattern are within this factor, but for a centre line's
static const double FREE_SHARE = 0.4;       // of the ends at gaps
static const double NOISE_PER_OFFSET = 6;   // of the median offset

static const double LEAST_CHORD = 0.96; // of a dash's length; a longer arc is an edge of its own
static const double WORST_FIT = 0.15;   // of a dash's length
enum { FEWEST_ON_SPLINE = 6, MOST_ENDS_IN_SIGHT = 256 };

typedef struct {
    Arena *arena, *scratch;
    const Curve *curves;
    const int *pens;
    int count;
    double exact, longest_dash;
    double *lengths;
    Box *tips; // a point for each end
    BoxTree tree, tip_tree;
    int *original; // for a curve that is drawn twice, the first copy; otherwise itself
    int *links;
    int *line_of; // the dashed line that each curve is in, plus one
    DashedLines found;
    Doubles dash_lengths; // one for each line found
} Finder;

// Dashes that follow each other.
typedef struct {
    const int *entries;
    int count;
    bool closed;
    double noise;
} Row;
typedef ARRAY(Row) Rows;

static Vec tip(const Finder *finder, int end) {
    return finder->tips[end].low;
}

static Vec outward(const Finder *finder, int end) {
    const Curve *curve = &finder->curves[end / 2];
    return vec_scale(curve_tangent(curve, end & 1 ? curve->to : curve->from), end & 1 ? 1 : -1);
}

static double gap_after(const Finder *finder, int entry) {
    return vec_distance(tip(finder, entry ^ 1), tip(finder, finder->links[entry ^ 1]));
}

static bool may_be_dash(const Finder *finder, int curve) {
    return finder->pens[curve] != NOT_A_DASH && finder->original[curve] == curve &&
           finder->lengths[curve] <= finder->longest_dash && finder->lengths[curve] > finder->exact &&
           vec_distance(tip(finder, 2 * curve), tip(finder, 2 * curve + 1)) > LEAST_CHORD * finder->lengths[curve];
}

static bool is_free(const Finder *finder, int end, double reach) {
    Vec point = tip(finder, end);
    Box near = box_around(point, reach);
    EACH_NEAR (other, finder->tree, near)
        if (finder->original[other] != end / 2 && curve_distance(&finder->curves[other], point) <= reach)
            return false;
    return true;
}

static int free_ends_after(const Finder *finder, int entry, double noise) {
    double gap = gap_after(finder, entry), reach = clamp(noise, TOUCH_REACH * gap, gap / 2);
    return is_free(finder, entry ^ 1, reach) + is_free(finder, finder->links[entry ^ 1], reach);
}

static bool is_copy(const Finder *finder, int curve, int other_end) {
    int other = other_end / 2;
    return finder->pens[other] == finder->pens[curve] &&
           vec_distance(tip(finder, 2 * curve + 1), tip(finder, other_end ^ 1)) <= finder->exact &&
           vec_distance(curve_at_share(&finder->curves[curve], 0.5), curve_at_share(&finder->curves[other], 0.5)) <=
               finder->exact;
}

static void find_copies(Finder *finder) {
    for (int i = 0; i < finder->count; i++) {
        if (!may_be_dash(finder, i))
            continue;
        run_poll(finder->arena->run);
        Box near = box_around(tip(finder, 2 * i), finder->exact);
        EACH_NEAR (end, finder->tip_tree, near)
            if (end / 2 > i && finder->original[end / 2] == end / 2 && is_copy(finder, i, end))
                finder->original[end / 2] = i;
    }
}

// How far two dashes are from lying on one line or circle.
static double offset_between(const Finder *finder, int end, int other) {
    Vec from = tip(finder, end), to = tip(finder, other), gap = vec_sub(to, from);
    if (finder->curves[end / 2].kind != CURVE_LINE || finder->curves[other / 2].kind != CURVE_LINE)
        return vec_length(gap) *
               fabs(flat_turn(outward(finder, end), gap) + flat_turn(outward(finder, other), vec_scale(gap, -1)));
    Vec back = tip(finder, end ^ 1), ahead = tip(finder, other ^ 1);
    return greater(segment_distance(from, back, ahead), segment_distance(to, back, ahead));
}

// Infinite if the two cannot be dashes of one line.
static double link_cost(const Finder *finder, int end, int other) {
    Vec gap = vec_sub(tip(finder, other), tip(finder, end));
    double width = vec_length(gap), longer = greater(finder->lengths[end / 2], finder->lengths[other / 2]);
    double least = width * cos(SHARPEST_TURN);
    if (width > WIDEST_GAP * longer || width < NARROWEST_GAP * longer || vec_dot(outward(finder, end), gap) < least ||
        -vec_dot(outward(finder, other), gap) < least)
        return INFINITY;
    // The dashes of a close parallel line may be much nearer than the next one of this, but are never as well in line.
    double offset = offset_between(finder, end, other);
    return (width + OFFSET_COST * offset) * sqrt(offset + SLIGHT_OFFSET * longer);
}

static void offer(int *choices, double *costs, int end, int other, double cost) {
    if (isfinite(cost) && (choices[end] == UNLINKED || cost < costs[end])) {
        choices[end] = other;
        costs[end] = cost;
    }
}

// A short dash cannot see across its gap, so each end also makes offers to those that it sees.
static void offer_links(const Finder *finder, int end, int *choices, double *costs) {
    double reach = WIDEST_GAP * finder->lengths[end / 2];
    Vec from = tip(finder, end);
    Box near = box_add(box_around(from, 0), vec_step(from, outward(finder, end), reach));
    near = box_grow(near, reach * sin(SHARPEST_TURN));
    run_poll(finder->arena->run);
    int seen = 0;
    EACH_NEAR (other, finder->tip_tree, near) {
        if (++seen > MOST_ENDS_IN_SIGHT)
            break;
        if (other / 2 == end / 2 || finder->pens[other / 2] != finder->pens[end / 2] || !may_be_dash(finder, other / 2))
            continue;
        double cost = link_cost(finder, end, other);
        offer(choices, costs, end, other, cost);
        offer(choices, costs, other, end, cost);
    }
}

static void link_dashes(Finder *finder) {
    int *choices = links_new(finder->scratch, finder->count);
    double *costs = NEW(finder->scratch, double, 2 * finder->count);
    for (int i = 0; i < finder->count; i++)
        if (may_be_dash(finder, i) &&
            (is_free(finder, 2 * i, finder->exact) || is_free(finder, 2 * i + 1, finder->exact))) {
            offer_links(finder, 2 * i, choices, costs);
            offer_links(finder, 2 * i + 1, choices, costs);
        }
    links_join_mutual(finder->links, choices, finder->count);
}

static double median(Doubles values) {
    SORT(values, compare_doubles);
    return values.count ? values.at[(values.count - 1) / 2] : 0;
}

// Where both ends at a gap meet other curves, two broken lines may have ended there, unless the pattern runs on.
static bool breaks_after(const Finder *finder, const Row *row, int i, double usual_gap) {
    int entry = row->entries[i];
    double gap = gap_after(finder, entry);
    int free_ends = free_ends_after(finder, entry, row->noise);
    if (gap > CONTRAST * usual_gap)
        return true;
    if (free_ends < 2 && offset_between(finder, entry ^ 1, finder->links[entry ^ 1]) > row->noise)
        return true;
    if (free_ends > 0)
        return false;
    int gaps = row->count - !row->closed;
    for (int beside = i - 1; beside <= i + 1; beside += 2)
        if (beside >= 0 && beside < gaps &&
            fabs(gap_after(finder, row->entries[beside]) - gap) <= SAME_GAP * gap + row->noise)
            return false;
    return true;
}

// The median offset between linked dashes on the whole sheet: a short line has too few to tell the noise by.
static double usual_offset(const Finder *finder) {
    Doubles offsets = {0};
    for (int end = 0; end < 2 * finder->count; end++)
        if (finder->links[end] > end)
            PUSH(finder->scratch, offsets, offset_between(finder, end, finder->links[end]));
    return median(offsets);
}

static void cut_into_rows(Finder *finder, const Chain *chain, double sheet_offset, Rows *rows) {
    Row whole = {chain->entries.at, chain->entries.count, chain->closed, 0};
    Doubles gaps = {0}, offsets = {0};
    for (int i = 0; i < whole.count - !whole.closed; i++) {
        int exit = whole.entries[i] ^ 1;
        PUSH(finder->scratch, gaps, gap_after(finder, whole.entries[i]));
        PUSH(finder->scratch, offsets, offset_between(finder, exit, finder->links[exit]));
    }
    double usual_gap = median(gaps);
    whole.noise = finder->exact + NOISE_PER_OFFSET * greater(sheet_offset, median(offsets));
    for (int i = 0, first = 0; i < whole.count; i++) {
        bool last = i == whole.count - 1, broken = i == gaps.count || breaks_after(finder, &whole, i, usual_gap);
        if (!broken && !last)
            continue;
        if (i > first)
            PUSH(finder->scratch, *rows,
                 (Row){whole.entries + first, i + 1 - first, !broken && first == 0, whole.noise});
        first = i + 1;
    }
}

static bool ends_on_nothing(const Finder *finder, const Row *row) {
    int free_ends = 0;
    for (int i = 0; i < row->count - 1; i++)
        free_ends += free_ends_after(finder, row->entries[i], row->noise);
    return row->count == 2 ? free_ends == 2 : free_ends >= FREE_SHARE * 2 * (row->count - 1);
}

static double dash_length(const Finder *finder, const Row *row, int i) {
    return finder->lengths[row->entries[i] / 2];
}

// The first and last dashes are stretched or cut to fit, so they say less than the others.
static bool is_chain_line(const Finder *finder, const Row *row) {
    double shortest = INFINITY, longest = lesser(dash_length(finder, row, 0), dash_length(finder, row, row->count - 1));
    for (int i = 1; i < row->count - 1; i++) {
        shortest = lesser(shortest, dash_length(finder, row, i));
        longest = greater(longest, dash_length(finder, row, i));
    }
    return longest > CONTRAST * shortest;
}

// Two dashes make no pattern of their own, but may have that of the longer lines.
static bool has_known_pattern(const Finder *finder, const Row *row) {
    int nearest = nearest_sorted(&finder->dash_lengths, dash_length(finder, row, 0));
    for (int i = 0; i < row->count && nearest >= 0; i++) {
        double ratio = dash_length(finder, row, i) / finder->dash_lengths.at[nearest];
        if (ratio > CONTRAST || ratio * CONTRAST < 1)
            return false;
    }
    return nearest >= 0;
}

static Vecs points_along(const Finder *finder, const Row *row) {
    Vecs points = {0};
    for (int i = 0; i < row->count; i++) {
        const Curve *dash = &finder->curves[row->entries[i] / 2];
        PUSH(finder->scratch, points, tip(finder, row->entries[i]));
        if (dash->kind != CURVE_LINE)
            PUSH(finder->scratch, points, curve_at_share(dash, 0.5));
        PUSH(finder->scratch, points, tip(finder, row->entries[i] ^ 1));
    }
    if (row->closed)
        PUSH(finder->scratch, points, points.at[0]);
    return points;
}

static void add_line(Finder *finder, const Row *row) {
    Vecs points = points_along(finder, row);
    DashedLine line = {.chain = is_chain_line(finder, row)};
    Fit fit;
    if (fit_simplest(CURVE_LINE, points.at, points.count, finder->exact,
                     lesser(row->noise, WORST_FIT * dash_length(finder, row, 1)), &fit)) {
        line.slack = fit.curve.kind == CURVE_LINE ? 0 : fit.error;
    } else if (row->count >= FEWEST_ON_SPLINE) {
        fit.curve = curve_through(finder->arena, points.at, points.count);
        line.slack = row->noise / NOISE_PER_OFFSET;
    } else {
        return;
    }
    PUSH(finder->arena, line.curves, fit.curve);
    PUSH(finder->arena, finder->found, line);
    for (int i = 0; i < row->count; i++)
        finder->line_of[row->entries[i] / 2] = finder->found.count;
}

static bool is_of_one_kind(const Finder *finder, const Row *row) {
    for (int i = 1; i < row->count; i++)
        if (finder->curves[row->entries[i] / 2].kind != finder->curves[row->entries[0] / 2].kind)
            return false;
    return true;
}

static bool is_dashed(const Finder *finder, const Row *row) {
    return (row->count >= FEWEST_ON_SPLINE || is_of_one_kind(finder, row)) && ends_on_nothing(finder, row);
}

static void add_lines(Finder *finder, const Rows *rows) {
    EACH (const Row, row, *rows)
        if (row->count > 2 && is_dashed(finder, row)) {
            add_line(finder, row);
            if (!is_chain_line(finder, row))
                PUSH(finder->scratch, finder->dash_lengths, dash_length(finder, row, 1));
        }
    SORT(finder->dash_lengths, compare_doubles);
    EACH (const Row, row, *rows)
        if (row->count == 2 && has_known_pattern(finder, row) && is_dashed(finder, row))
            add_line(finder, row);
}

DashedLines find_dashed_lines(Arena *arena, const Curve *curves, const int *pens, int count) {
    Arena *scratch = arena_child(arena);
    Finder finder = {arena,
                     scratch,
                     curves,
                     pens,
                     count,
                     .lengths = NEW(scratch, double, count),
                     .tips = NEW(scratch, Box, 2 * count),
                     .original = sets_new(scratch, count),
                     .links = links_new(scratch, count),
                     .line_of = NEW(scratch, int, count)};
    Box *boxes = NEW(scratch, Box, count);
    for (int i = 0; i < count; i++) {
        boxes[i] = curve_box(&curves[i]);
        finder.lengths[i] = curve_length(&curves[i]);
        for (int end = 0; end < 2; end++)
            finder.tips[2 * i + end] = box_around(curve_tip(&curves[i], end), 0);
    }
    finder.tip_tree = box_tree_build(scratch, finder.tips, 2 * count, sizeof *finder.tips);
    finder.tree = box_tree_build(scratch, boxes, count, sizeof *boxes);
    double size = count ? box_diagonal(finder.tree.nodes[0].box) : 0;
    finder.exact = EXACT_SHARE * size;
    finder.longest_dash = LONGEST_DASH * size;
    find_copies(&finder);
    link_dashes(&finder);
    Chains chains = links_chains(scratch, finder.links, count);
    Rows rows = {0};
    double sheet_offset = usual_offset(&finder);
    EACH (const Chain, chain, chains)
        cut_into_rows(&finder, chain, sheet_offset, &rows);
    add_lines(&finder, &rows);
    for (int i = 0; i < count; i++)
        if (finder.line_of[finder.original[i]])
            PUSH(arena, finder.found.at[finder.line_of[finder.original[i]] - 1].dashes, i);
    arena_clear(scratch);
    return finder.found;
}
