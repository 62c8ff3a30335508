// Builds Jansson trees within a run. Each value is attached as it is made, so a failing run leaks nothing.
#ifndef ORTHO_EXPORT_JSON_TREE_H
#define ORTHO_EXPORT_JSON_TREE_H

#include "base/text.h"
#include "geometry/vec.h"

#include <jansson.h>

typedef struct {
    Arena *arena;
    json_t *value;
} Json;

// An empty object that goes with the arena.
Json tree_new(Arena *arena);

// Adds what json_pack makes of `format` to an object, or to the end of an array if `key` is NULL. Strings must be
// UTF-8 and reals finite; tree_text and tree_real see to that.
Json tree_add(Json parent, const char *key, const char *format, ...);

void tree_text(Json parent, const char *key, const char *string);
void tree_texts(Json parent, const char *key, Texts strings);
void tree_real(Json parent, const char *key, double value);
void tree_point(Json parent, const char *key, Vec point, int dimensions);

// Adds "low" and "high", which are zero for an empty box.
void tree_box(Json parent, Box box, int dimensions);

enum { TREE_DIGITS = 12 }; // of the reals that users read

// `flags` are those of json_dumps.
void tree_write(Json root, size_t flags, Text *out);

#endif
