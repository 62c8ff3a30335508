#include "export/mesh/unfolding.h"

#include "export/mesh/geos.h"

// Nearer to the axis than this share of its height, or of a millimetre, a point has no angle.
static const double ON_AXIS = 1e-6;

static bool is_revolved(const Surface *surface) {
    return surface->kind != SURFACE_PLANE && surface->kind != SURFACE_SWEPT;
}

static Vec local(const Unfolding *unfolding, Vec point) {
    Vec offset = vec_sub(point, unfolding->surface->origin);
    return vec(vec_dot(offset, unfolding->x), vec_dot(offset, unfolding->y), vec_dot(offset, unfolding->axis));
}

static bool on_axis(Vec at) {
    return hypot(at.x, at.y) < ON_AXIS * (1 + fabs(at.z));
}

static double major_radius(const Surface *surface) {
    return surface->kind == SURFACE_TORUS ? surface->major : 0;
}

static double along_meridian(const Unfolding *unfolding, Vec at) {
    const Surface *surface = unfolding->surface;
    double radius = hypot(at.x, at.y);
    if (surface->kind == SURFACE_CYLINDER)
        return at.z;
    if (surface->kind == SURFACE_CONE)
        return radius * surface->sine + at.z * surface->cosine;
    return surface->radius * angle_from(atan2(at.z, radius - major_radius(surface)), unfolding->middle - PI);
}

// The distance from the axis as x, and the height as z.
static Vec meridian_point(const Surface *surface, double along) {
    if (surface->kind == SURFACE_CYLINDER)
        return vec(surface->radius, 0, along);
    if (surface->kind == SURFACE_CONE)
        return vec(along * surface->sine, 0, along * surface->cosine);
    double angle = along / surface->radius;
    return vec(major_radius(surface) + surface->radius * cos(angle), 0, surface->radius * sin(angle));
}

// A sphere gets an axis that puts the facet on its equator.
static Unfolding frame_of(const Surface *surface, Vec outward, const Vecs *boundary) {
    Vec axis = surface->kind == SURFACE_SWEPT    ? vec_unit(outward)
               : surface->kind == SURFACE_SPHERE ? vec_perpendicular(vec_unit(outward))
                                                 : surface->axis;
    Vec sideways = {0}, in_tube = {0};
    EACH (const Vec, point, *boundary) {
        Vec offset = vec_sub(*point, surface->origin), radial = vec_across(offset, axis);
        sideways = vec_add(sideways, radial);
        in_tube = vec_add(in_tube, vec(vec_length(radial) - major_radius(surface), 0, vec_dot(offset, axis)));
    }
    Vec x = is_revolved(surface) ? vec_unit(sideways) : vec_perpendicular(axis);
    return (Unfolding){surface, x, vec_cross(axis, x), axis, atan2(in_tube.z, in_tube.x), 1};
}

static Vec flatten(const Unfolding *unfolding, Vec point) {
    Vec at = local(unfolding, point);
    if (!is_revolved(unfolding->surface))
        return vec(at.x, at.y, 0);
    double along = along_meridian(unfolding, at);
    return vec(on_axis(at) ? 0 : atan2(at.y, at.x) * meridian_point(unfolding->surface, along).x, along, 0);
}

Unfolding unfolding_of(Arena *arena, const Surface *surface, Vec outward, const Vecs *boundary, const Ints *ring_ends,
                       Vecs *flat) {
    Unfolding unfolding = frame_of(surface, outward, boundary);
    EACH (const Vec, point, *boundary)
        PUSH(arena, *flat, flatten(&unfolding, *point));
    double area = 0;
    for (int ring = 0, from = 0; ring < ring_ends->count; from = ring_ends->at[ring++])
        area += ring_area(flat->at + from, ring_ends->at[ring] - from);
    unfolding.handedness = area < 0 ? -1 : 1;
    EACH (Vec, point, *flat)
        point->x *= unfolding.handedness;
    return unfolding;
}

static Vec lift_along_axis(const Unfolding *unfolding, Vec near) {
    double hits[MOST_HITS], nearest = INFINITY;
    int count = surface_hits(unfolding->surface, near, unfolding->axis, hits);
    for (int i = 0; i < count; i++)
        if (fabs(hits[i]) < fabs(nearest))
            nearest = hits[i];
    return count > 0 ? vec_step(near, unfolding->axis, nearest) : surface_nearest(unfolding->surface, near);
}

Vec unfolding_lift(const Unfolding *unfolding, Vec flat, Vec near) {
    if (!is_revolved(unfolding->surface))
        return lift_along_axis(unfolding, near);
    Vec meridian = meridian_point(unfolding->surface, flat.y);
    double angle = meridian.x > 0 ? unfolding->handedness * flat.x / meridian.x : 0;
    Transform frame = {unfolding->x, unfolding->y, unfolding->axis, unfolding->surface->origin};
    return transform_point(&frame, vec(meridian.x * cos(angle), meridian.x * sin(angle), meridian.z));
}

Vec unfolding_normal(const Unfolding *unfolding, Vec point) {
    bool pointed = unfolding->surface->kind == SURFACE_CONE || unfolding->surface->kind == SURFACE_TORUS;
    return pointed && on_axis(local(unfolding, point)) ? vec(0, 0, 0) : surface_normal(unfolding->surface, point);
}
