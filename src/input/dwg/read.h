// Reads DWG by having another program convert it to DXF. LibreDWG is under the GPL, so it is run and never linked.
#ifndef ORTHO_INPUT_DWG_READ_H
#define ORTHO_INPUT_DWG_READ_H

#include "drawing/drawing.h"
#include "input/options.h"

bool dwg_recognise(const void *bytes, size_t size);

// As input_read.
Drawing dwg_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options);

#endif
