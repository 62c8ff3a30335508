// From placed figures to a layout.
#ifndef ORTHO_SHEET_ASSEMBLE_H
#define ORTHO_SHEET_ASSEMBLE_H

#include "arrangement/arrange.h"

// Appends the layout to the page's sheet, and after it any variants that a doubt about a section or the angle calls
// for.
void assemble_layouts(Page *page, const Arrangement *arrangement);

#endif
