// The run and the memory behind one object of the public interface.
#ifndef ORTHO_API_SESSION_H
#define ORTHO_API_SESSION_H

#include "base/arena.h"
#include "orthosolid.h"

typedef struct {
    Run run;
    Arena arena;
    double time_limit;
} Session;

// The limits and callbacks of `options`, with defaults filled in.
Session session_settings(const ortho_options *options);

// Allocates a zeroed object that holds a session `offset` bytes in, with the limits and callbacks of `settings`.
// Returns NULL if there is no memory.
void *session_new_object(const Session *settings, size_t size, size_t offset);
void session_free_object(Session *session, void *object);

// Calls `work` in the C locale, with the clock started. On a failure, session->run.message says why.
ortho_status session_run(Session *session, void (*work)(void *data), void *data);

// Copies as much of a caller's options, which start with their size, as this release knows. `given` may be NULL.
// Returns false if they are shorter than `first_size`, that of the first release, or set something unknown.
bool copy_options(void *options, size_t size, size_t first_size, const void *given);

// The size of a struct up to the end of a member.
#define SIZE_THROUGH(Type, member) (offsetof(Type, member) + sizeof(((Type *)0)->member))

#endif
