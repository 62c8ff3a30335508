#include "base/table.h"

enum { FIRST_CAPACITY = 256 };

typedef struct TableSlot {
    uint64_t key;
    int value;
    bool taken;
} TableSlot;

static TableSlot *find(const Table *table, uint64_t key) {
    size_t mask = table->capacity - 1, i = (size_t)key & mask;
    while (table->slots[i].taken && table->slots[i].key != key)
        i = (i + 1) & mask;
    return &table->slots[i];
}

int table_get(const Table *table, uint64_t key) {
    return table->capacity ? find(table, key)->value : 0;
}

int *table_at(Arena *arena, Table *table, uint64_t key) {
    if (2 * table->count >= table->capacity) {
        Table old = *table;
        table->capacity = old.capacity ? 4 * old.capacity : FIRST_CAPACITY;
        table->slots = NEW(arena, TableSlot, table->capacity);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].taken)
                *find(table, old.slots[i].key) = old.slots[i];
    }
    TableSlot *slot = find(table, key);
    table->count += !slot->taken;
    slot->taken = true;
    slot->key = key;
    return &slot->value;
}
