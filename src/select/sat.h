// CaDiCaL, behind a wall that its exceptions do not cross. Its own C interface lets them end the program.
#ifndef ORTHO_SELECT_SAT_H
#define ORTHO_SELECT_SAT_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct SatSolver SatSolver;

// Neither may jump out.
typedef struct {
    bool (*must_stop)(void *context);
    void (*on_conflict)(void *context);
    void *context;
} SatWatch;

// NULL if there is no memory.
SatSolver *sat_new(void);
void sat_free(SatSolver *solver);

// Whether a call has run out of memory. That call and all later ones do nothing, and return zero.
bool sat_is_starved(const SatSolver *solver);

void sat_set_option(SatSolver *solver, const char *name, int value);
void sat_add_clause(SatSolver *solver, const int *literals, int count);

// These three hold for the next sat_solve only.
void sat_assume_all(SatSolver *solver, const int *literals, int count);
void sat_assume_one(SatSolver *solver, const int *literals, int count);
void sat_limit_conflicts(SatSolver *solver, int conflicts);

// 10 if there is a model, 20 if there is none, and zero if it was stopped.
int sat_solve(SatSolver *solver, SatWatch watch);

int sat_fixed(SatSolver *solver, int literal); // 1 or -1 if every model agrees; else zero
bool sat_holds(SatSolver *solver, int literal);
bool sat_blames(SatSolver *solver, int assumption);

#ifdef __cplusplus
}
#endif

#endif
