// Whether a row that can be read is really text. Holes, slots, dashes and centre marks can all be read as something.
#ifndef ORTHO_LETTERING_VERDICT_H
#define ORTHO_LETTERING_VERDICT_H

#include "lettering/rows.h"

typedef enum {
    VERDICT_GEOMETRY,
    VERDICT_POSSIBLE, // text if the sheet has other text of its pen and height
    VERDICT_TEXT,
} Verdict;

// The row has a glyph at least.
Verdict row_verdict(const Ink *ink, const Row *row);

#endif
