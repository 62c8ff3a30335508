// The drawing's units and scale.
#ifndef ORTHO_ARRANGEMENT_SCALE_H
#define ORTHO_ARRANGEMENT_SCALE_H

#include "arrangement/arrange.h"

// Fills in the sheet's units, scale, statements and contradictions. The dimensions of the arrangement's views count.
void scale_settle(Page *page, const Arrangement *arrangement);

// The millimetres in a number that names no unit, as far as can be told before the scale is settled.
double scale_unit_of_words(const Page *page);

// Millimetres on the part for each unit on the sheet.
static inline double scale_factor(const Page *page) {
    return page->sheet.millimetres_per_unit / page->sheet.scale;
}

#endif
