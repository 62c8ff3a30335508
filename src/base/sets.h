// Disjoint sets of indices. The least member names a set.
#ifndef ORTHO_BASE_SETS_H
#define ORTHO_BASE_SETS_H

#include "base/arena.h"

static inline int *sets_new(Arena *arena, int count) {
    int *parent = NEW(arena, int, count);
    for (int i = 0; i < count; i++)
        parent[i] = i;
    return parent;
}

static inline int sets_find(int *parent, int member) {
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

static inline void sets_join(int *parent, int a, int b) {
    a = sets_find(parent, a);
    b = sets_find(parent, b);
    parent[a < b ? b : a] = a < b ? a : b;
}

#endif
