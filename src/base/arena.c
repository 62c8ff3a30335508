#include "base/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Under AddressSanitizer each allocation is a block of its own, so that overruns show.
#if defined(__SANITIZE_ADDRESS__)
#define EXACT_BLOCKS 1
#elif defined(__has_feature)
#define EXACT_BLOCKS __has_feature(address_sanitizer)
#else
#define EXACT_BLOCKS 0
#endif

enum { SMALLEST_BLOCK = 32 << 10, LARGEST_BLOCK = 1 << 20 };

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    alignas(max_align_t) char bytes[];
} ArenaBlock;

typedef struct ArenaCleanup {
    struct ArenaCleanup *older;
    void (*release)(void *resource);
    void *resource;
} ArenaCleanup;

static char *add_block(Arena *arena, size_t bytes) {
    Run *run = arena->run;
    run_check_memory(run, bytes);
    size_t total = sizeof(ArenaBlock) + bytes;
    ArenaBlock *block = run->allocate ? run->allocate(run->context, total) : malloc(total);
    if (!block)
        run_fail(run, FAILURE_LIMIT, "out of memory");
    block->older = arena->blocks;
    arena->blocks = block;
    arena->held += bytes;
    run->memory_used += bytes;
    if (run->memory_used > run->memory_peak)
        run->memory_peak = run->memory_used;
    return block->bytes;
}

void *arena_reserve(Arena *arena, size_t count, size_t item_size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, item_size, &bytes) || bytes > SIZE_MAX / 4)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    if (EXACT_BLOCKS || bytes >= SMALLEST_BLOCK)
        return add_block(arena, bytes);
    size_t padded = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (padded > arena->left || !arena->next) {
        size_t size = arena->held < SMALLEST_BLOCK  ? SMALLEST_BLOCK
                      : arena->held > LARGEST_BLOCK ? LARGEST_BLOCK
                                                    : arena->held;
        arena->next = add_block(arena, size);
        arena->left = size;
    }
    char *memory = arena->next;
    arena->next += padded;
    arena->left -= padded;
    return memory;
}

void *arena_alloc(Arena *arena, size_t count, size_t item_size) {
    return memset(arena_reserve(arena, count, item_size), 0, count * item_size);
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = NEW(arena, char, size);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void **arena_guard(Arena *arena, void (*release)(void *resource)) {
    ArenaCleanup *cleanup = NEW(arena, ArenaCleanup, 1);
    *cleanup = (ArenaCleanup){.older = arena->cleanups, .release = release};
    arena->cleanups = cleanup;
    return &cleanup->resource;
}

static void clear_child(void *child) {
    arena_clear(child);
}

Arena *arena_child(Arena *parent) {
    Arena *child = NEW(parent, Arena, 1);
    child->run = parent->run;
    *arena_guard(parent, clear_child) = child;
    return child;
}

void arena_clear(Arena *arena) {
    Run *run = arena->run;
    for (ArenaCleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->older)
        if (cleanup->resource)
            cleanup->release(cleanup->resource);
    for (ArenaBlock *block = arena->blocks, *older = NULL; block; block = older) {
        older = block->older;
        if (run->release)
            run->release(run->context, block);
        else
            free(block);
    }
    run->memory_used -= arena->held;
    *arena = (Arena){.run = run};
}
