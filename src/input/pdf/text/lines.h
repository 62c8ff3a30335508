// Joins glyphs into the lines of text that a reader sees, in whatever pieces and order they were painted.
#ifndef ORTHO_INPUT_PDF_TEXT_LINES_H
#define ORTHO_INPUT_PDF_TEXT_LINES_H

#include "input/pdf/painting.h"

typedef struct {
    int first_item; // of its glyphs, the one painted first
    Label label;    // without its entity
} TextLine;
typedef ARRAY(TextLine) TextLines;

// In the order of their first items.
TextLines pdf_text_lines(Arena *arena, const Painting *painting);

#endif
