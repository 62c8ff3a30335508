// Where a line crosses a surface.
#include "base/tolerance.h"
#include "geometry/surface.h"

enum { QUARTIC = 4, BISECTIONS = 52, STEPS_PER_ELLIPSE = 32, STEPS_PER_KNOT = 3 };

// Of a t^2 + 2 b t + c.
static int quadratic_roots(double a, double b, double c, double *roots) {
    double square = b * b - a * c;
    if (square <= 0)
        return 0;
    double q = -(b + copysign(sqrt(square), b));
    int count = 0;
    roots[count++] = c / q;
    if (fabs(a) > ROUNDING * ROUNDING)
        roots[count++] = q / a;
    return count;
}

static double polynomial(const double *coefficients, int degree, double t) {
    double value = 0;
    for (int i = degree; i >= 0; i--)
        value = value * t + coefficients[i];
    return value;
}

// Newton's method, which falls back on halving. The polynomial is negative at `below` and not at `above`.
static double root_between(const double *coefficients, const double *derivative, int degree, double below,
                           double above) {
    double t = (below + above) / 2, precision = ROUNDING * fabs(above - below);
    for (int i = 0; i < BISECTIONS; i++) {
        double value = polynomial(coefficients, degree, t), next = t - value / polynomial(derivative, degree - 1, t);
        *(value < 0 ? &below : &above) = t;
        if (fabs(next - t) <= precision)
            return next;
        t = (next - below) * (next - above) < 0 ? next : (below + above) / 2;
    }
    return t;
}

// Between two roots of the derivative there is at most one of the polynomial.
static int polynomial_roots(const double *coefficients, int degree, double reach, double *roots) {
    double derivative[QUARTIC] = {0}, bounds[QUARTIC + 1] = {-reach};
    for (int i = 0; i < degree; i++)
        derivative[i] = (i + 1) * coefficients[i + 1];
    int turns = degree > 1 ? polynomial_roots(derivative, degree - 1, reach, bounds + 1) : 0, count = 0;
    bounds[turns + 1] = reach;
    for (int i = 0; i <= turns; i++) {
        double low = bounds[i], high = bounds[i + 1];
        bool rises = polynomial(coefficients, degree, low) < 0;
        if (rises == (polynomial(coefficients, degree, high) < 0))
            continue;
        roots[count++] = root_between(coefficients, derivative, degree, rises ? low : high, rises ? high : low);
    }
    return count;
}

static int slanting_torus_hits(const Surface *torus, Vec to, Vec direction, double *hits) {
    double shift = -vec_dot(to, direction), major = torus->major, roots[QUARTIC];
    to = vec_step(to, direction, shift);
    double outermost = fabs(major) + torus->radius;
    if (vec_dot(to, to) >= outermost * outermost)
        return 0;
    Vec flat = vec_across(to, torus->axis), flat_direction = vec_across(direction, torus->axis);
    double k = vec_dot(to, to) + major * major - torus->radius * torus->radius, m = 4 * major * major;
    double coefficients[] = {k * k - m * vec_dot(flat, flat), -2 * m * vec_dot(flat, flat_direction),
                             2 * k - m * vec_dot(flat_direction, flat_direction), 0, 1};
    int count = 0;
    for (int i = 0, n = polynomial_roots(coefficients, QUARTIC, 2 * outermost, roots); i < n; i++)
        if ((roots[i] * roots[i] + k) * major > 0) // otherwise it lies on the part beyond the axis
            hits[count++] = roots[i] + shift;
    return count;
}

static int torus_hits(const Surface *torus, Vec to, Vec direction, double *hits) {
    double rise = vec_dot(direction, torus->axis), height = vec_dot(to, torus->axis), r = torus->radius;
    Vec flat = vec_across(to, torus->axis);
    if (vec_sine(direction, torus->axis) < ROUNDING) {
        double aside = vec_length(flat) - torus->major;
        return quadratic_roots(1, height * rise, height * height + aside * aside - r * r, hits);
    }
    if (fabs(rise) > ROUNDING)
        return slanting_torus_hits(torus, to, direction, hits);
    int count = 0;
    for (int side = -1; side <= 1 && fabs(height) < r; side += 2) {
        double ring = torus->major + side * sqrt(r * r - height * height);
        if (ring > 0)
            count += quadratic_roots(1, vec_dot(flat, direction), vec_dot(flat, flat) - ring * ring, hits + count);
    }
    return count;
}

static int cone_hits(const Surface *cone, Vec to, Vec direction, double *hits) {
    double rise = vec_dot(direction, cone->axis), height = vec_dot(to, cone->axis), roots[2];
    double k = cone->cosine * cone->cosine;
    int count = 0;
    int n = quadratic_roots(k - rise * rise, k * vec_dot(to, direction) - height * rise,
                            k * vec_dot(to, to) - height * height, roots);
    for (int i = 0; i < n; i++)
        if (height + roots[i] * rise > 0)
            hits[count++] = roots[i];
    return count;
}

static int swept_hits(const Surface *surface, Vec point, Vec direction, double *hits) {
    const Curve *profile = surface->profile;
    Vec flat = vec_across(direction, surface->axis), aside = vec_cross(flat, surface->axis);
    if (vec_length(flat) < ROUNDING)
        return 0;
    int steps = profile->kind == CURVE_SPLINE ? STEPS_PER_KNOT * profile->knot_count : STEPS_PER_ELLIPSE, count = 0;
    bool left = vec_dot(vec_sub(curve_start(profile), point), aside) < 0;
    for (int i = 1; i <= steps && count < MOST_HITS; i++) {
        double low = (i - 1.0) / steps, high = (double)i / steps;
        if (left == (vec_dot(vec_sub(curve_at_share(profile, high), point), aside) < 0))
            continue;
        for (int k = 0; k < BISECTIONS * 2 / 3; k++) {
            double middle = (low + high) / 2;
            *(left == (vec_dot(vec_sub(curve_at_share(profile, middle), point), aside) < 0) ? &low : &high) = middle;
        }
        hits[count++] = vec_dot(vec_sub(curve_at_share(profile, low), point), flat) / vec_dot(flat, flat);
        left = !left;
    }
    return count;
}

int surface_hits(const Surface *surface, Vec point, Vec direction, double hits[MOST_HITS]) {
    Vec to = vec_sub(point, surface->origin);
    double rise = vec_dot(direction, surface->axis), squared_radius = surface->radius * surface->radius;
    switch (surface->kind) {
    case SURFACE_PLANE:
        if (fabs(rise) < ROUNDING)
            return 0;
        hits[0] = -vec_dot(to, surface->axis) / rise;
        return 1;
    case SURFACE_CYLINDER:
        to = vec_across(to, surface->axis);
        direction = vec_across(direction, surface->axis);
        if (vec_length(direction) < ROUNDING)
            return 0;
        return quadratic_roots(vec_dot(direction, direction), vec_dot(to, direction), vec_dot(to, to) - squared_radius,
                               hits);
    case SURFACE_SPHERE:
        return quadratic_roots(1, vec_dot(to, direction), vec_dot(to, to) - squared_radius, hits);
    case SURFACE_CONE:
        return cone_hits(surface, to, direction, hits);
    case SURFACE_TORUS:
        return torus_hits(surface, to, direction, hits);
    default:
        return swept_hits(surface, point, direction, hits);
    }
}
