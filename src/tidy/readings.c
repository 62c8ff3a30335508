#include "tidy/readings.h"

#include "base/sets.h"

// In units of the noise: how widely radii may spread, and how far a line reaches for a partner in another view.
static const double RADIUS_REACH = 0.7, PARTNER_REACH = 2;

Reading *pool_readings(Arena *arena, const Readings *readings, int *sets) {
    Reading *pools = NEW(arena, Reading, readings->count);
    for (int i = 0; i < readings->count; i++) {
        const Reading *reading = &readings->at[i];
        Reading *pool = &pools[sets_find(sets, i)];
        pool->scale = reading->scale;
        pool->weight += reading->weight;
        pool->value += (reading->value - pool->value) * (reading->weight / pool->weight);
        pool->views |= reading->views;
        pool->firm |= reading->firm;
    }
    return pools;
}

typedef struct {
    double value;
    int index;
} Ranked;

static int compare_ranked(const void *first, const void *second) {
    const Ranked *a = first, *b = second;
    return a->value != b->value ? compare_doubles(a, b) : a->index - b->index;
}

static bool are_partners(const Reading *a, const Reading *b) {
    return !(a->views & b->views) && (a->firm || b->firm);
}

// Neighbours are joined, nearest first, for as long as a run of them stays narrower than `reach`.
static void join_neighbours(Arena *arena, const Readings *readings, int *sets, int scale, double reach, bool partners) {
    Reading *pools = pool_readings(arena, readings, sets);
    ARRAY(Ranked) groups = {0}, gaps = {0};
    for (int i = 0; i < readings->count; i++)
        if (pools[i].weight > 0 && pools[i].scale == scale)
            PUSH(arena, groups, (Ranked){pools[i].value, i});
    SORT(groups, compare_ranked);
    for (int i = 0; i + 1 < groups.count; i++)
        PUSH(arena, gaps, (Ranked){groups.at[i + 1].value - groups.at[i].value, i});
    SORT(gaps, compare_ranked);
    int *other_end = sets_new(arena, groups.count); // of the run that each group ends
    EACH (const Ranked, gap, gaps) {
        int low = other_end[gap->index], high = other_end[gap->index + 1];
        Reading *first = &pools[groups.at[low].index], *last = &pools[groups.at[high].index];
        if (last->value - first->value > reach || (partners && !are_partners(first, last)))
            continue;
        first->views = last->views = first->views | last->views;
        other_end[low] = high;
        other_end[high] = low;
        sets_join(sets, groups.at[low].index, groups.at[high].index);
    }
}

void join_agreeing_readings(Arena *arena, const Readings *readings, int *sets, double noise) {
    for (int axis = 0; axis < 3; axis++) {
        join_neighbours(arena, readings, sets, axis, noise, false);
        join_neighbours(arena, readings, sets, axis, PARTNER_REACH * noise, true);
    }
    join_neighbours(arena, readings, sets, RADIUS_SCALE, RADIUS_REACH * noise, false);
}
