#include "base/array.h"

#include <limits.h>
#include <string.h>

// Large arrays grow in longer strides, since what is outgrown stays in the arena.
enum { LARGE = 256 };

void *array_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size) {
    if (count > INT_MAX / 4)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    int wanted = count < 2 ? 4 : count < LARGE ? 2 * count : 3 * count;
    void *grown = arena_reserve(arena, (size_t)wanted, item_size);
    if (count > 0)
        memcpy(grown, items, (size_t)count * item_size);
    *capacity = wanted;
    return grown;
}

int compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int compare_ints(const void *a, const void *b) {
    int x = *(const int *)a, y = *(const int *)b;
    return (x > y) - (x < y);
}

bool ints_contain(const Ints *ints, int value) {
    for (int i = 0; i < ints->count; i++)
        if (ints->at[i] == value)
            return true;
    return false;
}

void ints_add_once(Arena *arena, Ints *ints, int value) {
    if (!ints_contain(ints, value))
        PUSH(arena, *ints, value);
}
