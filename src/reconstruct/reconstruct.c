#include "reconstruct/reconstruct.h"

#include "reconstruct/assumptions.h"
#include "reconstruct/plans.h"
#include "reconstruct/search.h"
#include "reconstruct/third_view.h"
#include "reconstruct/wireframes.h"
#include "solid/assemble.h"
#include "solid/flaws.h"
#include "verify/orphans.h"
#include "verify/verify.h"

#include <string.h>

enum { MOST_REJECTED = 8, MOST_FLAWED = 3 };

// A flawed solid has been assembled too, so it counts as this many rejected ones.
enum { REJECTIONS_PER_FLAWED = 2 };

// A line in the wrong linetype is at least in the right place, so it counts half. A callout may be misread.
static bool is_close_enough(const Attempt *attempt) {
    int halves = 0;
    EACH (const Departure, departure, attempt->departures)
        halves += departure->kind == DEPARTURE_SHOULD_HIDE || departure->kind == DEPARTURE_SHOULD_SHOW ? 1
                  : departure->kind == DEPARTURE_CALLOUT                                               ? 0
                                                                                                       : 2;
    return halves <= 2 * slips_allowed(attempt->evidence.layout);
}

static StrokeParts *strokes_by_face(Arena *arena, const Attempt *attempt, Choice choice, const Solid *solid,
                                    const StrokeParts *explained) {
    StrokeParts *by_face = NEW(arena, StrokeParts, solid->faces.count);
    for (int p = 0, facet = 0; p < attempt->complex.patches.count; p++) {
        if (!choice[p])
            continue;
        StrokeParts *parts = &by_face[solid->facets.at[facet++].face];
        EACH (const StrokePart, part, explained[p])
            PUSH(arena, *parts, *part);
    }
    return by_face;
}

static Ints differing_faces(Arena *arena, const Attempt *attempt, Choice choice, Choice first, const Solid *solid) {
    Ints faces = {0};
    for (int p = 0, facet = 0; p < attempt->complex.patches.count; p++) {
        if (choice[p] && choice[p] != first[p])
            ints_add_once(arena, &faces, solid->facets.at[facet].face);
        facet += choice[p] != 0;
    }
    return faces;
}

static Solution solution_of(Arena *arena, const Attempt *attempt, Choice choice, Choice first, Verdict verdict) {
    run_stage(arena->run, "solid");
    Solution solution = {.solid = assemble_solid(arena, &attempt->complex, choice), .departures = verdict.departures};
    solution.differing_faces = differing_faces(arena, attempt, choice, first, &solution.solid);
    solution.assumptions =
        list_assumptions(arena, &attempt->complex, choice, &solution.solid, attempt->selection.flipped);
    if (verdict.explained)
        solution.face_strokes = strokes_by_face(arena, attempt, choice, &solution.solid, verdict.explained);
    return solution;
}

// A plan may excuse hidden lines that a drafter simplified, and so find a solid. The user is still told of each.
static Departures excused_departures(Arena *arena, const Attempt *attempt, Choice choice) {
    Evidence evidence = attempt->evidence;
    Complex complex = attempt->complex;
    complex.evidence = &evidence;
    evidence.trust.without_hidden &= ~plan_doubted_views(attempt->plan, evidence.layout);
    if (evidence.trust.without_hidden == attempt->evidence.trust.without_hidden)
        return (Departures){0};
    return verify(arena, &complex, choice, attempt->selection.flipped, false).departures;
}

// Returns the choices that the solutions were made from.
static Choices list_solutions(Arena *arena, Attempt *attempt, const Request *request, Outcome *outcome) {
    Selection *selection = &attempt->selection;
    Choices listed = {0};
    // Where the closest solid departs in many places, the others are only variations on what is wrong with it.
    int wanted =
        request->max_solutions > 1 && attempt->departures.count <= SLIPS_ALWAYS_ALLOWED ? request->max_solutions : 1;
    for (int rejected = 0; listed.count < wanted;) {
        run_stage(arena->run, "select");
        Choice choice = rejected < MOST_REJECTED ? select_next(selection) : NULL;
        outcome->list_complete = !choice && rejected == 0 && !attempt->plan.trust.plain_faces && !selection->cut_short;
        if (!choice && (listed.count > 0 || attempt->flaw))
            break;
        choice = choice ? choice : selection->closest;
        run_stage(arena->run, "verify");
        Verdict verdict = {attempt->departures, NULL};
        if (request->face_strokes || memcmp(choice, selection->closest, (size_t)attempt->complex.patches.count) != 0)
            verdict = verify(arena, &attempt->complex, choice, selection->flipped, request->face_strokes);
        if (verdict.departures.count > 0 && attempt->departures.count == 0) {
            rejected++;
            continue;
        }
        Departures excused = excused_departures(arena, attempt, choice);
        verdict.departures = excused.count > 0 ? excused : verdict.departures;
        Solution solution = solution_of(arena, attempt, choice, listed.count ? listed.at[0] : choice, verdict);
        Vecs flaws = find_flaws(arena, &solution.solid, &attempt->evidence.tolerance);
        EACH (const Vec, flaw, flaws)
            select_avoid(selection, choice, *flaw);
        attempt->flaw = listed.count == 0 ? flaws.at : NULL;
        if (flaws.count > 0) {
            rejected += REJECTIONS_PER_FLAWED;
            continue;
        }
        if (selection->flipped)
            mirror_solid(arena, &solution.solid, attempt->evidence.layout->box.high.y);
        PUSH(arena, listed, choice);
        PUSH(arena, outcome->solutions, solution);
    }
    if (outcome->list_complete && !outcome->count_complete && listed.count >= outcome->solution_count) {
        outcome->solution_count = listed.count; // listing went further than counting
        outcome->count_complete = true;
    }
    outcome->list_complete |= outcome->count_complete && listed.count >= outcome->solution_count;
    return listed;
}

static void count_solutions(Attempt *attempt, Outcome *outcome) {
    run_stage(attempt->arena->run, "select");
    outcome->spots = select_spots(&attempt->selection);
    outcome->solution_count = 1;
    outcome->count_complete = !attempt->plan.trust.plain_faces;
    EACH (Spot, spot, outcome->spots) {
        outcome->solution_count *= spot->choices;
        outcome->count_complete &= spot->complete;
    }
}

static void mirror_spots(Spots *spots, double width) {
    EACH (Spot, spot, *spots) {
        double low = spot->box.low.y;
        spot->box.low.y = width - spot->box.high.y;
        spot->box.high.y = width - low;
    }
}

static Outcome outcome_of(Arena *arena, Attempt *attempt, const Request *request) {
    Outcome outcome = {.layout = attempt->plan.layout};
    if (attempt->departures.count > 0 && (request->strict || !is_close_enough(attempt))) {
        outcome.unexplained = attempt->departures;
        return outcome;
    }
    if (request->strict)
        outcome.unexplained = excused_departures(arena, attempt, attempt->selection.closest);
    if (outcome.unexplained.count > 0)
        return outcome;
    outcome.mirrored = attempt->selection.flipped;
    outcome.angle_assumed =
        attempt->selection.either_angle && (outcome.mirrored || !attempt->evidence.layout->angle_marked);
    count_solutions(attempt, &outcome);
    Choices listed = list_solutions(arena, attempt, request, &outcome);
    if (attempt->flaw)
        return (Outcome){0};
    if (request->third_view)
        outcome.third_view = draw_third_view(arena, &attempt->complex, &listed, &outcome);
    if (outcome.mirrored)
        mirror_spots(&outcome.spots, attempt->evidence.layout->box.high.y);
    return outcome;
}

// Far from any solid, the closest one departs in many places that are not at fault.
static void narrow_blame(Arena *arena, const Complex *complex, Outcome *outcome) {
    Departures orphans = find_orphans(arena, complex);
    if (orphans.count > 0 && (outcome->unexplained.count == 0 || orphans.count < outcome->unexplained.count))
        outcome->unexplained = orphans;
}

Outcome reconstruct(Arena *arena, const Layout *layouts, int layout_count, const Request *request) {
    Search *search = search_new(arena, layouts, layout_count);
    Attempt *attempt = NULL;
    Outcome outcome = {0};
    Vecs flaws = {0};
    while (flaws.count < MOST_FLAWED && (attempt = search_next(search))) {
        outcome = outcome_of(arena, attempt, request);
        if (!attempt->flaw)
            break;
        PUSH(arena, flaws, *attempt->flaw);
    }
    if (flaws.count > 0 && outcome.solutions.count == 0)
        run_fail(arena->run, FAILURE_NO_SOLID,
                 "lines that all but coincide give only a solid of slivers and gaps, as at (%g, %g, %g) of the part; a "
                 "larger --tolerance merges them",
                 flaws.at->x, flaws.at->y, flaws.at->z);
    const Complex *complex = attempt ? &attempt->complex : plain_complex(arena, &layouts[0]);
    if (!attempt || !is_close_enough(attempt))
        narrow_blame(arena, complex, &outcome);
    if (request->wireframes)
        add_wireframes(arena, complex, &outcome);
    return outcome;
}
