// Tries plans from the cheap and trusting to the costly and doubting, so that a clean drawing pays for none of the
// rest.
#ifndef ORTHO_RECONSTRUCT_SEARCH_H
#define ORTHO_RECONSTRUCT_SEARCH_H

#include "reconstruct/attempt.h"

// The first attempt that matches a layout cleanly, or else the one that comes closest. NULL if none has any solid.
Attempt *search_attempts(Arena *arena, const Layout *layouts, int layout_count);

#endif
