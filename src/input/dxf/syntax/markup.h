// The formatting codes of DXF text.
#ifndef ORTHO_INPUT_DXF_SYNTAX_MARKUP_H
#define ORTHO_INPUT_DXF_SYNTAX_MARKUP_H

#include "base/arena.h"
#include "input/dxf/slice.h"

// The text as a reader sees it. `paragraph` also resolves the backslash codes and braces of MTEXT. Stacked text comes
// out as "1/2", or "+0.1 -0.2", after a space. `symbol_font` is the font that it starts in.
const char *markup_plain(Arena *arena, const char *text, bool paragraph, bool symbol_font);

// Whether letters stand for signs in this font, as x does for a depth.
bool markup_is_symbol_font(Slice font);

#endif
