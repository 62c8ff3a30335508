#include "geometry/tiling.h"

#include "geometry/silhouette.h"

enum { STEPS_PER_KNOT = 4, STEPS_PER_ELLIPSE = 16, BISECTIONS = 44 };

// The parameters at which a profile runs parallel to `across`'s normal plane.
static void add_extremes(Arena *arena, const Curve *profile, Vec across, Doubles *cuts) {
    int steps = profile->kind == CURVE_SPLINE ? STEPS_PER_KNOT * profile->knot_count : STEPS_PER_ELLIPSE;
    double last = 0, last_t = profile->from;
    for (int i = 0; i <= steps; i++) {
        double t = curve_parameter(profile, (double)i / steps), rate = vec_dot(curve_tangent(profile, t), across);
        if (fabs(rate) < EDGE_ON_COSINE)
            continue;
        if (rate * last < 0) {
            double low = last_t, high = t;
            for (int k = 0; k < BISECTIONS; k++)
                *(vec_dot(curve_velocity(profile, (low + high) / 2), across) * last > 0 ? &low : &high) =
                    (low + high) / 2;
            PUSH(arena, *cuts, low);
        }
        last = rate;
        last_t = t;
    }
}

Tiling tiling_of(Arena *arena, const Surface *surface) {
    static const int counts[] = {[SURFACE_PLANE] = 1,  [SURFACE_CYLINDER] = 4, [SURFACE_CONE] = 4,
                                 [SURFACE_SPHERE] = 8, [SURFACE_TORUS] = 16,   [SURFACE_SWEPT] = 0};
    Tiling tiling = {.surface = *surface, .x = vec_perpendicular(surface->axis), .count = counts[surface->kind]};
    tiling.y = vec_cross(surface->axis, tiling.x);
    if (surface->kind == SURFACE_SWEPT) {
        PUSH(arena, tiling.cuts, surface->profile->from);
        PUSH(arena, tiling.cuts, surface->profile->to);
        add_extremes(arena, surface->profile, tiling.x, &tiling.cuts);
        add_extremes(arena, surface->profile, tiling.y, &tiling.cuts);
        SORT(tiling.cuts, compare_doubles);
        tiling.count = tiling.cuts.count - 1;
    }
    return tiling;
}

static double sign_of(int tile, int bit) {
    return tile & bit ? -1 : 1;
}

static Curve swept_tile(const Tiling *tiling, int tile) {
    return curve_part(tiling->surface.profile, tiling->cuts.at[tile], tiling->cuts.at[tile + 1]);
}

bool tile_holds(const Tiling *tiling, int tile, Vec point, double margin) {
    const Surface *surface = &tiling->surface;
    if (surface->kind == SURFACE_PLANE)
        return true;
    Vec to = vec_sub(point, surface->origin);
    double height = vec_dot(to, surface->axis);
    if (surface->kind == SURFACE_SWEPT) {
        Curve profile = swept_tile(tiling, tile);
        return curve_distance(&profile, vec_step(point, surface->axis, -height)) <= margin;
    }
    double x = vec_dot(to, tiling->x), y = vec_dot(to, tiling->y);
    if (x * sign_of(tile, TILE_LOW_X) < -margin || y * sign_of(tile, TILE_LOW_Y) < -margin)
        return false;
    if (surface->kind != SURFACE_CYLINDER && height * sign_of(tile, TILE_LOW_AXIS) < -margin)
        return false;
    return surface->kind != SURFACE_TORUS ||
           (sqrt(x * x + y * y) - surface->major) * sign_of(tile, TILE_INNER) >= -margin;
}

Vec tile_outward(const Tiling *tiling, int tile) {
    const Surface *surface = &tiling->surface;
    Vec radial =
        vec_unit(vec_step(vec_scale(tiling->x, sign_of(tile, TILE_LOW_X)), tiling->y, sign_of(tile, TILE_LOW_Y)));
    switch (surface->kind) {
    case SURFACE_PLANE:
        return surface->axis;
    case SURFACE_SWEPT: {
        Curve profile = swept_tile(tiling, tile);
        Vec chord = vec_sub(curve_end(&profile), curve_start(&profile));
        Vec diagonal = vec_step(vec_scale(tiling->x, copysign(1, vec_dot(chord, tiling->x))), tiling->y,
                                copysign(1, vec_dot(chord, tiling->y)));
        return vec_unit(vec_cross(diagonal, surface->axis));
    }
    case SURFACE_CYLINDER:
    case SURFACE_CONE:
        return vec_step(vec_scale(radial, surface->cosine), surface->axis, -surface->sine);
    default:
        return vec_unit(
            vec_step(vec_scale(radial, sign_of(tile, TILE_INNER)), surface->axis, sign_of(tile, TILE_LOW_AXIS)));
    }
}

void tiling_add_cuts(Arena *arena, const Tiling *tiling, Box box, const Tolerance *tolerance, Curves *cuts) {
    const Surface *surface = &tiling->surface;
    Curve line;
    EACH (const double, t, tiling->cuts)
        if (line_in_box(curve_point(surface->profile, *t), surface->axis, box, &line)) {
            line.rough =
                surface->profile->kind == CURVE_SPLINE && *t > surface->profile->from && *t < surface->profile->to;
            PUSH(arena, *cuts, line);
        }
    if (!surface_is_revolved(surface))
        return;
    for (int quarter = 0; quarter < 4; quarter++) {
        double sign = quarter < 2 ? 1 : -1;
        add_meridian(arena, surface, vec_scale(quarter % 2 ? tiling->y : tiling->x, sign), box, cuts);
        double ring = surface->major + (quarter % 2 ? 0 : sign * surface->radius),
               height = quarter % 2 ? sign * surface->radius : 0;
        if (surface->kind >= SURFACE_SPHERE && ring > tolerance->point)
            PUSH(arena, *cuts, circle_about(vec_step(surface->origin, surface->axis, height), surface->axis, ring));
    }
    for (int axis = 0; axis < 3; axis++)
        add_slanting_silhouettes(arena, surface, vec_axis(axis), box, tolerance, cuts);
}
