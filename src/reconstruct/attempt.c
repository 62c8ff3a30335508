#include "reconstruct/attempt.h"

#include "verify/verify.h"

enum { STROKES_PER_SLIP = 8 };

int slips_allowed(const Layout *layout) {
    int strokes = 0;
    EACH (const View, view, layout->views)
        strokes += view->strokes.count;
    return SLIPS_ALWAYS_ALLOWED + strokes / STROKES_PER_SLIP;
}

Attempt *attempt_new(Arena *parent, const Evidence *evidence, Plan plan) {
    Arena *arena = arena_child(parent);
    Attempt *attempt = NEW(arena, Attempt, 1);
    *attempt = (Attempt){.arena = arena, .plan = plan, .evidence = *evidence};
    attempt->evidence.trust = plan.trust;
    return attempt;
}

void attempt_propose(Attempt *attempt, const Lead *lead) {
    run_stage(attempt->arena->run, "surfaces");
    attempt->complex.candidates = propose_surfaces(attempt->arena, &attempt->evidence, attempt->plan.round, lead);
}

bool attempt_solve(Attempt *attempt, int bound) {
    Arena *arena = attempt->arena;
    Candidates candidates = attempt->complex.candidates;
    run_stage(arena->run, "edges");
    Network network = build_network(arena, &attempt->evidence, &candidates);
    run_stage(arena->run, "faces");
    attempt->complex = build_complex(arena, &attempt->evidence, &candidates, &network);
    prune_complex(arena, &attempt->complex);
    run_stage(arena->run, "select");
    attempt->selection = select_closest(arena, &attempt->complex, bound);
    if (!attempt->selection.closest)
        return false;
    run_stage(arena->run, "verify");
    attempt->departures =
        verify(arena, &attempt->complex, attempt->selection.closest, attempt->selection.flipped, false).departures;
    return true;
}
