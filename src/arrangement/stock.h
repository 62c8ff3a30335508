// The name of a stock section, such as "flat 40x5" or "L 40x40x5x200", may give the depth that a single view lacks.
#ifndef ORTHO_ARRANGEMENT_STOCK_H
#define ORTHO_ARRANGEMENT_STOCK_H

#include "arrangement/arrange.h"

// Before the scale is known, a view that nothing else gives a depth is a plate on trial if the sheet names any stock.
void stock_admit_view(const Page *page, Arrangement *arrangement);

// Once it is known: makes the view a plate if it fits the stock, and else ends the trial by taking the view away.
void stock_give_depth(const Page *page, Arrangement *arrangement);

#endif
