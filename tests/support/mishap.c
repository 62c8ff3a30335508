// Preloaded into the command by tests. Once a process has written MISHAP_AFTER bytes to the files whose paths hold
// MISHAP_IN, MISHAP happens: "full" fills the disk, "interrupt" is Ctrl-C, and "kill" cannot be caught. With
// "unflushed", the disk fails as such a file is flushed.
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool path_holds(int descriptor, const char *part) {
    char link[32], path[PATH_MAX] = "";
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && strstr(path, part);
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved
int fsync(int descriptor) {
    const char *mishap = getenv("MISHAP"), *in = getenv("MISHAP_IN");
    if (!mishap || !in || strcmp(mishap, "unflushed") != 0 || !path_holds(descriptor, in))
        return (int)syscall(SYS_fsync, descriptor);
    errno = EIO;
    return -1;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved
ssize_t write(int descriptor, const void *bytes, size_t count) {
    static size_t written;
    const char *mishap = getenv("MISHAP"), *after = getenv("MISHAP_AFTER"), *in = getenv("MISHAP_IN");
    if (!mishap || !after || !in || !path_holds(descriptor, in))
        return syscall(SYS_write, descriptor, bytes, count);
    size_t limit = strtoul(after, NULL, 10), room = written < limit ? limit - written : 0;
    bool full = strcmp(mishap, "full") == 0, strikes = room > 0 && count >= room;
    if (full && room == 0) {
        errno = ENOSPC;
        return -1;
    }
    ssize_t done = syscall(SYS_write, descriptor, bytes, strikes ? room : count);
    written += done > 0 ? (size_t)done : 0;
    if (strikes && !full)
        (void)raise(strcmp(mishap, "kill") == 0 ? SIGKILL : SIGINT);
    return done;
}
