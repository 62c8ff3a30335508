// Tangent edges that a plot draws with a thinner pen than the outline.
#ifndef ORTHO_SHEET_THIN_EDGES_H
#define ORTHO_SHEET_THIN_EDGES_H

#include "tidy/tidy.h"

// Adds a thin line, in the frame of the exact views, to one of them as a doubtful stroke. It is moved by at most
// `reach` onto the places where their curves end, if it is level or upright and there are any.
void add_thin_edge(Arena *arena, TidyView *views, int view_count, int view, Stroke line, double reach);

#endif
