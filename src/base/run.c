#include "base/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

enum { STEPS_PER_CHECK = 64 };

// In seconds. A busy machine keeps a process waiting for less than this at a time.
static const double SHORTEST_SUSPENSION = 0.5;
static const double SAMPLE_PERIOD = 0.05; // the processor's clock is too slow to read at every check

Failure run_guarded(Run *run, void (*work)(void *data), void *data) {
    jmp_buf here;
    jmp_buf *outer = run->exit;
    run->exit = &here;
    run->failure = FAILURE_NONE;
    if (setjmp(here) == 0) {
        work(data);
        run->failure = FAILURE_NONE;
    }
    run->exit = outer;
    return run->failure;
}

void run_fail(Run *run, Failure failure, const char *format, ...) {
    char message[sizeof run->message]; // an argument may be the last message
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)snprintf(run->message, sizeof run->message, "%s", message);
    run->failure = failure;
    longjmp(*run->exit, 1);
}

static const char *stage_of(const Run *run) {
    return run->stage ? run->stage : "start";
}

bool run_is_cancelled(Run *run) {
    if (!run->cancelled && run->progress)
        run->cancelled = !run->progress(run->context, stage_of(run));
    return run->cancelled;
}

static bool is_overworked(const Run *run) {
    return run->work_limit > 0 && run->work > run->work_limit;
}

static bool is_past_a_limit(Run *run) {
    run->next_check = run->work + STEPS_PER_CHECK;
    return run_is_cancelled(run) || is_overworked(run) || (run->deadline > 0 && run_time(run) > run->deadline);
}

static _Noreturn void fail_at_limit(Run *run) {
    if (run->cancelled)
        run_fail(run, FAILURE_LIMIT, "cancelled in stage '%s'", stage_of(run));
    if (is_overworked(run))
        run_fail(run, FAILURE_LIMIT, "stage '%s' took more work than it was allowed", stage_of(run));
    run_fail(run, FAILURE_LIMIT, "the time limit was reached in stage '%s'; --time-limit raises it", stage_of(run));
}

void run_stage(Run *run, const char *stage) {
    run->stage = stage;
    if (is_past_a_limit(run))
        fail_at_limit(run);
}

bool run_must_stop(Run *run, long steps) {
    run->work += steps;
    return run->work >= run->next_check && is_past_a_limit(run);
}

void run_spend(Run *run, long steps) {
    if (run_must_stop(run, steps))
        fail_at_limit(run);
}

void run_check_memory(Run *run, size_t more_bytes) {
    if (run->memory_limit && run->memory_used + more_bytes > run->memory_limit)
        run_fail(run, FAILURE_LIMIT, "the memory limit of %zu MB was reached; --memory-limit raises it",
                 run->memory_limit >> 20);
}

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double run_now(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

// A library may not catch signals, so a suspension is known as a long gap between readings in which nothing was
// computed.
double run_time(Run *run) {
    double now = run_now();
    if (now - run->sampled_at > SAMPLE_PERIOD) {
        double cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID), idle = now - run->last_reading - (cpu - run->sampled_cpu);
        if (run->last_reading > 0 && idle > SHORTEST_SUSPENSION)
            run->suspended += idle;
        run->sampled_at = now;
        run->sampled_cpu = cpu;
    }
    run->last_reading = now;
    return now - run->suspended;
}
