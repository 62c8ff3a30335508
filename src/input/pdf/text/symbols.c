#include "input/pdf/text/symbols.h"

#include "base/array.h"

#include <fnmatch.h>
#include <string.h>
#include <uchar.h>

enum { FIRST_PRIVATE = 0xE000, LAST_PRIVATE = 0xF8FF, SYMBOL_PAGE = 0xF000, PAGE_SIZE = 0x100, UNKNOWN = 0xFFFD };

struct SymbolFont {
    const char *name;       // a pattern, in capitals and without spaces
    const char16_t *signs;  // pairs: the place, and what is there
    const char16_t *intact; // the places that hold what they do in any font
};

static const char16_t GDT_SIGNS[] = u"nØx↧v⌴w⌵o□`±~°a∠b⟂c⏥d⌓e○f∥g⌭h↗i⌯j⌖k⌒lⓁmⓂpⓅr◎sⓈt⌰u⏤";
static const char16_t GDT_INTACT[] = u" 0123456789.,+-/()ABCDEFGHIJKLMNOPQRSTUVWXYZ";

// The first that matches holds. The last ones only say that the font's letters are not letters.
static const SymbolFont FONTS[] = {
    {"GDT*", GDT_SIGNS, GDT_INTACT},
    {"A[IM]GDT*", GDT_SIGNS, GDT_INTACT},
    {"SOLIDEDGE*SYMBOLS*", u"OØ`↧c⌴u±v°", u" "},
    {"SYMBOL*", u"ÆØ´×£≤³≥fφFΦmµaαbβ", u" 0123456789.,+-/()[]=<>:;%#!?°±"},
    {"*GDT*", u"", u" "},
    {"*SYMBOLS*", u"", u" °±×Ø"},
    {"W*DINGS*", u"", u" "},
    {"*DINGBATS*", u"", u" "},
};

// Signs that look alike, or are meant alike: what writers use, and what the drawing gets.
static const char16_t VARIANTS[] = u"⌀Ø∅Ø\u00A0 \u3000 \u00AD-−-‐-‑-˚°⁄/";

static uint32_t paired_with(const char16_t *pairs, uint32_t character) {
    for (; *pairs; pairs += 2)
        if (*pairs == character)
            return pairs[1];
    return 0;
}

const SymbolFont *pdf_symbol_font(const char *font_name) {
    const char *plus = strchr(font_name, '+'); // ends the tag of a subset
    char name[64] = "";
    size_t length = 0;
    for (const char *at = plus ? plus + 1 : font_name; *at && length + 1 < sizeof name; at++)
        if (*at != ' ' && *at != '-' && *at != '_')
            name[length++] = (char)(*at >= 'a' && *at <= 'z' ? *at - 'a' + 'A' : *at);
    for (int i = 0; i < LENGTH(FONTS); i++)
        if (fnmatch(FONTS[i].name, name, 0) == 0)
            return &FONTS[i];
    return NULL;
}

uint32_t pdf_shown_character(const SymbolFont *font, uint32_t character) {
    if (font && character >= SYMBOL_PAGE && character < SYMBOL_PAGE + PAGE_SIZE)
        character -= SYMBOL_PAGE;
    if (font && character < PAGE_SIZE) {
        for (const char16_t *intact = font->intact; *intact; intact++)
            if (*intact == character)
                return character;
        return paired_with(font->signs, character);
    }
    if (character < ' ' || character == UNKNOWN || (character >= FIRST_PRIVATE && character <= LAST_PRIVATE))
        return 0;
    uint32_t usual = paired_with(VARIANTS, character);
    return usual ? usual : character;
}
