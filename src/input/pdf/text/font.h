// Fonts: what each code in a string means, how wide it is, and what it looks like.
#ifndef ORTHO_INPUT_PDF_TEXT_FONT_H
#define ORTHO_INPUT_PDF_TEXT_FONT_H

#include "input/pdf/file/document.h"

typedef struct PdfFonts PdfFonts;
typedef struct PdfFont PdfFont;

// Lengths are in ems.
typedef struct {
    const char *text; // UTF-8; empty if the font does not say what the glyph means
    double width;
    bool parts_words;           // word spacing applies to it
    bool blank;                 // it is known to draw nothing
    Polygons outline;           // if the font is embedded
    const PdfObject *procedure; // the stream that draws it, in a Type 3 font; else NULL
} PdfGlyph;

PdfFonts *pdf_fonts_new(Arena *arena, PdfDocument *document);

// A dictionary that is missing or damaged gives a font like Helvetica.
PdfFont *pdf_font(PdfFonts *fonts, const PdfObject *dictionary);

// The glyph of the code at `*index` in the string, which then moves past it.
PdfGlyph pdf_next_glyph(PdfFont *font, const PdfObject *string, int *index);

// In ems. It is measured on the capitals and digits shown so far, since what a PDF states is often the ascent.
double pdf_capital_height(const PdfFont *font);

bool pdf_font_is_vertical(const PdfFont *font);

// What the procedures of a Type 3 font are run with: the map from their space to ems, and their resources.
Transform pdf_font_matrix(const PdfFont *font);
const PdfObject *pdf_font_resources(const PdfFont *font);

#endif
