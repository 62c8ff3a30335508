// Runs the stages on a conversion whose drawing has been read.
#ifndef ORTHO_API_STAGES_H
#define ORTHO_API_STAGES_H

#include "export/conversion.h"

// As far as the views.
void stages_inspect(Arena *arena, const ortho_options *options, Conversion *conversion);

// As far as the solids, with the status and the message.
void stages_build(Arena *arena, const ortho_options *options, Conversion *conversion);

#endif
