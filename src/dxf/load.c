// Reads a drawing from a path.
#include "dxf/read.h"

#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

static void close_file(void *file) {
    (void)fclose(file);
}

static _Noreturn void fail_to_read(Run *run) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    run_fail(run, FAILURE_BAD_INPUT, "cannot be read: %s", cause);
}

// A pipe has no size, so the limit is checked again as the bytes come.
static Text load(Arena *arena, const char *path, const DxfLimits *limits) {
    void **file = arena_guard(arena, close_file);
    *file = fopen(path, "rbe");
    struct stat facts;
    if (!*file || fstat(fileno(*file), &facts) != 0)
        fail_to_read(arena->run);
    size_t expected = S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    dxf_check_size(arena->run, expected, limits);
    Text text = {.at = NEW(arena, char, expected + 1), .capacity = expected + 1};
    text.count = fread(text.at, 1, expected, *file);
    char more[BUFSIZ];
    for (size_t count = 0; (count = fread(more, 1, sizeof more, *file)) > 0;) {
        dxf_check_size(arena->run, text.count + count, limits);
        text_append(arena, &text, more, count);
        run_poll(arena->run);
    }
    if (ferror(*file))
        fail_to_read(arena->run);
    return text;
}

Drawing dxf_read_file(Arena *arena, const char *path, const DxfLimits *limits) {
    Arena *scratch = arena_child(arena);
    Text file = load(scratch, path, limits);
    Drawing drawing = dxf_read(arena, file.at, file.count, limits);
    arena_clear(scratch);
    return drawing;
}
