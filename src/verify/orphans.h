// Where a drawing has no solid: the lines that no edge in space can account for.
#ifndef ORTHO_VERIFY_ORPHANS_H
#define ORTHO_VERIFY_ORPHANS_H

#include "faces/complex.h"
#include "verify/departure.h"

// The strokes that the other views have nothing to match. If there are none, those whose edges close no face.
Departures find_orphans(Arena *arena, const Complex *complex);

#endif
