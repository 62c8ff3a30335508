#include "tidy/pieces.h"

enum { MOST_PIECES = 16 };

// Of the run's length. Any curve is near to an arc if it is short enough, so a short one must be nearer.
static const double WHOLE_FIT_SHARE = 2e-4, PIECE_FIT_SHARE = 1e-4;

// Arcs can follow any smooth curve, but then each has nearly the curvature of the one before.
static const double LEAST_CURVATURE_JUMP = 0.4; // of the greater of the two

// The median fourth difference of random errors is 5.7 standard deviations, and the largest error about 4.
static const double SCATTER_PER_WOBBLE = 0.7;

typedef struct {
    Fit fit;
    int end; // its last point
    double curvature;
} Piece;

static void add_fit(Arena *arena, const Fit *fit, const Stroke *model, Strokes *out) {
    PUSH(arena, *out, stroke_like(model, fit->curve, SLACK_PER_ERROR * fit->error));
}

// By doubling and then halving the number of strides tried.
static Piece longest_piece(const PointRun *run, CurveKind kind, int start, double tolerance) {
    int least_points = kind == CURVE_LINE ? 2 : POINTS_FOR_CIRCLE;
    int good = 0, bad = (run->count - 1 - start) / run->stride + 1;
    Piece piece = {.end = start};
    for (int strides = (least_points - 2) / run->stride + 1; strides > good && strides < bad;) {
        Fit fit;
        if (fit_curve(kind, run->points + start, strides * run->stride + 1, tolerance, &fit)) {
            piece = (Piece){fit, start + strides * run->stride, 0};
            good = strides;
        } else if (good) {
            bad = strides;
        } else {
            break;
        }
        strides = 2 * good < bad ? 2 * good : (good + bad) / 2;
    }
    if (kind == CURVE_CIRCLE && good) {
        Vec centre = piece.fit.curve.origin;
        double sense = flat_cross(vec_sub(run->points[start], centre), vec_sub(run->points[start + 1], centre));
        piece.curvature = copysign(1 / curve_radius(&piece.fit.curve), sense);
    }
    return piece;
}

static bool is_new_shape(const Piece *before, const Piece *after, double tolerance) {
    const Curve *a = &before->fit.curve, *b = &after->fit.curve;
    double larger = greater(fabs(before->curvature), fabs(after->curvature));
    if (fabs(before->curvature - after->curvature) > LEAST_CURVATURE_JUMP * larger)
        return true;
    if (larger == 0)
        return false;
    double apart = vec_distance(a->origin, b->origin), tangent_apart = fabs(curve_radius(a) - curve_radius(b));
    return apart > 2 * tangent_apart + tolerance && apart * larger > LEAST_CURVATURE_JUMP; // they meet at a corner
}

static bool refit_in_pieces(Arena *arena, const PointRun *run, double tolerance, const Stroke *model, Strokes *out) {
    Piece pieces[MOST_PIECES];
    int count = 0;
    for (int start = 0; start < run->count - 1; start = pieces[count++].end) {
        if (count == MOST_PIECES)
            return false;
        Piece line = longest_piece(run, CURVE_LINE, start, tolerance);
        Piece arc = longest_piece(run, CURVE_CIRCLE, start, tolerance);
        pieces[count] = arc.end > line.end ? arc : line;
        if (pieces[count].end == start || (count && !is_new_shape(&pieces[count - 1], &pieces[count], tolerance)))
            return false;
    }
    for (int i = 0; i < count; i++)
        add_fit(arena, &pieces[i].fit, model, out);
    return true;
}

static double curvature_at(const Vec *point) {
    Vec back = vec_sub(*point, point[-1]), ahead = vec_sub(point[1], *point);
    double lengths = vec_length(back) + vec_length(ahead);
    return lengths > 0 ? 2 * flat_turn(back, ahead) / lengths : 0;
}

// How far the points stray from any smooth curve, by their fourth differences. The ends of a drawing's lines may be
// inexact while its curves are not, and a smooth curve must not be taken for an arc that it only resembles.
static double scatter_of(Arena *arena, const PointRun *run) {
    Doubles wobbles = {0};
    for (const Vec *point = run->points + 2; point < run->points + run->count - 2; point++) {
        double step = vec_distance(point[-1], point[1]) / 2;
        PUSH(arena, wobbles,
             step * step * fabs(curvature_at(point - 1) - 2 * curvature_at(point) + curvature_at(point + 1)));
    }
    SORT(wobbles, compare_doubles);
    return wobbles.count ? SCATTER_PER_WOBBLE * quantile(&wobbles, 0.5) : 0;
}

bool refit_run(Arena *arena, const PointRun *run, const Precision *precision, const Stroke *model, Strokes *out) {
    double length = 0;
    for (int i = 1; i < run->count; i++)
        length += vec_distance(run->points[i - 1], run->points[i]);
    double scatter = scatter_of(arena, run);
    double noise = precision->noise > precision->exact ? lesser(precision->noise / 2, scatter) : 0;
    double tight = lesser(clamp(scatter, POINT_SHARE * precision->size, precision->exact), PIECE_FIT_SHARE * length);
    double loose = greater(noise, lesser(run->roughness, WHOLE_FIT_SHARE * length));
    Fit fit;
    bool whole = fit_simplest(CURVE_LINE, run->points, run->count, tight, greater(loose, tight), &fit) &&
                 (fit.error <= greater(tight, noise) || fit_weaves(&fit));
    if ((!whole || fit.error > tight) && run->stride && refit_in_pieces(arena, run, tight, model, out))
        return true;
    if (whole)
        add_fit(arena, &fit, model, out);
    return whole || (noise > tight && run->stride && refit_in_pieces(arena, run, noise, model, out));
}

bool refit_rough_run(Arena *arena, const PointRun *run, const Stroke *model, Strokes *out) {
    Fit fit;
    if (!fit_curve(CURVE_CIRCLE, run->points, run->count, run->roughness, &fit))
        return refit_in_pieces(arena, run, run->roughness, model, out);
    add_fit(arena, &fit, model, out);
    return true;
}
