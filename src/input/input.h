// Reads a drawing in any format, known by its content. The readers are in the folders beside this file.
#ifndef ORTHO_INPUT_INPUT_H
#define ORTHO_INPUT_INPUT_H

#include "drawing/drawing.h"
#include "input/options.h"

// Fails the run with FAILURE_BAD_INPUT ("line 12: ...", without the file's name) or FAILURE_LIMIT. The result does not
// point into `bytes`. `options` may be NULL.
Drawing input_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options);

// The same for a file or a pipe.
Drawing input_read_file(Arena *arena, const char *path, const InputOptions *options);

#endif
