// A progress bar on standard error, if that is a terminal.
#ifndef ORTHO_CLI_PROGRESS_H
#define ORTHO_CLI_PROGRESS_H

#include "base/run.h"

typedef struct {
    int total, done, failed;
    bool shown;
    double start, last_drawn;
} Progress;

Progress progress_start(int total, bool wanted);
void progress_advance(Progress *progress, bool failed);

// Wipes the bar, so that a line can be printed.
void progress_wipe(Progress *progress);

#endif
