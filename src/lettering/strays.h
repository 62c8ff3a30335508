// Glyphs that stand in a line of text but do not follow on from it in the file, or have another pen: chiefly the
// drafting signs, which few fonts have.
#ifndef ORTHO_LETTERING_STRAYS_H
#define ORTHO_LETTERING_STRAYS_H

#include "lettering/text_runs.h"

// Appends a run for each that is within or beside the run with that index.
void strays_take(Ink *ink, Shapes *shapes, TextRuns *runs, int host);

#endif
