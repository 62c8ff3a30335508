#include "faces/complex.h"

static bool has_partner(const Complex *complex, const bool *dead, int link, const Use *use) {
    EACH (const Use, other, complex->uses[link])
        if (!dead[other->patch] && may_pair(complex, link, use, other))
            return true;
    return false;
}

static bool has_pair(const Complex *complex, const bool *dead, int link) {
    EACH (const Use, use, complex->uses[link])
        if (!dead[use->patch] && has_partner(complex, dead, link, use))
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

// Kills the patches that have no partner at one of the links. Returns the links of those patches.
static Ints kill_lonely(Arena *arena, const Complex *complex, const Ints *links, bool *dead) {
    Ints lonely = {0}, next = {0};
    EACH (const int, link, *links)
        EACH (const Use, use, complex->uses[*link])
            if (!dead[use->patch] && !has_partner(complex, dead, *link, use))
                PUSH(arena, lonely, use->patch);
    EACH (const int, patch, lonely) {
        if (!dead[*patch])
            EACH (const Cycle, cycle, complex->patches.at[*patch].cycles)
                EACH (const Dart, dart, cycle->darts)
                    PUSH(arena, next, dart_link(*dart));
        dead[*patch] = true;
    }
    return next;
}

void prune_complex(Arena *arena, Complex *complex) {
    bool *dead = NEW(arena, bool, complex->patches.count);
    Ints pending = {0};
    for (int link = 0; link < complex->network.links.count; link++)
        PUSH(arena, pending, link);
    pending = kill_lonely(arena, complex, &pending, dead);
    for (int link = 0; link < complex->network.links.count; link++)
        if (has_pair(complex, dead, link))
            PUSH(arena, complex->promising, link);
    while (pending.count > 0)
        pending = kill_lonely(arena, complex, &pending, dead);
    remove_dead(arena, complex, dead);
}
