// Chains of linked dashes are cut wherever the pattern breaks. What tells a broken line from a
// row of equal edges, such as the tops of a comb's teeth, is that its dashes end on nothing.
#include "tidy/dashes.h"

#include "tidy/dash_links.h"
#include "tidy/fit.h"
#include "tidy/links.h"
#include "tidy/plane.h"

static const double TOUCH_REACH = 0.02;     // of the gap, or half the noise if that is more
static const double SAME_GAP = 0.03;        // of the gap
static const double CONTRAST = 2.2;         // lengths of one pattern are within this factor, but for a centre line's
static const double FREE_SHARE = 0.4;       // of the ends at gaps
static const double KNOWN_FREE_SHARE = 0.1; // likewise, where other lines have the same dashes
static const double NOISE_PER_OFFSET = 6;   // of the median offset
static const double WORST_FIT = 0.15;       // of a dash's length
enum { FEWEST_ON_SPLINE = 6 };

typedef struct {
    Arena *arena, *scratch;
    const DashLinks *linked;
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

static double gap_after(const Finder *finder, int entry) {
    return vec_distance(dash_tip(finder->linked, entry ^ 1),
                        dash_tip(finder->linked, finder->linked->links[entry ^ 1]));
}

static int free_ends_after(const Finder *finder, int entry, double noise) {
    double gap = gap_after(finder, entry), reach = clamp(noise / 2, TOUCH_REACH * gap, gap / 2);
    return dash_end_is_free(finder->linked, entry ^ 1, reach) +
           dash_end_is_free(finder->linked, finder->linked->links[entry ^ 1], reach);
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
    if (free_ends < 2 && dash_offset(finder->linked, entry ^ 1, finder->linked->links[entry ^ 1]) > row->noise)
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
    for (int end = 0; end < 2 * finder->linked->count; end++)
        if (finder->linked->links[end] > end)
            PUSH(finder->scratch, offsets, dash_offset(finder->linked, end, finder->linked->links[end]));
    return median(offsets);
}

static void cut_into_rows(Finder *finder, const Chain *chain, double sheet_offset, Rows *rows) {
    Row whole = {chain->entries.at, chain->entries.count, chain->closed, 0};
    Doubles gaps = {0}, offsets = {0};
    for (int i = 0; i < whole.count - !whole.closed; i++) {
        int exit = whole.entries[i] ^ 1;
        PUSH(finder->scratch, gaps, gap_after(finder, whole.entries[i]));
        PUSH(finder->scratch, offsets, dash_offset(finder->linked, exit, finder->linked->links[exit]));
    }
    double usual_gap = median(gaps);
    whole.noise = finder->linked->exact + NOISE_PER_OFFSET * greater(sheet_offset, median(offsets));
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

static double free_share(const Finder *finder, const Row *row) {
    int free_ends = 0;
    for (int i = 0; i < row->count - 1; i++)
        free_ends += free_ends_after(finder, row->entries[i], row->noise);
    return free_ends / (2.0 * (row->count - 1));
}

static double dash_length(const Finder *finder, const Row *row, int i) {
    return finder->linked->lengths[row->entries[i] / 2];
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

// Two dashes make no pattern of their own, and a few in a crowded place prove little, but they may match other lines.
static bool has_known_pattern(const Finder *finder, const Row *row) {
    int nearest = sorted_nearest(&finder->dash_lengths, dash_length(finder, row, 0));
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
        const Curve *dash = &finder->linked->curves[row->entries[i] / 2];
        PUSH(finder->scratch, points, dash_tip(finder->linked, row->entries[i]));
        if (dash->kind != CURVE_LINE)
            PUSH(finder->scratch, points, curve_at_share(dash, 0.5));
        PUSH(finder->scratch, points, dash_tip(finder->linked, row->entries[i] ^ 1));
    }
    if (row->closed)
        PUSH(finder->scratch, points, points.at[0]);
    return points;
}

static void add_line(Finder *finder, const Row *row) {
    Vecs points = points_along(finder, row);
    DashedLine line = {.chain = is_chain_line(finder, row)};
    Fit fit;
    if (fit_simplest(CURVE_LINE, points.at, points.count, finder->linked->exact,
                     lesser(row->noise, WORST_FIT * dash_length(finder, row, 1)), &fit)) {
        line.slack = fit.curve.kind == CURVE_LINE ? 0 : fit.error;
    } else if (row->count >= FEWEST_ON_SPLINE) {
        fit.curve = curve_through(finder->arena, points.at, points.count);
        line.slack = row->noise / NOISE_PER_OFFSET;
    } else {
        return;
    }
    line.curve = fit.curve;
    PUSH(finder->arena, finder->found, line);
    for (int i = 0; i < row->count; i++)
        finder->line_of[row->entries[i] / 2] = finder->found.count;
}

static bool is_of_one_kind(const Finder *finder, const Row *row) {
    for (int i = 1; i < row->count; i++)
        if (finder->linked->curves[row->entries[i] / 2].kind != finder->linked->curves[row->entries[0] / 2].kind)
            return false;
    return true;
}

static bool is_dashed(const Finder *finder, const Row *row, double share) {
    return (row->count >= FEWEST_ON_SPLINE || is_of_one_kind(finder, row)) && free_share(finder, row) >= share;
}

static void add_lines(Finder *finder, const Rows *rows) {
    EACH (const Row, row, *rows)
        if (row->count > 2 && is_dashed(finder, row, FREE_SHARE)) {
            add_line(finder, row);
            if (!is_chain_line(finder, row))
                PUSH(finder->scratch, finder->dash_lengths, dash_length(finder, row, 1));
        }
    SORT(finder->dash_lengths, compare_doubles);
    EACH (const Row, row, *rows)
        if (!finder->line_of[row->entries[0] / 2] && has_known_pattern(finder, row) &&
            is_dashed(finder, row, row->count == 2 ? 1 : KNOWN_FREE_SHARE))
            add_line(finder, row);
}

DashedLines find_dashed_lines(Arena *arena, const Curve *curves, const int *pens, int count) {
    Arena *scratch = arena_child(arena);
    DashLinks linked = link_dashes(scratch, curves, pens, count);
    Finder finder = {arena, scratch, &linked, .line_of = NEW(scratch, int, count)};
    Chains chains = links_chains(scratch, linked.links, count);
    Rows rows = {0};
    double sheet_offset = usual_offset(&finder);
    EACH (const Chain, chain, chains)
        cut_into_rows(&finder, chain, sheet_offset, &rows);
    add_lines(&finder, &rows);
    for (int i = 0; i < count; i++)
        if (finder.line_of[linked.original[i]])
            PUSH(arena, finder.found.at[finder.line_of[linked.original[i]] - 1].dashes, i);
    arena_clear(scratch);
    return finder.found;
}
