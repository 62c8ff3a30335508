// Several parts on one sheet: which figures show which part, and which one is wanted.
#ifndef ORTHO_ARRANGEMENT_PARTS_H
#define ORTHO_ARRANGEMENT_PARTS_H

#include "page/figures.h"

// Leaves in `figures` only those of the part that the options name, and sets the others aside. If the sheet has several
// and none is named, or not the one named, it leaves no figure and sets the sheet's problem.
void parts_choose(Page *page, Figures *figures);

#endif
