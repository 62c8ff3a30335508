// Runs the stages on a conversion whose drawing has been read.
#ifndef ORTHO_RECONSTRUCT_CONVERT_H
#define ORTHO_RECONSTRUCT_CONVERT_H

#include "reconstruct/conversion.h"

// As far as the views.
void convert_to_views(Arena *arena, const ortho_options *options, Conversion *conversion);

// As far as the solids, with the status and the message.
void convert_to_solids(Arena *arena, const ortho_options *options, Conversion *conversion);

#endif
