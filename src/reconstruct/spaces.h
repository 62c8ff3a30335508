// A file may hold its sheet in one of several spaces, such as the model or a layout. Only converting tells for certain.
#ifndef ORTHO_RECONSTRUCT_SPACES_H
#define ORTHO_RECONSTRUCT_SPACES_H

#include "reconstruct/conversion.h"

typedef void Stages(Arena *arena, const ortho_options *options, Conversion *conversion);

// Runs the stages on the conversion's drawing and, unless that goes well, on its alternative. If no solid matches,
// the message names what the reader had to leave out.
void convert_likeliest_space(Arena *arena, const ortho_options *options, Stages *stages, Conversion *conversion);

#endif
