#include "tidy/links.h"

int *links_new(Arena *arena, int curve_count) {
    int *links = NEW(arena, int, 2 * curve_count);
    for (int end = 0; end < 2 * curve_count; end++)
        links[end] = UNLINKED;
    return links;
}

void links_join_mutual(int *links, const int *choices, int curve_count) {
    for (int end = 0; end < 2 * curve_count; end++)
        if (choices[end] != UNLINKED && choices[choices[end]] == end)
            links[end] = choices[end];
}

static Chain follow(Arena *arena, const int *links, int entry, bool *seen) {
    Chain chain = {.closed = links[entry] != UNLINKED};
    for (; entry != UNLINKED && !seen[entry / 2]; entry = links[entry ^ 1]) {
        seen[entry / 2] = true;
        PUSH(arena, chain.entries, entry);
    }
    return chain;
}

Chains links_chains(Arena *arena, const int *links, int curve_count) {
    Chains chains = {0};
    bool *seen = NEW(arena, bool, curve_count);
    for (int closed = 0; closed < 2; closed++)
        for (int end = 0; end < 2 * curve_count; end++)
            if (!seen[end / 2] && links[end ^ 1] != UNLINKED && (closed || links[end] == UNLINKED))
                PUSH(arena, chains, follow(arena, links, end, seen));
    return chains;
}
