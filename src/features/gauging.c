// Each dimension is measured again on the solid, between whatever the solid has where its points lie in their view.
#include "features/features.h"
#include "features/overlay.h"

static const double SAME_RADIUS = 0.15; // by this share the radius of a short drawn arc may be off
static const double SAME_DIRECTION = 0.01;
static const double EXACT_SHARE = 1e-6;
static const double PICTURE_SHARE = 0.02, PICTURE_GAP = 3; // the gap of an extension line, in millimetres of paper

// Keeps the value that misses least.
typedef struct {
    double miss, value;
} Nearest;

static void offer(Nearest *nearest, double miss, double value) {
    if (miss < nearest->miss)
        *nearest = (Nearest){miss, value};
}

static void offer_level(Nearest *nearest, double level, double wanted) {
    offer(nearest, fabs(level - wanted), level);
}

// Silhouettes have no edges.
static void offer_silhouettes(Nearest *nearest, const Surface *surface, Vec along, double wanted) {
    double centre = vec_dot(surface->origin, along), ring = surface->major * vec_sine(surface->axis, along);
    for (int i = 0; i < 4 && (surface->kind == SURFACE_SPHERE || surface->kind == SURFACE_TORUS); i++) {
        offer_level(nearest, centre + (i & 1 ? ring : -ring) + (i & 2 ? surface->radius : -surface->radius), wanted);
        offer_level(nearest, centre + (i & 1 ? ring : -ring), wanted);
    }
}

// The level along a direction of the vertex, centre or outermost point that is nearest to `wanted`. The solid's middle
// counts too, for dimensions from a line of symmetry.
static Nearest level_near(const Solid *solid, Vec along, double wanted) {
    Nearest nearest = {INFINITY, 0};
    EACH (const Vec, vertex, solid->vertices)
        offer_level(&nearest, vec_dot(*vertex, along), wanted);
    EACH (const Edge, edge, solid->edges) {
        const Curve *curve = &edge->curve;
        if (!curve_is_conic(curve))
            continue;
        offer_level(&nearest, vec_dot(curve->origin, along), wanted);
        double half = hypot(vec_dot(curve->u, along), vec_dot(curve->v, along));
        offer_level(&nearest, vec_dot(curve->origin, along) + half, wanted);
        offer_level(&nearest, vec_dot(curve->origin, along) - half, wanted);
    }
    EACH (const Face, face, solid->faces)
        offer_silhouettes(&nearest, &face->surface, along, wanted);
    offer_level(&nearest, vec_dot(box_middle(solid->box), along), wanted);
    return nearest;
}

static Gauging gauge_length(const Solid *solid, const Overlay *overlay, const StatedSize *size) {
    const Transform *map = &overlay->to_sheet;
    Vec along = vec_unit(
        vec(vec_dot(map->x, size->direction), vec_dot(map->y, size->direction), vec_dot(map->z, size->direction)));
    double from = vec_dot(vec_sub(size->from, map->shift), size->direction) / overlay->scale;
    double to = vec_dot(vec_sub(size->to, map->shift), size->direction) / overlay->scale;
    Nearest start = level_near(solid, along, from), end = level_near(solid, along, to);
    // Where the words were followed, the solid is as far from the lines as they are.
    double reach = overlay->reach / overlay->scale + lesser(fabs(fabs(to - from) - size->nominal), size->nominal / 2);
    return (Gauging){.found = greater(start.miss, end.miss) <= reach, .value = fabs(end.value - start.value)};
}

// The centres of a ring of holes stand in for their pitch circle, and the tips of teeth for the circle round them.
static Nearest pitch_radius(const Solid *solid, const Overlay *overlay, Vec centre, Vec tip) {
    double drawn = vec_distance(centre, tip);
    Nearest nearest = {INFINITY, 0};
    Vec middle = overlay_point(overlay, box_middle(solid->box));
    EACH (const Edge, edge, solid->edges)
        if (edge->curve.kind == CURVE_CIRCLE &&
            vec_distance(overlay_point(overlay, edge->curve.origin), centre) < vec_distance(middle, centre))
            middle = overlay_point(overlay, edge->curve.origin);
    EACH (const Edge, edge, solid->edges) {
        double radius = vec_distance(overlay_point(overlay, edge->curve.origin), middle);
        if (edge->curve.kind == CURVE_CIRCLE && vec_distance(middle, centre) <= overlay->reach)
            offer(&nearest, fabs(radius - drawn), radius / overlay->scale);
    }
    EACH (const Vec, vertex, solid->vertices) {
        double radius = vec_distance(overlay_point(overlay, *vertex), middle);
        if (vec_distance(middle, centre) <= overlay->reach &&
            vec_distance(overlay_point(overlay, *vertex), tip) <= SAME_RADIUS * drawn)
            offer(&nearest, fabs(radius - drawn), radius / overlay->scale);
    }
    return nearest;
}

static Gauging gauge_arc(const Solid *solid, const Overlay *overlay, const StatedSize *size) {
    Nearest nearest = {INFINITY, 0};
    double drawn = vec_distance(size->from, size->to), times = size->kind == DIMENSION_DIAMETER ? 2 : 1;
    double reach = overlay->reach + lesser(fabs(drawn - size->nominal / times * overlay->scale), drawn / 2);
    EACH (const Edge, edge, solid->edges) {
        const Curve *curve = &edge->curve;
        if (curve->kind != CURVE_CIRCLE || vec_sine(curve_normal(curve), vec_axis(overlay->axis)) > SAME_DIRECTION)
            continue;
        double radius = curve_radius(curve) * overlay->scale;
        Vec centre = overlay_point(overlay, curve->origin);
        if (vec_distance(centre, size->from) <= SAME_RADIUS * drawn + reach)
            offer(&nearest, fabs(vec_distance(centre, size->to) - radius) + SAME_RADIUS * fabs(radius - drawn),
                  curve_radius(curve));
    }
    // The arc may be the silhouette of a ball or of a fillet.
    for (int i = 0; i < solid->faces.count && nearest.miss > reach; i++) {
        const Surface *surface = &solid->faces.at[i].surface;
        double from_middle = vec_distance(overlay_point(overlay, surface->origin), size->from);
        if ((surface->kind == SURFACE_SPHERE || surface->kind == SURFACE_TORUS) &&
            fabs(from_middle - fabs(surface->major) * overlay->scale) <= SAME_RADIUS * drawn + reach)
            offer(&nearest, fabs(surface->radius * overlay->scale - drawn), surface->radius);
    }
    if (nearest.miss > reach)
        nearest = pitch_radius(solid, overlay, size->from, size->to);
    return (Gauging){.found = nearest.miss <= reach, .value = times * nearest.value};
}

// A line of the solid, through two points of the sheet, as the leg of an angle. The value is its heading.
static void offer_leg(Nearest *nearest, const Overlay *overlay, Vec apex, Vec leg, Vec a, Vec b) {
    Vec direction = vec_unit(vec_sub(b, a));
    direction = vec_scale(direction, vec_dot(direction, leg) > 0 ? 1 : -1);
    if (vec_distance(a, b) > overlay->reach &&
        vec_length(vec_across(vec_sub(a, apex), direction)) <= overlay->reach + SAME_DIRECTION * vec_distance(a, apex))
        offer(nearest, vec_sine(direction, leg), atan2(direction.y, direction.x));
}

// An edge, the side of a cone, the line to the centre of a hole, or an axis of the view.
static Nearest leg_near(const Solid *solid, const Overlay *overlay, Vec apex, Vec point) {
    Nearest nearest = {INFINITY, 0};
    Vec leg = vec_unit(vec_sub(point, apex));
    EACH (const Edge, edge, solid->edges)
        if (edge->curve.kind == CURVE_LINE)
            offer_leg(&nearest, overlay, apex, leg, overlay_point(overlay, curve_start(&edge->curve)),
                      overlay_point(overlay, curve_end(&edge->curve)));
    EACH (const Face, face, solid->faces) {
        const Surface *cone = &face->surface;
        Vec across = vec_cross(cone->axis, vec_axis(overlay->axis));
        for (int side = -1; side <= 1 && cone->kind == SURFACE_CONE; side += 2) {
            Vec ruling = vec_step(vec_scale(cone->axis, cone->cosine), across, side * cone->sine);
            offer_leg(&nearest, overlay, apex, leg, overlay_point(overlay, cone->origin),
                      overlay_point(overlay, vec_step(cone->origin, ruling, box_diagonal(solid->box))));
        }
    }
    for (int axis = 0; axis < 2; axis++)
        offer_leg(&nearest, overlay, apex, leg, apex, vec_step(apex, vec_axis(axis), 2 * overlay->reach));
    if (nearest.miss <= SAME_DIRECTION)
        return nearest;
    Vec middle = apex;
    EACH (const Edge, edge, solid->edges)
        if (edge->curve.kind == CURVE_CIRCLE &&
            vec_distance(overlay_point(overlay, edge->curve.origin), apex) <= overlay->reach)
            middle = overlay_point(overlay, edge->curve.origin);
    EACH (const Edge, edge, solid->edges)
        if (edge->curve.kind == CURVE_CIRCLE)
            offer_leg(&nearest, overlay, apex, leg, middle, overlay_point(overlay, edge->curve.origin));
    return nearest;
}

static Gauging gauge_angle(const Solid *solid, const Overlay *overlay, const StatedSize *size) {
    Nearest from = leg_near(solid, overlay, size->apex, size->from),
            to = leg_near(solid, overlay, size->apex, size->to);
    double angle = angle_from(to.value - from.value, 0);
    return (Gauging){.found = greater(from.miss, to.miss) <= SAME_DIRECTION,
                     .value = (angle > PI) == (size->nominal > PI) ? angle : TAU - angle};
}

// A shaded picture has no lines to lay over the solid, but its overall sizes are the solid's.
static Gauging gauge_picture(const Drawing *drawing, const Solid *solid, const StatedSize *size) {
    Nearest nearest = {INFINITY, 0};
    double margin = PICTURE_SHARE * vec_distance(size->from, size->to) + PICTURE_GAP;
    EACH (const RasterImage, image, drawing->images)
        for (int axis = 0; axis < 3 && box_meets(image->box, box_around(size->to, margin)); axis++)
            offer_level(&nearest, box_span(solid->box).at[axis], size->nominal);
    return (Gauging){.found = nearest.miss <= size->step / 2 + PICTURE_SHARE * size->nominal, .value = nearest.value};
}

static Gauging gauge(const Conversion *conversion, const Solid *solid, const StatedSize *size) {
    Overlay overlay;
    Gauging gauging = {0};
    bool angle = size->kind == DIMENSION_ANGULAR;
    if (overlay_at(conversion, size->of_arc ? size->to : vec_mix(size->from, size->to, 0.5), &overlay))
        gauging = (angle ? gauge_angle : size->of_arc ? gauge_arc : gauge_length)(solid, &overlay, size);
    return gauging.found || angle ? gauging : gauge_picture(conversion->drawing, solid, size);
}

Gauging *features_gauge(Arena *arena, const Conversion *conversion, int solution) {
    const StatedSizes *sizes = &conversion->sheet->statements.sizes;
    const Solid *solid = &conversion->outcome->solutions.at[solution].solid;
    Gauging *gaugings = NEW(arena, Gauging, sizes->count);
    for (int i = 0; i < sizes->count; i++) {
        const StatedSize *size = &sizes->at[i];
        run_spend(arena->run, 1 + solid->edges.count / 16);
        gaugings[i] = gauge(conversion, solid, size);
        double off = gaugings[i].value - size->nominal;
        double slack = size->step / 2 + EXACT_SHARE * size->nominal + solid->tolerance;
        gaugings[i].agrees =
            gaugings[i].found && off >= lesser(size->below, 0) - slack && off <= greater(size->above, 0) + slack;
    }
    return gaugings;
}
