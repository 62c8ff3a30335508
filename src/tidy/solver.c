// Each pass linearises the equations and meets them one by one, moving only in directions that leave the earlier ones
// met: Gram-Schmidt on sparse rows. That shows, for each equation, whether it is new, implied or too costly.
#include "tidy/solver.h"

#include "base/sparse.h"
#include "geometry/vec.h"

enum { MOST_PASSES = 8 };

// Multiplications in a pass. A tangle of lines in which everything depends on everything gets only its surest
// equations.
static const long MOST_WORK = 30000000;

static const double DIFFERENCE_STEP = 1e-3; // of the scale
static const double SETTLED = 1e-5;         // likewise

// An implied equation keeps a small part of its own until the others hold exactly.
static const double LEAST_NEW_SHARE = 0.02;
static const double NEGLIGIBLE = 1e-7; // in a row of length one

typedef struct {
    int index;
    double value;
} Term;
typedef ARRAY(Term) Terms;

typedef struct {
    Arena *arena;
    const Unknowns *unknowns;
    const System *system;
    double scale;
    ARRAY(Terms) rows; // orthonormal; in units of each unknown's doubt
    Terms *columns;    // the same, by unknown
    double *moves;
    Sparse row, overlaps;
    long work;
} Pass;

// Leaves the gradient in the pass's row, and returns the residual after the moves so far.
static double linearise(Pass *pass, int index) {
    const System *system = pass->system;
    const Equation *equation = &system->equations[index];
    double residual = system->residual(system->context, index), step = DIFFERENCE_STEP * pass->scale;
    sparse_clear(&pass->row);
    for (int i = 0; i < equation->unknown_count; i++) {
        int unknown = equation->unknowns[i];
        double *value = &pass->unknowns->values[unknown], kept = *value;
        *value = kept + step;
        double above = system->residual(system->context, index);
        *value = kept - step;
        double slope = (above - system->residual(system->context, index)) / (2 * step);
        *value = kept;
        residual += slope * pass->moves[unknown];
        sparse_add(pass->arena, &pass->row, unknown, slope * pass->unknowns->doubts[unknown]);
    }
    return residual;
}

static void remove_known_directions(Pass *pass) {
    sparse_clear(&pass->overlaps);
    EACH (const int, unknown, pass->row.indices)
        EACH (const Term, term, pass->columns[*unknown])
            sparse_add(pass->arena, &pass->overlaps, term->index, term->value * pass->row.at[*unknown]);
    EACH (const int, row, pass->overlaps.indices) {
        double overlap = pass->overlaps.at[*row];
        run_poll(pass->arena->run);
        if (fabs(overlap) <= NEGLIGIBLE)
            continue;
        pass->work += pass->rows.at[*row].count;
        EACH (const Term, term, pass->rows.at[*row])
            sparse_add(pass->arena, &pass->row, term->index, -overlap * term->value);
    }
}

static void accept(Pass *pass, double length, double step) {
    Terms row = {0};
    EACH (const int, unknown, pass->row.indices) {
        double value = pass->row.at[*unknown] / length;
        pass->moves[*unknown] += step * value * pass->unknowns->doubts[*unknown];
        if (fabs(value) > NEGLIGIBLE) {
            PUSH(pass->arena, row, (Term){*unknown, value});
            PUSH(pass->arena, pass->columns[*unknown], (Term){pass->rows.count, value});
        }
    }
    PUSH(pass->arena, pass->rows, row);
}

static void meet(Pass *pass, int index) {
    Equation *equation = &pass->system->equations[index];
    double residual = linearise(pass, index), whole = sparse_length(&pass->row);
    remove_known_directions(pass);
    double length = sparse_length(&pass->row);
    if (!(length > LEAST_NEW_SHARE * whole && length > NEGLIGIBLE))
        return;
    double step = -residual / length, farthest = 0;
    EACH (const int, unknown, pass->row.indices)
        farthest = greater(farthest, fabs(step * pass->row.at[*unknown] / length) * pass->unknowns->doubts[*unknown]);
    equation->given_up = !(farthest <= equation->allowance);
    if (!equation->given_up)
        accept(pass, length, step);
}

void solve_nearest(Arena *arena, const Unknowns *unknowns, const System *system, double scale) {
    Arena *scratch = arena_child(arena);
    double farthest = INFINITY;
    for (int round = 0; round < MOST_PASSES && farthest > SETTLED * scale; round++) {
        Pass pass = {scratch,
                     unknowns,
                     system,
                     scale,
                     .columns = NEW(scratch, Terms, unknowns->count),
                     .moves = NEW(scratch, double, unknowns->count),
                     .row = sparse_new(scratch, unknowns->count),
                     .overlaps = sparse_new(scratch, system->count)};
        for (int i = 0; i < system->count; i++) {
            run_poll(arena->run);
            system->equations[i].given_up |= pass.work > MOST_WORK;
            if (!system->equations[i].given_up)
                meet(&pass, i);
        }
        farthest = 0;
        for (int i = 0; i < unknowns->count; i++) {
            unknowns->values[i] += pass.moves[i];
            farthest = greater(farthest, fabs(pass.moves[i]));
        }
        arena_clear(scratch);
    }
}
