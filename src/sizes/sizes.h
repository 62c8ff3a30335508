// Nominal sizes: one fit of all the views, in which the lines meet, the views agree, and dimensions, equalities and
// round values hold exactly, each only where the uncertainty of the lines allows.
#ifndef ORTHO_SIZES_SIZES_H
#define ORTHO_SIZES_SIZES_H

#include "page/statements.h"
#include "sizes/warp.h"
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

// What the points of a dimension other than an angle measure.
double drawn_size(const StatedSize *size);

// The factor by which a plot's lengths must grow for its dimensions to hold. At a usual scale it takes clear evidence
// for that to be other than one.
double sizes_find_stretch(Arena *arena, const SizeWords *words, double scatter, bool usual_scale);

// That of most strokes, by their accuracy.
double sizes_usual_scatter(Arena *arena, const TidyView *views, int view_count);

// Replaces the strokes of a plot's views, each of which has its accuracy. A `tolerance` other than zero says
// that points so far apart may be one, however exactly they were plotted.
Tidied sizes_fit_plot(Arena *arena, TidyView *views, int view_count, const SizeWords *words, double tolerance);

// Moves exact strokes as little as makes the dimensions hold, keeping what meets, lines up or is equal so.
Warp sizes_follow_dimensions(Arena *arena, TidyView *views, int view_count, const SizeWords *words);

#endif
