// Reads ASCII and binary DXF, R12 to R2018.
#ifndef ORTHO_DXF_READ_H
#define ORTHO_DXF_READ_H

#include "dxf/drawing.h"

enum {
    DXF_DEFAULT_MEGABYTES = 512,
    DXF_DEFAULT_ENTITIES = 1000000,
    DXF_MOST_NESTING = 64,
    DXF_MOST_DEGREE = 25,
};

// In drawing units. Beyond it a double no longer holds a thousandth of one.
#define DXF_LARGEST_COORDINATE 1e12

// Zero means the default.
typedef struct {
    size_t max_bytes; // --max-file-size
    int max_entities; // --max-entities: entities, segments and spline pieces, with blocks expanded
} DxfLimits;

// Fails the run with FAILURE_BAD_INPUT ("line 12: ...", without the file's name) or FAILURE_LIMIT. The result does not
// point into `bytes`. `limits` may be NULL.
Drawing dxf_read(Arena *arena, const void *bytes, size_t size, const DxfLimits *limits);

// The same for a file or a pipe.
Drawing dxf_read_file(Arena *arena, const char *path, const DxfLimits *limits);

// Fails the run if a file of this size is over the limit.
void dxf_check_size(Run *run, size_t size, const DxfLimits *limits);

#endif
