// The errors are independent and of unit size, so imposing a linear equation is a projection: Gram-Schmidt on sparse
// rows. What is left of a new row after the earlier ones are taken out is as long as its residual is uncertain.
#include "sizes/estimate.h"

#include "base/sparse.h"

#include <string.h>

enum { MOST_PASSES = 12, MOST_SWEEPS = 12, TERMS_PER_STEP = 256 };
// Conditions that tie much of the sheet together cost the cube of their number. Once the earlier and surer ones have
// spent the budget, only those that concern few quantities are considered.
enum { BUDGET_TERMS = 8000000, BUDGET_PASSES = 5, LOCAL_TERMS = 1000 };
static const double DIFFERENCE_STEP = 1e-3; // of the scatter
static const double SETTLED = 1e-6;         // likewise
static const double HOLDS = 0.02;           // likewise
// Rounding errors are not independent, so nothing is ever known better than to this share of the scatter.
static const double LEAST_DEVIATION = 0.3;
static const double FARTHEST_MOVE = 4;      // times the deviations allowed: how far even that lets an error be taken
static const double WIDEST_ERROR = 6;       // in standard deviations: many small moves must not add up to more
static const double LEAST_NEW_SHARE = 0.02; // an implied equation keeps a small part of its own until all hold exactly
static const double NEGLIGIBLE = 1e-4;      // in a row of length one; later passes make up for what is dropped

typedef struct {
    int index;
    double value;
} Term;
typedef ARRAY(Term) Terms;

// The part of an accepted condition's gradient that was new, as a unit vector.
typedef struct {
    Terms terms;
    double length;
    int condition;
} Row;

struct Estimate {
    Arena *arena, *pass;
    double scatter;
    ARRAY(Quantity) quantities;
    Doubles errors;
    double *kept_errors; // room to undo a sweep
    ARRAY(Condition) accepted;
    ARRAY(Row) rows; // orthonormal
    Terms *columns;  // the same, by cause; NULL until a pass begins
    Sparse row, overlaps;
    double farthest_step;  // that any condition took when it was accepted, in standard deviations
    long terms, all_terms; // the work of this pass, and of all
    bool spent;            // a pass has gone over the budget
};

Estimate *estimate_new(Arena *arena, double scatter) {
    Estimate *estimate = NEW(arena, Estimate, 1);
    *estimate = (Estimate){.arena = arena, .pass = arena_child(arena), .scatter = scatter};
    return estimate;
}

int estimate_add_cause(Estimate *estimate) {
    PUSH(estimate->arena, estimate->errors, 0);
    return estimate->errors.count - 1;
}

int estimate_add_quantity(Estimate *estimate, Quantity quantity) {
    PUSH(estimate->arena, estimate->quantities, quantity);
    return estimate->quantities.count - 1;
}

double estimate_value(const Estimate *estimate, int quantity) {
    const Quantity *known = &estimate->quantities.at[quantity];
    double value = known->mean;
    for (int i = 0; i < known->cause_count; i++)
        value += known->effects[i] * estimate->errors.at[known->causes[i]];
    return value;
}

static double residual_at(const Condition *condition, const double *v) {
    double residual = -condition->value, dx = v[2] - v[0], dy = v[3] - v[1];
    int summed = 0;
    if (condition->kind == CONDITION_ANGLE) {
        double other = condition->count > 4 ? condition->factors[1] * atan2(v[7] - v[5], v[6] - v[4]) : 0;
        return condition->factors[0] * remainder(residual + atan2(dy, dx) - other, PI);
    }
    if (condition->kind == CONDITION_DISTANCE) {
        residual += hypot(dx, dy);
        summed = 4;
    } else if (condition->kind == CONDITION_OFFSET) {
        double length = hypot(dx, dy);
        residual += length > 0 ? (dx * (v[5] - v[1]) - dy * (v[4] - v[0])) / length : 0;
        summed = 6;
    }
    for (int i = summed; i < condition->count; i++)
        residual += condition->factors[i] * v[i];
    return residual;
}

static void read_operands(const Estimate *estimate, const Condition *condition, double *values) {
    for (int i = 0; i < condition->count; i++)
        values[i] = estimate_value(estimate, condition->operands[i]);
}

double estimate_residual(const Estimate *estimate, const Condition *condition) {
    double values[MOST_OPERANDS] = {0};
    read_operands(estimate, condition, values);
    return residual_at(condition, values);
}

static void begin_pass(Estimate *estimate) {
    Arena *pass = estimate->pass;
    int count = estimate->errors.count; // there cannot be more rows than that
    arena_clear(pass);
    estimate->rows.count = estimate->rows.capacity = 0;
    estimate->terms = 0;
    estimate->kept_errors = NEW(pass, double, count);
    estimate->columns = NEW(pass, Terms, count);
    estimate->row = sparse_new(pass, count);
    estimate->overlaps = sparse_new(pass, count);
}

static void linearise(Estimate *estimate, const Condition *condition) {
    double values[MOST_OPERANDS] = {0}, step = DIFFERENCE_STEP * estimate->scatter;
    read_operands(estimate, condition, values);
    sparse_clear(&estimate->row);
    for (int i = 0; i < condition->count; i++) {
        double slope = condition->factors[i], kept = values[i];
        if (condition->kind != CONDITION_SUM) {
            values[i] = kept + step;
            slope = residual_at(condition, values);
            values[i] = kept - step;
            slope = (slope - residual_at(condition, values)) / (2 * step);
            values[i] = kept;
        }
        const Quantity *quantity = &estimate->quantities.at[condition->operands[i]];
        for (int k = 0; k < quantity->cause_count; k++)
            sparse_add(estimate->pass, &estimate->row, quantity->causes[k], slope * quantity->effects[k]);
    }
}

static double remove_known_parts(Estimate *estimate, double length) {
    sparse_clear(&estimate->overlaps);
    long terms = 0;
    EACH (const int, cause, estimate->row.indices)
        EACH (const Term, term, estimate->columns[*cause])
            sparse_add(estimate->pass, &estimate->overlaps, term->index, term->value * estimate->row.at[*cause]);
    EACH (const int, row, estimate->overlaps.indices) {
        double overlap = estimate->overlaps.at[*row];
        if (fabs(overlap) <= NEGLIGIBLE * length)
            continue;
        terms += estimate->rows.at[*row].terms.count;
        EACH (const Term, term, estimate->rows.at[*row].terms)
            sparse_add(estimate->pass, &estimate->row, term->index, -overlap * term->value);
    }
    estimate->terms += terms;
    estimate->all_terms += terms;
    estimate->spent |= estimate->terms > BUDGET_TERMS;
    run_spend(estimate->arena->run, 1 + terms / TERMS_PER_STEP);
    return sparse_length(&estimate->row);
}

static bool is_affordable(const Estimate *estimate, const Condition *condition) {
    long terms = 0;
    for (int i = 0; i < condition->count && estimate->spent; i++) {
        const Quantity *quantity = &estimate->quantities.at[condition->operands[i]];
        for (int k = 0; k < quantity->cause_count && terms <= LOCAL_TERMS; k++)
            EACH (const Term, term, estimate->columns[quantity->causes[k]])
                terms += estimate->rows.at[term->index].terms.count;
    }
    return terms <= LOCAL_TERMS;
}

// Leaves in `row` the part of the condition's gradient that is new, and returns its length; zero if there is none.
static double new_part(Estimate *estimate, const Condition *condition) {
    if (!estimate->columns)
        begin_pass(estimate);
    linearise(estimate, condition);
    double whole = sparse_length(&estimate->row), length = remove_known_parts(estimate, whole);
    double least = greater(LEAST_NEW_SHARE * lesser(whole, estimate->scatter), HOLDS * HOLDS * estimate->scatter);
    if (length > least && length < whole / 4) // what little is left would not be at right angles to the other rows
        length = remove_known_parts(estimate, length);
    return length > least && estimate->rows.count < estimate->errors.count ? length : 0;
}

static void meet(Estimate *estimate, int condition, double residual, double length) {
    Terms row = {0};
    EACH (const int, cause, estimate->row.indices) {
        double value = estimate->row.at[*cause] / length;
        estimate->errors.at[*cause] -= residual / length * value;
        if (fabs(value) > NEGLIGIBLE) {
            PUSH(estimate->pass, row, (Term){*cause, value});
            PUSH(estimate->pass, estimate->columns[*cause], (Term){estimate->rows.count, value});
        }
    }
    PUSH(estimate->pass, estimate->rows, (Row){row, length, condition});
}

static bool overstrains(const Estimate *estimate, double residual, double length) {
    EACH (const int, cause, estimate->row.indices) {
        double error = estimate->errors.at[*cause], move = -residual * estimate->row.at[*cause] / (length * length);
        if (fabs(error + move) > greater(WIDEST_ERROR, fabs(error) + 1))
            return true;
    }
    return false;
}

double estimate_deviation(Estimate *estimate, const Condition *condition) {
    double length = is_affordable(estimate, condition) ? new_part(estimate, condition) : 0;
    return length > 0 ? hypot(length, LEAST_DEVIATION * estimate->scatter) : 0;
}

bool estimate_impose(Estimate *estimate, const Condition *condition, double deviations) {
    double residual = estimate_residual(estimate, condition);
    double length = isinf(deviations) || is_affordable(estimate, condition) ? new_part(estimate, condition) : 0;
    if (length == 0)
        return fabs(residual) <= HOLDS * estimate->scatter;
    if (!(fabs(residual) <=
          deviations * lesser(hypot(length, LEAST_DEVIATION * estimate->scatter), FARTHEST_MOVE * length)))
        return false;
    if (isfinite(deviations) && overstrains(estimate, residual, length))
        return false;
    estimate->farthest_step = greater(estimate->farthest_step, fabs(residual) / length);
    meet(estimate, estimate->accepted.count, residual, length);
    PUSH(estimate->arena, estimate->accepted, *condition);
    return true;
}

static double widest_residual(const Estimate *estimate) {
    double widest = 0;
    EACH (const Condition, condition, estimate->accepted)
        widest = greater(widest, fabs(estimate_residual(estimate, condition)));
    return widest;
}

// A move along a row leaves the earlier conditions as they are, so one sweep meets all, as far as they are linear.
// Returns the widest residual that is left.
static double sweep_rows(Estimate *estimate, double widest) {
    size_t bytes = sizeof(double) * (size_t)estimate->errors.count;
    for (int sweep = 0; sweep < MOST_SWEEPS && widest > SETTLED * estimate->scatter; sweep++) {
        memcpy(estimate->kept_errors, estimate->errors.at, bytes);
        run_spend(estimate->arena->run, estimate->rows.count / TERMS_PER_STEP);
        EACH (const Row, row, estimate->rows) {
            double step = estimate_residual(estimate, &estimate->accepted.at[row->condition]) / row->length;
            EACH (const Term, term, row->terms)
                estimate->errors.at[term->index] -= step * term->value;
        }
        double left = widest_residual(estimate);
        if (!(left < widest)) {
            memcpy(estimate->errors.at, estimate->kept_errors, bytes);
            break;
        }
        widest = left;
    }
    return widest;
}

// A condition that the others have since made all but implied could be met only by a wild move, and is left out.
static void make_rows_afresh(Estimate *estimate) {
    double farthest = WIDEST_ERROR + estimate->farthest_step;
    begin_pass(estimate);
    for (int i = 0; i < estimate->accepted.count; i++) {
        double length = new_part(estimate, &estimate->accepted.at[i]);
        double residual = estimate_residual(estimate, &estimate->accepted.at[i]);
        if (length > 0 && fabs(residual) <= farthest * length)
            meet(estimate, i, residual, length);
    }
}

void estimate_settle(Estimate *estimate) {
    double widest = widest_residual(estimate);
    for (int pass = 0; pass < MOST_PASSES && widest > SETTLED * estimate->scatter; pass++) {
        bool affordable = estimate->all_terms + estimate->terms <= BUDGET_PASSES * (long)BUDGET_TERMS;
        if (affordable)
            make_rows_afresh(estimate);
        double left = sweep_rows(estimate, widest_residual(estimate));
        if (!affordable || (pass > 0 && left > widest / 2))
            return;
        widest = left;
    }
}
