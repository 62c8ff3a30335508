#include "tidy/flattened.h"

#include "tidy/pieces.h"

// Of a curve's extent. Printers also take a step along the tangent at the ends of each Bezier curve.
static const double BEZIER_SHARE = 7e-4;
static const double TELLING_SWEEP = 1.3; // in radians; any smooth curve is that near to a shorter arc

// Of the arcs that turn far enough to tell; zero if there are none.
static double widest_error(const Strokes *pieces) {
    double widest = 0;
    EACH (const Stroke, piece, *pieces)
        if (piece->curve.kind == CURVE_CIRCLE && piece->curve.to - piece->curve.from >= TELLING_SWEEP)
            widest = greater(widest, piece->slack / SLACK_PER_ERROR);
    return widest;
}

// The knots of a spline that was drawn through chords are their ends.
static bool refit_spline(Arena *arena, const Stroke *stroke, double least_tolerance, Strokes *out) {
    const Curve *spline = &stroke->curve;
    if (spline->kind != CURVE_SPLINE)
        return false;
    Vec *points = NEW(arena, Vec, spline->knot_count);
    for (int i = 0; i < spline->knot_count; i++)
        points[i] = spline->knots[i].point;
    PointRun run = {points, spline->knot_count, 1, least_tolerance + BEZIER_SHARE * box_diagonal(curve_box(spline))};
    return refit_rough_run(arena, &run, stroke, out);
}

bool restore_flattened_arcs(Arena *arena, TidyView *views, int view_count) {
    Planes planes = planes_of_views(arena, views, view_count);
    double least_tolerance = REFIT_SHARE * box_diagonal(box_of_views(views, view_count)), scatter = 0;
    EACH (Plane, plane, planes) {
        Strokes restored = {0};
        EACH (const Stroke, stroke, plane->strokes) {
            run_poll(arena->run);
            Strokes pieces = {0};
            if (!refit_spline(arena, stroke, least_tolerance, &pieces))
                PUSH(arena, restored, *stroke);
            EACH (const Stroke, piece, pieces)
                PUSH(arena, restored, *piece);
            scatter = greater(scatter, widest_error(&pieces));
        }
        plane->strokes = restored;
    }
    if (scatter == 0)
        return false;
    EACH (Plane, plane, planes)
        EACH (Stroke, stroke, plane->strokes) {
            stroke->accuracy = (Accuracy){scatter, 1};
            stroke->slack = stroke->curve.kind <= CURVE_CIRCLE ? 0 : stroke->slack;
        }
    planes_to_views(arena, &planes, views);
    return true;
}
