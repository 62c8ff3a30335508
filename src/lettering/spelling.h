// From a row of glyphs to its text: settles look-alikes by their neighbours, and finds the spaces.
#ifndef ORTHO_LETTERING_SPELLING_H
#define ORTHO_LETTERING_SPELLING_H

#include "lettering/rows.h"

// May change what the glyphs are read as. One that is unread, or could be either of two digits, is U+FFFD.
const char *spell(Arena *arena, Row *row);

const char *character_as_text(Arena *arena, uint32_t character);

#endif
