// One call into the library: its limits, and the way out when something goes wrong.
#ifndef ORTHO_BASE_RUN_H
#define ORTHO_BASE_RUN_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

// The values are the command's exit statuses.
typedef enum { FAILURE_NONE = 0, FAILURE_NO_SOLID = 1, FAILURE_BAD_INPUT = 2, FAILURE_LIMIT = 4 } Failure;

// A zeroed Run has no limits.
typedef struct Run {
    double deadline;     // on the clock of run_time
    size_t memory_limit; // bytes held by all arenas
    size_t memory_used, memory_peak;
    void *(*allocate)(void *context, size_t bytes);     // malloc by default
    void (*release)(void *context, void *block);        // free by default
    bool (*progress)(void *context, const char *stage); // false cancels the run
    void *context;
    long work_limit; // unlike the deadline, it is reached at the same step on every machine

    const char *stage;
    long work, next_check; // in steps of a few microseconds
    bool cancelled;
    double last_reading, suspended; // of run_now, and the seconds that do not count
    double sampled_at, sampled_cpu;
    jmp_buf *exit;
    Failure failure;
    char message[512];
} Run;

// Calls `work`, and returns how it failed. Calls nest. Whatever `work` holds must belong to an arena.
Failure run_guarded(Run *run, void (*work)(void *data), void *data);

// Leaves the innermost run_guarded.
_Noreturn void run_fail(Run *run, Failure failure, const char *format, ...) __attribute__((format(printf, 3, 4)));

// Names the stage that begins, for progress reports and the benchmark.
void run_stage(Run *run, const char *stage);

// Counts steps of work, and fails if a limit is reached or the caller has cancelled. Cheap enough for inner loops.
void run_spend(Run *run, long steps);
static inline void run_poll(Run *run) {
    run_spend(run, 1);
}

// The same for callbacks, which must not jump: true if the next run_stage will fail.
bool run_must_stop(Run *run, long steps);

// Asks the caller, whose first no stands. For code that must not be left by a jump.
bool run_is_cancelled(Run *run);

// Fails the run if the arenas' memory and this much more would be past the limit.
void run_check_memory(Run *run, size_t more_bytes);

// As run_now, but the clock stands still while the process is suspended.
double run_time(Run *run);

// Seconds on a monotonic clock.
double run_now(void);

#endif
