// The lines that a sheet-metal model has across its thickness, where each bend begins.
#ifndef ORTHO_SHEET_BEND_LINES_H
#define ORTHO_SHEET_BEND_LINES_H

#include "tidy/tidy.h"

// They only divide one flat face, so they become doubtful: the solid need have no edge there.
void doubt_bend_lines(Arena *arena, Strokes *strokes, double reach);

#endif
