#include "base/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

enum { STEPS_PER_CHECK = 64 };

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
    return run_is_cancelled(run) || is_overworked(run) || (run->deadline > 0 && run_now() > run->deadline);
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

double run_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
