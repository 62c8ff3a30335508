// Recovers the lines, arcs and broken lines that a plot draws as chords, Bezier curves and separate dashes.
#ifndef ORTHO_TRACING_TRACING_H
#define ORTHO_TRACING_TRACING_H

#include "drawing/drawing.h"

// Replaces a plot's curves. Each says how exactly it is known, and a broken line gets a linetype with its pattern.
// Other drawings, and lettering, stay as they are.
void trace_plot(Arena *arena, Drawing *drawing);

#endif
