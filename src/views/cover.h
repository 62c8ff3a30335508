// The stretches of a curve in space that project onto what is drawn.
#ifndef ORTHO_VIEWS_COVER_H
#define ORTHO_VIEWS_COVER_H

#include "views/evidence.h"

typedef struct {
    double from, to;
} Range;
typedef ARRAY(Range) Ranges;

// Replaces `ranges` by the rising, separate ranges of the curve that lie on strokes. They err on the long side, so that
// the exact ends can be found where curves cross.
void drawn_ranges(Arena *arena, const Evidence *evidence, int view, const Curve *curve, Ranges *ranges);

// Room for admitted_stretches to work in, reused from call to call.
typedef struct {
    Ranges drawn, kept, excused, next;
} CoverScratch;

// Appends the parts of a curve that could be edges which show in the views `shown`.
void admitted_stretches(Arena *arena, const Evidence *evidence, ViewSet shown, const Curve *curve,
                        CoverScratch *scratch, Curves *stretches);

// The views in which some of the curve is not drawn. Gaps have been ruled out in `unbroken`.
ViewSet undrawn_views(Arena *arena, const Evidence *evidence, const Curve *curve, ViewSet unbroken, Ranges *scratch);

// Replaces `parameters` by rising ones spread over the parts of the curve that project onto nothing drawn.
void undrawn_points(Arena *arena, const Evidence *evidence, int view, const Curve *curve, Ranges *scratch,
                    Doubles *parameters);

#endif
