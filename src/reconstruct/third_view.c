#include "reconstruct/third_view.h"

#include "base/table.h"

// What the solids drawn so far make of a segment.
typedef struct {
    bool inked[INK_VISIBLE + 1];
    uint64_t showing[INK_VISIBLE + 1]; // a digest of which of them gave it each ink
} Tally;

typedef struct {
    Arena *arena;
    const Spots *spots;
    Choice first;
    Tracing tracing;
    Tally *tallies;
    Ink *inks;
    int drawn;
} Survey;

static void tally_solid(Survey *survey, Choice choice) {
    ink_segments(survey->arena, &survey->tracing, choice, survey->inks);
    survey->drawn++;
    for (int i = 0; i < survey->tracing.segments.count; i++) {
        Tally *tally = &survey->tallies[i];
        Ink ink = survey->inks[i];
        tally->inked[ink] = true;
        tally->showing[ink] = key_with(tally->showing[ink], survey->drawn);
    }
}

// Segments make one stroke only if the same solids show them, so that the user never has to delete half a line.
static void add_lines(const Survey *survey, Pen pen, ThirdView *view) {
    Arena *arena = survey->arena;
    Ink ink = pen == PEN_VISIBLE ? INK_VISIBLE : INK_HIDDEN, other = pen == PEN_VISIBLE ? INK_HIDDEN : INK_VISIBLE;
    Ints certain = {0};
    ARRAY(Ints) groups = {0};
    Table group_of = {0};
    for (int i = 0; i < survey->tracing.segments.count; i++) {
        const Tally *tally = &survey->tallies[i];
        if (!tally->inked[ink])
            continue;
        if (!tally->inked[other] && !tally->inked[INK_NONE]) {
            PUSH(arena, certain, i);
            continue;
        }
        int *group = table_at(arena, &group_of, tally->showing[ink]);
        if (!*group) {
            PUSH(arena, groups, (Ints){0});
            *group = groups.count;
        }
        PUSH(arena, groups.at[*group - 1], i);
    }
    add_segments(arena, &survey->tracing, &certain, pen, &view->certain);
    EACH (const Ints, group, groups)
        add_segments(arena, &survey->tracing, group, pen, &view->possible);
}

// The front view, the top view, or whichever side view stands to the right of the front.
static ThirdView missing_view(const Evidence *evidence, bool mirrored) {
    bool looked_along[3] = {false};
    for (int v = 0; v < evidence->view_count; v++)
        looked_along[view_axis(evidence, v)] = true;
    if (!looked_along[0])
        return (ThirdView){.axis = 0, .side = evidence->layout->third_angle ? 1 : -1};
    return looked_along[1] ? (ThirdView){.axis = 2, .side = mirrored ? -1 : 1} : (ThirdView){.axis = 1, .side = -1};
}

// The new view follows the others' habit, or the three together would not be a drawing of any solid.
static bool draws_tangent_edges(const Complex *complex, Choice choice) {
    bool any = false;
    for (int link = 0; link < complex->network.links.count; link++) {
        const Use *pair[2];
        if (!chosen_uses(complex, choice, link, pair) || pair[0]->sheaf != pair[1]->sheaf ||
            patch_surface(complex, pair[0]->patch) == patch_surface(complex, pair[1]->patch))
            continue;
        if (complex->network.links.at[link].undrawn & ~complex->evidence->trust.without_hidden)
            return false;
        any = true;
    }
    return any;
}

ThirdView draw_third_view(Arena *arena, const Complex *complex, const Choices *listed, const Outcome *outcome) {
    if (sight_directions(complex->evidence) != 2)
        return (ThirdView){0};
    run_stage(arena->run, "third view");
    ThirdView view = missing_view(complex->evidence, outcome->mirrored);
    Sight sight = {view.axis, outcome->mirrored ? -view.side : view.side, draws_tangent_edges(complex, listed->at[0])};
    if (outcome->spots.count == 0) {
        view.certain = draw_view(arena, complex, listed->at[0], sight);
        return view;
    }
    Choices choices = {listed->at, listed->count, listed->count};
    Survey survey = {.arena = arena,
                     .spots = &outcome->spots,
                     .first = listed->at[0],
                     .tracing = tracing_of(arena, complex, &choices, sight)};
    survey.tallies = NEW(arena, Tally, survey.tracing.segments.count);
    survey.inks = NEW(arena, Ink, survey.tracing.segments.count);
    for (int i = 0; i < choices.count; i++)
        tally_solid(&survey, choices.at[i]);
    add_lines(&survey, PEN_VISIBLE, &view);
    add_lines(&survey, PEN_HIDDEN, &view);
    return view;
}
