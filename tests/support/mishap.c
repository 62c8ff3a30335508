// Preloaded into the command by tests. Once a process has written MISHAP_AFTER bytes to files, MISHAP happens:
// "full" fills the disk, "interrupt" is Ctrl-C, and "kill" cannot be caught.
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved
ssize_t write(int descriptor, const void *bytes, size_t count) {
    static size_t written;
    const char *mishap = getenv("MISHAP"), *after = getenv("MISHAP_AFTER");
    if (descriptor <= STDERR_FILENO || !mishap || !after)
        return syscall(SYS_write, descriptor, bytes, count);
    size_t limit = strtoul(after, NULL, 10);
    if (written < limit && count > limit - written) {
        count = limit - written;
    } else if (written >= limit && strcmp(mishap, "full") == 0) {
        errno = ENOSPC;
        return -1;
    } else if (written >= limit) {
        (void)raise(strcmp(mishap, "kill") == 0 ? SIGKILL : SIGINT);
    }
    written += count;
    return syscall(SYS_write, descriptor, bytes, count);
}
