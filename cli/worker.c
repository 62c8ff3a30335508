#include "worker.h"

#include "base/escape.h"
#include "results.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

// The library keeps to its limits by itself. Should it not, the system stops the process at these multiples of them,
// which allow for the build and each export having the limits afresh.
enum { TIME_BACKSTOP = 5, SPARE_SECONDS = 2, MEMORY_BACKSTOP = 4, SPARE_MEGABYTES = 512 };

// AddressSanitizer reserves terabytes of address space.
#if defined(__SANITIZE_ADDRESS__)
enum { CAN_LIMIT_MEMORY = false };
#else
enum { CAN_LIMIT_MEMORY = true };
#endif

typedef struct {
    Arena *arena;
    const Arguments *arguments;
    const Entry *entry;
    Record *record;
} Work;

// The worker's time is counted in ticks, of which a suspension of any length lets only one through.
enum { TICK_MICROSECONDS = 250000 };
static const double LONGEST_TICK = 2e-6 * TICK_MICROSECONDS; // seconds

// Global, since a signal's handler takes no data.
static volatile struct {
    double last_tick, seconds, most_seconds;
    Record *record;
} stopwatch;

static void count_time(void) {
    double now = run_now();
    stopwatch.seconds += now - stopwatch.last_tick < LONGEST_TICK ? now - stopwatch.last_tick : LONGEST_TICK;
    stopwatch.last_tick = now;
    stopwatch.record->seconds = stopwatch.seconds;
}

static void on_tick(int signal_number) {
    count_time();
    if (stopwatch.seconds > stopwatch.most_seconds) {
        (void)signal(signal_number, SIG_DFL);
        (void)raise(signal_number);
    }
}

static void start_stopwatch(const ortho_options *options, Record *record) {
    double seconds = options->time_limit > 0 ? options->time_limit : ORTHO_DEFAULT_SECONDS;
    stopwatch.most_seconds = TIME_BACKSTOP * seconds + SPARE_SECONDS;
    stopwatch.last_tick = run_now();
    stopwatch.record = record;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, TICK_MICROSECONDS}, {0, TICK_MICROSECONDS}}, NULL);
}

static void limit_memory(const ortho_options *options) {
    double megabytes = options->memory_limit ? (double)(options->memory_limit >> 20) : ORTHO_DEFAULT_MEGABYTES;
    double bytes = (MEMORY_BACKSTOP * megabytes + SPARE_MEGABYTES) * (1 << 20);
    struct rlimit limit;
    if (CAN_LIMIT_MEMORY && getrlimit(RLIMIT_AS, &limit) == 0 && bytes < (double)limit.rlim_cur) {
        limit.rlim_cur = (rlim_t)bytes;
        setrlimit(RLIMIT_AS, &limit);
    }
}

static Record record_of(const ortho_result *result) {
    Record record = {.fate = (int)result->status,
                     .solutions = fmin(result->solution_count, 1e300),
                     .count_complete = result->count_complete};
    (void)snprintf(record.message, sizeof record.message, "%s", result->message);
    const ortho_solid *solid = ortho_result_solid(result, 0);
    if (solid) {
        for (int axis = 0; axis < 3; axis++)
            record.size[axis] = solid->high[axis] - solid->low[axis];
        record.volume = solid->volume;
        record.faces = solid->face_count;
        record.departures = solid->departure_count;
        record.assumptions = solid->assumption_count;
    }
    return record;
}

// A picture or a report that cannot be made costs the drawing nothing else.
static bool add_if_possible(Files *files, Arena *arena, const char *path, const ortho_result *result,
                            ortho_format format) {
    const ortho_output *output = hold_output(arena, ortho_export(result, format, NULL));
    if (output->status == ORTHO_OK)
        PUSH(arena, *files, (File){path, output->bytes, output->size});
    return output->status == ORTHO_OK;
}

static void convert(void *data) {
    const Work *work = data;
    Arena *arena = work->arena;
    const Arguments *arguments = work->arguments;
    ortho_options options = arguments->build;
    if (arguments->reports) {
        options.keep = ORTHO_KEEP_REPORT;
        options.max_solutions = REPORTED_SOLUTIONS;
    }
    const char *input = arena_format(arena, "%s/%s", arguments->input, work->entry->path);
    const char *stem = arena_format(arena, "%s/%s", arguments->output, work->entry->stem);
    const ortho_result *result = hold_result(arena, ortho_build_file(input, &options));
    Record record = record_of(result);

    Files files = {0};
    bool solved = has_solid(result->status);
    if (solved)
        add_export(arena, &files, arena_format(arena, "%s.%s", stem, arguments->format), result,
                   solid_format(arena, arguments->format), &arguments->export);
    if (solved || result->status == ORTHO_NO_SOLID)
        record.has_thumbnail =
            add_if_possible(&files, arena, arena_format(arena, "%s%s", stem, thumbnail_suffix(record.fate)), result,
                            solved ? ORTHO_FORMAT_PNG : ORTHO_FORMAT_SHEET_SVG);
    if (arguments->reports)
        record.has_report =
            add_if_possible(&files, arena, arena_format(arena, "%s" REPORT_SUFFIX, stem), result, ORTHO_FORMAT_REPORT);
    if (files.count > 0)
        make_folders(arena, path_folder(arena, stem));
    files_write(arena, &files, "batch");
    *work->record = record;
}

pid_t worker_start(const Arguments *arguments, const Entry *entry, Record *record) {
    *record = (Record){.fate = FATE_CRASHED};
    pid_t parent = getpid(), child = fork();
    if (child != 0)
        return child;
    // A worker that outlived a killed batch would race with the one that resumes it.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(1);
    start_stopwatch(&arguments->build, record);
    limit_memory(&arguments->build);
    Run run = {0};
    Arena arena = {.run = &run};
    Failure failure = run_guarded(&run, convert, &(Work){&arena, arguments, entry, record});
    if (failure != FAILURE_NONE) {
        *record = (Record){.fate = (int)failure};
        (void)snprintf(record->message, sizeof record->message, "%s", run.message);
    }
    (void)signal(SIGALRM, SIG_IGN);
    count_time();
    _exit(0);
}

void worker_finish(int wait_status, Record *record) {
    int signal_number = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
    if (signal_number == SIGALRM) {
        *record = (Record){.fate = ORTHO_LIMIT,
                           .seconds = record->seconds,
                           .message = "the time limit was reached; --time-limit raises it"};
    } else if (signal_number != 0 || WEXITSTATUS(wait_status) != 0) {
        *record = (Record){.fate = FATE_CRASHED, .seconds = record->seconds};
        (void)snprintf(record->message, sizeof record->message, "the conversion ended abnormally: %s",
                       signal_number ? strsignal(signal_number) : "no result");
    }
    make_printable(record->message);
}
