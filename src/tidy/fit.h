// Lines, circles and ellipses through points at z = 0.
#ifndef ORTHO_TIDY_FIT_H
#define ORTHO_TIDY_FIT_H

#include "geometry/curve.h"

typedef struct {
    Curve curve;   // reaches as far as the points do, even where they double back
    double error;  // of the worst point
    int crossings; // how often the points change sides
} Fit;

// Fewer points than this lie on some such curve whatever they were taken from.
enum { POINTS_FOR_CIRCLE = 5, POINTS_FOR_ELLIPSE = 8 };

// The points are in order along the curve. False if one of them would lie farther from it than `tolerance`.
bool fit_curve(CurveKind kind, const Vec *points, int count, double tolerance, Fit *fit);

// Makes a fitted curve reach as far as other points do, and measures its error by them.
bool fit_spans(Fit *fit, const Vec *points, int count, double tolerance);

// A rough copy of a curve weaves about it. Another smooth curve that is merely near crosses it only a few times.
bool fit_weaves(const Fit *fit);

// The simplest kind, from `simplest` on, that there are enough points for and that fits within `tight`; failing that,
// within `loose`.
bool fit_simplest(CurveKind simplest, const Vec *points, int count, double tight, double loose, Fit *fit);

#endif
