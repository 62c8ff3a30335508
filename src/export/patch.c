#include "export/patch.h"

// How far the normal may turn along a side. Edges are sampled more finely, so cylinders and cones need no inner points.
static const double WIDEST_TURN = PI / 6;

// Sides shorter than this many sags are left alone: round an apex the normal turns however short they are.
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

static int side_start(const Patch *patch, int corner) {
    return patch->corners.at[next_corner(corner)];
}

static int side_end(const Patch *patch, int corner) {
    return patch->corners.at[previous_corner(corner)];
}

static void join(Patch *patch, int corner, int opposite) {
    patch->opposites.at[corner] = opposite;
    if (opposite >= 0)
        patch->opposites.at[opposite] = corner;
}

bool patch_connect(Arena *arena, Patch *patch, const Ints *ring_ends) {
    int *following = NEW(arena, int, patch->points.count);
    for (int ring = 0, from = 0; ring < ring_ends->count; from = ring_ends->at[ring++])
        for (int i = from; i < ring_ends->at[ring]; i++)
            following[i] = i + 1 < ring_ends->at[ring] ? i + 1 : from;
    ARRAY(Side) inner = {0};
    patch->opposites.count = 0;
    for (int corner = 0; corner < patch->corners.count; corner++) {
        int a = side_start(patch, corner), b = side_end(patch, corner);
        PUSH(arena, patch->opposites, -1);
        if (following[a] == b)
            following[a] = -1;
        else
            PUSH(arena, inner, (Side){{a < b ? a : b, a < b ? b : a}, corner});
    }
    if (patch->corners.count - inner.count != patch->points.count || inner.count % 2 != 0)
        return false;
    SORT(inner, compare_sides);
    for (int i = 0; i < inner.count; i += 2) {
        int one = inner.at[i].corner, other = inner.at[i + 1].corner;
        if (side_start(patch, one) != side_end(patch, other) || side_end(patch, one) != side_start(patch, other))
            return false;
        join(patch, one, other);
    }
    return true;
}

static PatchPoint middle_of(const Patch *patch, const PatchPoint *a, const PatchPoint *b) {
    PatchPoint middle = {.flat = vec_mix(a->flat, b->flat, 0.5)};
    middle.point = chart_lift(&patch->chart, middle.flat, vec_mix(a->point, b->point, 0.5));
    middle.normal = chart_normal(&patch->chart, middle.point);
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

static Fit fit_of(const Patch *patch, int from, int to, double sag) {
    const PatchPoint *a = &patch->points.at[from < to ? from : to], *b = &patch->points.at[from < to ? to : from];
    PatchPoint middle = middle_of(patch, a, b);
    double turn = (turn_between(a->normal, middle.normal) + turn_between(middle.normal, b->normal)) / WIDEST_TURN;
    double gap = fabs(vec_dot(vec_sub(vec_mix(a->point, b->point, 0.5), middle.point), middle.normal));
    return (Fit){gap / sag, turn * turn, vec_distance(a->point, b->point) / sag};
}

static double cost_of(const Patch *patch, int from, int to, double sag) {
    Fit fit = fit_of(patch, from, to, sag);
    return fit.gap + fit.turn + COST_OF_LENGTH * fit.length * fit.length;
}

static bool turns_left(const Patch *patch, int a, int b, int c) {
    Vec origin = patch->points.at[a].flat;
    Vec ab = vec_sub(patch->points.at[b].flat, origin), ac = vec_sub(patch->points.at[c].flat, origin);
    return vec_cross(ab, ac).z > LEAST_GAIN * (vec_dot(ab, ab) + vec_dot(ac, ac));
}

// Triangles p a b and q b a become p a q and q b p. The cost of all sides only falls, so flipping ends.
static bool flip_if_better(Patch *patch, int corner, double sag) {
    int opposite = patch->opposites.at[corner];
    if (opposite < 0)
        return false;
    int p = patch->corners.at[corner], q = patch->corners.at[opposite];
    int a = side_start(patch, corner), b = side_end(patch, corner);
    if (!turns_left(patch, p, a, q) || !turns_left(patch, q, b, p) ||
        !(cost_of(patch, p, q, sag) < cost_of(patch, a, b, sag) * (1 - LEAST_GAIN)))
        return false;
    int beyond_bp = patch->opposites.at[next_corner(corner)], beyond_aq = patch->opposites.at[next_corner(opposite)];
    patch->corners.at[previous_corner(corner)] = q;
    patch->corners.at[previous_corner(opposite)] = p;
    join(patch, corner, beyond_aq);
    join(patch, opposite, beyond_bp);
    join(patch, next_corner(corner), next_corner(opposite));
    return true;
}

// Triangle p a b keeps p a m, and a new one takes p m b. Returns the new one's first corner.
static int split_triangle(Arena *arena, Patch *patch, int corner, int middle) {
    int added = patch->corners.count;
    const int points[3] = {patch->corners.at[corner], middle, side_end(patch, corner)};
    for (int i = 0; i < 3; i++) {
        PUSH(arena, patch->corners, points[i]);
        PUSH(arena, patch->opposites, -1);
    }
    patch->corners.at[previous_corner(corner)] = middle;
    join(patch, added + 1, patch->opposites.at[next_corner(corner)]);
    join(patch, added + 2, next_corner(corner));
    return added;
}

void patch_split(Arena *arena, Patch *patch, int corner) {
    int opposite = patch->opposites.at[corner], middle = patch->points.count;
    PatchPoint point =
        middle_of(patch, &patch->points.at[side_start(patch, corner)], &patch->points.at[side_end(patch, corner)]);
    PUSH(arena, patch->points, point);
    int added = split_triangle(arena, patch, corner, middle);
    int added_opposite = split_triangle(arena, patch, opposite, middle);
    join(patch, corner, added_opposite);
    join(patch, opposite, added);
}

static void suspect_triangle(Arena *arena, Ints *suspects, int corner) {
    for (int i = 0; i < 3; i++)
        PUSH(arena, *suspects, corner - corner % 3 + i);
}

static void flip_suspects(Arena *arena, Patch *patch, Ints *suspects, double sag) {
    while (suspects->count > 0) {
        int corner = suspects->at[--suspects->count], opposite = patch->opposites.at[corner];
        run_poll(arena->run);
        if (flip_if_better(patch, corner, sag)) {
            suspect_triangle(arena, suspects, corner);
            suspect_triangle(arena, suspects, opposite);
        }
    }
}

static double coarseness(const Patch *patch, int corner, double sag) {
    if (patch->opposites.at[corner] < corner)
        return 0;
    Fit fit = fit_of(patch, side_start(patch, corner), side_end(patch, corner), sag);
    return fit.length < SHORTEST_SIDE ? 0 : greater(fit.gap, fit.turn);
}

void patch_refine(Arena *arena, Patch *patch, double sag) {
    Ints suspects = {0};
    for (int corner = 0; corner < patch->corners.count; corner++)
        PUSH(arena, suspects, corner);
    flip_suspects(arena, patch, &suspects, sag);

    // The coarsest sides go first, since the flips that follow a split mend many of the others.
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        double worst = 0;
        for (int corner = 0; corner < patch->corners.count; corner++)
            worst = greater(worst, coarseness(patch, corner, sag));
        if (!(worst > 1))
            return;
        for (int corner = 0; corner < patch->corners.count; corner++) {
            if (!(coarseness(patch, corner, sag) > greater(1, worst / 2)))
                continue;
            suspect_triangle(arena, &suspects, corner);
            suspect_triangle(arena, &suspects, patch->opposites.at[corner]);
            patch_split(arena, patch, corner);
            suspect_triangle(arena, &suspects, patch->corners.count - 1);
            suspect_triangle(arena, &suspects, patch->corners.count - 4);
            flip_suspects(arena, patch, &suspects, sag);
        }
    }
}
