// Shared libraries that are loaded only when needed, so that other runs do not pay for them.
#ifndef ORTHO_BASE_LOADING_H
#define ORTHO_BASE_LOADING_H

#include "base/arena.h"

// The arena closes it. NULL if it is missing, which the first look-up reports.
void *library_open(Arena *arena, const char *file);

// Fills in a pointer to a function, or fails the run with a message that starts with `need`.
void library_look_up(Arena *arena, void *library, const char *name, void *function, const char *need);

#endif
