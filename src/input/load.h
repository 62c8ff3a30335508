// A file's bytes, within the limit on their number.
#ifndef ORTHO_INPUT_LOAD_H
#define ORTHO_INPUT_LOAD_H

#include "base/text.h"
#include "input/options.h"

// `options` may be NULL.
size_t input_most_bytes(const InputOptions *options);
void input_check_size(Run *run, size_t size, const InputOptions *options);
Text input_load(Arena *arena, const char *path, const InputOptions *options);

#endif
