// The encodings from before Unicode, and which of them a text is in. Headers often name the wrong one.
#ifndef ORTHO_INPUT_DXF_SYNTAX_CODE_PAGE_H
#define ORTHO_INPUT_DXF_SYNTAX_CODE_PAGE_H

#include "base/array.h"
#include "input/dxf/slice.h"

#include <stdint.h>

typedef struct {
    const char *name; // as iconv knows it
    void *converter;  // NULL if the system has none
} CodePage;

// Each is opened when first needed.
typedef struct {
    Arena *arena;
    ARRAY(CodePage) open;
} CodePages;

// From the value of $DWGCODEPAGE. Windows-1252 if that names none.
const char *code_page_named(Arena *arena, Slice name);

bool code_page_has_pairs(const char *page); // two bytes make a character, as in Chinese

// As UTF-8. A byte that the page lacks is taken as Latin-1, and so is every byte if the system has no converters.
Slice code_page_decode(CodePages *pages, Arena *arena, const char *page, Slice raw);

// Returns the end of what it wrote.
char *put_utf8(char *out, uint32_t c);

// How unlike the words of a drawing a text of UTF-8 is: about one for each character that is out of place.
double text_oddness(Slice text);

// The stated page, unless the sample makes clearly better sense in another.
const char *code_page_choose(CodePages *pages, const char *stated, Slice sample);

#endif
