// Nominal sizes: one fit of all the views, in which the lines meet, the views agree, and dimensions, equalities and
// round values hold exactly, each only where the uncertainty of the lines allows.
#ifndef ORTHO_SIZES_SIZES_H
#define ORTHO_SIZES_SIZES_H

#include "page/statements.h"
#include "tidy/tidy.h"

// A dimension whose points are in the model's frame.
typedef struct {
    int view;
    StatedSize size;
} ViewSize;

typedef struct {
    ARRAY(ViewSize) stated;
    Doubles diameters; // that callouts name
    double unit;       // of the sheet's words, in millimetres
    const Statements *statements;
} SizeWords;

// Replaces the strokes of a plot's views, each of which has its accuracy.
Tidied sizes_fit_plot(Arena *arena, TidyView *views, int view_count, const SizeWords *words);

// Moves exact strokes as little as makes the dimensions hold, keeping what meets, lines up or is equal so. Returns the
// new box of the views.
Box sizes_follow_dimensions(Arena *arena, TidyView *views, int view_count, const SizeWords *words);

#endif
