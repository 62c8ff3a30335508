// What a curve's linetype and layer say that it is.
#ifndef ORTHO_PAGE_PENS_H
#define ORTHO_PAGE_PENS_H

#include "page/page.h"

// Gives each of the drawing's curves its first role.
void pens_assign(Page *page);

// Takes back the lines that were set aside by their layer's name, where an outline is open without them.
void pens_restore_misfiled_edges(Page *page);

// Replaces dashes that are drawn one by one with the hidden line or centre line that they make.
void pens_join_dashes(Page *page);

// In hundredths of a millimetre.
int pens_weight(const Page *page, const Mark *mark);

// Whether the visible lines are of more than one weight.
bool pens_differ_in_weight(const Page *page);

#endif
