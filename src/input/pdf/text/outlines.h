// The shapes of glyphs in an embedded font, through FreeType, which is loaded on first use.
#ifndef ORTHO_INPUT_PDF_TEXT_OUTLINES_H
#define ORTHO_INPUT_PDF_TEXT_OUTLINES_H

#include "geometry/vec.h"
#include "input/pdf/file/syntax.h"

#include <stdint.h>

typedef struct FreeType FreeType;
typedef struct Typeface Typeface;

FreeType *pdf_freetype_open(Arena *arena);

// NULL if the font is damaged. The bytes must outlive the arena of `freetype`.
Typeface *pdf_typeface_open(FreeType *freetype, PdfBytes program);

// The glyph that a simple font shows, by its name, its character or its code: whichever the font knows. Zero for none.
unsigned pdf_typeface_find(const Typeface *typeface, const char *name, uint32_t character, unsigned code);

// The character that the font's own tables give a glyph, or zero.
uint32_t pdf_typeface_character(Typeface *typeface, unsigned glyph);

// In ems, with the last point of a loop not repeated. False if the font lacks the glyph.
bool pdf_typeface_outline(const Typeface *typeface, unsigned glyph, Polygons *loops);

#endif
