// Reads ASCII and binary DXF, R12 to R2018.
#ifndef ORTHO_INPUT_DXF_READ_H
#define ORTHO_INPUT_DXF_READ_H

#include "drawing/drawing.h"
#include "input/options.h"

enum { DXF_MOST_NESTING = 64, DXF_MOST_DEGREE = 25 };

// In drawing units. Beyond it a double no longer holds a thousandth of one.
#define DXF_LARGEST_COORDINATE 1e12

// As input_read.
Drawing dxf_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options);

#endif
