// Reads text that a drawing has only as strokes or outlines.
#ifndef ORTHO_LETTERING_LETTERING_H
#define ORTHO_LETTERING_LETTERING_H

#include "drawing/drawing.h"

// Sets `lettering` on the entities that are letters or signs, and adds a label for each line of them. A sign that is
// drawn within or beside a line of real text becomes part of that line's label.
void lettering_read(Arena *arena, Drawing *drawing);

#endif
