#include "reconstruct/search.h"

#include "faces/scene.h"
#include "reconstruct/plans.h"
#include "reconstruct/ration.h"

#include <limits.h>

enum { GRADES = GRADE_ROUGH + 1 };

// Every plan first gets a small ration, and those that spend it get larger ones in later passes. So one that explodes
// cannot keep a cheap one from its turn. For large drawings the rations grow with the work that the first plan took.
static const long PASS_STEPS[] = {150000, 500000, 1200000}, SEARCH_STEPS = 1800000;
enum { FIRST_PLANS_PER_RATION = 2, FIRST_PLANS_PER_SEARCH = 3 };
static const size_t RATION_BYTES = (size_t)150 << 20;

// With a solid in hand, time is kept back to build and write it.
static const double TIME_SHARE_WITH_A_SOLID = 0.6;

// This few departures, all along straight lines, are slips rather than signs of a surface that was not proposed.
enum { PLAUSIBLE_SLIPS = 2 };

typedef struct {
    Plan plan;
    int candidates; // once it is done; -1 before
    int spent_in;   // the last pass in which its ration was too small; -1 for none
} Entry;

typedef struct {
    Arena *arena;
    const Layout *layouts;
    Evidence *evidence;    // for each layout and grade, made when first needed
    Lead (*leads)[ROUNDS]; // likewise, from each round
    ARRAY(Entry) entries;
    Attempt *best;
} Search;

typedef struct {
    Search *search;
    Entry *entry;
    Attempt *attempt;
    bool solved;
} Trial;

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
    int counted = (COST_OF_SLIP - 1) * attempt->departures.count;
    return counted > attempt->selection.departure ? counted : attempt->selection.departure;
}

static bool repeats_another(const Search *search, Plan plan, int candidates) {
    EACH (const Entry, entry, search->entries)
        if (entry->candidates == candidates && plans_agree(entry->plan, plan))
            return true;
    return false;
}

static Lead lead_from(Arena *arena, const Complex *complex) {
    Lead lead = {.explained = explained_pieces(arena, complex)};
    EACH (const Candidate, candidate, complex->candidates)
        if (candidate->guessed)
            PUSH(arena, lead.guesses, (Candidate){.box = candidate->box, .tiling.surface = candidate->tiling.surface});
    return lead;
}

// The slanted round builds on the plain one, and the others on the slanted one.
static const Lead *lead_for(const Lead *leads, Round round) {
    static const Lead none;
    if (round == ROUND_PLAIN)
        return &none;
    return &leads[round != ROUND_SLANTED && leads[ROUND_SLANTED].explained ? ROUND_SLANTED : ROUND_PLAIN];
}

static void run_trial(void *data) {
    Trial *trial = data;
    Search *search = trial->search;
    Plan plan = trial->entry->plan;
    Lead *leads = search->leads[plan.layout * GRADES + (int)plan.grade];
    Attempt *attempt = trial->attempt = attempt_new(search->arena, evidence_for(search, plan), plan);
    attempt_propose(attempt, lead_for(leads, plan.round));
    if (!repeats_another(search, plan, attempt->complex.candidates.count)) {
        bool solved = attempt_solve(attempt, search->best ? shortfall(search->best) : 0);
        if (!leads[plan.round].explained && (!solved || shortfall(attempt) > 0))
            leads[plan.round] = lead_from(search->arena, &attempt->complex);
        trial->solved = solved;
    }
    trial->entry->candidates = attempt->complex.candidates.count;
}

static void keep_the_better(Search *search, const Trial *trial) {
    Attempt *loser = trial->attempt;
    if (trial->solved && shortfall(trial->attempt) < shortfall(search->best)) {
        loser = search->best;
        search->best = trial->attempt;
    }
    if (loser)
        arena_clear(loser->arena);
}

static bool has_only_slips(const Attempt *attempt) {
    bool straight = true;
    EACH (const Departure, departure, attempt->departures)
        straight &= departure->kind != DEPARTURE_UNEXPLAINED || departure->curve.kind == CURVE_LINE;
    return straight && attempt->departures.count <= PLAUSIBLE_SLIPS;
}

static bool is_worth_trying(const Search *search, const Entry *entry, int pass) {
    Plan plan = entry->plan;
    if (entry->candidates >= 0)
        return false;
    EACH (const Entry, other, search->entries)
        if (other->spent_in == pass && plan_includes(plan, other->plan))
            return false;
    if (plan.trust.slips && shortfall(search->best) <= COST_OF_SLIP)
        return false;
    // Each view that lacks a line costs one slip, and a single view has its own plan.
    if (__builtin_popcount(plan.trust.missing_lines) > 1 && shortfall(search->best) <= 2 * COST_OF_SLIP)
        return false;
    bool settled = search->best && has_only_slips(search->best);
    return !settled || pass == 0 || (pass == 1 && plan.round == ROUND_PLAIN);
}

static bool has_tried_slips(const Search *search) {
    EACH (const Entry, entry, search->entries)
        if (entry->plan.trust.slips && entry->candidates >= 0)
            return true;
    return false;
}

static long larger(long a, long b) {
    return a > b ? a : b;
}

// False if the search is over.
static bool run_pass(Search *search, int pass, long steps, long last_step) {
    Run *run = search->arena->run;
    EACH (Entry, entry, search->entries) {
        if (shortfall(search->best) == 0 || run->work >= last_step)
            return false;
        // On a large drawing the strict plans alone could use up all, so some is kept for a first try at slips.
        bool yields = !entry->plan.trust.slips && last_step - run->work < SEARCH_STEPS / 2 && !has_tried_slips(search);
        if (yields || !is_worth_trying(search, entry, pass))
            continue;
        Trial trial = {.search = search, .entry = entry};
        Ration ration = {steps < last_step - run->work ? steps : last_step - run->work,
                         run->memory_peak > RATION_BYTES ? run->memory_peak : RATION_BYTES,
                         search->best ? TIME_SHARE_WITH_A_SOLID : 1};
        RationEnd end = run_rationed(run, ration, run_trial, &trial);
        keep_the_better(search, &trial);
        if (end == RATION_CUT_SHORT && !search->best)
            run_fail(run, FAILURE_LIMIT, "%s", run->message);
        if (end == RATION_CUT_SHORT)
            return false;
        entry->spent_in = end == RATION_SPENT ? pass : -1;
    }
    return true;
}

Attempt *search_attempts(Arena *arena, const Layout *layouts, int layout_count) {
    Search search = {.arena = arena,
                     .layouts = layouts,
                     .evidence = NEW(arena, Evidence, layout_count * GRADES),
                     .leads = (void *)NEW(arena, Lead, layout_count * GRADES * ROUNDS)};
    Plans plans = list_plans(arena, layouts, layout_count);
    EACH (const Plan, plan, plans)
        PUSH(arena, search.entries, (Entry){*plan, -1, -1});
    long start = arena->run->work;
    Trial first = {.search = &search, .entry = search.entries.at};
    run_trial(&first);
    keep_the_better(&search, &first);
    long first_steps = arena->run->work - start,
         last_step = start + SEARCH_STEPS + FIRST_PLANS_PER_SEARCH * first_steps;
    for (int pass = 0; pass < LENGTH(PASS_STEPS); pass++)
        if (!run_pass(&search, pass, larger(PASS_STEPS[pass], (FIRST_PLANS_PER_RATION << pass) * first_steps),
                      last_step))
            break;
    return search.best;
}
