#include "reconstruct/search.h"

#include "faces/scene.h"

#include <limits.h>

enum { GRADES = GRADE_ROUGH + 1, COST_OF_DEPARTURE = 10 };

typedef struct {
    Plan plan;
    int candidates;
} Tried;

typedef struct {
    Arena *arena;
    const Layout *layouts;
    Evidence *evidence;     // for each layout and grade, made when first needed
    const bool **explained; // likewise: the pieces that the plain round accounts for
    ARRAY(Tried) tried;
    Attempt *best;
} Search;

static const Evidence *evidence_for(Search *search, Plan plan) {
    Evidence *evidence = &search->evidence[plan.layout * GRADES + (int)plan.grade];
    const Layout *layout = &search->layouts[plan.layout];
    if (!evidence->layout) {
        run_stage(search->arena->run, "views");
        *evidence =
            evidence_of(search->arena, layout, tolerance_for(box_diagonal(layout->box), layout->noise, plan.grade));
    }
    return evidence;
}

static int shortfall(const Attempt *attempt) {
    if (!attempt)
        return INT_MAX;
    int counted = COST_OF_DEPARTURE * attempt->departures.count;
    return counted > attempt->selection.departure ? counted : attempt->selection.departure;
}

static bool repeats_another(Search *search, Plan plan, int candidates) {
    EACH (const Tried, tried, search->tried) {
        const Trust *a = &tried->plan.trust, *b = &plan.trust;
        if (tried->plan.layout == plan.layout && tried->plan.grade == plan.grade && tried->candidates == candidates &&
            a->without_hidden == b->without_hidden && a->slips == b->slips && a->missing_lines == b->missing_lines)
            return true;
    }
    PUSH(search->arena, search->tried, (Tried){plan, candidates});
    return false;
}

// True once there is a clean match.
static bool try_plan(Search *search, Plan plan) {
    if (shortfall(search->best) == 0)
        return true;
    const bool **explained = &search->explained[plan.layout * GRADES + (int)plan.grade];
    Attempt *attempt = attempt_propose(search->arena, evidence_for(search, plan), plan,
                                       plan.round == ROUND_SLANTED ? *explained : NULL),
            *loser = attempt;
    bool fresh = !repeats_another(search, plan, attempt->complex.candidates.count);
    if (fresh && attempt_solve(attempt) && shortfall(attempt) < shortfall(search->best)) {
        loser = search->best;
        search->best = attempt;
    }
    if (fresh && plan.round == ROUND_PLAIN && !*explained && shortfall(search->best) > 0) {
        Scene scene = scene_of(attempt->arena, &attempt->complex, NULL);
        *explained = explained_pieces(search->arena, &scene);
    }
    if (loser)
        arena_clear(loser->arena);
    return shortfall(search->best) == 0;
}

// The views that are known to leave out hidden lines, and if `possibly` also those that just have none.
static ViewSet views_without_hidden(const Layout *layout, bool possibly) {
    ViewSet views = 0;
    for (int v = 0; v < layout->views.count && v < MOST_VIEWS; v++) {
        const View *view = &layout->views.at[v];
        bool has_hidden = false;
        EACH (const Stroke, stroke, view->strokes)
            has_hidden |= stroke->pen == PEN_HIDDEN;
        if (view->omits_hidden || view->section.present || (possibly && !has_hidden))
            views |= 1U << v;
    }
    return views;
}

static void try_both_trusts(Search *search, Plan plan) {
    for (int possibly = 0; possibly < 2; possibly++) {
        plan.trust.without_hidden = views_without_hidden(&search->layouts[plan.layout], possibly);
        try_plan(search, plan);
    }
}

Attempt *search_attempts(Arena *arena, const Layout *layouts, int layout_count) {
    Search search = {.arena = arena,
                     .layouts = layouts,
                     .evidence = NEW(arena, Evidence, layout_count * GRADES),
                     .explained = NEW(arena, const bool *, layout_count *GRADES)};
    for (Round round = ROUND_PLAIN; round < ROUNDS; round++)
        for (int layout = 0; layout < layout_count; layout++)
            try_both_trusts(&search, (Plan){.layout = layout, .round = round});
    for (Grade grade = GRADE_FINE; grade <= GRADE_ROUGH; grade++)
        for (Round round = ROUND_PLAIN; round <= ROUND_SLANTED; round++)
            try_both_trusts(&search, (Plan){.grade = grade, .round = round});
    for (int missing = 0; missing < 2 && shortfall(search.best) > COST_OF_DEPARTURE; missing++)
        try_both_trusts(&search, (Plan){.trust = {.slips = true, .missing_lines = missing}});
    return search.best;
}
