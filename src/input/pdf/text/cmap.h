// Character maps: from the codes in a string to glyphs, or to Unicode.
#ifndef ORTHO_INPUT_PDF_TEXT_CMAP_H
#define ORTHO_INPUT_PDF_TEXT_CMAP_H

#include "input/pdf/file/syntax.h"

#include <stdint.h>

typedef struct {
    uint32_t low, high;
    int length;       // of its codes, in bytes
    PdfObject target; // for `low`: a number or a string; or an array with a string for each code
} CodeRange;
typedef ARRAY(CodeRange) CodeRanges;

typedef struct {
    CodeRanges spaces, mappings;
} CharacterMap;

CharacterMap pdf_character_map(Arena *arena, PdfBytes source);

// The length of the code that starts the bytes; zero if the map does not say.
int pdf_code_length(const CharacterMap *map, const unsigned char *bytes, int count);

// NULL if the code is not mapped.
const CodeRange *pdf_find_code(const CodeRanges *ranges, uint32_t code);

uint32_t pdf_code_of(const unsigned char *bytes, int length);

#endif
