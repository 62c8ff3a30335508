#include "reconstruct/ration.h"

RationEnd run_rationed(Run *run, Ration ration, void (*work)(void *data), void *data) {
    long work_limit = run->work_limit;
    size_t memory_limit = run->memory_limit;
    double deadline = run->deadline;
    bool rations_memory = !memory_limit || run->memory_used + ration.bytes < memory_limit;
    bool rations_work = !work_limit || run->work + ration.steps < work_limit;
    run->work_limit = rations_work ? run->work + ration.steps : work_limit;
    run->memory_limit = rations_memory ? run->memory_used + ration.bytes : memory_limit;
    if (deadline > 0)
        run->deadline -= (1 - ration.time_share) * (deadline - run_time(run));

    Failure failure = run_guarded(run, work, data);
    bool late = deadline > 0 && run_time(run) > run->deadline;
    bool spent = run->work > run->work_limit ? rations_work : rations_memory && !late;
    run->work_limit = work_limit;
    run->memory_limit = memory_limit;
    run->deadline = deadline;
    if (failure == FAILURE_NONE)
        return RATION_SUFFICED;
    if (failure != FAILURE_LIMIT || run->cancelled)
        run_fail(run, failure, "%s", run->message);
    run->failure = FAILURE_NONE;
    return spent ? RATION_SPENT : RATION_CUT_SHORT;
}
