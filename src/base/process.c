#include "base/process.h"

#include <errno.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { POLL_NANOSECONDS = 1000000 };

typedef struct {
    Run *run;
    Errand errand;
    pid_t process; // it leads a group of its own
} Child;

// It is left unreaped, so that the number of its group stays ours.
static bool has_ended(pid_t process) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)process, &news, WEXITED | WNOHANG | WNOWAIT) == 0 ? news.si_pid != 0 : errno != EINTR;
}

static void await(void *data) {
    const Child *child = data;
    while (!has_ended(child->process)) {
        if (child->errand.interrupted && child->errand.interrupted(child->errand.data))
            run_fail(child->run, FAILURE_LIMIT, "interrupted");
        run_stage(child->run, child->run->stage);
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
}

int process_run(Run *run, Errand errand) {
    Child child = {run, errand, fork()};
    if (child.process < 0)
        run_fail(run, FAILURE_LIMIT, "no process can be started");
    setpgid(child.process, child.process); // in both, since either may come first
    if (child.process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        _exit(errand.work(errand.data));
    }
    Failure failure = run_guarded(run, await, &child);
    int status = 0;
    kill(-child.process, SIGKILL);
    while (waitpid(child.process, &status, 0) < 0 && errno == EINTR)
        continue;
    if (failure != FAILURE_NONE)
        run_fail(run, failure, "%s", run->message);
    return status;
}
