// The public functions that make a result from a drawing.
#include "api/result.h"

#include "base/escape.h"
#include "input/input.h"
#include "lettering/lettering.h"
#include "reconstruct/convert.h"
#include "reconstruct/spaces.h"
#include "tracing/tracing.h"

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
        {"page", options->page >= 0},
        {"part", options->part >= 0},
        {"trust", (unsigned)options->trust <= ORTHO_TRUST_DIMENSIONS},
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

static const Drawing *read_drawing(Arena *arena, const Job *job) {
    run_stage(arena->run, "read");
    const InputOptions wanted = {.max_bytes = job->options.max_file_size,
                                 .max_entities = job->options.max_entities,
                                 .page = job->options.page,
                                 .layout = job->options.layout};
    Drawing *drawing = NEW(arena, Drawing, 1);
    *drawing =
        job->path ? input_read_file(arena, job->path, &wanted) : input_read(arena, job->bytes, job->size, &wanted);
    for (Drawing *each = drawing; each; each = each->alternative)
        lettering_read(arena, each);
    trace_plot(arena, drawing);
    return drawing;
}

static void convert(void *data) {
    const Job *job = data;
    Arena *arena = &job->result->session.arena;
    Conversion *conversion = &job->result->conversion;
    name_part(arena, job, conversion);
    check_options(arena->run, job);

    conversion->drawing = read_drawing(arena, job);
    convert_likeliest_space(arena, &job->options, job->inspect_only ? convert_to_views : convert_to_solids, conversion);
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
