#include "geometry/surface.h"

#include "base/tolerance.h"

static double swept_distance(const Surface *surface, Vec point, Vec *normal) {
    double t = curve_nearest(surface->profile, point);
    Vec tangent = curve_tangent(surface->profile, t);
    *normal = vec_cross(tangent, surface->axis);
    return vec_dot(vec_sub(point, curve_point(surface->profile, t)), *normal);
}

double surface_distance(const Surface *surface, Vec point, Vec *normal) {
    Vec to = vec_sub(point, surface->origin);
    double height = vec_dot(to, surface->axis);
    if (surface->kind == SURFACE_PLANE) {
        *normal = surface->axis;
        return height;
    }
    if (surface->kind == SURFACE_SWEPT)
        return swept_distance(surface, vec_step(point, surface->axis, -height), normal);
    Vec radial = vec_step(to, surface->axis, -height);
    double radius = vec_length(radial);
    // On the axis, what rounding leaves of `radial` may point anywhere.
    radial = radius > ROUNDING * fabs(height) ? vec_scale(radial, 1 / radius) : vec_perpendicular(surface->axis);
    if (surface->kind == SURFACE_CYLINDER) {
        *normal = radial;
        return radius - surface->radius;
    }
    if (surface->kind == SURFACE_CONE) {
        double c = surface->cosine, s = surface->sine;
        *normal = vec_step(vec_scale(radial, c), surface->axis, -s);
        return radius * c - height * s;
    }
    Vec from_spine = vec_step(to, radial, -surface->major);
    double distance = vec_length(from_spine);
    *normal = distance > 0 ? vec_scale(from_spine, 1 / distance) : radial;
    return distance - surface->radius;
}

Curve circle_about(Vec centre, Vec axis, double radius) {
    Vec u = vec_scale(vec_perpendicular(axis), radius);
    return (Curve){.kind = CURVE_CIRCLE, .origin = centre, .u = u, .v = vec_cross(axis, u), .to = TAU};
}

Curve surface_meridian(const Surface *surface, Vec outward) {
    double reach = acos(clamp(-surface->major / surface->radius, -1, 1));
    return (Curve){.kind = CURVE_CIRCLE,
                   .origin = vec_step(surface->origin, outward, surface->major),
                   .u = vec_scale(outward, surface->radius),
                   .v = vec_scale(surface->axis, surface->radius),
                   .from = -reach,
                   .to = reach};
}

bool line_in_box(Vec point, Vec direction, Box box, Curve *line) {
    double from = -INFINITY, to = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        double low = box.low.at[axis] - point.at[axis], high = box.high.at[axis] - point.at[axis],
               rate = direction.at[axis];
        if (rate == 0 && (low > 0 || high < 0))
            return false;
        if (rate != 0) {
            from = greater(from, (rate > 0 ? low : high) / rate);
            to = lesser(to, (rate > 0 ? high : low) / rate);
        }
    }
    *line = (Curve){.kind = CURVE_LINE, .origin = point, .u = direction, .from = from, .to = to};
    return from < to && isfinite(to - from);
}

Surface surface_transform(Arena *arena, const Surface *surface, const Transform *map) {
    Surface image = *surface;
    image.origin = transform_point(map, surface->origin);
    image.axis = transform_direction(map, surface->axis);
    if (surface->profile) {
        Curve *profile = NEW(arena, Curve, 1);
        *profile = curve_transform(arena, surface->profile, map);
        image.profile = profile;
    }
    return image;
}
