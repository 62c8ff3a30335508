// A Boolean formula, built from clauses and gates and solved by CaDiCaL. What is already known folds away.
#ifndef ORTHO_SELECT_FORMULA_H
#define ORTHO_SELECT_FORMULA_H

#include "base/array.h"
#include "base/table.h"

// A variable's number, negated for its opposite.
typedef int Literal;
enum { ALWAYS = 1, NEVER = -1 };

// A value for each variable. One made since is false.
typedef ARRAY(bool) Model;

static inline bool model_holds(const Model *model, Literal literal) {
    return (abs(literal) < model->count && model->at[abs(literal)]) == (literal > 0);
}

typedef struct {
    int first, count; // in Formula.literals
    int gate;         // the variable that it helps to define, or zero
} Clause;

typedef struct {
    Arena *arena;
    struct SatSolver *solver;
    int variables;
    ARRAY(Clause) clauses;
    Ints literals, spare;
    Table known; // clauses and gates made before
    Model model; // the last one found
} Formula;

Formula formula_new(Arena *arena);
Literal formula_variable(Formula *formula);

// At least one of the literals must hold.
void formula_require(Formula *formula, const Literal *literals, int count);

// A literal that holds just when one of these does.
Literal formula_any(Formula *formula, const Literal *literals, int count);

// A literal that holds just when `least` or more of these do.
Literal formula_at_least(Formula *formula, const Literal *literals, int count, int least);

#define LITERALS(...) (const Literal[]){__VA_ARGS__}, LENGTH(((const Literal[]){__VA_ARGS__}))
#define REQUIRE(formula, ...) formula_require(formula, LITERALS(__VA_ARGS__))

static inline Literal either(Formula *formula, Literal a, Literal b) {
    return formula_any(formula, (const Literal[]){a, b}, 2);
}
static inline Literal both(Formula *formula, Literal a, Literal b) {
    return -either(formula, -a, -b);
}

// ALWAYS or NEVER if that is known, else the literal.
Literal formula_fold(const Formula *formula, Literal literal);

static inline bool formula_is_open(const Formula *formula, Literal literal) {
    return abs(formula_fold(formula, literal)) != ALWAYS;
}

typedef enum { ANSWER_UNKNOWN = 0, ANSWER_YES = 10, ANSWER_NO = 20 } Answer;

// All of it is optional.
typedef struct {
    const Ints *all_of, *one_of;
    int most_conflicts;
    long last_step; // of the run, for a question that takes several calls of the solver
} Question;

Answer formula_solve(Formula *formula, Question question);

static inline bool formula_holds(const Formula *formula, Literal literal) {
    return model_holds(&formula->model, literal);
}

// Straight after ANSWER_NO: whether this one of `all_of` was to blame.
bool formula_blames(const Formula *formula, Literal literal);

#endif
