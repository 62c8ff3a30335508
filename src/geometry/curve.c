#include "geometry/curve.h"

#include "base/tolerance.h"

enum { MOST_CHORDS_PER_PIECE = 4096 };
static const double WIDEST_CHORD_ANGLE = PI / 8;

Curve curve_line(Vec start, Vec end) {
    double length = vec_distance(start, end);
    return (Curve){.kind = CURVE_LINE,
                   .origin = start,
                   .u = length > 0 ? vec_scale(vec_sub(end, start), 1 / length) : vec_axis(0),
                   .to = length};
}

// The range of cos t.
static void cosine_range(double from, double to, double *low, double *high) {
    *low = angle_from(PI, from) <= to ? -1 : lesser(cos(from), cos(to));
    *high = angle_from(0, from) <= to ? 1 : greater(cos(from), cos(to));
}

Curve curve_conic(Vec centre, Vec u, Vec v, double from, double to) {
    double uu = vec_dot(u, u), vv = vec_dot(v, v), uv = vec_dot(u, v);
    if (fabs(uu - vv) + fabs(uv) <= ROUNDING * uu && uu > 0)
        return (Curve){.kind = CURVE_CIRCLE, .origin = centre, .u = u, .v = v, .from = from, .to = to};
    double turn = atan2(2 * uv, uu - vv) / 2;
    Vec major = vec_step(vec_scale(u, cos(turn)), v, sin(turn)),
        minor = vec_step(vec_scale(v, cos(turn)), u, -sin(turn));
    if (vec_length(minor) > ROUNDING * vec_length(major))
        return (Curve){
            .kind = CURVE_ELLIPSE, .origin = centre, .u = major, .v = minor, .from = from - turn, .to = to - turn};
    double low = 0, high = 0;
    cosine_range(from - turn, to - turn, &low, &high);
    return curve_line(vec_step(centre, major, low), vec_step(centre, major, high));
}

Curve curve_spline(const Knot *knots, int count) {
    return (Curve){
        .kind = CURVE_SPLINE, .knots = knots, .knot_count = count, .from = knots[0].t, .to = knots[count - 1].t};
}

// Bessel's rule: the velocity at the middle one of three points is that of the parabola through them.
static Vec parabola_velocity(Vec before, Vec point, Vec after) {
    double back = vec_distance(before, point), ahead = vec_distance(point, after);
    return vec_mix(vec_unit(vec_sub(point, before)), vec_unit(vec_sub(after, point)), back / (back + ahead));
}

Curve curve_through(Arena *arena, const Vec *points, int count) {
    Knot *knots = NEW(arena, Knot, count);
    int last = count - 1;
    for (int i = 0; i < count; i++) {
        knots[i].point = points[i];
        knots[i].t = i ? knots[i - 1].t + vec_distance(points[i - 1], points[i]) : 0;
        if (i > 0 && i < last)
            knots[i].velocity = parabola_velocity(points[i - 1], points[i], points[i + 1]);
    }
    Vec first_chord = vec_unit(vec_sub(points[1], points[0])),
        last_chord = vec_unit(vec_sub(points[last], points[last - 1]));
    if (count == 2) {
        knots[0].velocity = knots[1].velocity = first_chord;
    } else if (vec_distance(points[0], points[last]) <= ROUNDING * knots[last].t) {
        knots[0].velocity = knots[last].velocity = parabola_velocity(points[last - 1], points[0], points[1]);
    } else {
        knots[0].velocity = vec_mix(knots[1].velocity, first_chord, 2);
        knots[last].velocity = vec_mix(knots[last - 1].velocity, last_chord, 2);
    }
    return curve_spline(knots, count);
}

int curve_knot_before(const Curve *curve, double t) {
    int low = 0, high = curve->knot_count - 1;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (curve->knots[middle].t <= t)
            low = middle;
        else
            high = middle;
    }
    return low;
}

// A spline's piece as a polynomial in the distance `s` from its first knot.
typedef struct {
    Vec c0, c1, c2, c3;
    double s;
} Cubic;

static inline Cubic cubic_of(const Knot *a, double t) {
    const Knot *b = a + 1;
    double rate = 1 / (b->t - a->t);
    Vec slope = vec_scale(vec_sub(b->point, a->point), rate);
    Vec excess = vec_step(vec_add(a->velocity, b->velocity), slope, -2);
    return (Cubic){a->point, a->velocity, vec_scale(vec_sub(vec_sub(slope, a->velocity), excess), rate),
                   vec_scale(excess, rate * rate), t - a->t};
}

static inline Cubic cubic_at(const Curve *curve, double t) {
    return cubic_of(&curve->knots[curve_knot_before(curve, t)], t);
}

static inline Vec cubic_point(const Cubic *c) {
    return vec_step(c->c0, vec_step(c->c1, vec_step(c->c2, c->c3, c->s), c->s), c->s);
}

static inline Vec cubic_velocity(const Cubic *c) {
    return vec_step(c->c1, vec_step(c->c2, c->c3, 1.5 * c->s), 2 * c->s);
}

Vec curve_point(const Curve *curve, double t) {
    if (curve->kind == CURVE_LINE)
        return vec_step(curve->origin, curve->u, t);
    if (curve->kind != CURVE_SPLINE)
        return vec_step(vec_step(curve->origin, curve->u, cos(t)), curve->v, sin(t));
    Cubic cubic = cubic_at(curve, t);
    return cubic_point(&cubic);
}

Vec curve_velocity(const Curve *curve, double t) {
    if (curve->kind == CURVE_LINE)
        return curve->u;
    if (curve->kind != CURVE_SPLINE)
        return vec_step(vec_scale(curve->v, cos(t)), curve->u, -sin(t));
    Cubic cubic = cubic_at(curve, t);
    return cubic_velocity(&cubic);
}

Motion curve_motion(const Curve *curve, double t) {
    if (curve->kind == CURVE_LINE)
        return (Motion){.point = curve_point(curve, t), .velocity = curve->u};
    if (curve->kind != CURVE_SPLINE) {
        Vec point = curve_point(curve, t);
        return (Motion){point, curve_velocity(curve, t), vec_sub(curve->origin, point)};
    }
    Cubic c = cubic_at(curve, t);
    return (Motion){cubic_point(&c), cubic_velocity(&c), vec_step(vec_scale(c.c2, 2), c.c3, 6 * c.s)};
}

static Box conic_box(const Curve *curve) {
    Box box = box_around(curve->origin, 0);
    for (int axis = 0; axis < 3; axis++) {
        double u = curve->u.at[axis], v = curve->v.at[axis], reach = sqrt(u * u + v * v), low = -1, high = 1;
        if (reach > 0 && curve->to - curve->from < TAU) {
            double phase = atan2(v, u);
            cosine_range(curve->from - phase, curve->to - phase, &low, &high);
        }
        box.low.at[axis] += low * reach;
        box.high.at[axis] += high * reach;
    }
    return box;
}

static Box spline_box(const Curve *curve) {
    Box box = box_add(box_around(curve_start(curve), 0), curve_end(curve));
    for (int k = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to); k <= last; k++) {
        const Knot *knot = &curve->knots[k];
        Cubic c = cubic_of(knot, 0);
        if (knot->t > curve->from)
            box = box_add(box, knot->point);
        for (int axis = 0; axis < 3; axis++) {
            double a = 3 * c.c3.at[axis], b = c.c2.at[axis], constant = c.c1.at[axis], square = b * b - a * constant;
            double q = square >= 0 ? -(b + copysign(sqrt(square), b)) : 0;
            double extremes[2] = {a != 0 ? q / a : 0, q != 0 ? constant / q : 0};
            for (int i = 0; i < 2; i++) {
                double t = knot->t + extremes[i];
                if (t > greater(knot->t, curve->from) && t < lesser(knot[1].t, curve->to))
                    box = box_add(box, curve_point(curve, t));
            }
        }
    }
    return box;
}

Box curve_box(const Curve *curve) {
    if (curve->kind == CURVE_LINE)
        return box_add(box_around(curve_start(curve), 0), curve_end(curve));
    return curve->kind == CURVE_SPLINE ? spline_box(curve) : conic_box(curve);
}

// Three-point Gauss quadrature.
static double stretch_length(const Curve *curve, double from, double to) {
    double middle = (from + to) / 2, half = (to - from) / 2, aside = half * sqrt(0.6);
    return half / 9 *
           (5 * vec_length(curve_velocity(curve, middle - aside)) + 8 * vec_length(curve_velocity(curve, middle)) +
            5 * vec_length(curve_velocity(curve, middle + aside)));
}

double curve_length(const Curve *curve) {
    double span = curve->to - curve->from, length = 0;
    if (curve->kind == CURVE_LINE || curve->kind == CURVE_CIRCLE)
        return span * vec_length(curve->u);
    if (curve->kind == CURVE_ELLIPSE) {
        int steps = 1 + (int)clamp(span / WIDEST_CHORD_ANGLE, 0, MOST_CHORDS_PER_PIECE);
        for (int i = 0; i < steps; i++)
            length += stretch_length(curve, curve->from + span * i / steps, curve->from + span * (i + 1) / steps);
        return length;
    }
    for (int k = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to); k <= last; k++) {
        double from = greater(curve->knots[k].t, curve->from), to = lesser(curve->knots[k + 1].t, curve->to);
        length += stretch_length(curve, from, (from + to) / 2) + stretch_length(curve, (from + to) / 2, to);
    }
    return length;
}

static void add_even_steps(Arena *arena, double from, double to, double wanted, Doubles *parameters) {
    int steps = (int)clamp(ceil(wanted - ROUNDING), 1, MOST_CHORDS_PER_PIECE);
    for (int i = 1; i <= steps; i++)
        PUSH(arena, *parameters, i == steps ? to : from + (to - from) * i / steps);
}

void curve_sample(Arena *arena, const Curve *curve, double sag, Doubles *parameters) {
    PUSH(arena, *parameters, curve->from);
    if (curve->kind != CURVE_SPLINE) {
        double step =
            curve->kind == CURVE_LINE ? INFINITY : lesser(WIDEST_CHORD_ANGLE, sqrt(8 * sag / curve_radius(curve)));
        add_even_steps(arena, curve->from, curve->to, (curve->to - curve->from) / step, parameters);
        return;
    }
    for (int k = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to); k <= last; k++) {
        double from = greater(curve->knots[k].t, curve->from), to = lesser(curve->knots[k + 1].t, curve->to);
        if (to <= from && parameters->count > 1 && curve->to > curve->from)
            continue;
        Cubic c = cubic_of(&curve->knots[k], from);
        double bend = 2 * greater(vec_length(vec_step(c.c2, c.c3, 3 * c.s)),
                                  vec_length(vec_step(c.c2, c.c3, 3 * (c.s + to - from))));
        add_even_steps(arena, from, to, (to - from) * sqrt(bend / (8 * sag)), parameters);
    }
}

Curve curve_transform(Arena *arena, const Curve *curve, const Transform *map) {
    if (curve->kind == CURVE_LINE)
        return curve_line(transform_point(map, curve_start(curve)), transform_point(map, curve_end(curve)));
    if (curve->kind != CURVE_SPLINE)
        return curve_conic(transform_point(map, curve->origin), transform_direction(map, curve->u),
                           transform_direction(map, curve->v), curve->from, curve->to);
    int first = curve_knot_before(curve, curve->from), count = curve_knot_before(curve, curve->to) + 2 - first;
    Knot *knots = NEW(arena, Knot, count);
    for (int i = 0; i < count; i++) {
        const Knot *knot = &curve->knots[first + i];
        knots[i] = (Knot){knot->t, transform_point(map, knot->point), transform_direction(map, knot->velocity)};
    }
    Curve image = curve_spline(knots, count);
    return curve_part(&image, curve->from, curve->to);
}
