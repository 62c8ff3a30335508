#include "geometry/intersection.h"

#include "geometry/meeting.h"

// Stands in for "unbounded", in sizes of the part.
static const double FAR = 4;

typedef struct {
    Arena *arena;
    const Surface *a, *b; // a's kind is not after b's
    Box box;
    const Tolerance *tolerance;
    Curves *curves;
} Pair;

static void add_line(const Pair *pair, Vec point, Vec direction) {
    Curve line;
    if (line_in_box(vec_step(point, direction, vec_dot(vec_sub(box_middle(pair->box), point), direction)), direction,
                    pair->box, &line))
        PUSH(pair->arena, *pair->curves, line);
}

static bool parallel(Vec a, Vec b) {
    return vec_sine(a, b) < SAME_DIRECTION_SINE;
}

static double off_axis(const Surface *surface, Vec point) {
    return vec_length(vec_across(vec_sub(point, surface->origin), surface->axis));
}

static void intersect_planes(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b;
    if (parallel(a->axis, b->axis))
        return;
    Vec direction = vec_unit(vec_cross(a->axis, b->axis)), aside = vec_cross(a->axis, direction);
    add_line(pair,
             vec_step(a->origin, aside, vec_dot(vec_sub(b->origin, a->origin), b->axis) / vec_dot(aside, b->axis)),
             direction);
}

// The meridian as a curve of radius (x) and height (y), measured from `origin` along `axis`.
static Curve meridian(const Surface *surface, Vec origin, Vec axis, double far) {
    double height = vec_dot(vec_sub(surface->origin, origin), axis);
    switch (surface->kind) {
    case SURFACE_PLANE:
        return curve_line(vec(0, height, 0), vec(far, height, 0));
    case SURFACE_CYLINDER:
        return curve_line(vec(surface->radius, -far, 0), vec(surface->radius, far, 0));
    case SURFACE_CONE:
        far += fabs(height);
        return curve_line(
            vec(0, height, 0),
            vec(far * surface->sine, height + copysign(far * surface->cosine, vec_dot(surface->axis, axis)), 0));
    default:
        return circle_about(vec(surface->major, height, 0), vec_axis(2), surface->radius);
    }
}

static bool turns_about(const Surface *surface, Vec origin, Vec axis, double reach) {
    if (surface->kind == SURFACE_SWEPT || (surface->kind != SURFACE_SPHERE && !parallel(surface->axis, axis)))
        return false;
    return surface->kind == SURFACE_PLANE || vec_length(vec_across(vec_sub(surface->origin, origin), axis)) <= reach;
}

static bool intersect_coaxial(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b, *lead = b->kind != SURFACE_SPHERE || a->kind == SURFACE_PLANE ? b : a;
    double reach = pair->tolerance->point;
    Vec axis = lead->axis;
    if (lead->kind == SURFACE_SPHERE)
        axis = a->kind == SURFACE_PLANE ? a->axis : vec_unit(vec_sub(b->origin, a->origin));
    if (!turns_about(a, lead->origin, axis, reach) || !turns_about(b, lead->origin, axis, reach))
        return false;
    Vec middle = box_middle(pair->box),
        origin = vec_step(lead->origin, axis, vec_dot(vec_sub(middle, lead->origin), axis));
    double far = FAR * pair->tolerance->size + vec_distance(origin, middle);
    Curve first = meridian(a, origin, axis, far), second = meridian(b, origin, axis, far);
    Meeting meetings[MOST_MEETINGS];
    for (int i = 0, count = vec_length(axis) > 0 ? curves_meet(&first, &second, reach, meetings) : 0; i < count; i++)
        if (meetings[i].point.x > reach)
            PUSH(pair->arena, *pair->curves,
                 circle_about(vec_step(origin, axis, meetings[i].point.y), axis, meetings[i].point.x));
    return true;
}

static bool is_prism(const Surface *surface) {
    return surface->kind == SURFACE_CYLINDER || surface->kind == SURFACE_SWEPT;
}

Curve slide_onto_plane(Arena *arena, const Curve *curve, Vec direction, const Surface *plane) {
    Vec slide = vec_scale(direction, -1 / vec_dot(direction, plane->axis));
    Transform shear = {vec_step(vec_axis(0), slide, plane->axis.x), vec_step(vec_axis(1), slide, plane->axis.y),
                       vec_step(vec_axis(2), slide, plane->axis.z),
                       vec_scale(slide, -vec_dot(plane->origin, plane->axis))};
    return curve_transform(arena, curve, &shear);
}

// Where a plane cuts a cylinder or a swept surface that is not parallel to it.
static Curve prism_section(Arena *arena, const Surface *prism, const Surface *plane) {
    Curve profile = prism->profile ? *prism->profile : circle_about(prism->origin, prism->axis, prism->radius);
    return slide_onto_plane(arena, &profile, prism->axis, plane);
}

// A drawn curve stops where its neighbour begins, so surfaces swept from them meet at the ends of profiles too.
static void intersect_parallel_prisms(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b;
    double reach = pair->tolerance->point, far = FAR * pair->tolerance->size;
    Surface across = surface_plane(box_middle(pair->box), b->axis);
    Curve first, second = prism_section(pair->arena, b, &across);
    if (a->kind == SURFACE_PLANE) {
        Vec foot = surface_nearest(a, across.origin), along = vec_unit(vec_cross(a->axis, b->axis));
        first = curve_line(vec_step(foot, along, -far), vec_step(foot, along, far));
    } else {
        first = prism_section(pair->arena, a, &across);
    }
    Meeting meetings[MOST_MEETINGS];
    for (int i = 0, count = curves_meet(&first, &second, reach, meetings); i < count; i++)
        add_line(pair, meetings[i].point, b->axis);
    Vec ends[] = {curve_start(&second), curve_end(&second), curve_start(&first), curve_end(&first)};
    for (int i = 0; i < LENGTH(ends); i++)
        if ((i < 2 ? b : a)->kind == SURFACE_SWEPT && curve_distance(i < 2 ? &first : &second, ends[i]) <= reach)
            add_line(pair, ends[i], b->axis);
}

static bool intersect_prisms(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b;
    if (!is_prism(b) || !(is_prism(a) || a->kind == SURFACE_PLANE))
        return false;
    if (a->kind == SURFACE_PLANE ? fabs(vec_dot(a->axis, b->axis)) < SAME_DIRECTION_SINE : parallel(a->axis, b->axis))
        intersect_parallel_prisms(pair);
    else if (a->kind == SURFACE_PLANE)
        PUSH(pair->arena, *pair->curves, prism_section(pair->arena, b, a));
    else
        return false;
    return true;
}

// Equal cylinders whose axes cross meet in two ellipses, in the planes that halve the angles between the axes.
static bool intersect_mitred_cylinders(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b;
    if (a->kind != SURFACE_CYLINDER || b->kind != SURFACE_CYLINDER ||
        fabs(a->radius - b->radius) > pair->tolerance->point)
        return false;
    Vec normal = vec_cross(a->axis, b->axis), between = vec_sub(b->origin, a->origin);
    if (fabs(vec_dot(between, vec_unit(normal))) > pair->tolerance->point)
        return false;
    Vec crossing = vec_step(a->origin, a->axis, vec_dot(vec_cross(between, b->axis), normal) / vec_dot(normal, normal));
    for (int side = -1; side <= 1; side += 2) {
        Surface mitre = surface_plane(crossing, vec_unit(vec_step(a->axis, b->axis, side)));
        PUSH(pair->arena, *pair->curves, prism_section(pair->arena, a, &mitre));
    }
    return true;
}

// A plane through the apex, or a cone that shares a ruling. The apex of a slender cone is far off and ill known, so
// tangency is judged near the box.
static bool intersect_along_rulings(const Pair *pair) {
    const Surface *a = pair->a, *cone = pair->b;
    if (cone->kind != SURFACE_CONE || (a->kind != SURFACE_PLANE && a->kind != SURFACE_CONE))
        return false;
    double reach = pair->tolerance->point, c = cone->cosine, s = cone->sine;
    double slant = greater(vec_dot(vec_sub(box_middle(pair->box), cone->origin), cone->axis) / c, reach),
           half = box_diagonal(pair->box) / 4;
    Vec outward =
        vec_unit(vec_across(a->kind == SURFACE_PLANE ? a->axis : vec_sub(a->origin, cone->origin), cone->axis));
    for (int side = -1; side <= 1; side += 2) {
        Vec ruling = vec_step(vec_scale(cone->axis, c), outward, side * s), normal;
        Vec near = vec_step(cone->origin, ruling, slant);
        if (fabs(surface_distance(a, near, &normal)) <= reach &&
            fabs(vec_dot(normal, ruling)) * lesser(half, slant) <= reach &&
            vec_sine(normal, surface_normal(cone, near)) < TANGENT_SINE) {
            add_line(pair, near, ruling);
            return true;
        }
    }
    if (a->kind != SURFACE_PLANE || fabs(surface_offset(a, cone->origin)) > reach)
        return false;
    double cosine = -vec_dot(a->axis, cone->axis) * c / (vec_dot(a->axis, outward) * s);
    for (int side = -1; side <= 1 && fabs(cosine) < 1; side += 2) {
        Vec radial =
            vec_step(vec_scale(outward, cosine), vec_cross(cone->axis, outward), side * sqrt(1 - cosine * cosine));
        add_line(pair, cone->origin, vec_step(vec_scale(cone->axis, c), radial, s));
    }
    return true;
}

// The directions from a torus's axis in which another surface could hold its whole meridian.
static Vec likely_meridian(const Surface *other, const Surface *torus) {
    bool along_axis = other->kind == SURFACE_PLANE || other->kind == SURFACE_CYLINDER;
    if (other->kind == SURFACE_TORUS && !parallel(other->axis, torus->axis))
        return vec_unit(vec_across(other->axis, torus->axis));
    return vec_unit(along_axis ? vec_cross(other->axis, torus->axis)
                               : vec_across(vec_sub(other->origin, torus->origin), torus->axis));
}

static bool holds_meridian(const Pair *pair, const Curve *circle) {
    static const double shares[] = {0.07, 0.31, 0.52, 0.83};
    for (int i = 0; i < LENGTH(shares); i++)
        if (fabs(surface_offset(pair->a, curve_at_share(circle, shares[i]))) > pair->tolerance->point)
            return false;
    return true;
}

// A plane through a torus's axis, or a tube of the same thickness that continues it.
static bool intersect_along_meridians(const Pair *pair) {
    const Surface *a = pair->a, *torus = pair->b;
    if (torus->kind != SURFACE_TORUS ||
        (a->kind != SURFACE_PLANE && fabs(a->radius - torus->radius) > pair->tolerance->point))
        return false;
    int before = pair->curves->count;
    Vec outward = likely_meridian(a, torus);
    for (int side = -1; side <= 1 && vec_length(outward) > 0; side += 2) {
        Curve circle = surface_meridian(torus, vec_scale(outward, side));
        if (holds_meridian(pair, &circle))
            PUSH(pair->arena, *pair->curves, circle);
    }
    return pair->curves->count > before;
}

static bool cylinders_keep_apart(const Pair *pair) {
    const Surface *a = pair->a, *b = pair->b;
    if (a->kind != SURFACE_CYLINDER || (b->kind != SURFACE_CYLINDER && b->kind != SURFACE_SPHERE))
        return false;
    double apart = b->kind == SURFACE_SPHERE
                       ? off_axis(a, b->origin)
                       : fabs(vec_dot(vec_sub(b->origin, a->origin), vec_unit(vec_cross(a->axis, b->axis))));
    return apart > a->radius + b->radius - pair->tolerance->point;
}

bool intersect_exactly(Arena *arena, const Surface *a, const Surface *b, Box box, const Tolerance *tolerance,
                       Curves *curves) {
    Pair pair = {arena, a->kind <= b->kind ? a : b, a->kind <= b->kind ? b : a, box, tolerance, curves};
    if (pair.b->kind == SURFACE_PLANE) {
        intersect_planes(&pair);
        return true;
    }
    return intersect_prisms(&pair) || intersect_coaxial(&pair) || intersect_mitred_cylinders(&pair) ||
           intersect_along_rulings(&pair) || intersect_along_meridians(&pair) || cylinders_keep_apart(&pair);
}
