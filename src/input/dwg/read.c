#include "input/dwg/read.h"

#include "input/dwg/program.h"
#include "input/dxf/read.h"
#include "input/dxf/slice.h"
#include "input/load.h"

#include <stdio.h>
#include <unistd.h>

enum { LONGEST_COMPLAINT = 160 };

typedef enum { CONVERTER_LIBREDWG, CONVERTER_ODA, CONVERTER_COUNT } Converter;
static const char *const NAMES[CONVERTER_COUNT] = {"dwg2dxf", "ODAFileConverter"};

typedef struct {
    Arena *arena, *scratch;
    const void *bytes;
    size_t size;
    const InputOptions *options;
    Converter converter;
    const char *program;
    Drawing drawing;
} Job;

// It starts with its release, as "AC1032" or "AC2.10".
bool dwg_recognise(const void *bytes, size_t size) {
    const char *at = bytes;
    return size >= strlen("AC10") && at[0] == 'A' && at[1] == 'C' && ascii_is_digit(at[2]) &&
           (ascii_is_digit(at[3]) || at[3] == '.');
}

// Its last line that is not empty.
static const char *complaint(Arena *arena, const char *log_path) {
    FILE *log = fopen(log_path, "re");
    char *last = NEW(arena, char, LONGEST_COMPLAINT), line[LONGEST_COMPLAINT];
    while (log && fgets(line, sizeof line, log)) {
        Slice words = slice_trim(slice_of(line));
        if (words.length)
            (void)snprintf(last, LONGEST_COMPLAINT, "%.*s", (int)words.length, words.at);
    }
    if (log)
        (void)fclose(log);
    for (char *c = last; *c; c++)
        *c = (char)(*c >= ' ' && *c <= '~' ? *c : '?');
    return last;
}

static _Noreturn void fail_conversion(const Job *job, Ending ending, const char *log_path) {
    Run *run = job->arena->run;
    const char *name = NAMES[job->converter], *said = complaint(job->scratch, log_path);
    if (ending == ENDING_TOO_LARGE)
        run_fail(run, FAILURE_LIMIT, "as DXF, the file is over the size limit; --max-file-size raises it");
    if (strstr(said, "ut of memory") || strstr(said, "bad_alloc") || strstr(said, "failed to map"))
        run_fail(run, FAILURE_LIMIT, "%s reached the memory limit; --memory-limit raises it", name);
    run_fail(run, FAILURE_BAD_INPUT,
             "%s could not convert this DWG file%s%s%s. It may be damaged, or too new for that program: save it as DXF "
             "from a CAD program",
             name, *said ? " (" : "", said, *said ? ")" : "");
}

static Text converted(const Job *job) {
    Arena *arena = job->scratch;
    Workshop *shop = workshop_open(arena);
    const char *from = workshop_folder(shop, "in"), *to = workshop_folder(shop, "out");
    const char *dwg = workshop_file(shop, "in/drawing.dwg", job->bytes, job->size);
    const char *dxf = arena_format(arena, "%s/drawing.dxf", to), *log = workshop_file(shop, "log", "", 0);
    const char *const words[CONVERTER_COUNT][9] = {
        [CONVERTER_LIBREDWG] = {job->program, "-y", "-o", dxf, dwg},
        [CONVERTER_ODA] = {job->program, from, to, "ACAD2018", "DXF", "0", "1"}}; // no subfolders; with repairs
    Ending ending = workshop_run(shop, words[job->converter], log, input_most_bytes(job->options));
    // The ODA File Converter's status says nothing: it may crash as it closes, and ends well after a failure.
    bool trusted = ending == ENDING_WELL || (job->converter == CONVERTER_ODA && ending != ENDING_TOO_LARGE);
    if (!trusted || access(dxf, R_OK) != 0)
        fail_conversion(job, ending, log);
    Text text = input_load(arena, dxf, job->options);
    workshop_close(shop);
    return text;
}

static void convert_and_read(void *data) {
    Job *job = data;
    Text text = converted(job);
    job->bytes = NULL; // what fails from here on is the DXF
    job->drawing = dxf_read(job->arena, text.at, text.count, job->options);
}

Drawing dwg_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options) {
    Run *run = arena->run;
    const char *cause = NULL;
    for (Converter converter = 0; converter < CONVERTER_COUNT; converter++) {
        Job job = {arena,
                   arena_child(arena),
                   bytes,
                   size,
                   options,
                   converter,
                   program_on_path(arena, NAMES[converter]),
                   {.version = ""}};
        if (!job.program)
            continue;
        Failure failure = run_guarded(run, convert_and_read, &job);
        arena_clear(job.scratch);
        if (failure == FAILURE_NONE) {
            for (Drawing *drawing = &job.drawing; drawing; drawing = drawing->alternative)
                drawing->format = FORMAT_DWG;
            return job.drawing;
        }
        if (failure != FAILURE_BAD_INPUT)
            run_fail(run, failure, "%s", run->message);
        if (!cause)
            cause = job.bytes ? arena_format(arena, "%s", run->message)
                              : arena_format(arena, "as converted by %s: %s", NAMES[converter], run->message);
    }
    run_fail(run, FAILURE_BAD_INPUT, "%s",
             cause
                 ? cause
                 : "this is a DWG file, which needs LibreDWG's dwg2dxf or the ODA File Converter on the PATH. Install "
                   "one, as with 'conda install -c conda-forge libredwg', or save the drawing as DXF or PDF");
}
