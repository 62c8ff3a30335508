// The point of a curve that is nearest to a given one.
#include "base/tolerance.h"
#include "geometry/curve.h"

enum { NEWTON_STEPS = 12, EVOLUTE_STEPS = 5 };

static double within_arc(const Curve *curve, double angle) {
    angle = angle_from(angle, curve->from);
    if (angle <= curve->to)
        return angle;
    return angle - curve->to < curve->from + TAU - angle ? curve->to : curve->from;
}

double curve_nearest_from(const Curve *curve, Vec point, double guess) {
    if (curve->kind == CURVE_LINE || curve->kind == CURVE_CIRCLE)
        return curve_nearest(curve, point);
    double t = guess, longest = (curve->to - curve->from) / 4;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        Motion motion = curve_motion(curve, t);
        Vec off = vec_sub(motion.point, point), velocity = motion.velocity;
        double speed = vec_dot(velocity, velocity), slope = speed + vec_dot(off, motion.acceleration);
        if (!(speed > 0))
            break;
        double step = clamp(-vec_dot(off, velocity) / greater(slope, speed / 4), -longest, longest);
        double next = clamp(t + step, curve->from, curve->to);
        bool settled = fabs(next - t) <= ROUNDING * longest;
        t = next;
        if (settled)
            break;
    }
    return t;
}

static void keep_nearer(const Curve *curve, Vec point, double t, double *best, double *least) {
    double distance = vec_distance(curve_point(curve, t), point);
    if (distance < *least) {
        *least = distance;
        *best = t;
    }
}

// Steps along osculating circles, which converges from anywhere in the quadrant, however thin the ellipse.
static double nearest_on_whole_ellipse(double a, double b, double x, double y) {
    double c = sqrt(0.5), s = c;
    for (int i = 0; i < EVOLUTE_STEPS; i++) {
        double ex = (a * a - b * b) * c * c * c / a, ey = (b * b - a * a) * s * s * s / b;
        double radius = vec_length(vec(a * c - ex, b * s - ey, 0));
        Vec toward = vec_unit(vec(fabs(x) - ex, fabs(y) - ey, 0));
        Vec next =
            vec_unit(vec(clamp((ex + radius * toward.x) / a, 0, 1), clamp((ey + radius * toward.y) / b, 0, 1), 0));
        c = next.x;
        s = next.y;
    }
    return atan2(copysign(s, y), copysign(c, x));
}

static double nearest_on_ellipse(const Curve *curve, Vec point) {
    Vec to = vec_sub(point, curve->origin);
    double a = vec_length(curve->u), b = vec_length(curve->v);
    double angle = nearest_on_whole_ellipse(a, b, vec_dot(to, curve->u) / a, vec_dot(to, curve->v) / b);
    if (angle_from(angle, curve->from) <= curve->to)
        return curve_nearest_from(curve, point, angle_from(angle, curve->from));
    double best = curve->from, least = INFINITY;
    keep_nearer(curve, point, curve->from, &best, &least);
    keep_nearer(curve, point, curve->to, &best, &least);
    if (angle_from(-angle, curve->from) <= curve->to)
        keep_nearer(curve, point, curve_nearest_from(curve, point, angle_from(-angle, curve->from)), &best, &least);
    return best;
}

// How far a piece can stray from its chord.
static double piece_bulge(const Knot *a) {
    const Knot *b = a + 1;
    Vec chord = vec_sub(b->point, a->point);
    double span = b->t - a->t;
    Vec first = vec_step(chord, a->velocity, -span), second = vec_step(chord, b->velocity, -span);
    return sqrt(greater(vec_dot(first, first), vec_dot(second, second))) / 4;
}

static void try_piece(const Curve *curve, int k, Vec point, double *best, double *least) {
    const Knot *a = &curve->knots[k];
    Curve piece = curve_spline(a, 2);
    piece = curve_part(&piece, greater(a->t, curve->from), lesser(a[1].t, curve->to));
    Vec chord = vec_sub(a[1].point, a->point);
    double squared = vec_dot(chord, chord),
           share = squared > 0 ? vec_dot(vec_sub(point, a->point), chord) / squared : 0;
    double guess = clamp(a->t + share * (a[1].t - a->t), piece.from, piece.to);
    keep_nearer(&piece, point, curve_nearest_from(&piece, point, guess), best, least);
}

static double nearest_on_spline(const Curve *curve, Vec point) {
    int first = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to), nearest = first;
    double best = curve->from, least = INFINITY, least_squared = INFINITY;
    for (int k = first; k <= last; k++) {
        Vec off = vec_sub(vec_mix(curve->knots[k].point, curve->knots[k + 1].point, 0.5), point);
        if (vec_dot(off, off) < least_squared) {
            least_squared = vec_dot(off, off);
            nearest = k;
        }
    }
    try_piece(curve, nearest, point, &best, &least);
    for (int k = first; k <= last; k++) {
        const Knot *a = &curve->knots[k];
        Vec off = vec_sub(a->point, point), chord = vec_sub(a[1].point, a->point);
        if (k == nearest || vec_dot(off, off) > 2 * least * least + 4 * vec_dot(chord, chord))
            continue;
        if (segment_distance(point, a->point, a[1].point) - piece_bulge(a) < least)
            try_piece(curve, k, point, &best, &least);
    }
    return best;
}

double curve_nearest(const Curve *curve, Vec point) {
    Vec to = vec_sub(point, curve->origin);
    switch (curve->kind) {
    case CURVE_LINE:
        return clamp(vec_dot(to, curve->u), curve->from, curve->to);
    case CURVE_CIRCLE:
        return within_arc(curve, atan2(vec_dot(to, curve->v), vec_dot(to, curve->u)));
    case CURVE_ELLIPSE:
        return nearest_on_ellipse(curve, point);
    default:
        return nearest_on_spline(curve, point);
    }
}

double curve_distance(const Curve *curve, Vec point) {
    return vec_distance(curve_point(curve, curve_nearest(curve, point)), point);
}
