// Makes the drawn geometry of a part's views exact.
#ifndef ORTHO_TIDY_TIDY_H
#define ORTHO_TIDY_TIDY_H

#include "tidy/stroke.h"

// Curves in the model's frame, with the coordinate along `axis` at zero.
typedef struct {
    int axis;
    Strokes strokes;
} TidyView;

enum { OTHER_TOLERANCES = 2 };

typedef struct {
    double tolerance; // how inexact the drawing was found, or said, to be; zero for a clean one
    double scatter;   // of a plot's points; the lines are matched no more closely than that allows
    double noise;     // how far exact curves may still lie from where they belong

    Box box; // of all strokes afterwards; flat along an axis that no view spans

    // Worth a try if the views give no faithful solid: tolerances either side of the estimate, or one that would also
    // close the few near misses of a drawing that is otherwise exact. Zero where there is none.
    double other_tolerances[OTHER_TOLERANCES];
} Tidied;

// Replaces each view's strokes. Doubled and split curves are merged, and hidden stretches under visible ones dropped.
// Chords and splines become lines, arcs and ellipses where they are such. In an inexact drawing, coordinates that are
// meant to agree, within a view or between views, then do so. The views need only be aligned to within the drawing's
// inexactness, and nothing moves by more than that. `tolerance` is in millimetres; zero has it estimated.
Tidied tidy_views(Arena *arena, TidyView *views, int view_count, double tolerance);

#endif
