// A conversion in a few lines, for a person at a terminal.
#ifndef ORTHO_EXPORT_FACTS_SUMMARY_H
#define ORTHO_EXPORT_FACTS_SUMMARY_H

#include "base/text.h"
#include "reconstruct/conversion.h"

// Without an outcome it tells more about the sheet, as `inspect` does.
void summary_write(Arena *arena, const Conversion *conversion, int solid, Text *out);

// One line of the summary. An empty heading continues the one above.
void summary_row(Arena *arena, Text *out, const char *heading, const char *content);

#endif
