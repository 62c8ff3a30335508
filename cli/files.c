#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

// A draft's name must stay within NAME_MAX.
enum { LONGEST_NAME_IN_DRAFT = 230 };

enum { MOST_LINKS = 40 }; // as many as the system follows

typedef struct {
    const File *file;
    const char *target; // with links followed
    const char *draft;  // NULL for a device, a pipe or an open file, which is written in place
    int descriptor;     // of this process, if the path names one; else -1
    int mode;           // of the file that it replaces, or -1
} Pending;

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_folder(Arena *arena, const char *path) {
    int length = (int)(path_name(path) - path);
    return length == 0 ? "." : arena_format(arena, "%.*s", length > 1 ? length - 1 : 1, path);
}

const char *path_extension(const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot && dot > name ? dot + 1 : "";
}

int drawing_rank(const char *path) {
    static const char *const EXTENSIONS[] = {"dxf", "dwg", "pdf"};
    for (int i = 0; i < LENGTH(EXTENSIONS); i++)
        if (strcasecmp(path_extension(path), EXTENSIONS[i]) == 0)
            return i + 1;
    return 0;
}

const char *path_stem(Arena *arena, const char *path) {
    const char *extension = path_extension(path);
    return *extension ? arena_format(arena, "%.*s", (int)(extension - path - 1), path) : path;
}

void fail_on_path(Arena *arena, const char *path, const char *action) {
    enum { LONGEST_SHOWN = 350 }; // leaves room for the cause
    size_t length = strlen(path), skipped = length > LONGEST_SHOWN ? length - LONGEST_SHOWN : 0;
    run_fail(arena->run, FAILURE_BAD_INPUT, "%s%s: cannot be %s: %s", skipped ? "..." : "", path + skipped, action,
             strerror(errno));
}

// Some file systems and all devices have nothing to flush.
bool flush_to_disk(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP || errno == EROFS;
}

// A folder that may be written but not read cannot be flushed, and the files in it are whole all the same.
void flush_folder(const char *path) {
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        flush_to_disk(descriptor);
        close(descriptor);
    }
}

void make_folders(Arena *arena, const char *path) {
    bool made = mkdir(path, 0777) == 0;
    if (!made && errno == ENOENT && strchr(path, '/')) {
        make_folders(arena, path_folder(arena, path));
        made = mkdir(path, 0777) == 0;
    }
    if (made) {
        flush_folder(arena_format(arena, "%s/..", path));
        return;
    }
    struct stat facts;
    if (errno != EEXIST || stat(path, &facts) != 0 || !S_ISDIR(facts.st_mode))
        fail_on_path(arena, path, "made a folder");
}

static bool same_node(const char *a, const char *b, mode_t kind) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && (first.st_mode & S_IFMT) == kind &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool same_file(Arena *arena, const char *a, const char *b) {
    if (access(a, F_OK) == 0)
        return same_node(a, b, S_IFREG);
    return strcmp(path_name(a), path_name(b)) == 0 && same_node(path_folder(arena, a), path_folder(arena, b), S_IFDIR);
}

// /dev/stdout and its like are links that end in /proc, at a file that is open. Returns that last link, or NULL.
static const char *link_to_open_file(Arena *arena, const char *path) {
    for (int links = 0; links < MOST_LINKS; links++) {
        char target[PATH_MAX] = "";
        const char *folder = path_folder(arena, path);
        struct statfs system;
        if (readlink(path, target, sizeof target - 1) < 0)
            return NULL;
        if (statfs(folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC)
            return path;
        path = *target == '/' ? arena_format(arena, "%s", target) : arena_format(arena, "%s/%s", folder, target);
    }
    return NULL;
}

bool path_is_stream(Arena *arena, const char *path) {
    struct stat facts;
    return link_to_open_file(arena, path) ||
           (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode));
}

static Pending plan(Arena *arena, const File *file, const char *tag) {
    Pending pending = {.file = file, .target = file->path, .descriptor = -1, .mode = -1};
    const char *link = link_to_open_file(arena, file->path);
    if (link && same_node(path_folder(arena, link), "/proc/self/fd", S_IFDIR))
        pending.descriptor = (int)strtol(path_name(link), NULL, 10);
    if (link)
        return pending;
    struct stat facts;
    if (stat(file->path, &facts) == 0) {
        if (S_ISDIR(facts.st_mode)) {
            errno = EISDIR;
            fail_on_path(arena, file->path, "written");
        }
        if (!S_ISREG(facts.st_mode))
            return pending;
        pending.target = realpath(file->path, NEW(arena, char, PATH_MAX));
        if (!pending.target || access(file->path, W_OK) != 0)
            fail_on_path(arena, file->path, "written");
        pending.mode = (int)(facts.st_mode & 0777);
    }
    pending.draft = arena_format(arena, "%s/.%.*s.%s.part", path_folder(arena, pending.target), LONGEST_NAME_IN_DRAFT,
                                 path_name(pending.target), tag);
    return pending;
}

static bool write_all(int descriptor, const File *file) {
    for (size_t done = 0; done < file->size;) {
        ssize_t count = write(descriptor, file->bytes + done, file->size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN) // the caller's pipe does not block
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else
            return false;
    }
    return true;
}

// Closes the descriptor. Leaves the cause of a failure in errno.
static bool fill(int descriptor, const File *file) {
    if (descriptor < 0)
        return false;
    if (write_all(descriptor, file) && flush_to_disk(descriptor))
        return close(descriptor) == 0;
    int cause = errno;
    close(descriptor);
    errno = cause;
    return false;
}

// Opening our own descriptor anew would lose its place in the file.
static bool write_in_place(const Pending *pending) {
    return fill(pending->descriptor >= 0 ? dup(pending->descriptor)
                                         : open(pending->target, O_WRONLY | O_APPEND | O_CLOEXEC),
                pending->file);
}

static bool write_draft(const Pending *pending) {
    unlink(pending->draft);
    int descriptor = open(pending->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 && pending->mode >= 0)
        (void)fchmod(descriptor, (mode_t)pending->mode); // some file systems have no modes
    return fill(descriptor, pending->file);
}

// Returns the one that failed, with the cause in errno, or NULL.
static const Pending *write_and_rename(const Pending *all, int count) {
    for (int i = 0; i < count; i++)
        if (all[i].draft && !write_draft(&all[i]))
            return &all[i];
    for (int i = 0; i < count; i++)
        if (all[i].draft && rename(all[i].draft, all[i].target) != 0)
            return &all[i];
    return NULL;
}

void files_write(Arena *arena, const Files *files, const char *tag) {
    Pending *all = NEW(arena, Pending, files->count);
    for (int i = 0; i < files->count; i++)
        all[i] = plan(arena, &files->at[i], tag);
    for (int i = 0; i < files->count; i++)
        if (!all[i].draft && !write_in_place(&all[i]))
            fail_on_path(arena, all[i].target, "written");

    // An interrupt waits until the files are in place, or the drafts are gone.
    sigset_t every, before;
    sigfillset(&every);
    sigprocmask(SIG_BLOCK, &every, &before);
    const Pending *failed = write_and_rename(all, files->count);
    int cause = errno;
    for (int i = 0; failed && i < files->count; i++)
        if (all[i].draft)
            unlink(all[i].draft);
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    if (failed)
        fail_on_path(arena, failed->file->path, "written");
    const char *flushed = "";
    for (int i = 0; i < files->count; i++) {
        const char *folder = all[i].draft ? path_folder(arena, all[i].target) : flushed;
        if (strcmp(folder, flushed) != 0)
            flush_folder(folder);
        flushed = folder;
    }
}
