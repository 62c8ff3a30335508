// The batch command: a folder of drawings, each converted in a process of its own.
#ifndef ORTHO_CLI_BATCH_H
#define ORTHO_CLI_BATCH_H

#include "arguments.h"

// Returns the exit status, or fails the run before anything has gone to standard output.
ortho_status batch_run(Arena *arena, const Arguments *arguments);

#endif
