// Cuts curves at the border of a region.
#ifndef ORTHO_DRAWING_CLIP_H
#define ORTHO_DRAWING_CLIP_H

#include "geometry/curve.h"

typedef struct {
    Polygons loops; // last point not repeated
    bool even_odd;  // else a point is inside if the loops wind round it
    bool is_box;
    Box box;
} ClipRegion;

typedef enum { CLIP_KEEP_INSIDE, CLIP_KEEP_OUTSIDE } ClipSide;

// The loops are not copied.
ClipRegion clip_region(Polygons loops, bool even_odd);

// Whether the point is on that side of the border, or within `margin` of it.
bool clip_keeps(const ClipRegion *region, ClipSide side, Vec point, double margin);

// Appends the parts of the curve on that side to `kept`, in order. A part that stays within `margin` of the border is
// kept whichever the side, so a line drawn on the border is not lost. The parts of a spline share its knots.
void clip_curve(Arena *arena, const ClipRegion *region, ClipSide side, const Curve *curve, double margin, Curves *kept);

#endif
