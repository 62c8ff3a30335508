// Moves unknowns as little as possible so that equations hold, and gives up those equations that would move them far.
#ifndef ORTHO_TIDY_SOLVER_H
#define ORTHO_TIDY_SOLVER_H

#include "base/array.h"

enum { MOST_UNKNOWNS = 14 };

// All are lengths.
typedef struct {
    double *values;
    const double *doubts; // how readily each moves, from 0 to 1
    int count;
} Unknowns;

typedef struct {
    int unknowns[MOST_UNKNOWNS]; // those that the residual depends on, each once
    int unknown_count;
    double allowance; // the farthest that an unknown may be moved for its sake
    bool given_up;
} Equation;

typedef struct {
    Equation *equations; // the most trusted first
    int count;
    double (*residual)(const void *context, int equation); // a length
    const void *context;
} System;

// `scale` is the size of the moves expected.
void solve_nearest(Arena *arena, const Unknowns *unknowns, const System *system, double scale);

#endif
