// Each facet edge is sampled once, and both its facets use those points: that is what closes the mesh.
#include "export/mesh.h"

#include "export/conversion.h"
#include "export/geos.h"
#include "export/tessellation.h"

#include <stdint.h>

static const double CHORDS_PER_DIAGONAL = 2000;

// The middle of a triangle lies up to a third farther from a sphere than its sides do.
static const double EDGE_SAG = 0.7, INNER_SAG = 0.75;

// Where loops touch, each is drawn back by this share of its shorter side, since GEOS wants rings that do not.
static const double NUDGE = 1e-4;

// GEOS can trip over points in a row along X or Y when it joins holes, so it gets further tries at other angles.
static const double TRIED_ANGLES[] = {0, 0.3719, 1.9113, 4.0571};

// Where the chords of neighbouring edges cross, those edges are sampled twice as finely, up to this many times.
enum { MOST_ROUNDS = 7 };

typedef struct {
    Arena *arena; // for this round
    const Solid *solid;
    const Geos *geos;
    double chord;
    int *fineness; // for each facet edge, how often its steps have been halved

    Mesh mesh;
    Ints *samples;   // for each facet edge, its points in the mesh
    uint64_t *sides; // a hash set of the sides that join two points of edges
    size_t side_slots;
} Mesher;

// Returns false if the side was there already.
static bool claim_side(Mesher *mesher, int a, int b) {
    uint64_t key = (uint64_t)(a < b ? a : b) << 32 | ((uint64_t)(a < b ? b : a) + 1);
    size_t slot = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32) % mesher->side_slots;
    while (mesher->sides[slot] && mesher->sides[slot] != key)
        slot = (slot + 1) % mesher->side_slots;
    bool is_new = !mesher->sides[slot];
    mesher->sides[slot] = key;
    return is_new;
}

static Ints sample_edge(Mesher *mesher, int index) {
    Arena *arena = mesher->arena;
    const Edge *edge = &mesher->solid->facet_edges.at[index];
    Doubles at = {0};
    curve_sample(arena, &edge->curve, EDGE_SAG * mesher->chord, &at);
    int parts = edge->curve.kind == CURVE_LINE ? 1 : 1 << mesher->fineness[index];
    // A curve needs a point off its chord, which another edge may share, and a closed one needs two.
    while (edge->curve.kind != CURVE_LINE && (at.count - 1) * parts < 2 + (edge->vertices[0] == edge->vertices[1]))
        parts++;
    Ints points = {0};
    PUSH(arena, points, edge->vertices[0]);
    for (int i = 1; i < (at.count - 1) * parts; i++) {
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
    size_t segments = 0;
    for (int i = 0; i < solid->facet_edges.count; i++) {
        run_poll(mesher->arena->run);
        mesher->samples[i] = sample_edge(mesher, i);
        segments += (size_t)mesher->samples[i].count;
    }
    // Each segment bounds two facets, and a facet has at most two inner sides for each of its segments.
    mesher->side_slots = 8 * segments + 1;
    mesher->sides = NEW(mesher->arena, uint64_t, mesher->side_slots);
    for (int i = 0; i < solid->facet_edges.count; i++)
        for (int k = 1; k < mesher->samples[i].count; k++)
            claim_side(mesher, mesher->samples[i].at[k - 1], mesher->samples[i].at[k]);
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

// Cuts the corner at each point that the boundary passes twice. Only the chart changes, not the mesh.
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

static bool triangulate(Arena *scratch, const Mesher *mesher, const Boundary *boundary, Tessellation *net) {
    for (int i = 0; i < LENGTH(TRIED_ANGLES); i++) {
        double c = cos(TRIED_ANGLES[i]), s = sin(TRIED_ANGLES[i]);
        Vecs turned = {0};
        EACH (const Vec, p, boundary->flat)
            PUSH(scratch, turned, vec(c * p->x - s * p->y, s * p->x + c * p->y, 0));
        net->corners.count = 0;
        if (geos_triangulate(mesher->geos, scratch, &turned, &boundary->ring_ends, &net->corners) &&
            tessellation_connect(scratch, net, &boundary->ring_ends))
            return true;
    }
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
    Tessellation net = {
        .chart = unfolding_of(scratch, face, facet->outward, &boundary.points, &boundary.ring_ends, &boundary.flat)};
    part_touching_rings(scratch, &boundary);
    for (int i = 0; i < boundary.points.count; i++)
        PUSH(scratch, net.points,
             (TessellationPoint){boundary.points.at[i], unfolding_normal(&net.chart, boundary.points.at[i]),
                                 boundary.flat.at[i]});
    if (!triangulate(scratch, mesher, &boundary, &net))
        return false;
    if (face->surface.kind != SURFACE_PLANE)
        tessellation_refine(scratch, &net, INNER_SAG * mesher->chord);
    split_claimed_sides(scratch, mesher, &boundary.ids, &net);
    add_tessellation(scratch, mesher, boundary.ids, &net, facet->face);
    return true;
}

// Returns a facet that could not be triangulated, or NULL. Planes go first, so that curved facets yield claimed sides.
static const Facet *mesh_facets(Mesher *mesher, int round) {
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
                        mesher->fineness[use->edge] = round + 1;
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
        sample_edges(&mesher);
        const Facet *failed = mesh_facets(&mesher, round);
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
