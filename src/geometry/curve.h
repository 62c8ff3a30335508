// Bounded curves in space. Drawn curves and the edges of solids are the same type.
#ifndef ORTHO_GEOMETRY_CURVE_H
#define ORTHO_GEOMETRY_CURVE_H

#include "geometry/vec.h"

typedef enum { CURVE_LINE, CURVE_CIRCLE, CURVE_ELLIPSE, CURVE_SPLINE } CurveKind;

// A spline is the cubic Hermite curve through its knots, so it has no corners. A cubic B-spline converts exactly.
typedef struct {
    double t;
    Vec point, velocity;
} Knot;
typedef ARRAY(Knot) Knots;

// Line:            origin + t u, with |u| = 1.
// Circle, ellipse: origin + u cos t + v sin t, with u and v at right angles and |u| >= |v|.
// Spline:          the knots, in rising order of t.
// Always from <= to.
typedef struct {
    CurveKind kind;
    bool rough; // a line whose place is taken from a drawn spline, and is no more exact than that
    int knot_count;
    const Knot *knots;
    Vec origin, u, v;
    double from, to;
} Curve;
typedef ARRAY(Curve) Curves;

// How well a curve that was fitted to rounded points is known. All zero for an exact one.
typedef struct {
    double scatter; // the standard deviation of one point
    int samples;    // the points, taken to be spread evenly along it
} Accuracy;

Curve curve_line(Vec start, Vec end);

// From any two conjugate semi-diameters. The result is a circle or a line where the figure is one.
Curve curve_conic(Vec centre, Vec u, Vec v, double from, double to);

// Two knots or more, which are not copied.
Curve curve_spline(const Knot *knots, int count);

// A smooth curve through two points or more, no two neighbours equal. It is closed if the last equals the first.
Curve curve_through(Arena *arena, const Vec *points, int count);

static inline Curve curve_part(const Curve *curve, double from, double to) {
    Curve part = *curve;
    part.from = from;
    part.to = to;
    return part;
}

static inline bool curve_is_conic(const Curve *curve) {
    return curve->kind == CURVE_CIRCLE || curve->kind == CURVE_ELLIPSE;
}

// Of a circle or an ellipse.
static inline Vec curve_normal(const Curve *curve) {
    return vec_unit(vec_cross(curve->u, curve->v));
}
static inline double curve_radius(const Curve *curve) {
    return vec_length(curve->u);
}

Vec curve_point(const Curve *curve, double t);
Vec curve_velocity(const Curve *curve, double t);

typedef struct {
    Vec point, velocity, acceleration;
} Motion;
Motion curve_motion(const Curve *curve, double t);

static inline double curve_parameter(const Curve *curve, double share) {
    return curve->from + share * (curve->to - curve->from);
}
static inline Curve curve_between_shares(const Curve *curve, double from, double to) {
    return curve_part(curve, curve_parameter(curve, from), curve_parameter(curve, to));
}
static inline Vec curve_at_share(const Curve *curve, double share) {
    return curve_point(curve, curve_parameter(curve, share));
}
static inline Vec curve_start(const Curve *curve) {
    return curve_point(curve, curve->from);
}
static inline Vec curve_end(const Curve *curve) {
    return curve_point(curve, curve->to);
}
static inline Vec curve_tip(const Curve *curve, int end) {
    return end ? curve_end(curve) : curve_start(curve);
}
static inline Vec curve_tangent(const Curve *curve, double t) {
    return vec_unit(curve_velocity(curve, t));
}

// The knot at which the spline's piece that holds `t` starts.
int curve_knot_before(const Curve *curve, double t);

// The parameter, within the bounds, of the nearest point.
double curve_nearest(const Curve *curve, Vec point);
double curve_distance(const Curve *curve, Vec point);

// The same, for a point known to be near the parameter `guess`.
double curve_nearest_from(const Curve *curve, Vec point, double guess);

Box curve_box(const Curve *curve);
double curve_length(const Curve *curve);

// Appends rising parameters, both ends included, whose chords stay within `sag` of the curve and turn little.
void curve_sample(Arena *arena, const Curve *curve, double sag, Doubles *parameters);

// Any affine map will do, also one that flattens.
Curve curve_transform(Arena *arena, const Curve *curve, const Transform *map);

#endif
