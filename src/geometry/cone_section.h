// Recognises a curve traced on a cone as the conic that it is.
#ifndef ORTHO_GEOMETRY_CONE_SECTION_H
#define ORTHO_GEOMETRY_CONE_SECTION_H

#include "geometry/surface.h"

typedef enum { CONIC_ELLIPSE, CONIC_PARABOLA, CONIC_HYPERBOLA } ConicKind;

// With y = normal x x, and t rising along the traced curve:
// Ellipse:   origin + a cos t x + b sin t y
// Parabola:  origin + a t^2 x + 2 a t y
// Hyperbola: origin + a cosh t x + b sinh t y
typedef struct {
    ConicKind kind;
    Vec origin, normal, x;
    double a, b;
} ConeSection;

// The curve lies on both surfaces. False if it is not flat to within `reach`, or is too near a pair of lines.
bool cone_section(const Surface *cone, const Surface *other, const Curve *curve, double reach, ConeSection *section);

#endif
