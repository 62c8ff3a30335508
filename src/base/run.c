#include "base/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

enum { POLLS_PER_CHECK = 64 };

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

bool run_is_cancelled(Run *run) {
    if (!run->cancelled && run->progress)
        run->cancelled = !run->progress(run->context, run->stage ? run->stage : "start");
    return run->cancelled;
}

static void check_limits(Run *run) {
    const char *stage = run->stage ? run->stage : "start";
    if (run->deadline > 0 && run_now() > run->deadline)
        run_fail(run, FAILURE_LIMIT, "the time limit was reached in stage '%s'; --time-limit raises it", stage);
    if (run->poll_limit && run->polls > run->poll_limit)
        run_fail(run, FAILURE_LIMIT, "the attempt was given up in stage '%s'", stage);
    if (run_is_cancelled(run))
        run_fail(run, FAILURE_LIMIT, "cancelled in stage '%s'", stage);
}

void run_stage(Run *run, const char *stage) {
    run->stage = stage;
    check_limits(run);
}

void run_poll(Run *run) {
    if (++run->polls % POLLS_PER_CHECK == 0)
        check_limits(run);
}

double run_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
