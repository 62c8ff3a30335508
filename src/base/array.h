// Growing arrays in an arena. A zeroed array is empty.
#ifndef ORTHO_BASE_ARRAY_H
#define ORTHO_BASE_ARRAY_H

#include "base/arena.h"

#include <stdlib.h>

#define ARRAY(Type)                                                                                                    \
    struct {                                                                                                           \
        Type *at;                                                                                                      \
        int count, capacity;                                                                                           \
    }

typedef ARRAY(int) Ints;
typedef ARRAY(double) Doubles;
typedef ARRAY(const char *) Texts;

void *array_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size)
    __attribute__((returns_nonnull));

// Appends a value. Pointers into the array still read the old items afterwards, but writes through them may be lost.
#define PUSH(arena, array, ...)                                                                                        \
    do {                                                                                                               \
        if ((array).count >= (array).capacity)                                                                         \
            (array).at = array_grow(arena, (array).at, (array).count, &(array).capacity, sizeof *(array).at);          \
        (array).at[(array).count] = (__VA_ARGS__);                                                                     \
        (array).count++;                                                                                               \
    } while (0)

#define LAST(array) ((array).at[(array).count - 1])
#define LENGTH(fixed_array) ((int)(sizeof(fixed_array) / sizeof *(fixed_array)))

// EACH(const Edge, edge, edges) runs `edge` as a pointer over the items that the array has at the start.
#define EACH(Type, item, array)                                                                                        \
    for (Type *item = (array).at, *item##_end = item ? item + (array).count : item; item != item##_end; item++)

#define SORT(array, compare)                                                                                           \
    ((array).count > 1 ? qsort((array).at, (size_t)(array).count, sizeof *(array).at, compare) : (void)0)

// For qsort. compare_doubles also sorts structs whose first member is a double, and compare_ints likewise.
int compare_doubles(const void *a, const void *b);
int compare_ints(const void *a, const void *b);

bool ints_contain(const Ints *ints, int value);
void ints_add_once(Arena *arena, Ints *ints, int value);

// Sorts the values, and drops each that is within `tolerance` of the last one kept.
void sort_distinct(Doubles *values, double tolerance);

// The index of the value nearest to `value`, the lower of two; -1 if there are none.
int sorted_nearest(const Doubles *sorted, double value);

// From `value` to that nearest one, with and without its sign; infinite if there are none.
double sorted_offset(const Doubles *sorted, double value);
double sorted_distance(const Doubles *sorted, double value);

#endif
