// Curves as chains of points.
#ifndef ORTHO_DRAWING_POLYLINE_H
#define ORTHO_DRAWING_POLYLINE_H

#include "drawing/drawing.h"

// Both ends are included, and the chords stay within `sag` of the curve.
Vecs polyline_of(Arena *arena, const Curve *curve, double sag);

// A polygon for each loop of the hatch that has an area. A last point within `gap` of the first is left out.
Polygons hatch_polygons(Arena *arena, const Hatch *hatch, double sag, double gap);

Box polygons_box(const Polygons *polygons);
Polygons polygons_transform(Arena *arena, const Polygons *polygons, const Transform *map);

#endif
