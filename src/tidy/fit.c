#include "tidy/fit.h"

#include "base/tolerance.h"
#include "tidy/plane.h"

enum { MOST_TERMS = 5 };

// Of the points' extent. A flatter conic is too poorly fixed by them to be worth having.
static const double LARGEST_RADIUS = 200, LARGEST_SEMI_AXIS = 5;

static const double LEAST_GAIN = 30;

static Vec farthest_from(Vec origin, const Vec *points, int count) {
    Vec farthest = origin;
    double most = 0;
    for (int i = 0; i < count; i++) {
        Vec off = vec_sub(points[i], origin);
        if (vec_dot(off, off) > most) {
            most = vec_dot(off, off);
            farthest = points[i];
        }
    }
    return farthest;
}

// `side` is the offset of the point before.
static void count_offset(Fit *fit, double offset, double *side) {
    fit->error = greater(fit->error, fabs(offset));
    fit->crossings += offset * *side < 0;
    *side = offset;
}

// Through the two outermost points, since the ends of a drawn curve are its surest points.
static bool fit_line(const Vec *points, int count, double tolerance, Fit *fit) {
    Vec end = farthest_from(points[0], points, count);
    *fit = (Fit){.curve = curve_line(farthest_from(end, points, count), end)};
    double side = 0;
    for (int i = 0; i < count && fit->error <= tolerance; i++)
        count_offset(fit, flat_cross(fit->curve.u, vec_sub(points[i], end)), &side);
    return fit->error <= tolerance;
}

// The points' mean and principal directions, each as long as the points are spread along it.
static Transform spread_of(const Vec *points, int count) {
    Vec mean = vec(0, 0, 0);
    for (int i = 0; i < count; i++)
        mean = vec_step(mean, points[i], 1.0 / count);
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < count; i++) {
        Vec off = vec_sub(points[i], mean);
        xx += off.x * off.x / count;
        xy += off.x * off.y / count;
        yy += off.y * off.y / count;
    }
    double angle = atan2(2 * xy, xx - yy) / 2, excess = hypot(xx - yy, 2 * xy);
    Vec wide = vec(cos(angle), sin(angle), 0);
    return (Transform){vec_scale(wide, sqrt((xx + yy + excess) / 2)),
                       vec_scale(vec(-wide.y, wide.x, 0), sqrt(greater(0, xx + yy - excess) / 2)), vec_axis(2), mean};
}

// The coordinates of a point by two axes at right angles.
static Vec coordinates(Vec point, Vec origin, Vec x, Vec y) {
    Vec off = vec_sub(point, origin);
    return vec(vec_dot(off, x) / vec_dot(x, x), vec_dot(off, y) / vec_dot(y, y), 0);
}

// Normal equations, with the right-hand side in the last column.
typedef double Equations[MOST_TERMS][MOST_TERMS + 1];

static bool solve_equations(Equations rows, int count, double *solution) {
    for (int pivot = 0; pivot < count; pivot++) {
        if (!(rows[pivot][pivot] > 0))
            return false;
        for (int row = 0; row < count; row++) {
            double share = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int column = pivot; column <= MOST_TERMS; column++)
                rows[row][column] -= share * rows[pivot][column];
        }
    }
    for (int row = 0; row < count; row++)
        solution[row] = rows[row][MOST_TERMS] / rows[row][row];
    return true;
}

// The least-squares k of x^2 + y^2 = k0 + 2 k1 x + 2 k2 y + k3 (x^2 - y^2) + 2 k4 x y. A circle has three terms.
static bool conic_terms(const Transform *frame, const Vec *points, int count, int terms, double k[MOST_TERMS]) {
    Equations rows = {{0}};
    for (int i = 0; i < count; i++) {
        Vec p = coordinates(points[i], frame->shift, frame->x, frame->y);
        double row[] = {1, 2 * p.x, 2 * p.y, p.x * p.x - p.y * p.y, 2 * p.x * p.y, p.x * p.x + p.y * p.y};
        for (int a = 0; a < terms; a++)
            for (int b = 0; b <= MOST_TERMS; b++)
                rows[a][b] += row[a] * row[b];
    }
    return solve_equations(rows, terms, k);
}

static bool conic_of_terms(const Transform *frame, const double k[MOST_TERMS], Curve *conic) {
    double a = 1 - k[3], b = -k[4], c = 1 + k[3], determinant = a * c - b * b;
    if (!(determinant > ROUNDING))
        return false;
    Vec centre = vec((c * k[1] - b * k[2]) / determinant, (a * k[2] - b * k[1]) / determinant, 0);
    double level = k[0] + k[1] * centre.x + k[2] * centre.y;
    if (!(level > 0))
        return false;
    Vec u = vec(sqrt(level / a), 0, 0), v = vec_scale(vec(-b, a, 0), sqrt(level / (a * determinant)));
    *conic = curve_conic(transform_point(frame, centre), transform_direction(frame, u), transform_direction(frame, v),
                         0, TAU);
    return curve_is_conic(conic);
}

static bool conic_is_near(const Vec *points, int count, double tolerance, Fit *fit) {
    const Curve *conic = &fit->curve;
    double major = vec_length(conic->u), minor = vec_length(conic->v), side = 0;
    fit->error = 0;
    fit->crossings = 0;
    for (int i = 0; i < count && fit->error <= tolerance; i++) {
        Vec p = coordinates(points[i], conic->origin, conic->u, conic->v);
        double reach = vec_length(p), slope = vec_length(vec(p.x / major, p.y / minor, 0));
        count_offset(fit, slope > 0 ? (reach - 1) * reach / slope : -minor, &side);
    }
    return fit->error <= tolerance;
}

static void bound_conic(const Vec *points, int count, double tolerance, Curve *conic) {
    Vec last = coordinates(points[0], conic->origin, conic->u, conic->v);
    double angle = atan2(last.y, last.x);
    conic->from = conic->to = angle;
    for (int i = 1; i < count; i++) {
        Vec next = coordinates(points[i], conic->origin, conic->u, conic->v);
        angle += flat_turn(last, next);
        conic->from = lesser(conic->from, angle);
        conic->to = greater(conic->to, angle);
        last = next;
    }
    double span = conic->to - conic->from;
    if (span > PI && (TAU - span) * curve_radius(conic) <= tolerance + ROUNDING * curve_radius(conic))
        conic->to = conic->from + TAU;
}

// An ellipse is fitted to points spread evenly in both directions, so that a thin one comes out as well as a round one.
static bool fit_conic(CurveKind kind, const Vec *points, int count, double tolerance, Fit *fit) {
    Transform frame = spread_of(points, count);
    double width = vec_length(frame.x), k[MOST_TERMS] = {0};
    if (!(vec_length(frame.y) > ROUNDING * width))
        return false;
    if (kind == CURVE_CIRCLE)
        frame.y = vec(-frame.x.y, frame.x.x, 0);
    if (!conic_terms(&frame, points, count, kind == CURVE_CIRCLE ? 3 : MOST_TERMS, k) ||
        !conic_of_terms(&frame, k, &fit->curve) || !conic_is_near(points, count, tolerance, fit))
        return false;
    bound_conic(points, count, tolerance, &fit->curve);
    double extent = box_diagonal(curve_box(&fit->curve));
    return curve_radius(&fit->curve) <= (kind == CURVE_CIRCLE ? LARGEST_RADIUS : LARGEST_SEMI_AXIS) * extent;
}

bool fit_spans(Fit *fit, const Vec *points, int count, double tolerance) {
    if (fit->curve.kind == CURVE_LINE)
        return fit_line(points, count, tolerance, fit);
    bound_conic(points, count, 0, &fit->curve);
    return conic_is_near(points, count, tolerance, fit);
}

bool fit_curve(CurveKind kind, const Vec *points, int count, double tolerance, Fit *fit) {
    return kind == CURVE_LINE ? fit_line(points, count, tolerance, fit)
                              : fit_conic(kind, points, count, tolerance, fit);
}

// More terms always fit a little better.
static bool is_clear_gain(const Fit *simple, const Fit *rich) {
    return rich->error * LEAST_GAIN < simple->error;
}

bool fit_simplest(CurveKind simplest, const Vec *points, int count, double tight, double loose, Fit *fit) {
    static const int FEWEST_POINTS[] = {[CURVE_LINE] = 2, POINTS_FOR_CIRCLE, POINTS_FOR_ELLIPSE};
    bool found = false;
    for (int kind = (int)simplest; kind <= CURVE_ELLIPSE && count >= FEWEST_POINTS[kind]; kind++) {
        Fit trial;
        if (fit_curve((CurveKind)kind, points, count, found ? tight : loose, &trial) &&
            (!found || is_clear_gain(fit, &trial))) {
            *fit = trial;
            found = true;
            if (trial.error <= tight)
                break;
        }
    }
    return found;
}

bool fit_weaves(const Fit *fit) {
    static const int FEWEST_CROSSINGS[] = {[CURVE_LINE] = 5, [CURVE_CIRCLE] = 7, [CURVE_ELLIPSE] = 11};
    return fit->crossings >= FEWEST_CROSSINGS[fit->curve.kind];
}
