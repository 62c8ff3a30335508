// A hash table from 64-bit keys to ints. A zeroed table is empty.
#ifndef ORTHO_BASE_TABLE_H
#define ORTHO_BASE_TABLE_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    struct TableSlot *slots;
    size_t count, capacity;
} Table;

// The value under a key, or zero.
int table_get(const Table *table, uint64_t key);

// The place of the value under a key, made and zeroed if need be. It is good until the next call.
int *table_at(Arena *arena, Table *table, uint64_t key);

// Folds one more number into a key.
static inline uint64_t key_with(uint64_t key, int64_t number) {
    key = (key ^ (uint64_t)number) * 0x9e3779b97f4a7c15U + 0x632be59bd9b4e019U;
    key = (key ^ (key >> 31)) * 0xbf58476d1ce4e5b9U;
    return key ^ (key >> 29);
}

#endif
