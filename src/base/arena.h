// Memory that is freed at once. Allocation never returns NULL: it fails the run instead.
#ifndef ORTHO_BASE_ARENA_H
#define ORTHO_BASE_ARENA_H

#include "base/run.h"

typedef struct Arena Arena;

// A zeroed Arena with `run` set is ready for use.
struct Arena {
    Run *run;
    struct ArenaBlock *blocks;
    struct ArenaCleanup *cleanups;
    char *next;
    size_t left, held;
};

// Memory for `count` items, not set to anything. Pages that are never written cost no time.
void *arena_reserve(Arena *arena, size_t count, size_t item_size) __attribute__((returns_nonnull));

// Zeroed memory for `count` items.
void *arena_alloc(Arena *arena, size_t count, size_t item_size) __attribute__((returns_nonnull));
#define NEW(arena, Type, count) ((Type *)arena_alloc(arena, (size_t)(count), sizeof(Type)))

char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Scratch space that may be cleared early, and goes with its parent at the latest.
Arena *arena_child(Arena *parent);

// Returns a slot for a foreign resource. If it is not NULL when the arena is cleared, `release` gets it.
void **arena_guard(Arena *arena, void (*release)(void *resource));

// Frees everything. The arena can be used again.
void arena_clear(Arena *arena);

#endif
