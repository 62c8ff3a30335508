// Long vectors with few entries in use, as the rows of a system of equations are.
#ifndef ORTHO_BASE_SPARSE_H
#define ORTHO_BASE_SPARSE_H

#include "base/array.h"

#include <math.h>

// A vector that remembers which of its entries are in use.
typedef struct {
    double *at;
    bool *used;
    Ints indices;
} Sparse;

static inline Sparse sparse_new(Arena *arena, int count) {
    return (Sparse){NEW(arena, double, count), NEW(arena, bool, count), {0}};
}

static inline void sparse_add(Arena *arena, Sparse *vector, int index, double value) {
    if (!vector->used[index])
        PUSH(arena, vector->indices, index);
    vector->used[index] = true;
    vector->at[index] += value;
}

static inline void sparse_clear(Sparse *vector) {
    EACH (const int, index, vector->indices) {
        vector->at[*index] = 0;
        vector->used[*index] = false;
    }
    vector->indices.count = 0;
}

static inline double sparse_length(const Sparse *vector) {
    double sum = 0;
    EACH (const int, index, vector->indices)
        sum += vector->at[*index] * vector->at[*index];
    return sqrt(sum);
}

#endif
