// Tells the page that has a part's views from a cover, a parts list, a picture or a flat pattern.
#ifndef ORTHO_INPUT_PDF_PAGE_RANK_H
#define ORTHO_INPUT_PDF_PAGE_RANK_H

#include "drawing/drawing.h"

enum { BEST_PAGE_RANK = 11 };

// From zero, for a page without lines, up to that for dimensioned views that are projected from each other.
int pdf_page_rank(Arena *arena, const Drawing *page);

#endif
