// Tries plans from the cheap and trusting to the costly and doubting, so that a clean drawing pays only for the first.
#ifndef ORTHO_RECONSTRUCT_SEARCH_H
#define ORTHO_RECONSTRUCT_SEARCH_H

#include "reconstruct/attempt.h"

typedef struct Search Search;

Search *search_new(Arena *arena, const Layout *layouts, int layout_count);

// The first attempt that matches a layout cleanly, or else the one that comes closest. NULL if none has any solid.
// A further call gives that one up, and goes on with the plans and the effort that are left.
Attempt *search_next(Search *search);

#endif
