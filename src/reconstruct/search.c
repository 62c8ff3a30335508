#include "reconstruct/search.h"

#include "faces/scene.h"
#include "reconstruct/plans.h"
#include "reconstruct/ration.h"

#include <limits.h>

enum { GRADES = GRADE_ROUGH + 1 };

// Every plan first gets a small ration, and those that spend it get larger ones in later passes. So one that explodes
// cannot keep a cheap one from its turn. For large drawings the rations grow with the work that the first plan took.
static const long PASS_STEPS[] = {150000, 500000, 1200000}, SLIP_STEPS = 200000, SEARCH_STEPS = 1800000;
enum { FIRST_PLANS_PER_RATION = 2, FIRST_PLANS_PER_SEARCH = 3 };
static const size_t RATION_BYTES = (size_t)150 << 20;

// With a solid in hand, time is kept back to build and write it.
static const double TIME_SHARE_WITH_A_SOLID = 0.6;

// A slip can leave more strokes than its own without an edge.
static const double STROKES_LOST_PER_SLIP = 1.5;

// This few departures, all along straight lines, are slips rather than signs of a surface that was not proposed.
enum { PLAUSIBLE_SLIPS = 2 };

typedef struct {
    Plan plan;
    int candidates; // once it is done; -1 before
    int spent_in;   // the last pass in which its ration was too small; -1 for none
} Entry;

struct Search {
    Arena *arena;
    const Layout *layouts;
    Evidence *evidence;    // for each layout and grade, made when first needed
    Lead (*leads)[ROUNDS]; // likewise, from each round
    ARRAY(Entry) entries;
    Attempt *best;
    long first_steps, last_step; // the work that the first plan took, and the work at which the search ends
};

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
        *evidence = evidence_of(search->arena, layout,
                                tolerance_for(box_diagonal(layout->box), layout->noise, layout->scatter, plan.grade));
    }
    return evidence;
}

static Lead *leads_of(const Search *search, Plan plan) {
    return search->leads[plan.layout * GRADES + (int)plan.grade];
}

static int shortfall(const Attempt *attempt) {
    if (!attempt)
        return INT_MAX;
    int counted = (COST_OF_SLIP - 1) * attempt->departures.count;
    return counted > attempt->selection.departure ? counted : attempt->selection.departure;
}

static bool matches(const Attempt *attempt) {
    return attempt && attempt->departures.count == 0 && attempt->selection.departure <= COST_OF_MIXED_TANGENTS;
}

static bool repeats_another(const Search *search, Plan plan, int candidates) {
    EACH (const Entry, entry, search->entries)
        if (entry->candidates == candidates && plans_agree(entry->plan, plan))
            return true;
    return false;
}

static Lead lead_from(Arena *arena, const Complex *complex) {
    Lead lead = {.explained = explained_pieces(arena, complex)};
    const Evidence *evidence = complex->evidence;
    const Stroke *last = NULL;
    for (int i = 0; i < evidence->pieces.count; i++)
        if (!lead.explained[i] && piece_stroke(evidence, &evidence->pieces.at[i]) != last) {
            last = piece_stroke(evidence, &evidence->pieces.at[i]);
            lead.unexplained_strokes++;
        }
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
    Lead *leads = leads_of(search, plan);
    Attempt *attempt = trial->attempt = attempt_new(search->arena, evidence_for(search, plan), plan);
    attempt_propose(attempt, lead_for(leads, plan.round));
    if (repeats_another(search, plan, attempt->complex.candidates.count)) {
        if (!leads[plan.round].explained)
            leads[plan.round] = *lead_for(leads, plan.round);
    } else {
        bool solved = attempt_solve(attempt, search->best ? shortfall(search->best) : 0);
        if (!leads[plan.round].explained && (!solved || !matches(attempt)))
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

static bool matches_the_lines(const Attempt *attempt) {
    bool only_words = attempt != NULL;
    for (int i = 0; only_words && i < attempt->departures.count; i++)
        only_words = attempt->departures.at[i].kind == DEPARTURE_CALLOUT;
    return only_words;
}

static bool explains_all(const Lead *lead) {
    return lead->explained && lead->unexplained_strokes == 0;
}

// Judged by how many strokes the rounds so far have left unexplained.
static bool has_prospects(const Search *search, Plan plan) {
    const Lead *leads = leads_of(search, plan);
    int own = leads[plan.round].unexplained_strokes, slanted = leads[ROUND_SLANTED].unexplained_strokes,
        allowed = slips_allowed(&search->layouts[plan.layout]);
    if (plan.trust.slips) {
        bool lacks_guesses =
            plan.round == ROUND_PLAIN && leads[ROUND_SLANTED].explained && own > 2 * (slanted + SLIPS_ALWAYS_ALLOWED);
        return own <= STROKES_LOST_PER_SLIP * allowed && !lacks_guesses;
    }
    // Where analytic faces explain every stroke, a swept one could only stand in for one of them.
    if (plan.round == ROUND_FREEFORM && explains_all(&leads[ROUND_PLAIN]))
        return false;
    const Lead *usual = &leads_of(search, (Plan){.layout = plan.layout})[plan.round];
    return plan.grade == GRADE_USUAL || plan.round <= ROUND_SLANTED || slanted <= allowed || explains_all(usual);
}

static bool is_worth_trying(const Search *search, const Entry *entry, int pass) {
    Plan plan = entry->plan;
    // Slips that are few are found quickly, so a larger ration would only find a solid with too many.
    if (entry->candidates >= 0 || (plan.trust.slips && entry->spent_in >= 0) || !has_prospects(search, plan))
        return false;
    EACH (const Entry, other, search->entries)
        if (other->spent_in >= (other->plan.trust.slips ? 0 : pass) && plan_includes(plan, other->plan))
            return false;
    // Lines are followed before words.
    if (matches_the_lines(search->best) && plan_doubted_views(plan, &search->layouts[plan.layout]))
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

// Most later plans build on the first slanted round, so that one is a pass ahead.
static long steps_for(const Search *search, Plan plan, int pass) {
    pass += pass == 0 && plan.round == ROUND_SLANTED && plan.grade == GRADE_USUAL && !plan.trust.slips;
    return larger(plan.trust.slips ? SLIP_STEPS : PASS_STEPS[pass],
                  (FIRST_PLANS_PER_RATION << pass) * search->first_steps);
}

// False if the search is over.
static bool run_pass(Search *search, int pass) {
    Run *run = search->arena->run;
    long last_step = search->last_step;
    EACH (Entry, entry, search->entries) {
        if (matches(search->best) || run->work >= last_step)
            return false;
        // On a large drawing the strict plans alone could use up all, so some is kept for a first try at slips.
        bool yields = !entry->plan.trust.slips && last_step - run->work < SEARCH_STEPS / 2 && !has_tried_slips(search);
        if (yields || !is_worth_trying(search, entry, pass))
            continue;
        Trial trial = {.search = search, .entry = entry};
        long steps = steps_for(search, entry->plan, pass);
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

Search *search_new(Arena *arena, const Layout *layouts, int layout_count) {
    Search *search = NEW(arena, Search, 1);
    *search = (Search){.arena = arena,
                       .layouts = layouts,
                       .evidence = NEW(arena, Evidence, layout_count * GRADES),
                       .leads = (void *)NEW(arena, Lead, layout_count * GRADES * ROUNDS)};
    Plans plans = list_plans(arena, layouts, layout_count);
    EACH (const Plan, plan, plans)
        PUSH(arena, search->entries, (Entry){*plan, -1, -1});
    return search;
}

// It has no ration, and its work is the measure of the drawing.
static void run_first_plan(Search *search) {
    Run *run = search->arena->run;
    long start = run->work;
    Trial first = {.search = search, .entry = search->entries.at};
    run_trial(&first);
    keep_the_better(search, &first);
    search->first_steps = run->work - start;
    search->last_step = start + SEARCH_STEPS + FIRST_PLANS_PER_SEARCH * search->first_steps;
}

Attempt *search_next(Search *search) {
    if (search->best)
        arena_clear(search->best->arena);
    search->best = NULL;
    if (!search->last_step)
        run_first_plan(search);
    for (int pass = 0; pass < LENGTH(PASS_STEPS) && run_pass(search, pass);)
        pass++;
    return search->best;
}
