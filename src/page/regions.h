// The faces into which a figure's visible curves divide the sheet.
#ifndef ORTHO_PAGE_REGIONS_H
#define ORTHO_PAGE_REGIONS_H

#include "page/figures.h"

// The loops of the faces that hold the points.
Polygons regions_around(const Page *page, const Figure *figure, const Vecs *points);

// The outer loops of the faces that hold none of the points, and are narrower than `width` in a direction.
Polygons regions_narrow(const Page *page, const Figure *figure, const Vecs *points, Vec direction, double width);

// The outer loop of each connected set of curves.
Polygons regions_outlines(const Page *page, const Figure *figure);

// Whether the point lies in an odd number of the loops.
bool regions_hold(const Polygons *loops, Vec point);

// Whether the point lies on one of the loops.
bool regions_touch(const Page *page, const Polygons *loops, Vec point);

#endif
