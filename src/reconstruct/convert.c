#include "reconstruct/convert.h"

#include "reconstruct/wording.h"
#include "sheet/sheet.h"

// A second try may take the effort of the first, within these bounds: from a few tenths of a second to about one.
enum { LEAST_RETRY_STEPS = 60000, MOST_RETRY_STEPS = 300000 };

static const Sheet *find_views(Arena *arena, const Drawing *drawing, const ortho_options *options) {
    _Static_assert((int)ORTHO_PEN_IGNORED == TREAT_IGNORED && (int)ORTHO_ANGLE_THIRD == ANGLE_THIRD, "same values");
    run_stage(arena->run, "sheet");
    ARRAY(PenOverride) overrides = {0};
    for (int i = 0; i < options->pen_rule_count; i++) {
        const ortho_pen_rule *rule = &options->pen_rules[i];
        if (!rule->name || (unsigned)rule->pen > ORTHO_PEN_IGNORED)
            run_fail(arena->run, FAILURE_BAD_INPUT, "pen rule %d has no name, or an unknown pen", i);
        PUSH(arena, overrides,
             (PenOverride){arena_format(arena, "%s", rule->name), rule->match == ORTHO_MATCH_LINETYPE,
                           (Treatment)rule->pen});
    }
    Sheet *sheet = NEW(arena, Sheet, 1);
    *sheet = sheet_read(arena, drawing,
                        &(SheetOptions){.angle = (ProjectionAngle)options->angle,
                                        .millimetres_per_unit = options->millimetres_per_unit,
                                        .scale = options->scale,
                                        .tolerance = options->tolerance,
                                        .thickness = options->thickness,
                                        .part = options->part,
                                        .trust_dimensions = options->trust == ORTHO_TRUST_DIMENSIONS,
                                        .overrides = overrides.at,
                                        .override_count = overrides.count});
    return sheet;
}

static const Outcome *find_solids(Arena *arena, const Sheet *sheet, const ortho_options *options) {
    Outcome *outcome = NEW(arena, Outcome, 1);
    *outcome = reconstruct(arena, sheet->layouts.at, sheet->layouts.count,
                           &(Request){.max_solutions = options->max_solutions,
                                      .strict = options->strict,
                                      .wireframes = options->keep & (ORTHO_KEEP_WIREFRAMES | ORTHO_KEEP_REPORT),
                                      .third_view = options->keep & ORTHO_KEEP_THIRD_VIEW,
                                      .face_strokes = options->keep & ORTHO_KEEP_REPORT});
    return outcome;
}

static void judge(Arena *arena, Conversion *conversion) {
    if (solid_count(conversion) == 0) {
        conversion->status = ORTHO_NO_SOLID;
        conversion->message = conversion_refusal(arena, conversion);
        return;
    }
    int departures = conversion->outcome->solutions.at[0].departures.count;
    if (departures > 0) {
        conversion->status = ORTHO_DEPARTS;
        conversion->message = arena_format(arena, "the solid departs from the drawing in %d place%s; %s%s", departures,
                                           plural(departures), departures > 1 ? "the first is in the " : "",
                                           conversion_marks(arena, conversion, 0).at[0].message);
    }
}

void convert_to_views(Arena *arena, const ortho_options *options, Conversion *conversion) {
    const Sheet *sheet = conversion->sheet = find_views(arena, conversion->drawing, options);
    conversion->layout = sheet->layouts.count > 0 ? &sheet->layouts.at[0] : NULL;
}

static void solve(Arena *arena, const ortho_options *options, Conversion *conversion) {
    if (conversion->layout) {
        conversion->outcome = find_solids(arena, conversion->sheet, options);
        conversion->layout = &conversion->sheet->layouts.at[conversion->outcome->layout];
    }
    judge(arena, conversion);
}

typedef struct {
    Arena *arena;
    ortho_options options;
    Conversion conversion;
} Retry;

static void retry(void *data) {
    Retry *again = data;
    convert_to_views(again->arena, &again->options, &again->conversion);
    solve(again->arena, &again->options, &again->conversion);
}

// The estimate of how inexact a drawing is can be wrong. Another tolerance is taken only if the solid then matches.
static void try_other_tolerances(Arena *arena, const ortho_options *options, Conversion *conversion) {
    Run *run = arena->run;
    const Sheet *sheet = conversion->sheet;
    long effort = (long)clamp((double)run->work, LEAST_RETRY_STEPS, MOST_RETRY_STEPS);
    for (int i = 0; i < LENGTH(sheet->other_tolerances) && conversion->status != ORTHO_OK; i++) {
        if (sheet->other_tolerances[i] == 0)
            continue;
        Retry again = {
            arena_child(arena),
            *options,
            {.file = conversion->file, .name = conversion->name, .message = "", .drawing = conversion->drawing}};
        again.options.tolerance = sheet->other_tolerances[i];
        again.options.strict = true;
        run->work_limit = run->work + effort;
        Failure failure = run_guarded(run, retry, &again);
        run->work_limit = 0;
        if (failure != FAILURE_NONE && run->cancelled)
            run_fail(run, failure, "%s", run->message);
        if (failure == FAILURE_NONE && again.conversion.status == ORTHO_OK)
            *conversion = again.conversion;
        else
            arena_clear(again.arena);
    }
}

void convert_to_solids(Arena *arena, const ortho_options *options, Conversion *conversion) {
    convert_to_views(arena, options, conversion);
    solve(arena, options, conversion);
    if (options->tolerance == 0)
        try_other_tolerances(arena, options, conversion);
}
