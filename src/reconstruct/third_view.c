#include "reconstruct/third_view.h"

#include "base/table.h"

#include <string.h>

// Solids with every spot settled at random. They tell apart the lines that belong to different spots.
enum { MIXTURES = 24 };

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

static signed char *copy_of(Arena *arena, const Complex *complex, Choice choice) {
    return memcpy(NEW(arena, signed char, complex->patches.count), choice, (size_t)complex->patches.count);
}

static void settle(const Spot *spot, int setting, signed char *choice) {
    for (int i = 0; i < spot->patches.count && setting < spot->settings.count; i++)
        choice[spot->patches.at[i]] = spot->settings.at[setting][i];
}

// Spots are independent, so each solid added can show another choice at every one of them.
static void add_unlisted(Arena *arena, const Complex *complex, const Spots *spots, Choices *choices) {
    int widest = 0;
    EACH (const Spot, spot, *spots)
        widest = spot->settings.count > widest ? spot->settings.count : widest;
    for (int i = 0; i < widest + (spots->count > 1 ? MIXTURES : 0); i++) {
        signed char *choice = copy_of(arena, complex, choices->at[0]);
        uint64_t dice = key_with(0, i);
        EACH (const Spot, spot, *spots) {
            dice = key_with(dice, 0);
            if (spot->settings.count > 0)
                settle(spot, i < widest ? i : (int)(dice % (uint64_t)spot->settings.count), choice);
        }
        PUSH(arena, *choices, choice);
    }
}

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

static void settle_against(const Survey *survey, const Spot *spot, const Segment *segment, signed char *choice) {
    int best = 0, fewest = segment->links.count + 1;
    for (int setting = 0; setting < spot->settings.count; setting++) {
        settle(spot, setting, choice);
        int lines = lines_on_segment(&survey->tracing, segment, choice);
        best = lines < fewest ? setting : best;
        fewest = lines < fewest ? lines : fewest;
    }
    settle(spot, best, choice);
}

// Where spots lie one behind another, a line may be lacking only if all of them lack it, which chance seldom tries.
static void doubt_shared_lines(Survey *survey) {
    const Tracing *tracing = &survey->tracing;
    signed char *choice = copy_of(survey->arena, tracing->complex, survey->first);
    for (int i = 0; i < tracing->segments.count; i++) {
        const Segment *segment = &tracing->segments.at[i];
        if (survey->tallies[i].inked[INK_NONE])
            continue;
        run_poll(survey->arena->run);
        Box place = box_around(curve_at_share(&segment->curve, 0.5), tracing->complex->evidence->tolerance.drawn);
        EACH (const Spot, spot, *survey->spots)
            if (box_meets(box_flatten(spot->box, tracing->sight.axis), place))
                settle_against(survey, spot, segment, choice);
        if (lines_on_segment(tracing, segment, choice) == 0)
            tally_solid(survey, choice);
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
    if (!outcome->list_complete)
        add_unlisted(arena, complex, &outcome->spots, &choices);
    Survey survey = {.arena = arena,
                     .spots = &outcome->spots,
                     .first = listed->at[0],
                     .tracing = tracing_of(arena, complex, &choices, sight)};
    survey.tallies = NEW(arena, Tally, survey.tracing.segments.count);
    survey.inks = NEW(arena, Ink, survey.tracing.segments.count);
    for (int i = 0; i < choices.count; i++)
        tally_solid(&survey, choices.at[i]);
    if (!outcome->list_complete)
        doubt_shared_lines(&survey);
    add_lines(&survey, PEN_VISIBLE, &view);
    add_lines(&survey, PEN_HIDDEN, &view);
    return view;
}
