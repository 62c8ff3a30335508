// Finds broken lines whose dashes are drawn as separate curves.
#ifndef ORTHO_TIDY_DASHES_H
#define ORTHO_TIDY_DASHES_H

#include "geometry/curve.h"

typedef struct {
    Curve curve; // from the first dash's start to the last one's end
    Ints dashes; // the curves that it replaces, as indices into those given
    bool chain;  // long and short dashes alternate, as on a centre line; otherwise it is a hidden line
    double slack;
} DashedLine;
typedef ARRAY(DashedLine) DashedLines;

enum { NOT_A_DASH = -1 };

// `curves` are all those of a sheet, at z = 0. Dashes of one line have the same number in `pens`; a curve with
// NOT_A_DASH is there only for others to end on. No curve is in two of the results.
DashedLines find_dashed_lines(Arena *arena, const Curve *curves, const int *pens, int count);

#endif
