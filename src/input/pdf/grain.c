#include "input/pdf/grain.h"

#include "base/table.h"

// Millimetres of paper.
#define COARSEST_GRAIN 0.1 // a printer of 300 dots an inch is finer; a coarser step is the design's own
#define FINEST_GRID 0.006  // a finer one is lost when the page is printed again, and matters little
#define FINEST_GRAIN 1e-5  // too fine to matter
#define SAME_LENGTH 0.0015 // one length, rounded twice

// A length is on a grid if it is within this share of a step from a multiple, which 3 in 10 are by chance.
#define ON_GRID 0.15
#define LEAST_SHARE_ON_GRID 0.75
// Steps that differ by a smaller factor are tried as one.
#define SAME_STEP 1.02
// Units that differ by a smaller factor are those of one writer.
#define SAME_UNIT 1.01

enum { FEWEST_LENGTHS = 12, MOST_LENGTHS = 2000, MOST_STEPS_IN_GAP = 4 };

// How far each segment runs along each axis. Unlike coordinates, these are multiples of the step wherever the grid has
// its origin. Each value counts once, or a hatch of equal lines would make a grid of its own.
static Doubles segment_lengths(Arena *arena, const Painting *painting) {
    Doubles lengths = {0};
    EACH (const Painted, item, painting->items)
        for (int i = 0; item->kind == PAINTED_STROKE && i < item->curves.count; i++) {
            const Curve *curve = &item->curves.at[i];
            Vec run = vec_sub(curve_end(curve), curve_start(curve));
            for (int axis = 0; axis < 2 && curve->kind == CURVE_LINE; axis++)
                if (fabs(run.at[axis]) > FINEST_GRID)
                    PUSH(arena, lengths, fabs(run.at[axis]));
        }
    sort_distinct(&lengths, SAME_LENGTH);
    lengths.count = lengths.count < MOST_LENGTHS ? lengths.count : MOST_LENGTHS;
    return lengths;
}

// The step near `step` of which most lengths are multiples, or zero. Each length that fits makes the step more exact
// for the longer ones after it.
static double fit_step(const Doubles *lengths, double step) {
    double weight = 1, sum = step, previous = 0;
    int fitting = 0, multiples = 0;
    EACH (const double, length, *lengths) {
        double multiple = round(*length / step);
        if (multiple < 1 || fabs(*length / step - multiple) > ON_GRID)
            continue;
        fitting++;
        multiples += multiple != previous;
        previous = multiple;
        weight += multiple * multiple;
        sum += multiple * *length;
        step = sum / weight;
    }
    return multiples >= FEWEST_LENGTHS && fitting >= LEAST_SHARE_ON_GRID * lengths->count ? step : 0;
}

// Neighbours among the sorted lengths are a few steps apart, which gives the steps to try, coarsest first.
static double grid_step(Arena *arena, const Painting *painting) {
    Doubles lengths = segment_lengths(arena, painting), steps = {0};
    for (int i = 1; i < lengths.count; i++)
        for (int parts = 1; parts <= MOST_STEPS_IN_GAP; parts++) {
            double step = (lengths.at[i] - lengths.at[i - 1]) / parts;
            if (step >= FINEST_GRID && step <= COARSEST_GRAIN)
                PUSH(arena, steps, step);
        }
    SORT(steps, compare_doubles);
    for (int high = steps.count - 1, low = high; high >= 0; high = low) {
        while (low >= 0 && steps.at[low] * SAME_STEP >= steps.at[high])
            low--;
        double step = fit_step(&lengths, steps.at[(low + 1 + high) / 2]);
        if (step > 0)
            return step;
    }
    return 0;
}

static uint64_t key_of(const PrintedNumbers *printed, int digits) {
    return key_with(key_with(0, llround(log(printed->unit) / log(SAME_UNIT))), digits);
}

static bool is_path(const Painted *item) {
    return item->printed.unit > 0 && isfinite(item->printed.unit);
}

// One path may have round numbers by chance, so all in the same unit are judged together. Some writers print a fixed
// number of digits, which leaves large numbers fewer decimals; small numbers never have fewer than large ones.
void pdf_find_grain(Arena *arena, Painting *painting) {
    Table decimals = {0};
    EACH (const Painted, item, painting->items)
        for (int digits = 0; is_path(item) && digits <= item->printed.digits; digits++) {
            int *most = table_at(arena, &decimals, key_of(&item->printed, digits));
            *most = item->printed.decimals > *most ? item->printed.decimals : *most;
        }
    double grid = grid_step(arena, painting);
    EACH (Painted, item, painting->items) {
        if (!is_path(item))
            continue;
        double last_digit =
            item->printed.unit / pow(10, table_get(&decimals, key_of(&item->printed, item->printed.digits)));
        item->grain = greater(grid, last_digit >= FINEST_GRAIN && last_digit <= COARSEST_GRAIN ? last_digit : 0);
    }
}
