// From the ways in which a PDF names characters to Unicode.
#ifndef ORTHO_INPUT_PDF_TEXT_UNICODE_H
#define ORTHO_INPUT_PDF_TEXT_UNICODE_H

#include "base/text.h"
#include "input/pdf/file/syntax.h"

typedef enum { ENCODING_STANDARD, ENCODING_WINDOWS, ENCODING_MAC, ENCODING_DOCUMENT } PdfEncoding;

// These give zero for what they do not know.
uint32_t pdf_encoded_character(PdfEncoding encoding, unsigned code);
uint32_t pdf_named_character(const char *glyph_name);

// The character of UTF-16BE at `*index`, which then moves past it.
uint32_t pdf_utf16_character(const PdfObject *string, int *index);

// Appends it as UTF-8, unless it is a control character or none at all.
void pdf_put_character(Arena *arena, Text *text, uint32_t character);

// A string that is meant for people, such as a layer's name, as UTF-8.
const char *pdf_text_string(Arena *arena, const PdfObject *string);

#endif
