#include "tidy/noise.h"

#include "base/tolerance.h"
#include "tidy/stops.h"

// An exact drawing has a few near misses too, from thin walls and slight tapers. An inexact one is full of them.
static const double TELLING_SHARE = 0.3, TELLING_MISMATCH_SHARE = 0.5;
static const double TELLING_TILT_SHARE = 0.7; // a moulded part is tapered all over
enum { FEWEST_MISSES = 3 };

// Errors spread evenly reach 3.4 times the median difference between two of them.
static const double SPREAD_PER_MEDIAN = 3.6, OUTLIER_PER_MEDIAN = 5, MARGIN = 1.3;

static const double STEEPEST_TILT = 0.1, SHORTEST_TILTED = 0.02; // others may be chords; the second is of the size
static const double ROUNDING_REACH = 1.5; // in steps of the grid: a point and the curve that it lies on are both moved
static const double FINE_GRID_SHARE = 4e-4; // of the size; sizes are seldom meant to need so many digits
static const double OFF_GRID = 1e-3;        // of a step
static const double OFF_GRID_SHARE = 0.02;

// Things that should agree exactly.
typedef struct {
    int agreeing;
    Doubles misses;
} Evidence;

static void note(Arena *arena, Evidence *evidence, double miss, const Precision *precision) {
    if (miss <= precision->exact)
        evidence->agreeing++;
    else if (miss <= WORST_SHARE * precision->size)
        PUSH(arena, evidence->misses, miss);
}

static double largest_miss_within(const Evidence *evidence, double limit) {
    double largest = 0;
    EACH (const double, miss, evidence->misses)
        largest = *miss <= limit ? greater(largest, *miss) : largest;
    return largest;
}

static double noise_from(Evidence *evidence, double telling_share) {
    Doubles *misses = &evidence->misses;
    if (misses->count < FEWEST_MISSES || misses->count < telling_share * (misses->count + evidence->agreeing))
        return 0;
    SORT(*misses, compare_doubles);
    // Faults are all different, whereas a repeated feature misses by the same amount each time.
    int distinct = 1;
    for (int i = 1; i < misses->count; i++)
        distinct += misses->at[i] > misses->at[i - 1] * (1 + OFF_GRID);
    if (distinct < FEWEST_MISSES || distinct < TELLING_SHARE * misses->count)
        return 0;
    double median = quantile(misses, 0.5);
    return greater(SPREAD_PER_MEDIAN * median, MARGIN * largest_miss_within(evidence, OUTLIER_PER_MEDIAN * median));
}

static Evidence tilts(Arena *arena, const Planes *planes, const Precision *precision) {
    Evidence evidence = {0};
    EACH (const Plane, plane, *planes)
        EACH (const Stroke, stroke, plane->strokes) {
            const Curve *line = &stroke->curve;
            double tilt = lesser(fabs(line->u.x), fabs(line->u.y));
            if (line->kind == CURVE_LINE && tilt <= STEEPEST_TILT &&
                line->to - line->from >= SHORTEST_TILTED * precision->size)
                note(arena, &evidence, tilt * (line->to - line->from) - 2 * stroke->slack, precision);
        }
    return evidence;
}

static double gap_at(const Strokes *strokes, const BoxTree *tree, int index, Vec end, double reach, double enough) {
    Box near = box_around(end, reach);
    double gap = INFINITY;
    EACH_NEAR (other, *tree, near) {
        const Stroke *stroke = &strokes->at[other];
        if (other != index)
            gap = lesser(gap, curve_distance(&stroke->curve, end) - stroke->slack - strokes->at[index].slack);
        if (gap <= enough)
            break;
    }
    return gap;
}

static Evidence gaps(Arena *arena, const Planes *planes, const Precision *precision) {
    Evidence evidence = {0};
    EACH (const Plane, plane, *planes) {
        BoxTree tree = stroke_tree(arena, &plane->strokes);
        for (int i = 0; i < plane->strokes.count; i++) {
            const Curve *curve = &plane->strokes.at[i].curve;
            run_poll(arena->run);
            for (int end = 0; end < 2 && curve->kind != CURVE_SPLINE && !conic_is_closed(curve); end++)
                note(arena, &evidence,
                     gap_at(&plane->strokes, &tree, i, curve_tip(curve, end), WORST_SHARE * precision->size,
                            precision->exact),
                     precision);
        }
    }
    return evidence;
}

static Evidence mismatches(Arena *arena, const Planes *planes, const Precision *precision) {
    Evidence evidence = {0};
    for (int axis = 0; axis < 3; axis++) {
        ARRAY(Stops) views = {0};
        EACH (const Plane, plane, *planes)
            if (plane_coordinate(plane, axis) >= 0)
                PUSH(arena, views, stops_of(arena, plane, plane_coordinate(plane, axis), precision));
        EACH (const Stops, view, views)
            EACH (const Stops, other, views)
                for (int i = 0; other != view && i < view->firm.count; i++)
                    note(arena, &evidence, sorted_distance(&other->all, view->firm.at[i]), precision);
    }
    return evidence;
}

static bool is_whole_steps(Vec distance, double step) {
    Vec steps = vec_scale(distance, 1 / step);
    return fabs(steps.x - rint(steps.x)) <= OFF_GRID && fabs(steps.y - rint(steps.y)) <= OFF_GRID;
}

// Views are moved as wholes, so it is the distances within each that show the grid.
static bool lies_on_grid(const Planes *planes, double step) {
    int off = 0, count = 0, total = 0;
    EACH (const Plane, plane, *planes)
        total += plane->strokes.count;
    EACH (const Plane, plane, *planes) {
        const Curve *last = NULL;
        EACH (const Stroke, stroke, plane->strokes) {
            const Curve *line = &stroke->curve;
            if (line->kind != CURVE_LINE || stroke->slack > 0)
                continue;
            Vec from = curve_end(last ? last : line);
            off += !is_whole_steps(vec_sub(curve_start(line), from), step) ||
                   !is_whole_steps(vec_sub(curve_end(line), from), step);
            if (off > OFF_GRID_SHARE * total)
                return false;
            last = line;
            count++;
        }
    }
    return count > 0 && off <= OFF_GRID_SHARE * count;
}

double grid_step(const Planes *planes, const Precision *precision) {
    static const double UNITS[] = {1, 2, 2.5, 4, 5, 25.4, 25.4 * 2, 25.4 * 4, 25.4 * 5, 25.4 / 4};
    double coarsest = WORST_SHARE * precision->size / ROUNDING_REACH, found = 0;
    for (int i = 0; i < LENGTH(UNITS); i++) {
        double step = UNITS[i] * pow(10, floor(log10(coarsest / UNITS[i])));
        while (step > greater(found, precision->exact / 2) && !lies_on_grid(planes, step))
            step /= 10;
        found = step > precision->exact / 2 ? greater(found, step) : found;
    }
    return found;
}

static bool has_rough_strokes(const Planes *planes, const Precision *precision) {
    EACH (const Plane, plane, *planes)
        EACH (const Stroke, stroke, plane->strokes)
            if (stroke->slack > ROUNDING * precision->size)
                return true;
    return false;
}

// Rounding leaves most things agreeing, so a single miss tells, unless a rough curve may be its cause. Round sizes keep
// to a grid too, but miss nothing.
static double rounding_noise(const Planes *planes, const Evidence *gap, const Evidence *mismatch,
                             const Precision *precision) {
    if (!gap->misses.count && !mismatch->misses.count)
        return 0;
    double reach = ROUNDING_REACH * precision->grid;
    double largest = greater(largest_miss_within(gap, reach), largest_miss_within(mismatch, reach));
    bool few = gap->misses.count + mismatch->misses.count <= FEWEST_MISSES;
    if (few && largest <= SPLINE_SHARE * precision->size && has_rough_strokes(planes, precision))
        return 0;
    return lesser(reach, OUTLIER_PER_MEDIAN * largest);
}

static Noise noise_of(Arena *arena, const Planes *planes, bool across, const Precision *precision) {
    Arena *scratch = arena_child(arena);
    Evidence tilt = tilts(scratch, planes, precision), gap = gaps(scratch, planes, precision);
    double noise = greater(noise_from(&tilt, TELLING_TILT_SHARE), noise_from(&gap, TELLING_SHARE));
    Precision so_far = *precision;
    so_far.noise = greater(noise, precision->exact);
    Evidence mismatch = across ? mismatches(scratch, planes, &so_far) : (Evidence){0};
    noise = greater(noise, noise_from(&mismatch, TELLING_MISMATCH_SHARE));
    noise = greater(noise, rounding_noise(planes, &gap, &mismatch, precision));
    double worst = WORST_SHARE * precision->size, reach = worst / MARGIN;
    double slip = greater(largest_miss_within(&gap, reach), largest_miss_within(&mismatch, reach));
    slip = greater(slip, largest_miss_within(&tilt, reach));
    arena_clear(scratch);
    double possible = slip > greater(noise, REFIT_SHARE * precision->size) ? MARGIN * slip : 0;
    if (possible == 0 && precision->grid < FINE_GRID_SHARE * precision->size)
        possible = ROUNDING_REACH * precision->grid;
    return (Noise){lesser(noise, worst), possible};
}

double noise_within_views(Arena *arena, const Planes *planes, const Precision *precision) {
    return noise_of(arena, planes, false, precision).usual;
}

Noise noise_of_views(Arena *arena, const Planes *planes, const Precision *precision) {
    return noise_of(arena, planes, true, precision);
}
