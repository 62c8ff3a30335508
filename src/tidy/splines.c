#include "tidy/splines.h"

#include "tidy/pieces.h"

enum { FEWEST_SAMPLES = 24, FOLD_BISECTIONS = 40 };

// A space curve seen along one of its tangents turns back on itself, and a rough spline does so a little less sharply.
static const double FOLD_COSINE = -0.9;

// Of the spline's length: how near the knots lie to the curve meant, as a rule and at worst.
static const double KNOT_SHARE = 2e-6, ROUGH_KNOT_SHARE = 5e-5;
static const double LEAST_SWAY_PER_KNOT_ERROR = 10; // or rough knots prove nothing

// How far the spline may sway from it between them: of the part's size, and of the spline's length.
static const double WIDEST_SWAY = 3e-4, WIDEST_SWAY_OF_LENGTH = 5e-3;

static const double TANGENT_STEP = 1e-3; // of a piece
static const double SAME_TANGENT = 2e-5; // a sine

typedef struct {
    Doubles parameters;
    Vecs points;
    int stride; // samples to a piece of the spline
} Samples;

static Samples sample(Arena *arena, const Curve *curve) {
    int first = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to);
    last -= last > first && curve->knots[last].t >= curve->to;
    int pieces = last + 1 - first;
    Samples samples = {.stride = 2 + FEWEST_SAMPLES / pieces};
    for (int k = first; k <= last; k++) {
        double from = greater(curve->knots[k].t, curve->from), to = lesser(curve->knots[k + 1].t, curve->to);
        for (int i = 0; i < samples.stride; i++)
            PUSH(arena, samples.parameters, from + (to - from) * i / samples.stride);
    }
    PUSH(arena, samples.parameters, curve->to);
    EACH (const double, t, samples.parameters)
        PUSH(arena, samples.points, curve_point(curve, *t));
    return samples;
}

// Where the curve gets farthest along the direction that it has at `from`.
static double fold_between(const Curve *curve, double from, double to) {
    Vec forward = curve_velocity(curve, from);
    for (int i = 0; i < FOLD_BISECTIONS; i++) {
        double middle = (from + to) / 2;
        if (vec_dot(curve_velocity(curve, middle), forward) > 0)
            from = middle;
        else
            to = middle;
    }
    return from;
}

static Doubles folds_of(Arena *arena, const Curve *curve, const Doubles *parameters) {
    Doubles folds = {0};
    Vec before = vec(0, 0, 0);
    double since = curve->from;
    EACH (const double, t, *parameters) {
        Vec heading = curve_tangent(curve, *t);
        if (vec_length(heading) == 0)
            continue;
        if (vec_dot(before, heading) < FOLD_COSINE)
            PUSH(arena, folds, fold_between(curve, since, *t));
        before = heading;
        since = *t;
    }
    return folds;
}

static Vecs knot_points(Arena *arena, const Samples *samples) {
    Vecs points = {0};
    for (int i = 0; i < samples->points.count; i += samples->stride)
        PUSH(arena, points, samples->points.at[i]);
    return points;
}

// Each knot, between two points a short step along its tangent.
static Vecs with_tangents(Arena *arena, const Curve *spline, const Samples *samples, double step) {
    Vecs points = {0};
    for (int i = 0; i < samples->points.count; i += samples->stride)
        for (int side = -1; side <= 1; side++)
            PUSH(arena, points,
                 vec_step(samples->points.at[i], curve_tangent(spline, samples->parameters.at[i]), side * step));
    return points;
}

static double widest_kink(const Curve *spline, const Samples *samples, const Curve *fitted) {
    double widest = 0;
    for (int i = 0; i < samples->points.count; i += samples->stride)
        widest = greater(widest, vec_sine(curve_tangent(spline, samples->parameters.at[i]),
                                          curve_tangent(fitted, curve_nearest(fitted, samples->points.at[i]))));
    return widest;
}

// Where the knots are too few to prove a kind of curve, their tangents must agree with it too.
static bool fit_few_knots(Arena *arena, const Curve *spline, const Samples *samples, int knot_count, double tight,
                          Fit *fit) {
    double chord = curve_length(spline) / knot_count;
    Vecs points = with_tangents(arena, spline, samples, TANGENT_STEP * chord);
    for (CurveKind kind = CURVE_LINE; kind <= (knot_count > 2 ? CURVE_ELLIPSE : CURVE_CIRCLE); kind++)
        if (fit_curve(kind, points.at, points.count, tight, fit) &&
            widest_kink(spline, samples, &fit->curve) <= SAME_TANGENT)
            return true;
    return false;
}

// CAD programs make a spline by interpolation: its knots lie on the curve meant far more exactly than the rest of it.
static bool refit_by_knots(Arena *arena, const Stroke *stroke, const Samples *samples, const Doubles *folds,
                           const Precision *precision, Stroke *simple) {
    const Curve *spline = &stroke->curve;
    Vecs knots = knot_points(arena, samples);
    double length = curve_length(spline), tight = lesser(POINT_SHARE * precision->size, KNOT_SHARE * length);
    double loose = greater(tight, lesser(precision->exact, ROUGH_KNOT_SHARE * length));
    Fit fit;
    bool found =
        knots.count >= POINTS_FOR_CIRCLE && fit_simplest(CURVE_LINE, knots.at, knots.count, tight, loose, &fit);
    if (!found &&
        (knots.count >= POINTS_FOR_ELLIPSE || !fit_few_knots(arena, spline, samples, knots.count, tight, &fit)))
        return false;
    Vecs points = {0};
    for (int i = 0, fold = 0; i < samples->points.count; i++) {
        while (fold < folds->count && folds->at[fold] < samples->parameters.at[i])
            PUSH(arena, points, curve_point(spline, folds->at[fold++]));
        PUSH(arena, points, samples->points.at[i]);
    }
    double knot_error = fit.error, sway = lesser(WIDEST_SWAY * precision->size, WIDEST_SWAY_OF_LENGTH * length);
    if (!fit_spans(&fit, points.at, points.count, sway + stroke->slack))
        return false;
    if (knot_error > tight && !(fit_weaves(&fit) && fit.error + stroke->slack > LEAST_SWAY_PER_KNOT_ERROR * knot_error))
        return false;
    // Where the spline turns back is no surer than the rest of it.
    *simple = stroke_like(stroke, fit.curve, SLACK_PER_ERROR * (folds->count ? fit.error : knot_error));
    return true;
}

static bool refit(Arena *arena, const Stroke *stroke, const Samples *samples, const Precision *precision,
                  Strokes *out) {
    // A curve that keeps near to a conic all the way round is one, even if it is rough.
    bool closed = vec_distance(samples->points.at[0], LAST(samples->points)) <= precision->exact;
    PointRun run = {samples->points.at, samples->points.count, samples->stride,
                    (closed ? SPLINE_SHARE : REFIT_SHARE) * precision->size};
    return refit_run(arena, &run, precision, stroke, out);
}

static void keep_spline(Arena *arena, Stroke stroke, const Precision *precision, Strokes *out) {
    stroke.slack = greater(stroke.slack, SPLINE_SHARE * precision->size);
    PUSH(arena, *out, stroke);
}

static void refit_spline(Arena *arena, Arena *scratch, const Stroke *stroke, const Precision *precision, Strokes *out) {
    Samples samples = sample(scratch, &stroke->curve);
    Doubles cuts = folds_of(scratch, &stroke->curve, &samples.parameters);
    Stroke simple;
    if (refit_by_knots(scratch, stroke, &samples, &cuts, precision, &simple)) {
        PUSH(arena, *out, simple);
        return;
    }
    PUSH(scratch, cuts, stroke->curve.to);
    Stroke part = *stroke;
    EACH (const double, cut, cuts) {
        part.curve.to = *cut;
        if (cuts.count > 1)
            samples = sample(scratch, &part.curve);
        if (curve_length(&part.curve) > precision->exact && !refit(arena, &part, &samples, precision, out))
            keep_spline(arena, part, precision, out);
        part.curve.from = *cut;
    }
}

void refit_splines(Arena *arena, Strokes *strokes, const Precision *precision) {
    Arena *scratch = arena_child(arena);
    Strokes out = {0};
    EACH (const Stroke, stroke, *strokes) {
        run_poll(arena->run);
        if (stroke->curve.kind == CURVE_SPLINE)
            refit_spline(arena, scratch, stroke, precision, &out);
        else
            PUSH(arena, out, *stroke);
    }
    arena_clear(scratch);
    *strokes = out;
}
