// The axes of a layout, once its views are exact. Places within `reach` of each other were drawn as one.
#ifndef ORTHO_SHEET_AXES_H
#define ORTHO_SHEET_AXES_H

#include "views/layout.h"

// Moves each centre line and cutting plane onto the hole's centre, or the part's middle, that it was drawn through.
void centre_axes(Arena *arena, Layout *layout, double reach);

// Gives a centre line to each bore that only a section shows.
void imply_bore_axes(Arena *arena, Layout *layout, double reach);

#endif
