// Work that cannot be asked to stop is done in a child process, which can be ended.
#ifndef ORTHO_BASE_PROCESS_H
#define ORTHO_BASE_PROCESS_H

#include "base/run.h"

typedef struct {
    int (*work)(void *data);         // in the child, whose exit status it returns; it must not fail the run
    bool (*interrupted)(void *data); // asked while waiting; may be NULL
    void *data;
} Errand;

// Waits for the child, and returns its status as waitpid gives it, or zero if the host does not keep those. Fails the
// run at its time limit, or if it is cancelled or interrupted. Either way, nothing that the child started lives on.
int process_run(Run *run, Errand errand);

#endif
