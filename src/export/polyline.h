// Curves as chains of points, for pictures.
#ifndef ORTHO_EXPORT_POLYLINE_H
#define ORTHO_EXPORT_POLYLINE_H

#include "dxf/drawing.h"
#include "sheet/layout.h"

Vecs polyline_of(Arena *arena, const Curve *curve, double sag);

// One closed chain for each loop of the hatch.
Polygons hatch_polygons(Arena *arena, const Hatch *hatch, double sag);

#endif
