// The text operators, which place glyphs on the paper.
#ifndef ORTHO_INPUT_PDF_TEXT_SHOW_H
#define ORTHO_INPUT_PDF_TEXT_SHOW_H

#include "input/pdf/interpreter.h"

enum { STYLE_CHARACTER_SPACING, STYLE_WORD_SPACING, STYLE_STRETCH, STYLE_LEADING, STYLE_RISE, STYLE_MODE };
void pdf_set_text_style(Interpreter *pdf, const Operands *operands);
void pdf_set_font(Interpreter *pdf, const Operands *operands);

// Without operands, to the identity.
void pdf_set_text_matrix(Interpreter *pdf, const Operands *operands);

// Without operands, the line is the leading below the last.
enum { LINE_KEEPS_LEADING, LINE_SETS_LEADING };
void pdf_start_line(Interpreter *pdf, const Operands *operands);

enum { SHOW_HERE, SHOW_ON_NEXT_LINE };
void pdf_show_text(Interpreter *pdf, const Operands *operands);

#endif
