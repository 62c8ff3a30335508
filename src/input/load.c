#include "input/load.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

enum { MEGABYTE = 1 << 20 };

size_t input_most_bytes(const InputOptions *options) {
    return options && options->max_bytes ? options->max_bytes : (size_t)INPUT_DEFAULT_MEGABYTES * MEGABYTE;
}

void input_check_size(Run *run, size_t size, const InputOptions *options) {
    size_t most = input_most_bytes(options);
    if (size > INT_MAX) // lines are numbered in an int
        run_fail(run, FAILURE_LIMIT, "the file is over the size limit of %d MB, which cannot be raised",
                 INT_MAX / MEGABYTE);
    if (size > most)
        run_fail(run, FAILURE_LIMIT, "the file is over the size limit of %.4g MB; --max-file-size raises it",
                 (double)most / MEGABYTE);
}

static void close_file(void *file) {
    (void)fclose(file);
}

static _Noreturn void fail_to_read(Run *run) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    run_fail(run, FAILURE_BAD_INPUT, "cannot be read: %s", cause);
}

// A pipe has no size, so the limit is checked again as the bytes come.
Text input_load(Arena *arena, const char *path, const InputOptions *options) {
    void **file = arena_guard(arena, close_file);
    *file = fopen(path, "rbe");
    struct stat facts;
    if (!*file || fstat(fileno(*file), &facts) != 0)
        fail_to_read(arena->run);
    size_t expected = S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    input_check_size(arena->run, expected, options);
    Text text = {.at = NEW(arena, char, expected + 1), .capacity = expected + 1};
    text.count = fread(text.at, 1, expected, *file);
    char more[BUFSIZ];
    for (size_t count = 0; (count = fread(more, 1, sizeof more, *file)) > 0;) {
        input_check_size(arena->run, text.count + count, options);
        text_append(arena, &text, more, count);
        run_poll(arena->run);
    }
    if (ferror(*file))
        fail_to_read(arena->run);
    return text;
}
