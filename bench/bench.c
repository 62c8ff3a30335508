// Time and peak memory by stage, from a drawing to STEP, seen through the library's progress and memory callbacks.
//
// Usage: bench [--quick] [DRAWING.dxf ...]
#include "base/array.h"
#include "drawings.h"
#include "orthosolid.h"

#include <stdalign.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

enum { MOST_STAGES = 32, MOST_RUNS = 21, LEAST_RUNS = 3, NAME_WIDTH = 22, STAGE_WIDTH = 9 };
static const double SECONDS_PER_DRAWING = 2, MEGABYTE = 1 << 20;

// The stages in the order in which they were first seen.
typedef struct {
    const char *names[MOST_STAGES];
    int count;
} Stages;

// The figures of the stages are followed by those of the whole.
enum { WHOLE = MOST_STAGES };

typedef struct {
    const char *name;
    const char *path; // NULL if it was made
    Text made;
    ortho_status status;
    double milliseconds[WHOLE + 1], megabytes[WHOLE + 1];
} Case;
typedef ARRAY(Case) Cases;

typedef struct {
    Stages *stages;
    int stage;
    double since;
    size_t held;
    double seconds[WHOLE + 1];
    size_t peaks[WHOLE + 1];
} Meter;

typedef struct {
    alignas(max_align_t) size_t bytes;
} BlockHeader;

static void note_peak(Meter *meter) {
    if (meter->held > meter->peaks[meter->stage])
        meter->peaks[meter->stage] = meter->held;
    if (meter->held > meter->peaks[WHOLE])
        meter->peaks[WHOLE] = meter->held;
}

static void *allocate(void *context, size_t bytes) {
    Meter *meter = context;
    BlockHeader *header = malloc(sizeof *header + bytes);
    if (!header)
        return NULL;
    header->bytes = bytes;
    meter->held += bytes;
    note_peak(meter);
    return header + 1;
}

static void release(void *context, void *block) {
    BlockHeader *header = (BlockHeader *)block - 1;
    ((Meter *)context)->held -= header->bytes;
    free(header);
}

// Processor time, which other work on the machine disturbs less than it does the clock.
static double seconds_used(void) {
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

static void note_time(Meter *meter) {
    double now = seconds_used();
    meter->seconds[meter->stage] += now - meter->since;
    meter->seconds[WHOLE] += now - meter->since;
    meter->since = now;
}

static bool progress(void *context, const char *name) {
    Meter *meter = context;
    Stages *stages = meter->stages;
    if (name == stages->names[meter->stage])
        return true;
    note_time(meter);
    int stage = 0;
    while (stage < stages->count && strcmp(stages->names[stage], name) != 0)
        stage++;
    if (stage == MOST_STAGES)
        return false;
    stages->count += stage == stages->count;
    stages->names[stage] = name;
    meter->stage = stage;
    note_peak(meter);
    return true;
}

static ortho_status run_once(const Case *drawing, Meter *meter) {
    ortho_options options = ORTHO_OPTIONS_INIT;
    options.progress = progress;
    options.allocate = allocate;
    options.release = release;
    options.context = meter;
    meter->since = seconds_used();
    const ortho_result *result = drawing->path ? ortho_build_file(drawing->path, &options)
                                               : ortho_build_memory(drawing->made.at, drawing->made.count, &options);
    const ortho_output *step = ortho_export(result, ORTHO_FORMAT_STEP, NULL);
    ortho_status status = result->status == ORTHO_OK ? step->status : result->status;
    ortho_output_free(step);
    ortho_result_free(result);
    note_time(meter);
    return status;
}

static void measure(Case *drawing, Stages *stages, int most_runs) {
    double samples[WHOLE + 1][MOST_RUNS];
    int runs = 0;
    for (double start = run_now(); runs < most_runs && (runs < LEAST_RUNS || run_now() < start + SECONDS_PER_DRAWING);
         runs++) {
        Meter meter = {.stages = stages};
        drawing->status = run_once(drawing, &meter);
        for (int i = 0; i <= WHOLE; i++) {
            samples[i][runs] = meter.seconds[i];
            drawing->megabytes[i] = (double)meter.peaks[i] / MEGABYTE;
        }
    }
    for (int i = 0; i <= WHOLE; i++) {
        qsort(samples[i], (size_t)runs, sizeof(double), compare_doubles);
        drawing->milliseconds[i] = 1000 * samples[i][runs / 2];
    }
}

static void print_table(const char *title, const Cases *cases, const Stages *stages, bool memory) {
    printf("\n%-*s", NAME_WIDTH, title);
    for (int i = 0; i < stages->count; i++)
        printf(" %*s", STAGE_WIDTH, stages->names[i]);
    printf(" %*s\n", STAGE_WIDTH, "whole");
    EACH (const Case, drawing, *cases) {
        const double *figures = memory ? drawing->megabytes : drawing->milliseconds;
        printf("%-*.*s", NAME_WIDTH, NAME_WIDTH, drawing->name);
        for (int i = 0; i < stages->count; i++)
            printf(" %*.2f", STAGE_WIDTH, figures[i]);
        printf(" %*.2f %s\n", STAGE_WIDTH, figures[WHOLE], drawing->status ? ortho_status_name(drawing->status) : "");
    }
}

typedef struct {
    Arena *arena;
    bool quick;
    char **paths; // ends in NULL
    bool all_solved;
} Bench;

static Cases list_cases(const Bench *bench) {
    static const int GRID_SIDES[] = {2, 8, 25}, STEP_COUNTS[] = {5, 50, 200};
    Arena *arena = bench->arena;
    Cases cases = {0};
    for (char **path = bench->paths; *path; path++)
        PUSH(arena, cases, (Case){.name = strrchr(*path, '/') ? strrchr(*path, '/') + 1 : *path, .path = *path});
    int sizes = bench->quick ? 1 : LENGTH(GRID_SIDES);
    for (int i = 0; i < sizes; i++)
        PUSH(arena, cases,
             (Case){.name = arena_format(arena, "plate, %d holes", GRID_SIDES[i] * GRID_SIDES[i]),
                    .made = draw_hole_grid(arena, GRID_SIDES[i])});
    for (int i = 0; i < sizes; i++)
        PUSH(arena, cases,
             (Case){.name = arena_format(arena, "stairs, %d steps", STEP_COUNTS[i]),
                    .made = draw_staircase(arena, STEP_COUNTS[i])});
    return cases;
}

static void run_bench(void *data) {
    Bench *bench = data;
    Cases cases = list_cases(bench);
    Stages stages = {0};
    bench->all_solved = true;
    EACH (Case, drawing, cases) {
        measure(drawing, &stages, bench->quick ? 1 : MOST_RUNS);
        bench->all_solved &= drawing->status == ORTHO_OK;
    }
    print_table("Median CPU time, ms", &cases, &stages, false);
    print_table("Peak arena memory, MB", &cases, &stages, true);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("\nThe process, with the SAT solver's own memory, peaked at %ld MB.\n", usage.ru_maxrss >> 10);
}

int main(int count, char **words) {
    Run run = {0};
    Arena arena = {.run = &run};
    bool quick = count > 1 && strcmp(words[1], "--quick") == 0;
    Bench bench = {.arena = &arena, .quick = quick, .paths = words + 1 + quick};
    if (run_guarded(&run, run_bench, &bench) != FAILURE_NONE)
        (void)fprintf(stderr, "bench: %s\n", run.message);
    arena_clear(&arena);
    return !bench.all_solved;
}
