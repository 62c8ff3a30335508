// Finds the step to which a page's coordinates were rounded.
#ifndef ORTHO_INPUT_PDF_GRAIN_H
#define ORTHO_INPUT_PDF_GRAIN_H

#include "input/pdf/painting.h"

// Sets the grain of every path: the coarser of the last printed digit and of any grid that the page's lines lie on.
void pdf_find_grain(Arena *arena, Painting *painting);

#endif
