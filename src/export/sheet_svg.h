// The drawing as SVG, with a colour for what each line was taken for.
#ifndef ORTHO_EXPORT_SHEET_SVG_H
#define ORTHO_EXPORT_SHEET_SVG_H

#include "base/text.h"
#include "export/conversion.h"

void sheet_svg_write(Arena *arena, const Conversion *conversion, Text *out);

#endif
