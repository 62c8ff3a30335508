// The HTML report: the viewer and its data in one file.
#ifndef ORTHO_EXPORT_REPORT_REPORT_H
#define ORTHO_EXPORT_REPORT_REPORT_H

#include "base/text.h"
#include "reconstruct/conversion.h"

// The page opens on that solid.
void report_write(Arena *arena, const Conversion *conversion, int solid, Text *out);

#endif
