#include "input/dwg/program.h"

#include "base/array.h"
#include "base/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COULD_NOT_START = 127, SIGNAL_STATUS = 128 };

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM};

struct Workshop {
    Arena *arena;
    char *folder; // NULL once it is removed
    sigset_t held;
};

const char *program_on_path(Arena *arena, const char *name) {
    for (const char *folders = getenv("PATH"); folders && *folders; folders += *folders == ':') {
        int length = (int)strcspn(folders, ":");
        const char *path = arena_format(arena, "%.*s/%s", length, folders, name);
        struct stat facts;
        if (length > 0 && stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0)
            return path;
        folders += length;
    }
    return NULL;
}

static _Noreturn void fail_on_system(const Workshop *shop, const char *what) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    run_fail(shop->arena->run, FAILURE_BAD_INPUT, "to convert a DWG file, %s: %s", what, cause);
}

static void remove_tree(int parent, const char *name) {
    int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *stream = descriptor >= 0 ? fdopendir(descriptor) : NULL;
    for (const struct dirent *item = NULL; stream && (item = readdir(stream));)
        if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0)
            remove_tree(descriptor, item->d_name);
    if (stream)
        closedir(stream);
    else if (descriptor >= 0)
        close(descriptor);
    unlinkat(parent, name, descriptor >= 0 ? AT_REMOVEDIR : 0);
}

void workshop_close(Workshop *shop) {
    if (shop->folder)
        remove_tree(AT_FDCWD, shop->folder);
    shop->folder = NULL;
    pthread_sigmask(SIG_UNBLOCK, &shop->held, NULL);
    sigemptyset(&shop->held);
}

static void close_with_arena(void *shop) {
    workshop_close(shop);
}

// Signals that the host handles, ignores or blocks are its own business.
static void hold_signals(Workshop *shop) {
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    for (int i = 0; i < LENGTH(ENDING_SIGNALS); i++) {
        struct sigaction action;
        if (sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL &&
            !sigismember(&blocked, ENDING_SIGNALS[i]))
            sigaddset(&shop->held, ENDING_SIGNALS[i]);
    }
    pthread_sigmask(SIG_BLOCK, &shop->held, NULL);
}

Workshop *workshop_open(Arena *arena) {
    const char *place = getenv("TMPDIR");
    char *pattern = arena_format(arena, "%s/orthosolid-XXXXXX", place && *place == '/' ? place : "/tmp");
    Workshop *shop = NEW(arena, Workshop, 1);
    shop->arena = arena;
    sigemptyset(&shop->held);
    *arena_guard(arena, close_with_arena) = shop;
    hold_signals(shop);
    shop->folder = mkdtemp(pattern);
    if (!shop->folder)
        fail_on_system(shop, "a temporary folder is needed, and none can be made in TMPDIR");
    return shop;
}

const char *workshop_folder(const Workshop *shop, const char *name) {
    const char *path = arena_format(shop->arena, "%s/%s", shop->folder, name);
    if (mkdir(path, S_IRWXU) != 0)
        fail_on_system(shop, "a temporary folder is needed");
    return path;
}

const char *workshop_file(const Workshop *shop, const char *name, const void *bytes, size_t size) {
    const char *path = arena_format(shop->arena, "%s/%s", shop->folder, name);
    FILE *file = fopen(path, "wbxe");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    if (!file || fclose(file) != 0 || !written)
        fail_on_system(shop, "a temporary file must be written");
    return path;
}

static void lower_limit(int resource, size_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && most < limit.rlim_cur) {
        limit.rlim_cur = most;
        setrlimit(resource, &limit);
    }
}

typedef struct {
    const Workshop *shop;
    const char *const *words, *log;
    size_t most_bytes;
} Call;

static bool is_interrupted(void *data) {
    const Call *call = data;
    sigset_t pending;
    sigpending(&pending);
    for (int i = 0; i < LENGTH(ENDING_SIGNALS); i++)
        if (sigismember(&call->shop->held, ENDING_SIGNALS[i]) && sigismember(&pending, ENDING_SIGNALS[i]))
            return true;
    return false;
}

// The host may have other threads, so between fork and exec there are only system calls.
static int become_program(void *data) {
    const Call *call = data;
    size_t memory_limit = call->shop->arena->run->memory_limit;
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    (void)signal(SIGXFSZ, SIG_DFL);
    int input = open("/dev/null", O_RDONLY), output = open(call->log, O_WRONLY);
    if (dup2(input, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 || dup2(output, STDERR_FILENO) < 0)
        return COULD_NOT_START;
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_FSIZE, call->most_bytes);
    if (memory_limit)
        lower_limit(RLIMIT_DATA, memory_limit);
    execv(call->words[0], (char *const *)call->words);
    return COULD_NOT_START;
}

Ending workshop_run(const Workshop *shop, const char *const *words, const char *log, size_t most_bytes) {
    int status =
        process_run(shop->arena->run, (Errand){become_program, is_interrupted, &(Call){shop, words, log, most_bytes}});
    int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - SIGNAL_STATUS; // of a wrapper
    return status == 0 ? ENDING_WELL : signal_number == SIGXFSZ ? ENDING_TOO_LARGE : ENDING_BADLY;
}
