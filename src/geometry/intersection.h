// The curves along which two surfaces cross or touch.
#ifndef ORTHO_GEOMETRY_INTERSECTION_H
#define ORTHO_GEOMETRY_INTERSECTION_H

#include "base/tolerance.h"
#include "geometry/surface.h"

// Appends the curves if they have a closed form, which every curve of tangency has; lines are cut to the box.
// False means that they must be traced.
bool intersect_exactly(Arena *arena, const Surface *a, const Surface *b, Box box, const Tolerance *tolerance,
                       Curves *curves);

// The curve's shadow on the plane, cast along a direction that is not parallel to it.
Curve slide_onto_plane(Arena *arena, const Curve *curve, Vec direction, const Surface *plane);

// Moves a point onto both surfaces. False where they do not cross nearby.
bool settle_on_both(const Surface *a, const Surface *b, const Tolerance *tolerance, Vec *point);

typedef struct {
    bool (*holds)(const void *context, Vec point);
    const void *context;
} Region;

// Follows the crossing both ways from a settled point, until it closes or has gone a step beyond the region.
bool trace_intersection(Arena *arena, const Surface *a, const Surface *b, Vec seed, Region region,
                        const Tolerance *tolerance, Curve *curve);

#endif
