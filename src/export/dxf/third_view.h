// The views of a two-view drawing as DXF, with the missing one drawn in (Hoang's two and a half views).
#ifndef ORTHO_EXPORT_DXF_THIRD_VIEW_H
#define ORTHO_EXPORT_DXF_THIRD_VIEW_H

#include "base/text.h"
#include "reconstruct/conversion.h"

// Fails the run unless the drawing looks along exactly two axes.
void third_view_write(Arena *arena, const Conversion *conversion, Text *out);

#endif
