#include "export/mesh/tessellation.h"

// How far the normal may turn along a side. Edges are sampled more finely, so cylinders and cones need no inner points.
static const double WIDEST_TURN = PI / 6;

// Sides shorter than this many sags are left alone: round an apex the normal turns however short they are, and a
// boundary point may lie off the surface.
static const double SHORTEST_SIDE = 2;

// Of two sides that follow the surface equally well, the shorter is better by this much for each squared sag.
static const double COST_OF_LENGTH = 1e-9;

// A flip must make triangles at least this high for their base, and gain at least this share: no endless ties.
static const double LEAST_GAIN = 1e-7;

enum { MOST_PASSES = 200 };

typedef struct {
    int ends[2]; // the lesser first
    int corner;
} Side;

static int compare_sides(const void *first, const void *second) {
    const Side *a = first, *b = second;
    return a->ends[0] != b->ends[0] ? compare_ints(&a->ends[0], &b->ends[0]) : compare_ints(&a->ends[1], &b->ends[1]);
}

static int side_start(const Tessellation *net, int corner) {
    return net->corners.at[next_corner(corner)];
}

static int side_end(const Tessellation *net, int corner) {
    return net->corners.at[previous_corner(corner)];
}

static void join(Tessellation *net, int corner, int opposite) {
    net->opposites.at[corner] = opposite;
    if (opposite >= 0)
        net->opposites.at[opposite] = corner;
}

bool tessellation_connect(Arena *arena, Tessellation *net, const Ints *ring_ends) {
    int *following = NEW(arena, int, net->points.count);
    for (int ring = 0, from = 0; ring < ring_ends->count; from = ring_ends->at[ring++])
        for (int i = from; i < ring_ends->at[ring]; i++)
            following[i] = i + 1 < ring_ends->at[ring] ? i + 1 : from;
    ARRAY(Side) inner = {0};
    net->opposites.count = 0;
    for (int corner = 0; corner < net->corners.count; corner++) {
        int a = side_start(net, corner), b = side_end(net, corner);
        PUSH(arena, net->opposites, -1);
        if (following[a] == b)
            following[a] = -1;
        else
            PUSH(arena, inner, (Side){{a < b ? a : b, a < b ? b : a}, corner});
    }
    if (net->corners.count - inner.count != net->points.count || inner.count % 2 != 0)
        return false;
    SORT(inner, compare_sides);
    for (int i = 0; i < inner.count; i += 2) {
        int one = inner.at[i].corner, other = inner.at[i + 1].corner;
        if (side_start(net, one) != side_end(net, other) || side_end(net, one) != side_start(net, other))
            return false;
        join(net, one, other);
    }
    return true;
}

static TessellationPoint middle_of(const Tessellation *net, const TessellationPoint *a, const TessellationPoint *b) {
    TessellationPoint middle = {.flat = vec_mix(a->flat, b->flat, 0.5)};
    middle.point = unfolding_lift(&net->unfolding, middle.flat, vec_mix(a->point, b->point, 0.5));
    middle.normal = unfolding_normal(&net->unfolding, middle.point);
    return middle;
}

static double turn_between(Vec a, Vec b) {
    return vec_dot(a, a) > 0 && vec_dot(b, b) > 0 ? vec_distance(a, b) : 0;
}

// Both are over one where the side is too coarse, and fall to a quarter when it is halved.
typedef struct {
    double gap, turn;
    double length; // in sags
} Fit;

static Fit fit_of(const Tessellation *net, int from, int to, double sag) {
    const TessellationPoint *a = &net->points.at[from < to ? from : to], *b = &net->points.at[from < to ? to : from];
    TessellationPoint middle = middle_of(net, a, b);
    double turn = (turn_between(a->normal, middle.normal) + turn_between(middle.normal, b->normal)) / WIDEST_TURN;
    double bulge = vec_dot(vec_sub(middle.point, vec_mix(a->point, b->point, 0.5)), middle.normal);
    // Inside a torus the two curvatures cancel along some directions, and sides would crowd into those as crumpled
    // slivers. So the bulge round the tube and the rest are counted apart.
    const Surface *surface = net->unfolding.surface;
    double round_tube = surface->kind == SURFACE_TORUS ? pow(a->flat.y - b->flat.y, 2) / (8 * surface->radius) : 0;
    double gap = round_tube + fabs(bulge - round_tube);
    return (Fit){gap / sag, turn * turn, vec_distance(a->flat, b->flat) / sag};
}

static double cost_of(const Tessellation *net, int from, int to, double sag) {
    Fit fit = fit_of(net, from, to, sag);
    return fit.gap + fit.turn + COST_OF_LENGTH * fit.length * fit.length;
}

static bool is_curved(const Tessellation *net) {
    return net->unfolding.surface->kind != SURFACE_PLANE;
}

static bool turns_left(const Tessellation *net, int a, int b, int c) {
    if (b < a || c < a) // always from the same corner, so that rounding gives one answer for one triangle
        return turns_left(net, b, c, a);
    Vec origin = net->points.at[a].flat;
    Vec ab = vec_sub(net->points.at[b].flat, origin), ac = vec_sub(net->points.at[c].flat, origin);
    return vec_cross(ab, ac).z > LEAST_GAIN * (vec_dot(ab, ab) + vec_dot(ac, ac));
}

// Triangles p a b and q b a become p a q and q b p. Each flip leaves fewer slivers or a lower cost, so flipping ends.
static bool flip_if_better(Tessellation *net, int corner, double sag) {
    int opposite = net->opposites.at[corner];
    if (opposite < 0)
        return false;
    int p = net->corners.at[corner], q = net->corners.at[opposite];
    int a = side_start(net, corner), b = side_end(net, corner);
    if (!turns_left(net, p, a, q) || !turns_left(net, q, b, p))
        return false;
    bool mends_sliver = !turns_left(net, p, a, b) || !turns_left(net, q, b, a);
    if (!mends_sliver && !(is_curved(net) && cost_of(net, p, q, sag) < cost_of(net, a, b, sag) * (1 - LEAST_GAIN)))
        return false;
    int beyond_bp = net->opposites.at[next_corner(corner)], beyond_aq = net->opposites.at[next_corner(opposite)];
    net->corners.at[previous_corner(corner)] = q;
    net->corners.at[previous_corner(opposite)] = p;
    join(net, corner, beyond_aq);
    join(net, opposite, beyond_bp);
    join(net, next_corner(corner), next_corner(opposite));
    return true;
}

// Triangle p a b keeps p a m, and a new one takes p m b. Returns the new one's first corner.
static int split_triangle(Arena *arena, Tessellation *net, int corner, int middle) {
    int added = net->corners.count;
    const int points[3] = {net->corners.at[corner], middle, side_end(net, corner)};
    for (int i = 0; i < 3; i++) {
        PUSH(arena, net->corners, points[i]);
        PUSH(arena, net->opposites, -1);
    }
    net->corners.at[previous_corner(corner)] = middle;
    join(net, added + 1, net->opposites.at[next_corner(corner)]);
    join(net, added + 2, next_corner(corner));
    return added;
}

void tessellation_split(Arena *arena, Tessellation *net, int corner) {
    int opposite = net->opposites.at[corner], middle = net->points.count;
    TessellationPoint point =
        middle_of(net, &net->points.at[side_start(net, corner)], &net->points.at[side_end(net, corner)]);
    PUSH(arena, net->points, point);
    int added = split_triangle(arena, net, corner, middle);
    int added_opposite = split_triangle(arena, net, opposite, middle);
    join(net, corner, added_opposite);
    join(net, opposite, added);
}

static void suspect_triangle(Arena *arena, Ints *suspects, int corner) {
    for (int i = 0; i < 3; i++)
        PUSH(arena, *suspects, corner - corner % 3 + i);
}

static void flip_suspects(Arena *arena, Tessellation *net, Ints *suspects, double sag) {
    while (suspects->count > 0) {
        int corner = suspects->at[--suspects->count], opposite = net->opposites.at[corner];
        run_poll(arena->run);
        if (flip_if_better(net, corner, sag)) {
            suspect_triangle(arena, suspects, corner);
            suspect_triangle(arena, suspects, opposite);
        }
    }
}

static double coarseness_of_side(const Tessellation *net, int corner, double sag) {
    Fit fit = fit_of(net, side_start(net, corner), side_end(net, corner), sag);
    return fit.length < SHORTEST_SIDE ? 0 : greater(fit.gap, fit.turn);
}

static bool is_sliver(const Tessellation *net, int corner) {
    return !turns_left(net, net->corners.at[corner], side_start(net, corner), side_end(net, corner));
}

// Zero for a side that is fine enough, or that splitting would only crowd against a sliver or a coarser boundary.
static double coarseness(const Tessellation *net, int corner, double sag) {
    int opposite = net->opposites.at[corner];
    if (opposite < corner)
        return 0;
    double own = coarseness_of_side(net, corner, sag);
    if (!(own > 1) || is_sliver(net, corner) || is_sliver(net, opposite))
        return 0;
    const int others[] = {next_corner(corner), previous_corner(corner), next_corner(opposite),
                          previous_corner(opposite)};
    for (int i = 0; i < LENGTH(others); i++)
        if (net->opposites.at[others[i]] < 0 && coarseness_of_side(net, others[i], sag) > own)
            return 0;
    return own;
}

void tessellation_refine(Arena *arena, Tessellation *net, double sag) {
    Ints suspects = {0};
    for (int corner = 0; corner < net->corners.count; corner++)
        PUSH(arena, suspects, corner);
    flip_suspects(arena, net, &suspects, sag);

    // The coarsest sides go first, since the flips that follow a split mend many of the others.
    for (int pass = 0; is_curved(net) && pass < MOST_PASSES; pass++) {
        double worst = 0;
        for (int corner = 0; corner < net->corners.count; corner++) {
            run_poll(arena->run);
            worst = greater(worst, coarseness(net, corner, sag));
        }
        if (!(worst > 1))
            return;
        for (int corner = 0, count = net->corners.count; corner < count; corner++) {
            run_poll(arena->run);
            if (!(coarseness(net, corner, sag) > greater(1, worst / 2)))
                continue;
            suspect_triangle(arena, &suspects, corner);
            suspect_triangle(arena, &suspects, net->opposites.at[corner]);
            tessellation_split(arena, net, corner);
            suspect_triangle(arena, &suspects, net->corners.count - 1);
            suspect_triangle(arena, &suspects, net->corners.count - 4);
            flip_suspects(arena, net, &suspects, sag);
        }
    }
}
