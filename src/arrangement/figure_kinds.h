// Tells the figures that may be views from the others.
#ifndef ORTHO_ARRANGEMENT_FIGURE_KINDS_H
#define ORTHO_ARRANGEMENT_FIGURE_KINDS_H

#include "page/figures.h"

// The figures that may be views. Boxed notes, the projection symbol, details and loose lines are set aside.
Figures figures_find(Page *page);

#endif
