// Draws a view of a solid, with hidden lines.
#ifndef ORTHO_RECONSTRUCT_REDRAW_H
#define ORTHO_RECONSTRUCT_REDRAW_H

#include "faces/scene.h"

typedef struct {
    int axis, side;
    bool tangent_edges; // are drawn like sharp ones
} Sight;

// The strokes are whole, none lies on another, and they are flat like those of a View.
Strokes draw_view(Arena *arena, const Complex *complex, Choice choice, Sight sight);

// The steps of draw_view, for drawing several solids of one complex so that their lines can be compared.

typedef ARRAY(Choice) Choices;

// A piece of line that no other crosses, so that a solid shows all of it in one way.
typedef struct {
    Curve curve;
    Passings links; // those that project onto it, at its middle
} Segment;

// The lines that any of some solids may show.
typedef struct {
    const Complex *complex;
    Sight sight;
    ARRAY(Segment) segments;
} Tracing;

Tracing tracing_of(Arena *arena, const Complex *complex, const Choices *choices, Sight sight);

// How many of the segment's links a solid draws, seen or hidden.
int lines_on_segment(const Tracing *tracing, const Segment *segment, Choice choice);

// Sets, for each segment, how a solid shows it. Visible wins over hidden.
void ink_segments(Arena *arena, const Tracing *tracing, Choice choice, Ink *inks);

// Appends the segments listed, in rising order, joined where they continue each other.
void add_segments(Arena *arena, const Tracing *tracing, const Ints *segments, Pen pen, Strokes *strokes);

#endif
