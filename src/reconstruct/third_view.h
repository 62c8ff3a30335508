// The view that a drawing of two lacks, with the lines of all its solids, for the user to choose from (Hoang).
#ifndef ORTHO_RECONSTRUCT_THIRD_VIEW_H
#define ORTHO_RECONSTRUCT_THIRD_VIEW_H

#include "reconstruct/reconstruct.h"
#include "reconstruct/redraw.h"

// `listed` are the outcome's solutions; those beyond them are put together from its spots. Empty unless the views look
// in just two directions. The spots must still be in the layout's frame.
ThirdView draw_third_view(Arena *arena, const Complex *complex, const Choices *listed, const Outcome *outcome);

#endif
