// Keeps text from a drawing or a file name harmless wherever it is written.
#ifndef ORTHO_BASE_ESCAPE_H
#define ORTHO_BASE_ESCAPE_H

#include "base/text.h"

#include <stdint.h>

// The character at `*cursor`, which then moves past it. Line breaks and tabs come back as spaces; other control
// characters and bytes that are not UTF-8 as U+FFFD.
uint32_t next_character(const char **cursor);

// One line of valid UTF-8, safe for JSON and for a terminal.
const char *printable(Arena *arena, const char *string);

// The same in place, with question marks, for when there may be no memory. Returns `string`.
char *make_printable(char *string);

// For the content or a quoted attribute of an element, in XML or HTML.
void text_markup(Arena *arena, Text *text, const char *string);

#endif
