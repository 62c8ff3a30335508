#include "faces/complex.h"

static bool has_partner(const Complex *complex, const bool *dead, int link, const Use *use) {
    EACH (const Use, other, complex->uses[link])
        if (!dead[other->patch] && may_pair(complex, link, use, other))
            return true;
    return false;
}

static void remove_dead(Arena *arena, Complex *complex, const bool *dead) {
    int *renumbered = NEW(arena, int, complex->patches.count), kept = 0;
    for (int p = 0; p < complex->patches.count; p++)
        if (!dead[p]) {
            complex->patches.at[kept] = complex->patches.at[p];
            renumbered[p] = kept++;
        }
    complex->patches.count = kept;
    for (int link = 0; link < complex->network.links.count; link++) {
        Uses *uses = &complex->uses[link];
        kept = 0;
        EACH (const Use, use, *uses)
            if (!dead[use->patch]) {
                uses->at[kept] = *use;
                uses->at[kept++].patch = renumbered[use->patch];
            }
        uses->count = kept;
    }
}

void prune_complex(Arena *arena, Complex *complex) {
    bool *dead = NEW(arena, bool, complex->patches.count);
    Ints pending = {0};
    for (int link = 0; link < complex->network.links.count; link++)
        PUSH(arena, pending, link);
    while (pending.count > 0) {
        int link = pending.at[--pending.count];
        EACH (const Use, use, complex->uses[link]) {
            if (dead[use->patch] || has_partner(complex, dead, link, use))
                continue;
            dead[use->patch] = true;
            EACH (const Cycle, cycle, complex->patches.at[use->patch].cycles)
                EACH (const Dart, dart, cycle->darts)
                    PUSH(arena, pending, dart_link(*dart));
        }
    }
    remove_dead(arena, complex, dead);
}
