// The splines of DXF, as the library's own curves.
#ifndef ORTHO_INPUT_DXF_NURBS_H
#define ORTHO_INPUT_DXF_NURBS_H

#include "geometry/curve.h"

typedef struct {
    int degree;
    Vecs controls;
    Doubles knots, weights; // no weights, or one for each control point
} Nurbs;

// What is wrong with it, as the end of a sentence; NULL if it can be evaluated.
const char *nurbs_defect(const Nurbs *nurbs);

// Appends a curve for each stretch between corners. Polynomials up to cubics convert exactly, and the rest to within a
// ten-millionth of their size. Stops early, and returns false, once it has made more than `most_knots`.
bool nurbs_to_curves(Arena *arena, const Nurbs *nurbs, int most_knots, Curves *curves);

// The curve that CAD programs draw through fit points: cubic, with continuous curvature. Two points or more, no two
// neighbours equal; it is closed if the last equals the first. A zero tangent leaves that end free. `slack` receives
// how far another fair curve through the same points may lie from it.
Curve spline_through_fit_points(Arena *arena, const Vecs *points, Vec start_tangent, Vec end_tangent, double *slack);

#endif
