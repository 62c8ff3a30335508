#include "tidy/align.h"

#include "tidy/stops.h"

enum { REFINEMENTS = 3 };
static const double FARTHEST_SHARE = 1e-2; // of the part's size: views that are farther out are meant to differ
static const double OUTLIER_FACTOR = 4;    // times the median mismatch

// The share that the mismatch must fall to. Noise alone often looks like a small scale, which would spoil true radii.
static const double SHIFT_GAIN = 0.9, SCALE_GAIN = 0.3;

// Takes coordinate k from x to scale x + shift[k].
typedef struct {
    double scale, shift[2];
    double miss; // typical, between the stops afterwards
} Adjustment;

typedef struct {
    double from, to;
    int coordinate;
} Match;
typedef ARRAY(Match) Matches;

// A view's stops, and those of an earlier view along the same axes, which are empty where there is none.
typedef struct {
    Stops own[2], target[2];
    bool may_scale;
} Pairing;

static double miss_of(const Match *match, const Adjustment *adjustment) {
    return fabs(adjustment->scale * match->from + adjustment->shift[match->coordinate] - match->to);
}

static Matches matches_under(Arena *arena, const Pairing *pairing, const Adjustment *adjustment) {
    Matches matches = {0};
    for (int k = 0; k < 2; k++) {
        const Stops *own = &pairing->own[k], *target = &pairing->target[k];
        if (!own->all.count || !target->all.count)
            continue;
        EACH (const double, stop, own->firm) {
            double moved = adjustment->scale * *stop + adjustment->shift[k];
            PUSH(arena, matches, (Match){*stop, moved + sorted_offset(&target->all, moved), k});
        }
        EACH (const double, stop, target->firm) {
            double back = (*stop - adjustment->shift[k]) / adjustment->scale;
            PUSH(arena, matches, (Match){back + sorted_offset(&own->all, back), *stop, k});
        }
    }
    return matches;
}

static double typical_miss(Arena *arena, const Matches *matches, const Adjustment *adjustment) {
    Doubles misses = {0};
    EACH (const Match, match, *matches)
        PUSH(arena, misses, miss_of(match, adjustment));
    SORT(misses, compare_doubles);
    return misses.count ? quantile(&misses, 2.0 / 3) : 0; // half of the stops may lie along an axis that is in line
}

// The least-squares adjustment for the matches that the last one brings within `reach`. A coordinate without matches
// keeps its low end.
static Adjustment best_adjustment(const Pairing *pairing, const Matches *matches, const Adjustment *last,
                                  double reach) {
    double count[2] = {0}, from[2] = {0}, to[2] = {0}, squares = 0, products = 0;
    EACH (const Match, match, *matches)
        if (miss_of(match, last) <= reach) {
            count[match->coordinate]++;
            from[match->coordinate] += match->from;
            to[match->coordinate] += match->to;
            squares += match->from * match->from;
            products += match->from * match->to;
        }
    for (int k = 0; k < 2; k++) {
        squares -= count[k] > 0 ? from[k] * from[k] / count[k] : 0;
        products -= count[k] > 0 ? from[k] * to[k] / count[k] : 0;
    }
    bool scaled = pairing->may_scale && squares > 0 && fabs(products / squares - 1) <= FARTHEST_SHARE;
    Adjustment best = {.scale = scaled ? products / squares : 1};
    for (int k = 0; k < 2; k++)
        best.shift[k] =
            count[k] > 0 ? (to[k] - best.scale * from[k]) / count[k] : (1 - best.scale) * pairing->own[k].firm.at[0];
    return best;
}

static Adjustment judged(Arena *arena, const Pairing *pairing, Adjustment adjustment) {
    Matches matches = matches_under(arena, pairing, &adjustment);
    adjustment.miss = typical_miss(arena, &matches, &adjustment);
    return adjustment;
}

// From the views' extents first, and then from all stops that match.
static Adjustment refined_adjustment(Arena *arena, const Pairing *pairing, double size) {
    Matches matches = {0};
    for (int k = 0; k < 2; k++)
        if (pairing->target[k].firm.count) {
            PUSH(arena, matches, (Match){pairing->own[k].firm.at[0], pairing->target[k].firm.at[0], k});
            PUSH(arena, matches, (Match){LAST(pairing->own[k].firm), LAST(pairing->target[k].firm), k});
        }
    Adjustment adjustment = best_adjustment(pairing, &matches, &(Adjustment){.scale = 1}, FARTHEST_SHARE * size);
    for (int i = 0; i < REFINEMENTS; i++) {
        matches = matches_under(arena, pairing, &adjustment);
        double reach = OUTLIER_FACTOR * typical_miss(arena, &matches, &adjustment);
        adjustment = best_adjustment(pairing, &matches, &adjustment, lesser(reach, WORST_SHARE * size));
    }
    return judged(arena, pairing, adjustment);
}

static Adjustment adjustment_of(Arena *arena, Pairing pairing, const Precision *precision) {
    Adjustment best = judged(arena, &pairing, (Adjustment){.scale = 1});
    for (int scaled = 0; scaled < 2 && best.miss > precision->exact / 2; scaled++) {
        pairing.may_scale = scaled;
        Adjustment trial = refined_adjustment(arena, &pairing, precision->size);
        if (trial.miss < (scaled ? SCALE_GAIN : SHIFT_GAIN) * best.miss && trial.miss < WORST_SHARE * precision->size)
            best = trial;
    }
    return best;
}

static double apply(Arena *arena, Plane *plane, const Adjustment *adjustment) {
    Transform map = {vec(adjustment->scale, 0, 0), vec(0, adjustment->scale, 0), vec_axis(2),
                     vec(adjustment->shift[0], adjustment->shift[1], 0)};
    Box box = strokes_box(&plane->strokes);
    double moved = greater(vec_distance(box.low, transform_point(&map, box.low)),
                           vec_distance(box.high, transform_point(&map, box.high)));
    if (moved > 0)
        EACH (Stroke, stroke, plane->strokes)
            stroke->curve = curve_transform(arena, &stroke->curve, &map);
    return moved;
}

double align_planes(Arena *arena, Planes *planes, const Precision *precision) {
    Arena *scratch = arena_child(arena);
    Stops settled[3] = {0};
    double farthest = 0;
    EACH (Plane, plane, *planes) {
        if (!plane->strokes.count)
            continue;
        Pairing pairing = {0};
        for (int k = 0; k < 2; k++) {
            pairing.own[k] = stops_of(scratch, plane, k, precision);
            pairing.target[k] = settled[plane->axes[k]];
        }
        Adjustment adjustment = adjustment_of(scratch, pairing, precision);
        double moved = apply(arena, plane, &adjustment);
        farthest = greater(farthest, moved);
        for (int k = 0; k < 2; k++)
            if (!settled[plane->axes[k]].all.count)
                settled[plane->axes[k]] = moved > 0 ? stops_of(scratch, plane, k, precision) : pairing.own[k];
    }
    arena_clear(scratch);
    return farthest;
}
