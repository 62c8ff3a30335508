#include "export/unfolding.h"

#include "export/geos.h"

// Nearer to the axis than this share of its distance from the origin, or of a millimetre, a point has no angle.
static const double ON_AXIS = 1e-6;

// A direction whose component along the axis is less than this stands at right angles to it.
static const double SQUARE = 1e-6;

static Vec local(const Unfolding *chart, Vec point) {
    Vec offset = vec_sub(point, chart->surface->origin);
    return vec(vec_dot(offset, chart->x), vec_dot(offset, chart->y), vec_dot(offset, chart->axis));
}

static bool on_axis(Vec at) {
    return hypot(at.x, at.y) < ON_AXIS * (1 + fabs(at.z));
}

static double major_radius(const Surface *surface) {
    return surface->kind == SURFACE_TORUS ? surface->major : 0;
}

static double along_meridian(const Unfolding *chart, Vec at) {
    const Surface *surface = chart->surface;
    double radius = hypot(at.x, at.y);
    if (surface->kind == SURFACE_CYLINDER)
        return at.z;
    if (surface->kind == SURFACE_CONE)
        return radius * sin(surface->angle) + at.z * cos(surface->angle);
    return surface->radius * angle_from(atan2(at.z, radius - major_radius(surface)), chart->middle - PI);
}

// The distance from the axis as x, and the height as z.
static Vec meridian_point(const Surface *surface, double along) {
    if (surface->kind == SURFACE_CYLINDER)
        return vec(surface->radius, 0, along);
    if (surface->kind == SURFACE_CONE)
        return vec(along * sin(surface->angle), 0, along * cos(surface->angle));
    double angle = along / surface->radius;
    return vec(major_radius(surface) + surface->radius * cos(angle), 0, surface->radius * sin(angle));
}

static void set_frame(Unfolding *chart, Vec axis, Vec x) {
    chart->axis = axis;
    chart->x = x;
    chart->y = vec_cross(axis, x);
}

// A parallel that faces away from `facing` cannot be in the facet, so the chart is cut there.
static double middle_of_tube(const Unfolding *chart, Vec facing, const Vecs *boundary) {
    double upward = vec_dot(facing, chart->axis), beyond_major = 0;
    if (fabs(upward) > SQUARE)
        return copysign(PI / 2, upward);
    EACH (const Vec, point, *boundary) {
        Vec at = local(chart, *point);
        beyond_major += hypot(at.x, at.y) - chart->surface->major;
    }
    return beyond_major > 0 ? 0 : PI;
}

// Turns the frame so that the widest gap between the boundary's angles lies behind the axis.
static void turn_to_facet(Arena *arena, Unfolding *chart, const Vecs *boundary) {
    Doubles angles = {0};
    EACH (const Vec, point, *boundary) {
        Vec at = local(chart, *point);
        if (!on_axis(at))
            PUSH(arena, angles, atan2(at.y, at.x));
    }
    SORT(angles, compare_doubles);
    double widest = 0, ahead = 0;
    for (int i = 0; i < angles.count; i++) {
        double gap = (i + 1 < angles.count ? angles.at[i + 1] : angles.at[0] + TAU) - angles.at[i];
        if (gap > widest)
            ahead = angles.at[i] + gap / 2 + PI;
        widest = greater(widest, gap);
    }
    set_frame(chart, chart->axis, vec_step(vec_scale(chart->x, cos(ahead)), chart->y, sin(ahead)));
}

static int crossings_behind_axis(const Unfolding *chart, const Vecs *boundary, const Ints *ring_ends) {
    int crossings = 0;
    for (int ring = 0, from = 0; ring < ring_ends->count; from = ring_ends->at[ring++]) {
        for (int i = from, before = ring_ends->at[ring] - 1; i < ring_ends->at[ring]; before = i++) {
            Vec a = local(chart, boundary->at[before]), b = local(chart, boundary->at[i]);
            crossings += !on_axis(a) && !on_axis(b) && fabs(atan2(a.y, a.x) - atan2(b.y, b.x)) > PI;
        }
    }
    return crossings;
}

static void make_polar(Unfolding *chart, const Vecs *boundary, bool holds_pole) {
    const Surface *surface = chart->surface;
    double low = INFINITY, high = -INFINITY;
    EACH (const Vec, point, *boundary) {
        double along = along_meridian(chart, local(chart, *point));
        low = lesser(low, along);
        high = greater(high, along);
    }
    if (holds_pole && surface->kind == SURFACE_CONE) {
        low = 0;
    } else if (holds_pole && surface->kind != SURFACE_CYLINDER) {
        double pole = surface->radius * acos(clamp(-major_radius(surface) / surface->radius, -1, 1));
        *(chart->middle < 0 ? &low : &high) = chart->middle < 0 ? -pole : pole;
    }
    bool low_is_inner =
        surface->kind != SURFACE_SPHERE && meridian_point(surface, low).x <= meridian_point(surface, high).x;
    chart->kind = CHART_POLAR;
    chart->inner = low_is_inner ? low : high;
    chart->inner_radius = greater(meridian_point(surface, chart->inner).x, 0);
    chart->direction = low_is_inner ? 1 : -1;
}

static Vec flatten(const Unfolding *chart, Vec point) {
    Vec at = local(chart, point);
    if (chart->kind == CHART_PROJECTED)
        return vec(at.x, at.y, 0);
    double along = along_meridian(chart, at), angle = atan2(at.y, at.x);
    if (chart->kind == CHART_UNROLLED)
        return vec(on_axis(at) ? 0 : angle * meridian_point(chart->surface, along).x, along, 0);
    double radius = chart->inner_radius + chart->direction * (along - chart->inner);
    return vec(radius * cos(angle), radius * sin(angle), 0);
}

Unfolding unfolding_of(Arena *arena, const Face *face, Vec outward, const Vecs *boundary, const Ints *ring_ends,
                       Vecs *flat) {
    const Surface *surface = &face->surface;
    Vec facing = vec_scale(vec_unit(outward), face->reversed ? -1 : 1);
    Vec axis = surface->kind == SURFACE_SWEPT || surface->kind == SURFACE_SPHERE ? facing : surface->axis;
    Unfolding chart = {.kind = CHART_PROJECTED, .surface = surface};
    set_frame(&chart, axis, vec_perpendicular(axis));
    if (surface->kind == SURFACE_SPHERE) {
        make_polar(&chart, boundary, true);
    } else if (surface->kind != SURFACE_PLANE && surface->kind != SURFACE_SWEPT) {
        chart.kind = CHART_UNROLLED;
        if (surface->kind == SURFACE_TORUS)
            chart.middle = middle_of_tube(&chart, facing, boundary);
        turn_to_facet(arena, &chart, boundary);
        int crossings = crossings_behind_axis(&chart, boundary, ring_ends);
        if (crossings > 0)
            make_polar(&chart, boundary, crossings % 2 == 1);
    }

    EACH (const Vec, point, *boundary)
        PUSH(arena, *flat, flatten(&chart, *point));
    double area = 0;
    for (int ring = 0, from = 0; ring < ring_ends->count; from = ring_ends->at[ring++])
        area += ring_area(flat->at + from, ring_ends->at[ring] - from);
    chart.handedness = area < 0 ? -1 : 1;
    EACH (Vec, point, *flat)
        point->x *= chart.handedness;
    return chart;
}

static Vec lift_along_axis(const Unfolding *chart, Vec near) {
    double hits[MOST_HITS], nearest = INFINITY;
    int count = surface_hits(chart->surface, near, chart->axis, hits);
    for (int i = 0; i < count; i++)
        if (fabs(hits[i]) < fabs(nearest))
            nearest = hits[i];
    return count > 0 ? vec_step(near, chart->axis, nearest) : surface_nearest(chart->surface, near);
}

Vec unfolding_lift(const Unfolding *chart, Vec flat, Vec near) {
    if (chart->kind == CHART_PROJECTED)
        return lift_along_axis(chart, near);
    flat.x *= chart->handedness;
    bool polar = chart->kind == CHART_POLAR;
    Vec meridian = meridian_point(
        chart->surface, polar ? chart->inner + chart->direction * (vec_length(flat) - chart->inner_radius) : flat.y);
    double angle = polar ? atan2(flat.y, flat.x) : meridian.x > 0 ? flat.x / meridian.x : 0;
    Transform frame = {chart->x, chart->y, chart->axis, chart->surface->origin};
    return transform_point(&frame, vec(meridian.x * cos(angle), meridian.x * sin(angle), meridian.z));
}

Vec unfolding_normal(const Unfolding *chart, Vec point) {
    bool pointed = chart->surface->kind == SURFACE_CONE || chart->surface->kind == SURFACE_TORUS;
    return pointed && on_axis(local(chart, point)) ? vec(0, 0, 0) : surface_normal(chart->surface, point);
}
