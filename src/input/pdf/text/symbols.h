// Drafting's signs. CAD programs keep them in fonts of their own, in the places of letters.
#ifndef ORTHO_INPUT_PDF_TEXT_SYMBOLS_H
#define ORTHO_INPUT_PDF_TEXT_SYMBOLS_H

#include <stdint.h>

typedef struct SymbolFont SymbolFont;

// NULL for a font of letters.
const SymbolFont *pdf_symbol_font(const char *font_name);

// The character that is seen where the PDF claims `character`; zero if only its shape can tell. `font` may be NULL.
uint32_t pdf_shown_character(const SymbolFont *font, uint32_t character);

#endif
