// Three-view drawings of any size, as the text of a DXF file.
#ifndef ORTHO_BENCH_DRAWINGS_H
#define ORTHO_BENCH_DRAWINGS_H

#include "base/text.h"

// A square plate with side x side through holes.
Text draw_hole_grid(Arena *arena, int side);

Text draw_staircase(Arena *arena, int steps);

#endif
