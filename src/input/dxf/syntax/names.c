#include "input/dxf/syntax/names.h"

#include <stdint.h>

enum { FEWEST_SLOTS = 32 };

// The second byte of a double-byte character may look like a letter, and has no case.
static int folded(Slice name, size_t i) {
    return i > 0 && (unsigned char)name.at[i - 1] >= 0x80 ? (unsigned char)name.at[i] : ascii_upper(name.at[i]);
}

bool same_but_for_case(Slice a, Slice b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (folded(a, i) != folded(b, i))
            return false;
    return true;
}

static int *slot_of(const Names *table, Slice name) {
    uint32_t hash = 2166136261U; // FNV-1a
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (uint32_t)folded(name, i)) * 16777619U;
    size_t i = hash & (table->slot_count - 1);
    while (table->slots[i] && !same_but_for_case(table->names.at[table->slots[i] - 1], name))
        i = (i + 1) & (table->slot_count - 1);
    return &table->slots[i];
}

int names_find(const Names *table, Slice name) {
    return table->slot_count ? *slot_of(table, name) - 1 : -1;
}

int names_add(Arena *arena, Names *table, Slice name) {
    if (2 * (size_t)table->names.count >= table->slot_count) {
        table->slot_count = table->slot_count ? 2 * table->slot_count : FEWEST_SLOTS;
        table->slots = NEW(arena, int, table->slot_count);
        for (int i = 0; i < table->names.count; i++)
            *slot_of(table, table->names.at[i]) = i + 1;
    }
    int *slot = slot_of(table, name);
    if (!*slot) {
        PUSH(arena, table->names, name);
        *slot = table->names.count;
    }
    return *slot - 1;
}
