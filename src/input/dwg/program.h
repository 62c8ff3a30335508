// Runs another program on temporary files: without a shell, under the run's limits, and leaving nothing behind.
#ifndef ORTHO_INPUT_DWG_PROGRAM_H
#define ORTHO_INPUT_DWG_PROGRAM_H

#include "base/arena.h"

// The path of the first program of that name on the PATH, or NULL.
const char *program_on_path(Arena *arena, const char *name);

// A private temporary folder. Clearing the arena closes it too. While it is open, a
// signal that would end the process waits until the folder is gone.
typedef struct Workshop Workshop;

Workshop *workshop_open(Arena *arena);
void workshop_close(Workshop *shop);

// These return the path of what they make.
const char *workshop_folder(const Workshop *shop, const char *name);
const char *workshop_file(const Workshop *shop, const char *name, const void *bytes, size_t size);

typedef enum { ENDING_WELL, ENDING_BADLY, ENDING_TOO_LARGE } Ending;

// `words` start with the program's path and end with NULL. What it prints goes to the file `log`, and no file that it
// writes may pass `most_bytes`. Fails the run at its time limit, or if it is cancelled.
Ending workshop_run(const Workshop *shop, const char *const *words, const char *log, size_t most_bytes);

#endif
