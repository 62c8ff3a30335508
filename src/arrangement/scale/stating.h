// Turns what the words say into statements, once their unit is known.
#ifndef ORTHO_ARRANGEMENT_SCALE_STATING_H
#define ORTHO_ARRANGEMENT_SCALE_STATING_H

#include "page/page.h"

// Each adds to the sheet's statements, whose unit must be set.
void state_size(Page *page, const Measure *measure);
void state_callouts_and_notes(Page *page);

#endif
