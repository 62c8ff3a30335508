// Finds the line of text to which a blot belongs: its direction, its band, and its glyphs from end to end.
#ifndef ORTHO_LETTERING_ROWS_H
#define ORTHO_LETTERING_ROWS_H

#include "lettering/glyphs.h"

typedef struct {
    Bearing bearing;
    Band band;
    Glyphs glyphs; // in the order read; none if the blot is no letter
    double merit;  // greater for more glyphs that are better read
} Row;

// Tries each direction that the blot's surroundings suggest. The row is in the arena of `shapes`.
Row row_through(const Ink *ink, Shapes *shapes, int blot);

#endif
