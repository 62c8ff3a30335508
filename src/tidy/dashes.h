// Finds broken lines whose dashes are drawn as separate curves.
#ifndef ORTHO_TIDY_DASHES_H
#define ORTHO_TIDY_DASHES_H

#include "geometry/curve.h"

typedef struct {
    Curves curves; // from the first dash's start to the last one's end: one line, arc or spline, as a rule
    Ints dashes;   // the curves that it replaces, as indices into those given
    bool chain;    // long and short dashes alternate, as on a centre line; otherwise it is a hidden line
    double slack;
} DashedLine;
typedef ARRAY(DashedLine) DashedLines;

// `curves` are the continuous curves of a sheet, at z = 0. No curve is in two of the results.
DashedLines tidy_find_dashes(Arena *arena, const Curve *curves, int count);

#endif
