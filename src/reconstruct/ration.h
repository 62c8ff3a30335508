// Runs work that may be given up without failing the run.
#ifndef ORTHO_RECONSTRUCT_RATION_H
#define ORTHO_RECONSTRUCT_RATION_H

#include "base/run.h"

typedef struct {
    long steps;
    size_t bytes;
    double time_share; // of what is left until the deadline
} Ration;

typedef enum {
    RATION_SUFFICED,
    RATION_SPENT,
    RATION_CUT_SHORT, // by a limit of the run itself, which its message names
} RationEnd;

// A run that is cancelled still fails.
RationEnd run_rationed(Run *run, Ration ration, void (*work)(void *data), void *data);

#endif
