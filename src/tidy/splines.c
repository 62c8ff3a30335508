#include "tidy/splines.h"

#include "tidy/pieces.h"

enum { FEWEST_SAMPLES = 24, FOLD_BISECTIONS = 40 };

// A space curve seen along one of its tangents turns back on itself, and a rough spline does so a little less sharply.
static const double FOLD_COSINE = -0.9;

typedef struct {
    Doubles parameters;
    Vecs points;
    int stride; // samples to a piece of the spline
} Samples;

// A spline with slack was drawn through points, and only those are known to be on the curve meant.
static Samples sample(Arena *arena, const Stroke *stroke) {
    const Curve *curve = &stroke->curve;
    int first = curve_knot_before(curve, curve->from), last = curve_knot_before(curve, curve->to);
    last -= last > first && curve->knots[last].t >= curve->to;
    int pieces = last + 1 - first;
    Samples samples = {.stride =
                           stroke->slack > 0 && pieces >= POINTS_FOR_CIRCLE - 1 ? 1 : 2 + FEWEST_SAMPLES / pieces};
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

static bool refit(Arena *arena, const Stroke *stroke, const Samples *samples, const Precision *precision,
                  Strokes *out) {
    PointRun run = {samples->points.at, samples->points.count, samples->stride, REFIT_SHARE * precision->size};
    return refit_run(arena, &run, precision, stroke, out);
}

static void keep_spline(Arena *arena, Stroke stroke, const Precision *precision, Strokes *out) {
    stroke.slack = greater(stroke.slack, SPLINE_SHARE * precision->size);
    PUSH(arena, *out, stroke);
}

static void refit_spline(Arena *arena, Arena *scratch, const Stroke *stroke, const Precision *precision, Strokes *out) {
    Samples samples = sample(scratch, stroke);
    Doubles cuts = folds_of(scratch, &stroke->curve, &samples.parameters);
    PUSH(scratch, cuts, stroke->curve.to);
    Stroke part = *stroke;
    EACH (const double, cut, cuts) {
        part.curve.to = *cut;
        if (cuts.count > 1)
            samples = sample(scratch, &part);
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
