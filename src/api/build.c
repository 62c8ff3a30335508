// Runs the stages, from a file to its solids.
#include "api/result.h"

#include "base/text.h"
#include "dxf/read.h"
#include "export/escape.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

// A second try may take the effort of the first, within these bounds: from a few tenths of a second to about one.
enum { LEAST_RETRY_STEPS = 60000, MOST_RETRY_STEPS = 300000 };

typedef struct {
    const char *path; // NULL for bytes in memory
    const void *bytes;
    size_t size;
    bool inspect_only;

    ortho_options options;
    bool options_understood;
    Result *result;
} Job;

static const Result OUT_OF_MEMORY = {
    .shown = {.status = ORTHO_LIMIT, .message = "out of memory"},
    .conversion = {.file = "", .name = "", .status = ORTHO_LIMIT, .message = "out of memory"}};

static void check_options(Run *run, const Job *job) {
    const ortho_options *options = &job->options;
    if (!job->options_understood)
        run_fail(run, FAILURE_BAD_INPUT, "the options are not those of this release; start from ORTHO_OPTIONS_INIT");
    const struct {
        const char *name;
        bool valid;
    } checks[] = {
        {"angle", (unsigned)options->angle <= ORTHO_ANGLE_THIRD},
        {"millimetres_per_unit", options->millimetres_per_unit >= 0 && isfinite(options->millimetres_per_unit)},
        {"scale", options->scale >= 0 && isfinite(options->scale)},
        {"tolerance", options->tolerance >= 0 && isfinite(options->tolerance)},
        {"thickness", options->thickness >= 0 && isfinite(options->thickness)},
        {"pen_rule_count", options->pen_rule_count == 0 || (options->pen_rule_count > 0 && options->pen_rules)},
        {"max_solutions", options->max_solutions >= 0},
        {"time_limit", options->time_limit >= 0},
        {"max_entities", options->max_entities >= 0},
        {"allocate, or release,", !options->allocate == !options->release},
    };
    for (int i = 0; i < LENGTH(checks); i++)
        if (!checks[i].valid)
            run_fail(run, FAILURE_BAD_INPUT, "the option %s has a value that makes no sense", checks[i].name);
    if (!job->path && !job->bytes)
        run_fail(run, FAILURE_BAD_INPUT, "no drawing was given");
}

static void name_part(Arena *arena, const Job *job, Conversion *conversion) {
    const char *given = job->options.name;
    const char *file = job->path ? job->path : given ? given : "part";
    const char *slash = job->path ? strrchr(file, '/') : NULL;
    if (slash && slash[1])
        file = slash + 1;
    const char *dot = strrchr(file, '.');
    int stem = (int)(dot && dot > file ? (size_t)(dot - file) : strlen(file));
    conversion->file = printable(arena, arena_format(arena, "%s", file));
    conversion->name =
        printable(arena, given ? arena_format(arena, "%s", given) : arena_format(arena, "%.*s", stem, file));
}

static void close_file(void *file) {
    (void)fclose(file);
}

static _Noreturn void fail_to_read(Run *run) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    run_fail(run, FAILURE_BAD_INPUT, "cannot be read: %s", cause);
}

// A pipe has no size, so the limit is checked again as the bytes come.
static Text load(Arena *arena, const char *path, const DxfLimits *limits) {
    void **file = arena_guard(arena, close_file);
    *file = fopen(path, "rbe");
    struct stat facts;
    if (!*file || fstat(fileno(*file), &facts) != 0)
        fail_to_read(arena->run);
    size_t expected = S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    dxf_check_size(arena->run, expected, limits);
    Text text = {.at = NEW(arena, char, expected + 1), .capacity = expected + 1};
    text.count = fread(text.at, 1, expected, *file);
    char more[BUFSIZ];
    for (size_t count = 0; (count = fread(more, 1, sizeof more, *file)) > 0;) {
        dxf_check_size(arena->run, text.count + count, limits);
        text_append(arena, &text, more, count);
        run_poll(arena->run);
    }
    if (ferror(*file))
        fail_to_read(arena->run);
    return text;
}

static const Drawing *read_drawing(Arena *arena, const Job *job) {
    run_stage(arena->run, "read");
    const DxfLimits limits = {job->options.max_file_size, job->options.max_entities};
    Drawing *drawing = NEW(arena, Drawing, 1);
    if (job->path) {
        Arena *scratch = arena_child(arena);
        Text file = load(scratch, job->path, &limits);
        *drawing = dxf_read(arena, file.at, file.count, &limits);
        arena_clear(scratch);
    } else {
        *drawing = dxf_read(arena, job->bytes, job->size, &limits);
    }
    return drawing;
}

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

static void look(Arena *arena, const ortho_options *options, Conversion *conversion) {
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
    look(again->arena, &again->options, &again->conversion);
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

static void convert(void *data) {
    const Job *job = data;
    Arena *arena = &job->result->session.arena;
    Conversion *conversion = &job->result->conversion;
    name_part(arena, job, conversion);
    check_options(arena->run, job);

    conversion->drawing = read_drawing(arena, job);
    look(arena, &job->options, conversion);
    if (!job->inspect_only) {
        solve(arena, &job->options, conversion);
        if (job->options.tolerance == 0)
            try_other_tolerances(arena, &job->options, conversion);
    }
    result_publish(job->result);
}

static const ortho_result *start(Job job, const ortho_options *options) {
    job.options_understood =
        copy_options(&job.options, sizeof job.options, SIZE_THROUGH(ortho_options, context), options);
    Session settings = session_settings(&job.options);
    Result *result = job.result = session_new_object(&settings, sizeof(Result), offsetof(Result, session));
    if (!result)
        return &OUT_OF_MEMORY.shown;
    result->kept = job.options.keep;
    Conversion *conversion = &result->conversion;
    *conversion = (Conversion){.file = "", .name = "", .message = ""};
    ortho_status failure = session_run(&result->session, convert, &job);
    if (failure != ORTHO_OK) {
        conversion->status = failure;
        conversion->message = make_printable(result->session.run.message);
        conversion->outcome = NULL;
    }
    result->shown.status = conversion->status;
    result->shown.message = conversion->message;
    return &result->shown;
}

const ortho_result *ortho_build_file(const char *path, const ortho_options *options) {
    return start((Job){.path = path}, options);
}

const ortho_result *ortho_build_memory(const void *bytes, size_t size, const ortho_options *options) {
    return start((Job){.bytes = bytes, .size = size}, options);
}

const ortho_result *ortho_inspect_file(const char *path, const ortho_options *options) {
    return start((Job){.path = path, .inspect_only = true}, options);
}

const ortho_result *ortho_inspect_memory(const void *bytes, size_t size, const ortho_options *options) {
    return start((Job){.bytes = bytes, .size = size, .inspect_only = true}, options);
}

void ortho_result_free(const ortho_result *result) {
    if (result && result != &OUT_OF_MEMORY.shown)
        session_free_object(&((Result *)result)->session, (Result *)result);
}
