// What a reader is told: how much it may take in, and which part of the file is wanted.
#ifndef ORTHO_INPUT_OPTIONS_H
#define ORTHO_INPUT_OPTIONS_H

#include <stddef.h>

enum { INPUT_DEFAULT_MEGABYTES = 512, INPUT_DEFAULT_ENTITIES = 1000000 };

// Zero means the default.
typedef struct {
    size_t max_bytes;   // --max-file-size
    int max_entities;   // --max-entities: entities, segments and spline pieces, with blocks expanded
    int page;           // --page, counted from one
    const char *layout; // --layout
} InputOptions;

#endif
