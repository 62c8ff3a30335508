#include "base/array.h"

#include <limits.h>
#include <math.h>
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

void sort_distinct(Doubles *values, double tolerance) {
    SORT(*values, compare_doubles);
    int kept = 0;
    for (int i = 0; i < values->count; i++)
        if (!kept || values->at[i] - values->at[kept - 1] > tolerance)
            values->at[kept++] = values->at[i];
    values->count = kept;
}

int sorted_nearest(const Doubles *sorted, double value) {
    int low = 0, high = sorted->count - 1;
    if (high < 0)
        return -1;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (sorted->at[middle] <= value)
            low = middle;
        else
            high = middle;
    }
    return fabs(sorted->at[low] - value) <= fabs(sorted->at[high] - value) ? low : high;
}

double sorted_offset(const Doubles *sorted, double value) {
    return sorted->count ? sorted->at[sorted_nearest(sorted, value)] - value : INFINITY;
}

double sorted_distance(const Doubles *sorted, double value) {
    return fabs(sorted_offset(sorted, value));
}
