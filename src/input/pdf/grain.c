#include "input/pdf/grain.h"

#include "base/table.h"

// Millimetres of paper.
#define COARSEST_GRAIN 0.1  // a printer of 300 dots an inch is finer; a coarser step is the design's own
#define FINEST_GRID 0.006   // a finer one is lost when the page is printed again, and matters little
#define FINEST_GRAIN 1e-5   // too fine to matter
#define SAME_LENGTH 0.002   // one length, rounded twice
#define LONG_LINE 3.0       // longer than those of letters and logos, which have grids of their own or none
#define COARSEST_MODULE 2.0 // of the round sizes that a design may keep to
#define LONGEST_ANCHOR 50.0 // a longer line has too many fractions to try

// A fit is the mean cosine of the lengths' phases on a grid: one if all lie on it, and about zero by chance.
#define LEAST_FIT 0.6
#define SAME_FIT 0.15
#define LEAST_SIGNIFICANCE 3.6 // of the fit times the root of their number; chance gives it once in 400,000 trials
#define MODULE_SHARE 0.6       // if a round size explains this much of a fit, the rest is luck

// A length within this share of a step from a multiple is taken to be that multiple.
#define ON_GRID 0.2

// Units that differ by a smaller factor are those of one writer.
#define SAME_UNIT 1.01

enum { ENOUGH_LENGTHS = 20, MOST_LENGTHS = 200, ANCHORS = 4, FIRST_LOOK = 12 };

// How far each line runs along each axis. Unlike coordinates, these are multiples of the step wherever the grid has its
// origin. Each value counts once, or a hatch of equal lines would make a grid of its own.
static Doubles line_lengths(Arena *arena, const Painting *painting, double shortest) {
    Doubles lengths = {0};
    EACH (const Painted, item, painting->items)
        for (int i = 0; item->kind == PAINTED_STROKE && i < item->curves.count; i++) {
            const Curve *curve = &item->curves.at[i];
            Vec run = vec_sub(curve_end(curve), curve_start(curve));
            for (int axis = 0; axis < 2 && curve->kind == CURVE_LINE; axis++)
                if (fabs(run.at[axis]) >= shortest)
                    PUSH(arena, lengths, fabs(run.at[axis]));
        }
    sort_distinct(&lengths, SAME_LENGTH);
    lengths.count = lengths.count < MOST_LENGTHS ? lengths.count : MOST_LENGTHS;
    return lengths;
}

// Each length that is on the grid makes the step more exact for the longer ones after it.
static double fit_grid(const Doubles *lengths, double *step) {
    double weight = 0, sum = 0, fit = 0;
    for (int i = 0; i < lengths->count; i++) {
        double steps = lengths->at[i] / *step, multiple = round(steps);
        fit += cos(TAU * steps);
        if (i == FIRST_LOOK && fit < FIRST_LOOK * LEAST_FIT / 2)
            return 0;
        if (multiple < 1 || fabs(steps - multiple) > ON_GRID)
            continue;
        weight += multiple * multiple;
        sum += multiple * lengths->at[i];
        *step = i < ANCHORS ? *step : sum / weight;
    }
    return fit / lengths->count;
}

// An exact drawing in whole millimetres lies on every grid that divides a millimetre.
static bool divides_a_module(const Doubles *lengths, double step, double fit) {
    for (int times = 2; times * step <= COARSEST_MODULE; times++) {
        double sum = 0;
        EACH (const double, length, *lengths)
            sum += cos(TAU * *length / (times * step));
        if (sum >= MODULE_SHARE * fit * lengths->count)
            return true;
    }
    return false;
}

// Of the steps that the lengths fit best, the coarsest; or zero. Those tried are whole fractions of the shortest
// lengths.
static double grid_step(const Doubles *lengths) {
    double chosen = 0, best_fit = 0, least_fit = greater(LEAST_FIT, LEAST_SIGNIFICANCE / sqrt(lengths->count));
    for (int i = 0; least_fit < 1 && i < ANCHORS && lengths->at[i] <= LONGEST_ANCHOR; i++) {
        double anchor = lengths->at[i];
        for (int parts = (int)ceil(anchor / COARSEST_GRAIN); anchor / parts > FINEST_GRID; parts++) {
            double step = anchor / parts, fit = fit_grid(lengths, &step);
            if (fit >= greater(least_fit, best_fit + (step > chosen ? -SAME_FIT : SAME_FIT)) &&
                !divides_a_module(lengths, step, fit))
                chosen = step, best_fit = greater(best_fit, fit);
        }
    }
    return chosen;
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
    Doubles lengths = line_lengths(arena, painting, LONG_LINE);
    double grid = grid_step(&lengths);
    if (grid == 0 && lengths.count < ENOUGH_LENGTHS) {
        lengths = line_lengths(arena, painting, COARSEST_GRAIN);
        grid = grid_step(&lengths);
    }
    EACH (Painted, item, painting->items) {
        if (!is_path(item))
            continue;
        double last_digit =
            item->printed.unit / pow(10, table_get(&decimals, key_of(&item->printed, item->printed.digits)));
        item->grain = greater(grid, last_digit >= FINEST_GRAIN && last_digit <= COARSEST_GRAIN ? last_digit : 0);
    }
}
