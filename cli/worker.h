// Converts one drawing of a batch, in a process of its own, so that nothing it does can touch another.
#ifndef ORTHO_CLI_WORKER_H
#define ORTHO_CLI_WORKER_H

#include "archive.h"
#include "arguments.h"

#include <sys/types.h>

// `record` lies in shared memory. Returns the process, or -1 with the cause in errno.
pid_t worker_start(const Arguments *arguments, const Entry *entry, Record *record);

// Completes the record from how the process ended.
void worker_finish(int wait_status, Record *record);

#endif
