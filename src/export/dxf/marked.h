// The drawing as DXF again, with departures and unexplained lines on a red layer.
#ifndef ORTHO_EXPORT_DXF_MARKED_H
#define ORTHO_EXPORT_DXF_MARKED_H

#include "base/text.h"
#include "reconstruct/conversion.h"

void marked_write(Arena *arena, const Conversion *conversion, int solid, Text *out);

#endif
