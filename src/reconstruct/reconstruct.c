#include "reconstruct/reconstruct.h"

#include "reconstruct/search.h"
#include "solid/assemble.h"
#include "verify/verify.h"

#include <string.h>

// A solid that departs from more of the strokes than this is another part, not this one drawn with slips.
enum { SLIPS_ALWAYS_ALLOWED = 3, STROKES_PER_SLIP = 8, MOST_REJECTED = 8 };

static bool is_close_enough(const Attempt *attempt) {
    int strokes = 0;
    EACH (const View, view, attempt->evidence.layout->views)
        strokes += view->strokes.count;
    return attempt->departures.count <= SLIPS_ALWAYS_ALLOWED + strokes / STROKES_PER_SLIP;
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

static void list_solutions(Arena *arena, Attempt *attempt, const Request *request, Outcome *outcome) {
    Selection *selection = &attempt->selection;
    Choice first = NULL;
    int wanted = request->max_solutions > 1 ? request->max_solutions : 1;
    for (int rejected = 0; outcome->solutions.count < wanted;) {
        run_stage(arena->run, "select");
        Choice choice = rejected < MOST_REJECTED ? select_next(selection) : NULL;
        outcome->list_complete = !choice && rejected == 0;
        if (!choice && first)
            return;
        choice = choice ? choice : selection->closest;
        run_stage(arena->run, "verify");
        Verdict verdict = {attempt->departures, NULL};
        if (request->face_strokes || memcmp(choice, selection->closest, (size_t)attempt->complex.patches.count) != 0)
            verdict = verify(arena, &attempt->complex, choice, selection->flipped, request->face_strokes);
        if (verdict.departures.count > 0 && attempt->departures.count == 0) {
            rejected++;
            continue;
        }
        run_stage(arena->run, "solid");
        first = first ? first : choice;
        Solution solution = {.solid = assemble_solid(arena, &attempt->complex, choice),
                             .departures = verdict.departures};
        solution.differing_faces = differing_faces(arena, attempt, choice, first, &solution.solid);
        if (request->face_strokes)
            solution.face_strokes = strokes_by_face(arena, attempt, choice, &solution.solid, verdict.explained);
        if (selection->flipped)
            mirror_solid(arena, &solution.solid, attempt->evidence.layout->box.high.y);
        PUSH(arena, outcome->solutions, solution);
    }
}

static void count_solutions(Attempt *attempt, Outcome *outcome) {
    run_stage(attempt->arena->run, "select");
    outcome->spots = select_spots(&attempt->selection);
    outcome->solution_count = 1;
    outcome->count_complete = true;
    EACH (Spot, spot, outcome->spots) {
        outcome->solution_count *= spot->choices > 1 ? spot->choices : 1;
        outcome->count_complete &= spot->complete;
        double width = attempt->evidence.layout->box.high.y, low = spot->box.low.y;
        if (outcome->mirrored) {
            spot->box.low.y = width - spot->box.high.y;
            spot->box.high.y = width - low;
        }
    }
}

Outcome reconstruct(Arena *arena, const Layout *layouts, int layout_count, const Request *request) {
    Outcome outcome = {0};
    Attempt *attempt = search_attempts(arena, layouts, layout_count);
    if (!attempt)
        return outcome;
    outcome.layout = attempt->plan.layout;
    if (attempt->departures.count > 0 && (request->strict || !is_close_enough(attempt))) {
        outcome.unexplained = attempt->departures;
        return outcome;
    }
    outcome.mirrored = attempt->selection.flipped;
    outcome.angle_assumed = attempt->selection.either_angle;
    count_solutions(attempt, &outcome);
    list_solutions(arena, attempt, request, &outcome);
    outcome.list_complete |= outcome.count_complete && outcome.solutions.count >= outcome.solution_count;
    return outcome;
}
