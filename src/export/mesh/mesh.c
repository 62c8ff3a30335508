// Each facet edge is sampled once, and both its facets use those points: that is what closes the mesh.
#include "export/mesh/mesh.h"

#include "base/table.h"
#include "export/mesh/geos.h"
#include "export/mesh/tessellation.h"
#include "reconstruct/wording.h"

static const double CHORDS_PER_DIAGONAL = 2000;

// The middle of a triangle lies up to a third farther from a sphere than its sides do.
static const double EDGE_SAG = 0.7, INNER_SAG = 0.75;

// A step at the end of an edge that is less than this share of its neighbour joins it.
static const double STUB = 0.15;

// Where loops touch, each is drawn back by this share of its shorter side, since GEOS wants rings that do not.
static const double NUDGE = 1e-4;

// GEOS can trip over points in a row along X or Y when it joins holes, so it gets further tries at other angles.
static const double TRIED_ANGLES[] = {0, 0.3719, 1.9113, 4.0571};

// Where the chords of neighbouring edges cross, those edges are sampled twice as finely, up to this many times.
enum { MOST_ROUNDS = 6 };

// Edges that graze each other may truly cross, within the solid's tolerance. So after this many rounds a facet is also
// tried with its flat outline inflated by these shares of the solid's size.
enum { PLAIN_ROUNDS = 2 };
static const double INFLATIONS[] = {1e-7, 1e-6, 1e-5, 4e-5, 2e-4, 1e-3};

typedef struct {
    Arena *arena; // for this round
    const Solid *solid;
    const Geos *geos;
    double chord;
    int round;
    int *fineness; // for each facet edge, how often its steps have been halved

    Mesh mesh;
    Ints *samples; // for each facet edge, its points in the mesh
    Table sides;   // those that join two points of edges
} Mesher;

// Returns false if the side was there already.
static bool claim_side(Mesher *mesher, int a, int b) {
    return (*table_at(mesher->arena, &mesher->sides, key_with(key_with(0, a < b ? a : b), a < b ? b : a)))++ == 0;
}

// A spline is sampled at its knots, and one close to an end would make a needle of a triangle.
static void drop_stubs(Doubles *parameters) {
    double *t = parameters->at;
    int last = parameters->count - 1;
    if (last >= 2 && t[last] - t[last - 1] < STUB * (t[last - 1] - t[last - 2])) {
        t[last - 1] = t[last];
        parameters->count--;
    }
    if (parameters->count > 2 && t[1] - t[0] < STUB * (t[2] - t[1])) {
        t[1] = t[0];
        parameters->at++;
        parameters->count--;
    }
}

static Ints sample_edge(Mesher *mesher, int index) {
    Arena *arena = mesher->arena;
    const Edge *edge = &mesher->solid->facet_edges.at[index];
    Doubles at = {0};
    curve_sample(arena, &edge->curve, EDGE_SAG * mesher->chord, &at);
    drop_stubs(&at);
    int parts = edge->curve.kind == CURVE_LINE ? 1 : 1 << mesher->fineness[index];
    // A closed edge needs three sides, and an open one two if another edge has taken its chord.
    bool closed = edge->vertices[0] == edge->vertices[1];
    if (closed && (at.count - 1) * parts < 3)
        parts = 3;
    else if ((at.count - 1) * parts == 1 && !claim_side(mesher, edge->vertices[0], edge->vertices[1]))
        parts = 2;
    Ints points = {0};
    PUSH(arena, points, edge->vertices[0]);
    for (int i = 1; i < (at.count - 1) * parts; i++) {
        run_poll(arena->run);
        double from = at.at[i / parts], to = at.at[i / parts + 1];
        PUSH(arena, points, mesher->mesh.points.count);
        PUSH(arena, mesher->mesh.points, curve_point(&edge->curve, from + (to - from) * (i % parts) / parts));
    }
    PUSH(arena, points, edge->vertices[1]);
    return points;
}

static void sample_edges(Mesher *mesher) {
    const Solid *solid = mesher->solid;
    EACH (const Vec, vertex, solid->vertices)
        PUSH(mesher->arena, mesher->mesh.points, *vertex);
    mesher->samples = NEW(mesher->arena, Ints, solid->facet_edges.count);
    for (int curved = 0; curved < 2; curved++) {
        for (int i = 0; i < solid->facet_edges.count; i++) {
            if ((solid->facet_edges.at[i].curve.kind != CURVE_LINE) != curved)
                continue;
            run_poll(mesher->arena->run);
            Ints samples = mesher->samples[i] = sample_edge(mesher, i);
            for (int k = 1; k < samples.count; k++)
                claim_side(mesher, samples.at[k - 1], samples.at[k]);
        }
    }
}

typedef struct {
    Ints ids; // in the mesh
    Vecs points, flat;
    Ints ring_ends;
} Boundary;

static Boundary boundary_of(Arena *scratch, const Mesher *mesher, const Facet *facet) {
    Boundary boundary = {0};
    EACH (const Loop, loop, facet->loops) {
        EACH (const EdgeUse, use, *loop) {
            const Ints *samples = &mesher->samples[use->edge];
            for (int i = 0; i + 1 < samples->count; i++) {
                int id = samples->at[use->reversed ? samples->count - 1 - i : i];
                PUSH(scratch, boundary.ids, id);
                PUSH(scratch, boundary.points, mesher->mesh.points.at[id]);
            }
        }
        PUSH(scratch, boundary.ring_ends, boundary.ids.count);
    }
    return boundary;
}

// Cuts the corner at each point that the boundary passes twice. Only the flat places change, not the mesh.
static void part_touching_rings(Arena *scratch, Boundary *boundary) {
    Ints sorted = {0}, repeated = {0};
    EACH (const int, id, boundary->ids)
        PUSH(scratch, sorted, *id);
    SORT(sorted, compare_ints);
    for (int i = 1; i < sorted.count; i++)
        if (sorted.at[i] == sorted.at[i - 1])
            PUSH(scratch, repeated, sorted.at[i]);
    Vec *flat = boundary->flat.at;
    for (int ring = 0, from = 0; repeated.count > 0 && ring < boundary->ring_ends.count;
         from = boundary->ring_ends.at[ring++]) {
        int to = boundary->ring_ends.at[ring];
        for (int i = from, before = to - 1; i < to; before = i++) {
            if (!bsearch(&boundary->ids.at[i], repeated.at, (size_t)repeated.count, sizeof(int), compare_ints))
                continue;
            Vec back = vec_sub(flat[before], flat[i]), ahead = vec_sub(flat[i + 1 < to ? i + 1 : from], flat[i]);
            double step = NUDGE * lesser(vec_length(back), vec_length(ahead));
            flat[i] = vec_step(flat[i], vec_add(vec_unit(back), vec_unit(ahead)), step);
        }
    }
}

// Moves every side outward, which parts sides that cross by less than that.
static Vecs inflated(Arena *scratch, const Boundary *boundary, double by) {
    const Vec *flat = boundary->flat.at;
    Vecs moved = {0};
    for (int ring = 0, from = 0; ring < boundary->ring_ends.count; from = boundary->ring_ends.at[ring++]) {
        int to = boundary->ring_ends.at[ring];
        for (int i = from, before = to - 1; i < to; before = i++) {
            Vec ahead = vec_mix(vec_unit(vec_sub(flat[i], flat[before])),
                                vec_unit(vec_sub(flat[i + 1 < to ? i + 1 : from], flat[i])), 0.5);
            PUSH(scratch, moved, vec_step(flat[i], vec(ahead.y, -ahead.x, 0), by));
        }
    }
    return moved;
}

static bool triangulate_places(Arena *scratch, const Mesher *mesher, Vecs places, const Ints *ring_ends,
                               Tessellation *net) {
    for (int i = 0; i < LENGTH(TRIED_ANGLES); i++) {
        double c = cos(TRIED_ANGLES[i]), s = sin(TRIED_ANGLES[i]);
        Vecs turned = {0};
        EACH (const Vec, p, places)
            PUSH(scratch, turned, vec(c * p->x - s * p->y, s * p->x + c * p->y, 0));
        net->corners.count = 0;
        if (geos_triangulate(mesher->geos, scratch, &turned, ring_ends, &net->corners) &&
            tessellation_connect(scratch, net, ring_ends))
            return true;
    }
    return false;
}

static bool triangulate(Arena *scratch, const Mesher *mesher, const Boundary *boundary, Tessellation *net) {
    if (triangulate_places(scratch, mesher, boundary->flat, &boundary->ring_ends, net))
        return true;
    double size = box_diagonal(mesher->solid->box);
    for (int i = 0; mesher->round >= PLAIN_ROUNDS && i < LENGTH(INFLATIONS); i++)
        if (triangulate_places(scratch, mesher, inflated(scratch, boundary, INFLATIONS[i] * size), &boundary->ring_ends,
                               net))
            return true;
    return false;
}

// Two facets may both cut across between the same two points, and four triangles would then share a side.
static void split_claimed_sides(Arena *scratch, Mesher *mesher, const Ints *ids, Tessellation *net) {
    Ints claimed = {0}; // pairs of points
    for (int corner = 0; corner < net->corners.count; corner++) {
        int a = net->corners.at[next_corner(corner)], b = net->corners.at[previous_corner(corner)];
        if (net->opposites.at[corner] < 0 || a > b || b >= ids->count || ids->at[a] == ids->at[b])
            continue;
        if (!claim_side(mesher, ids->at[a], ids->at[b])) {
            PUSH(scratch, claimed, a);
            PUSH(scratch, claimed, b);
        }
    }
    for (int i = 0; i < claimed.count; i += 2)
        for (int corner = 0; corner < net->corners.count; corner++)
            if (net->corners.at[next_corner(corner)] == claimed.at[i] &&
                net->corners.at[previous_corner(corner)] == claimed.at[i + 1])
                tessellation_split(scratch, net, corner);
}

static void add_tessellation(Arena *scratch, Mesher *mesher, Ints ids, const Tessellation *net, int face) {
    for (int i = ids.count; i < net->points.count; i++) {
        PUSH(scratch, ids, mesher->mesh.points.count);
        PUSH(mesher->arena, mesher->mesh.points, net->points.at[i].point);
    }
    for (int corner = 0; corner < net->corners.count; corner += 3) {
        const int *points = &net->corners.at[corner];
        int a = ids.at[points[0]], b = ids.at[points[1]], c = ids.at[points[2]];
        if (a != b && b != c && c != a) // else it fills the gap between rings that touch
            PUSH(mesher->arena, mesher->mesh.triangles, (Triangle){{a, b, c}, face});
    }
}

static bool mesh_facet(Arena *scratch, Mesher *mesher, const Facet *facet) {
    const Face *face = &mesher->solid->faces.at[facet->face];
    Boundary boundary = boundary_of(scratch, mesher, facet);
    Tessellation net = {.unfolding = unfolding_of(scratch, &face->surface, facet->outward, &boundary.points,
                                                  &boundary.ring_ends, &boundary.flat)};
    part_touching_rings(scratch, &boundary);
    for (int i = 0; i < boundary.points.count; i++)
        PUSH(scratch, net.points,
             (TessellationPoint){boundary.points.at[i], unfolding_normal(&net.unfolding, boundary.points.at[i]),
                                 boundary.flat.at[i]});
    if (!triangulate(scratch, mesher, &boundary, &net))
        return false;
    tessellation_refine(scratch, &net, INNER_SAG * mesher->chord);
    split_claimed_sides(scratch, mesher, &boundary.ids, &net);
    add_tessellation(scratch, mesher, boundary.ids, &net, facet->face);
    return true;
}

// Returns a facet that could not be triangulated, or NULL. Planes go first, so that curved facets yield claimed sides.
static const Facet *mesh_facets(Mesher *mesher) {
    Arena *scratch = arena_child(mesher->arena);
    const Facet *failed = NULL;
    for (int curved = 0; curved < 2; curved++) {
        EACH (const Facet, facet, mesher->solid->facets) {
            if ((mesher->solid->faces.at[facet->face].surface.kind != SURFACE_PLANE) != curved)
                continue;
            run_poll(scratch->run);
            if (!mesh_facet(scratch, mesher, facet)) {
                failed = facet;
                EACH (const Loop, loop, facet->loops)
                    EACH (const EdgeUse, use, *loop)
                        mesher->fineness[use->edge] = mesher->round + 1;
            }
            arena_clear(scratch);
        }
    }
    return failed;
}

Mesh mesh_of_solid(Arena *arena, const Solid *solid, double chord) {
    run_stage(arena->run, "mesh");
    const Mesher settings = {.solid = solid,
                             .geos = geos_open(arena),
                             .chord = chord > 0 ? chord : box_diagonal(solid->box) / CHORDS_PER_DIAGONAL,
                             .fineness = NEW(arena, int, solid->facet_edges.count),
                             .arena = arena_child(arena)};
    for (int round = 0;; round++) {
        Mesher mesher = settings;
        mesher.round = round;
        sample_edges(&mesher);
        const Facet *failed = mesh_facets(&mesher);
        if (!failed)
            return mesher.mesh;
        if (round + 1 == MOST_ROUNDS) {
            Vec place = curve_start(&solid->facet_edges.at[failed->loops.at[0].at[0].edge].curve);
            run_fail(arena->run, FAILURE_NO_SOLID,
                     "the %s at %s could not be meshed; the solid can still be written as STEP",
                     surface_kind_name(solid->faces.at[failed->face].surface.kind),
                     describe_place(arena, place, 3, box_diagonal(solid->box)));
        }
        arena_clear(mesher.arena);
    }
}

Vec mesh_corner_normal(const Solid *solid, const Mesh *mesh, const Triangle *triangle, int corner) {
    // Taken a little way into the triangle, so that an apex has the normal of this side of the cone.
    static const double INSET = 1e-3;
    const Vec *points = mesh->points.at;
    Vec across = vec_mix(points[triangle->points[(corner + 1) % 3]], points[triangle->points[(corner + 2) % 3]], 0.5);
    const Face *face = &solid->faces.at[triangle->face];
    Vec normal = surface_normal(&face->surface, vec_mix(points[triangle->points[corner]], across, INSET));
    return vec_scale(normal, face->reversed ? -1 : 1);
}
