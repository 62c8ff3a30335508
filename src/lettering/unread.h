// Lines of text in a script that has no prototypes, such as Chinese. They are known by their texture: many different
// small strokes, drawn one after the other along a narrow band.
#ifndef ORTHO_LETTERING_UNREAD_H
#define ORTHO_LETTERING_UNREAD_H

#include "lettering/text_runs.h"

// Appends a run for each level or upright line, with U+FFFD for each square of it.
void unread_take(Ink *ink, TextRuns *runs);

#endif
