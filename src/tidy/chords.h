// Curves that were drawn as chains of short lines.
#ifndef ORTHO_TIDY_CHORDS_H
#define ORTHO_TIDY_CHORDS_H

#include "tidy/plane.h"

typedef enum {
    CHORDS_OF_POLYLINES, // neighbouring strokes of one entity
    CHORDS_LOOSE,        // lines that only meet, which need more proof
} ChordSource;

// Replaces such chains by arcs, ellipses or splines. A polygon stays if the other views show its corners.
void refit_chords(Arena *arena, Planes *planes, ChordSource source, const Precision *precision);

#endif
