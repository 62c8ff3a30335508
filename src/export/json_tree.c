#include "export/json_tree.h"

#include "base/escape.h"

#include <float.h>

static void release_value(void *value) {
    json_decref(value);
}

static _Noreturn void fail(Arena *arena) {
    run_fail(arena->run, FAILURE_LIMIT, "out of memory");
}

Json tree_new(Arena *arena) {
    void **slot = arena_guard(arena, release_value);
    *slot = json_object();
    if (!*slot)
        fail(arena);
    return (Json){arena, *slot};
}

// Takes over `value`, which may be NULL.
static Json attach(Json parent, const char *key, json_t *value) {
    if (key ? json_object_set_new(parent.value, key, value) : json_array_append_new(parent.value, value))
        fail(parent.arena);
    return (Json){parent.arena, value};
}

Json tree_add(Json parent, const char *key, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *value = json_vpack_ex(NULL, 0, format, arguments);
    va_end(arguments);
    return attach(parent, key, value);
}

void tree_text(Json parent, const char *key, const char *string) {
    attach(parent, key, json_string(printable(parent.arena, string)));
}

void tree_texts(Json parent, const char *key, Texts strings) {
    Json list = tree_add(parent, key, "[]");
    for (int i = 0; i < strings.count; i++)
        tree_text(list, NULL, strings.at[i]);
}

void tree_real(Json parent, const char *key, double value) {
    // Adding zero takes the sign from a negative zero. The bound survives being rounded for print.
    attach(parent, key, isnan(value) ? json_null() : json_real(clamp(value, -DBL_MAX / 2, DBL_MAX / 2) + 0.0));
}

void tree_point(Json parent, const char *key, Vec point, int dimensions) {
    Json list = tree_add(parent, key, "[]");
    for (int axis = 0; axis < dimensions; axis++)
        tree_real(list, NULL, point.at[axis]);
}

void tree_box(Json parent, Box box, int dimensions) {
    if (box_is_empty(box))
        box = (Box){0};
    tree_point(parent, "low", box.low, dimensions);
    tree_point(parent, "high", box.high, dimensions);
}

static void release_string(void *string) {
    json_free_t release = NULL;
    json_get_alloc_funcs(NULL, &release);
    release(string);
}

void tree_write(Json root, size_t flags, Text *out) {
    void **slot = arena_guard(root.arena, release_string);
    *slot = json_dumps(root.value, flags);
    if (!*slot)
        fail(root.arena);
    text_put(root.arena, out, *slot);
}
