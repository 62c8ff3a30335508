// The formatting codes of DXF text.
#ifndef ORTHO_INPUT_DXF_MARKUP_H
#define ORTHO_INPUT_DXF_MARKUP_H

#include "base/arena.h"

// The text as a reader sees it. `paragraph` also resolves the backslash codes and braces of MTEXT. Stacked text comes
// out as "1/2", or "+0.1 -0.2", after a space.
const char *markup_plain(Arena *arena, const char *text, bool paragraph);

#endif
