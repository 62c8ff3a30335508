// The projection angle as a sheet states it: in words, or by two views of a cut cone.
#ifndef ORTHO_ARRANGEMENT_PROJECTION_SYMBOL_H
#define ORTHO_ARRANGEMENT_PROJECTION_SYMBOL_H

#include "page/figures.h"

// Fills in the page's stated angle, and sets the symbol's figures aside. They come largest first.
void read_projection_symbol(Page *page, const Figures *figures);

#endif
