#include "base/loading.h"

#include <dlfcn.h>
#include <string.h>

static void close_library(void *library) {
    dlclose(library);
}

void *library_open(Arena *arena, const char *file) {
    void **library = arena_guard(arena, close_library);
    *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    return *library;
}

void library_look_up(Arena *arena, void *library, const char *name, void *function, const char *need) {
    void *found = library ? dlsym(library, name) : NULL;
    if (!found)
        run_fail(arena->run, FAILURE_BAD_INPUT, "%s: %s", need, dlerror());
    memcpy(function, &found, sizeof found);
}
