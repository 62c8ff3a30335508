#include "geometry/point_set.h"

// Cells much wider than the reach make most searches look into only one.
enum { REACHES_PER_CELL = 32 };

static int64_t cell_of(const PointSet *set, double coordinate) {
    return (int64_t)floor(coordinate / (REACHES_PER_CELL * set->reach) + 0.5);
}

static uint64_t key_of(int64_t x, int64_t y, int64_t z) {
    return key_with(key_with(key_with(0, x), y), z);
}

int point_set_find(const PointSet *set, Vec point) {
    Box near = box_around(point, set->reach);
    for (int64_t x = cell_of(set, near.low.x); x <= cell_of(set, near.high.x); x++)
        for (int64_t y = cell_of(set, near.low.y); y <= cell_of(set, near.high.y); y++)
            for (int64_t z = cell_of(set, near.low.z); z <= cell_of(set, near.high.z); z++)
                for (int i = table_get(&set->cells, key_of(x, y, z)); i; i = set->next_in_cell.at[i - 1])
                    if (vec_distance(set->points.at[i - 1], point) <= set->reach)
                        return i - 1;
    return -1;
}

int point_set_add(Arena *arena, PointSet *set, Vec point) {
    int found = point_set_find(set, point);
    if (found >= 0)
        return found;
    int *first =
        table_at(arena, &set->cells, key_of(cell_of(set, point.x), cell_of(set, point.y), cell_of(set, point.z)));
    PUSH(arena, set->next_in_cell, *first);
    PUSH(arena, set->points, point);
    *first = set->points.count;
    return set->points.count - 1;
}
