// A hole is a run of hollow faces about one axis, with the shoulders and the floor between them.
#include "features/holes.h"

#include "base/text.h"
#include "base/tolerance.h"

enum { SECTORS = 16, LEAST_SECTORS = 13, SAMPLES = 48 }; // a slit or a keyway leaves a hole a hole
static const double SAME_SHARE = 1e-5;                   // of the solid's size
static const double SAME_SIZE = 1e-3;                    // millimetres, or radians

// A face's extent along an axis.
typedef struct {
    double low, high;
    double widest; // radius
    int sectors;   // round the axis, that its edges pass through
} Extent;

typedef struct {
    Arena *arena;
    const Solid *solid;
    double slack;
    bool *used;
    Vec origin, axis; // of the hole in hand
    Ints faces;
    bool has_core; // something stands in it, so it is a groove
} Search;

static double height_of(const Search *search, Vec point) {
    return vec_dot(vec_sub(point, search->origin), search->axis);
}

static Extent extent_of(const Search *search, const Face *face) {
    Extent extent = {INFINITY, -INFINITY, 0, 0};
    Vec u = vec_perpendicular(search->axis), v = vec_cross(search->axis, u);
    unsigned seen = 0;
    EACH (const Loop, loop, face->loops) {
        EACH (const EdgeUse, use, *loop) {
            run_spend(search->arena->run, 2);
            for (int i = 0; i <= SAMPLES; i++) {
                Vec point = curve_at_share(&search->solid->edges.at[use->edge].curve, (double)i / SAMPLES);
                Vec out = vec_across(vec_sub(point, search->origin), search->axis);
                extent.low = lesser(extent.low, height_of(search, point));
                extent.high = greater(extent.high, height_of(search, point));
                extent.widest = greater(extent.widest, vec_length(out));
                seen |= 1U << (int)(angle_from(atan2(vec_dot(out, v), vec_dot(out, u)), 0) / TAU * SECTORS) % SECTORS;
            }
        }
    }
    extent.sectors = __builtin_popcount(seen);
    return extent;
}

static bool is_coaxial(const Search *search, const Surface *surface) {
    return surface_is_revolved(surface) &&
           (surface->kind == SURFACE_SPHERE || vec_sine(surface->axis, search->axis) <= TANGENT_SINE) &&
           vec_length(vec_across(vec_sub(surface->origin, search->origin), search->axis)) <= search->slack;
}

// A flat face is the hole's if the hole's wall bounds it from outside. At the mouth, the hole is one of its inner
// loops.
static bool is_floor(const Search *search, const Face *face, int edge) {
    if (face->surface.kind != SURFACE_PLANE || vec_sine(face->surface.axis, search->axis) > TANGENT_SINE)
        return false;
    bool outer = false;
    EACH (const EdgeUse, use, face->loops.at[0])
        outer |= use->edge == edge;
    Vec rim = curve_start(&search->solid->edges.at[edge].curve);
    return outer && extent_of(search, face).widest <=
                        vec_length(vec_across(vec_sub(rim, search->origin), search->axis)) + search->slack;
}

static void gather_faces(Search *search, int first) {
    const Solid *solid = search->solid;
    search->faces = (Ints){0};
    search->has_core = false;
    search->used[first] = true;
    PUSH(search->arena, search->faces, first);
    for (int i = 0; i < search->faces.count; i++) {
        const Face *face = &solid->faces.at[search->faces.at[i]];
        EACH (const Loop, loop, face->loops) {
            EACH (const EdgeUse, use, *loop) {
                const int *sides = solid->edges.at[use->edge].faces;
                int next = sides[sides[0] == search->faces.at[i]];
                const Face *other = &solid->faces.at[next];
                bool coaxial = is_coaxial(search, &other->surface);
                bool hollow = coaxial && (other->reversed || other->surface.kind == SURFACE_TORUS);
                search->has_core |= coaxial && !hollow && face->surface.kind == SURFACE_PLANE;
                if (!search->used[next] && (hollow || is_floor(search, other, use->edge))) {
                    search->used[next] = true;
                    PUSH(search->arena, search->faces, next);
                }
            }
        }
    }
}

// Whether the hole ends at that height in a floor, a point or a dome. A cone's angle is then kept.
static bool is_closed_at(const Search *search, double height, double *point_angle) {
    EACH (const int, index, search->faces) {
        const Surface *surface = &search->solid->faces.at[*index].surface;
        double off = fabs(height_of(search, surface->origin) - height);
        if (surface->kind == SURFACE_CYLINDER || surface->kind == SURFACE_TORUS ||
            fabs(off - (surface->kind == SURFACE_SPHERE ? surface->radius : 0)) > search->slack)
            continue;
        *point_angle = surface->kind == SURFACE_CONE ? 2 * surface->angle : 0;
        return true;
    }
    return false;
}

// The hole's faces of that diameter within a depth from a height.
static Ints cylinders_of(const Search *search, const Extent *extents, double diameter, double height, double depth) {
    Ints faces = {0};
    for (int i = 0; i < search->faces.count; i++) {
        const Surface *surface = &search->solid->faces.at[search->faces.at[i]].surface;
        if (surface->kind == SURFACE_CYLINDER && fabs(2 * surface->radius - diameter) <= search->slack &&
            fabs((extents[i].low + extents[i].high) / 2 - height) <= depth)
            PUSH(search->arena, faces, search->faces.at[i]);
    }
    return faces;
}

// `side` is +1 for the high end of the axis.
static HoleEnd end_at(const Search *search, const Extent *extents, double height, int side, const Extent *bore) {
    HoleEnd end = {0};
    for (int i = 0; i < search->faces.count; i++) {
        const Surface *surface = &search->solid->faces.at[search->faces.at[i]].surface;
        double inner = side > 0 ? extents[i].low : extents[i].high;
        bool outside_bore = side * (inner - (side > 0 ? bore->high : bore->low)) >= -search->slack;
        if (outside_bore && surface->kind == SURFACE_CYLINDER && 2 * surface->radius > end.counterbore.diameter) {
            end.counterbore.diameter = 2 * surface->radius;
            end.counterbore.depth = fabs(height - inner);
        } else if (outside_bore && surface->kind == SURFACE_CONE && side * vec_dot(surface->axis, search->axis) > 0 &&
                   2 * extents[i].widest > end.sink_diameter) {
            end.sink_diameter = 2 * extents[i].widest;
            end.sink_angle = 2 * surface->angle;
        }
    }
    end.counterbore.faces = cylinders_of(search, extents, end.counterbore.diameter, height, end.counterbore.depth);
    return end;
}

static bool make_hole(const Search *search, Hole *hole) {
    *hole = (Hole){.bore.diameter = INFINITY};
    Extent *extents = NEW(search->arena, Extent, search->faces.count), bore = {INFINITY, -INFINITY, 0, 0};
    double ends[] = {INFINITY, -INFINITY};
    for (int i = 0; i < search->faces.count; i++) {
        const Face *face = &search->solid->faces.at[search->faces.at[i]];
        extents[i] = extent_of(search, face);
        ends[0] = lesser(ends[0], extents[i].low);
        ends[1] = greater(ends[1], extents[i].high);
        if (face->surface.kind == SURFACE_CYLINDER)
            hole->bore.diameter = lesser(hole->bore.diameter, 2 * face->surface.radius);
    }
    for (int i = 0; i < search->faces.count; i++) {
        const Surface *surface = &search->solid->faces.at[search->faces.at[i]].surface;
        if (surface->kind == SURFACE_CYLINDER && 2 * surface->radius <= hole->bore.diameter + search->slack) {
            PUSH(search->arena, hole->bore.faces, search->faces.at[i]);
            bore.low = lesser(bore.low, extents[i].low);
            bore.high = greater(bore.high, extents[i].high);
        }
    }
    bool closed[] = {is_closed_at(search, ends[0], &hole->point_angle),
                     is_closed_at(search, ends[1], &hole->point_angle)};
    HoleEnd widened[] = {end_at(search, extents, ends[0], -1, &bore), end_at(search, extents, ends[1], 1, &bore)};
    hole->through = !closed[0] && !closed[1];
    // A through hole is entered at its wider end, or else from the top, the right or the rear.
    double low_width = greater(widened[0].counterbore.diameter, widened[0].sink_diameter);
    double high_width = greater(widened[1].counterbore.diameter, widened[1].sink_diameter);
    int mouth = hole->through ? low_width <= high_width + search->slack : closed[0];
    hole->mouth = vec_step(search->origin, search->axis, ends[mouth]);
    hole->axis = vec_scale(search->axis, mouth ? -1 : 1);
    hole->bore.depth = fabs(ends[mouth] - (hole->through ? ends[!mouth] : mouth ? bore.low : bore.high));
    hole->near = widened[mouth];
    hole->far = hole->through ? widened[!mouth] : (HoleEnd){0};
    return !(closed[0] && closed[1]) && !search->has_core;
}

// By size, and then by place, so that the list does not depend on the order of the faces.
static int compare_holes(const void *a, const void *b) {
    const Hole *first = a, *second = b;
    const double offsets[] = {first->bore.diameter - second->bore.diameter, first->mouth.x - second->mouth.x,
                              first->mouth.y - second->mouth.y, first->mouth.z - second->mouth.z};
    for (int i = 0; i < LENGTH(offsets); i++)
        if (fabs(offsets[i]) > SAME_SIZE)
            return offsets[i] > 0 ? 1 : -1;
    return 0;
}

Holes holes_of_solid(Arena *arena, const Solid *solid) {
    typedef struct {
        double key;
        int face;
    } Wall;
    ARRAY(Wall) walls = {0};
    for (int i = 0; i < solid->faces.count; i++) {
        const Face *face = &solid->faces.at[i];
        if (face->surface.kind == SURFACE_CYLINDER && face->reversed && face->shell == 0)
            PUSH(arena, walls, (Wall){-face->surface.radius, i});
    }
    SORT(walls, compare_doubles); // widest first, since a shoulder is known from outside
    Search search = {.arena = arena,
                     .solid = solid,
                     .slack = SAME_SHARE * box_diagonal(solid->box) + 2 * solid->tolerance,
                     .used = NEW(arena, bool, solid->faces.count)};
    Holes holes = {0};
    EACH (const Wall, wall, walls) {
        const Face *face = &solid->faces.at[wall->face];
        Vec axis = face->surface.axis;
        search.origin = face->surface.origin;
        search.axis = vec_scale(axis, axis.at[vec_longest_axis(axis)] > 0 ? 1 : -1);
        if (search.used[wall->face] || extent_of(&search, face).sectors < LEAST_SECTORS)
            continue;
        Hole hole;
        gather_faces(&search, wall->face);
        if (make_hole(&search, &hole))
            PUSH(arena, holes, hole);
    }
    SORT(holes, compare_holes);
    return holes;
}

static bool same(double a, double b) {
    return fabs(a - b) <= SAME_SIZE;
}

static bool walls_are_alike(const HoleWall *a, const HoleWall *b) {
    return same(a->diameter, b->diameter) && same(a->thread_depth, b->thread_depth) &&
           (a->thread && b->thread ? strcmp(a->thread, b->thread) == 0 : a->thread == b->thread);
}

static bool ends_are_alike(const HoleEnd *a, const HoleEnd *b) {
    return walls_are_alike(&a->counterbore, &b->counterbore) && same(a->counterbore.depth, b->counterbore.depth) &&
           same(a->sink_diameter, b->sink_diameter) && same(a->sink_angle, b->sink_angle);
}

bool holes_are_alike(const Hole *a, const Hole *b) {
    return walls_are_alike(&a->bore, &b->bore) && a->through == b->through &&
           (a->through || same(a->bore.depth, b->bore.depth)) && same(a->point_angle, b->point_angle) &&
           ends_are_alike(&a->near, &b->near) && ends_are_alike(&a->far, &b->far);
}

static void describe_thread(Arena *arena, const HoleWall *wall, Text *text) {
    if (wall->thread)
        text_add(arena, text, ", tapped %s", wall->thread);
    if (wall->thread_depth > 0)
        text_add(arena, text, " x %.5g deep", wall->thread_depth);
}

static void describe_end(Arena *arena, const HoleEnd *end, const char *where, Text *text) {
    if (end->counterbore.diameter > 0)
        text_add(arena, text, ", counterbore Ø%.5g x %.5g deep%s", end->counterbore.diameter, end->counterbore.depth,
                 where);
    describe_thread(arena, &end->counterbore, text);
    if (end->sink_diameter > 0)
        text_add(arena, text, ", countersink Ø%.5g x %.4g°%s", end->sink_diameter, end->sink_angle * 180 / PI, where);
}

const char *hole_describe(Arena *arena, const Hole *hole) {
    Text text = {0};
    text_add(arena, &text, "Ø%.5g", hole->bore.diameter);
    text_add(arena, &text, hole->through ? " through" : " x %.5g deep", hole->bore.depth);
    if (hole->point_angle > 0)
        text_add(arena, &text, ", %.4g° point", hole->point_angle * 180 / PI);
    describe_thread(arena, &hole->bore, &text);
    describe_end(arena, &hole->near, "", &text);
    describe_end(arena, &hole->far, " on the far side", &text);
    return text.at;
}
