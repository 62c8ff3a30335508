#include "geometry/silhouette.h"

enum { FIRST_PIECES = 8, GREATEST_DEPTH = 10 };

void add_meridian(Arena *arena, const Surface *surface, Vec outward, Box box, Curves *curves) {
    if (surface->kind == SURFACE_SPHERE || surface->kind == SURFACE_TORUS) {
        PUSH(arena, *curves, surface_meridian(surface, outward));
        return;
    }
    Curve line;
    Vec ruling = vec_step(vec_scale(surface->axis, surface->cosine), outward, surface->sine);
    if (!line_in_box(vec_step(surface->origin, outward, surface->radius), ruling, box, &line))
        return;
    if (surface->kind == SURFACE_CONE)
        line.from = greater(line.from, 0);
    if (line.from < line.to)
        PUSH(arena, *curves, line);
}

// The silhouette of a torus is its spine, moved by the tube's radius at right angles to both the spine and the sight.
typedef struct {
    Curve spine;
    Vec sight;
    double offset, error;
} Tube;

static Knot tube_knot(const Tube *tube, double t) {
    Vec aside = vec_cross(curve_velocity(&tube->spine, t), tube->sight),
        turning = vec_cross(curve_motion(&tube->spine, t).acceleration, tube->sight);
    double scale = tube->offset / vec_length(aside);
    return (Knot){t, vec_step(curve_point(&tube->spine, t), aside, scale),
                  vec_step(curve_velocity(&tube->spine, t), vec_across(turning, vec_unit(aside)), scale)};
}

static void add_tube_knots(Arena *arena, const Tube *tube, Knot to, int depth, Knots *knots) {
    Knot ends[] = {LAST(*knots), to}, middle = tube_knot(tube, (ends[0].t + to.t) / 2);
    Curve piece = curve_spline(ends, 2);
    if (depth == GREATEST_DEPTH || vec_distance(curve_point(&piece, middle.t), middle.point) < tube->error) {
        PUSH(arena, *knots, to);
        return;
    }
    add_tube_knots(arena, tube, middle, depth + 1, knots);
    add_tube_knots(arena, tube, to, depth + 1, knots);
}

static void add_torus_silhouettes(Arena *arena, const Surface *torus, Vec sight, const Tolerance *tolerance,
                                  Curves *curves) {
    for (int side = -1; side <= 1; side += 2) {
        Tube tube = {circle_about(torus->origin, torus->axis, fabs(torus->major)), sight, side * torus->radius,
                     4 * tolerance->trace};
        Knots knots = {0};
        PUSH(arena, knots, tube_knot(&tube, 0));
        for (int i = 1; i <= FIRST_PIECES; i++)
            add_tube_knots(arena, &tube, tube_knot(&tube, TAU * i / FIRST_PIECES), 0, &knots);
        PUSH(arena, *curves, curve_spline(knots.at, knots.count));
    }
}

void add_slanting_silhouettes(Arena *arena, const Surface *surface, Vec sight, Box box, const Tolerance *tolerance,
                              Curves *curves) {
    double rise = vec_dot(sight, surface->axis), tilt = vec_sine(sight, surface->axis);
    if (surface->kind == SURFACE_SPHERE || tilt < EDGE_ON_COSINE || fabs(rise) < EDGE_ON_COSINE)
        return;
    if (surface->kind == SURFACE_TORUS) {
        add_torus_silhouettes(arena, surface, sight, tolerance, curves);
        return;
    }
    Vec toward = vec_unit(vec_across(sight, surface->axis)), aside = vec_cross(surface->axis, toward);
    if (surface->kind == SURFACE_CYLINDER && fabs(vec_dot(toward, vec_perpendicular(surface->axis))) < EDGE_ON_COSINE)
        return;
    double cosine = tan(surface->angle) * rise / tilt;
    if (fabs(cosine) > 1 + EDGE_ON_COSINE * EDGE_ON_COSINE)
        return;
    for (int side = -1; side <= 1; side += 2)
        add_meridian(arena, surface,
                     vec_step(vec_scale(toward, cosine), aside, side * sqrt(greater(0, 1 - cosine * cosine))), box,
                     curves);
}
