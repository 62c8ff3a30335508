// Where the lines of a label go.
#ifndef ORTHO_EXPORT_LETTERING_H
#define ORTHO_EXPORT_LETTERING_H

#include "drawing/drawing.h"

typedef struct {
    const char *text;
    Vec middle;
} TextLine;
typedef ARRAY(TextLine) TextLines;

// The lines are centred in the label's box, since the drawing's fonts are not at hand. Empty ones are left out.
TextLines lettering_of(Arena *arena, const Label *label);

#endif
