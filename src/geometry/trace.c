// Follows the crossing of two surfaces numerically.
#include "geometry/intersection.h"

enum { NEWTON_STEPS = 24, MOST_KNOTS = 2000, FIRST_STEPS_PER_SIZE = 200, LEAST_STEPS_PER_SIZE = 12 };
static const double LEAST_TURN_COSINE = 0.94;

// Where the surfaces are nearly tangent, their crossing has no reliable direction. Branches cross at such points, and
// the march jumps over them.
static const double LEAST_SINE = 2e-4;

typedef struct {
    Arena *arena;
    const Surface *a, *b;
    Region region;
    const Tolerance *tolerance;
} March;

bool settle_on_both(const Surface *a, const Surface *b, const Tolerance *tolerance, Vec *point) {
    for (int i = 0; i < NEWTON_STEPS; i++) {
        Vec n, m;
        double d = surface_distance(a, *point, &n), e = surface_distance(b, *point, &m);
        double cosine = vec_dot(n, m), squared_sine = 1 - cosine * cosine;
        if (squared_sine < LEAST_SINE * LEAST_SINE)
            return false;
        Vec move = vec_step(vec_scale(n, (e * cosine - d) / squared_sine), m, (d * cosine - e) / squared_sine);
        double length = vec_length(move);
        if (!(length < tolerance->size))
            return false;
        *point = vec_add(*point, move);
        if (length < tolerance->trace / 8)
            return true;
    }
    return false;
}

static Vec heading(const March *march, Vec point) {
    return vec_unit(vec_cross(surface_normal(march->a, point), surface_normal(march->b, point)));
}

// The length of the circular arc between two knots, which makes the Hermite piece follow the curve closely.
static double arc_length(const Knot *from, const Knot *to) {
    Vec turn = vec_sub(to->velocity, from->velocity);
    return vec_distance(from->point, to->point) * (1 + vec_dot(turn, turn) / 16);
}

// The error of the step as a share of what is allowed.
static double try_step(const March *march, const Knot *from, double step, Knot *to) {
    Vec guess = vec_step(from->point, from->velocity, step);
    to->point = guess;
    if (!settle_on_both(march->a, march->b, march->tolerance, &to->point) || vec_distance(to->point, guess) > step / 3)
        return INFINITY;
    to->velocity = heading(march, to->point);
    double cosine = vec_dot(to->velocity, from->velocity);
    if (fabs(cosine) < LEAST_TURN_COSINE)
        return INFINITY;
    to->velocity = vec_scale(to->velocity, cosine > 0 ? 1 : -1);
    to->t = from->t + arc_length(from, to);
    Knot ends[] = {*from, *to};
    Curve piece = curve_spline(ends, 2);
    double error = 0;
    for (int i = 1; i <= 3; i++) {
        Vec point = curve_at_share(&piece, i / 4.0);
        error = greater(error, greater(fabs(surface_offset(march->a, point)), fabs(surface_offset(march->b, point))));
    }
    return error / march->tolerance->trace;
}

static bool passes_start(const Knots *knots, const Knot *next) {
    const Knot *start = knots->at, *last = &LAST(*knots);
    double length = next->t - last->t;
    return knots->count > 3 && vec_dot(start->velocity, last->velocity) > LEAST_TURN_COSINE &&
           vec_dot(vec_sub(start->point, last->point), last->velocity) > 0 &&
           vec_dot(vec_sub(start->point, next->point), next->velocity) < length / 8 &&
           segment_distance(start->point, last->point, next->point) < length / 7;
}

// Extends the knots until the curve leaves the region or cannot be followed. True if it has closed.
static bool march_on(const March *march, Knots *knots) {
    const Tolerance *tolerance = march->tolerance;
    double step = tolerance->size / FIRST_STEPS_PER_SIZE;
    while (knots->count < MOST_KNOTS) {
        run_poll(march->arena->run);
        Knot last = LAST(*knots), next = {0};
        double error = try_step(march, &last, step, &next);
        if (error > 1 && step < tolerance->drawn) {
            // A cusp or an apex. The curve goes straight on a little, so that others can be found to cross it there.
            PUSH(march->arena, *knots,
                 (Knot){last.t + 2 * tolerance->drawn, vec_step(last.point, last.velocity, 2 * tolerance->drawn),
                        last.velocity});
            return false;
        }
        if (error <= 1 && passes_start(knots, &next)) {
            PUSH(march->arena, *knots,
                 (Knot){last.t + arc_length(&last, knots->at), knots->at->point, knots->at->velocity});
            return true;
        }
        if (error <= 1) {
            PUSH(march->arena, *knots, next);
            if (!march->region.holds(march->region.context, next.point))
                return false;
        }
        step =
            lesser(step * clamp(0.85 / sqrt(sqrt(error + ROUNDING)), 0.43, 2), tolerance->size / LEAST_STEPS_PER_SIZE);
    }
    return false;
}

bool trace_intersection(Arena *arena, const Surface *a, const Surface *b, Vec seed, Region region,
                        const Tolerance *tolerance, Curve *curve) {
    March march = {arena, a, b, region, tolerance};
    Knots ahead = {0}, behind = {0}, all = {0};
    Vec direction = heading(&march, seed);
    PUSH(arena, ahead, (Knot){0, seed, direction});
    if (!march_on(&march, &ahead)) {
        PUSH(arena, behind, (Knot){0, seed, vec_scale(direction, -1)});
        if (march_on(&march, &behind))
            ahead.count = 1;
    }
    for (int i = behind.count - 1; i > 0; i--)
        PUSH(arena, all, (Knot){-behind.at[i].t, behind.at[i].point, vec_scale(behind.at[i].velocity, -1)});
    EACH (const Knot, knot, ahead)
        PUSH(arena, all, *knot);
    if (all.count < 2)
        return false;
    *curve = curve_spline(all.at, all.count);
    return true;
}
