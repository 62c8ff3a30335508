#include "faces/measure.h"
#include "solid/assembly.h"
#include "solid/flaws.h"

// The patch's cycle, as darts that run counter-clockwise seen from outside the solid.
static Dart outward_dart(const Assembly *assembly, int patch, const Cycle *cycle, int i) {
    i %= cycle->darts.count;
    return assembly->choice[patch] > 0 ? cycle->darts.at[i] : cycle->darts.at[cycle->darts.count - 1 - i] ^ 1;
}

static void connect_darts(Assembly *assembly) {
    const Complex *complex = assembly->complex;
    for (int p = 0; p < complex->patches.count; p++)
        EACH (const Cycle, cycle, complex->patches.at[p].cycles)
            for (int i = 0; i < cycle->darts.count && assembly->choice[p]; i++) {
                Dart dart = outward_dart(assembly, p, cycle, i);
                assembly->half_edges[dart] = (HalfEdge){p, outward_dart(assembly, p, cycle, i + 1)};
                if (!dart_reversed(dart))
                    PUSH(assembly->scratch, assembly->links, dart_link(dart));
            }
}

static Dart next_on_border(const Assembly *assembly, Dart dart) {
    dart = assembly->half_edges[dart].next;
    while (!assembly->is_border[dart_link(dart)])
        dart = assembly->half_edges[dart ^ 1].next;
    return dart;
}

// A face's outer loop is the one that reaches farthest, since it holds the others.
static void gather_loops(Assembly *assembly) {
    const Network *network = &assembly->complex->network;
    bool *done = NEW(assembly->scratch, bool, 2 * network->links.count);
    double *widest = NEW(assembly->scratch, double, assembly->solid.faces.count);
    for (int i = 0; i < 2 * assembly->links.count; i++) {
        Dart first = 2 * assembly->links.at[i / 2] + i % 2;
        if (done[first] || !assembly->is_border[dart_link(first)])
            continue;
        Loop loop = {0};
        Box box = box_empty();
        for (Dart dart = first; !done[dart]; dart = next_on_border(assembly, dart)) {
            const LinkInEdge *part = &assembly->in_edge[dart_link(dart)];
            bool reversed = dart_reversed(dart) != part->reversed;
            done[dart] = true;
            box = box_join(box, network->links.at[dart_link(dart)].box);
            if (reversed ? part->last : part->first)
                PUSH(assembly->arena, loop, (EdgeUse){part->edge, reversed});
        }
        int face = left_face(assembly, first);
        Loops *loops = &assembly->solid.faces.at[face].loops;
        PUSH(assembly->arena, *loops, loop);
        if (box_diagonal(box) > widest[face]) {
            widest[face] = box_diagonal(box);
            LAST(*loops) = loops->at[0];
            loops->at[0] = loop;
        }
    }
}

static void gather_facets(Assembly *assembly) {
    const Complex *complex = assembly->complex;
    Solid *solid = &assembly->solid;
    int *edge_of = NEW(assembly->scratch, int, complex->network.links.count);
    EACH (const int, link, assembly->links) {
        edge_of[*link] = solid->facet_edges.count;
        PUSH(assembly->arena, solid->facet_edges,
             edge_of_link(assembly, *link, &complex->network.links.at[*link].curve, false));
        solid->box = box_join(solid->box, curve_box(&LAST(solid->facet_edges).curve));
    }
    for (int p = 0; p < complex->patches.count; p++) {
        if (!assembly->choice[p])
            continue;
        Facet facet = {.face = assembly->face_of[p],
                       .outward = vec_scale(complex->patches.at[p].chart.outward, assembly->choice[p])};
        EACH (const Cycle, cycle, complex->patches.at[p].cycles) {
            Loop loop = {0};
            for (int i = 0; i < cycle->darts.count; i++) {
                Dart dart = outward_dart(assembly, p, cycle, i);
                PUSH(assembly->arena, loop, (EdgeUse){edge_of[dart_link(dart)], dart_reversed(dart)});
            }
            PUSH(assembly->arena, facet.loops, loop);
        }
        PUSH(assembly->arena, solid->facets, facet);
    }
}

static void measure_shells(Assembly *assembly) {
    const Complex *complex = assembly->complex;
    Solid *solid = &assembly->solid;
    const int *shells = find_shells(assembly->scratch, complex, assembly->choice, &solid->shell_count);
    double *volumes = NEW(assembly->scratch, double, solid->shell_count);
    for (int p = 0; p < complex->patches.count; p++) {
        if (!assembly->choice[p])
            continue;
        Measure measure = measure_patch(complex, p);
        volumes[shells[p]] += assembly->choice[p] * measure.volume;
        solid->volume += assembly->choice[p] * measure.volume;
        solid->area += measure.area;
        solid->faces.at[assembly->face_of[p]].area += measure.area;
        solid->faces.at[assembly->face_of[p]].shell = shells[p];
    }
    int outer = 0;
    for (int s = 0; s < solid->shell_count; s++)
        outer = volumes[s] > volumes[outer] ? s : outer;
    EACH (Face, face, solid->faces)
        face->shell = face->shell == outer ? 0 : face->shell == 0 ? outer : face->shell;
}

static double widest_gap(const Solid *solid) {
    double gap = 0;
    EACH (const Edge, edge, solid->edges)
        gap = greater(gap, edge_gap(solid, edge));
    return gap;
}

static void renumber_ends(Edges *edges, int *places, int *count) {
    EACH (Edge, edge, *edges)
        for (int end = 0; end < 2; end++) {
            int *place = &places[edge->vertices[end]];
            *place = *place ? *place : ++*count;
            edge->vertices[end] = *place - 1;
        }
}

static void put_edge_vertices_first(Arena *scratch, Solid *solid) {
    int *places = NEW(scratch, int, solid->vertices.count), count = 0; // plus one
    renumber_ends(&solid->edges, places, &count);
    solid->edge_vertex_count = count;
    renumber_ends(&solid->facet_edges, places, &count);
    Vecs before = {0};
    EACH (const Vec, vertex, solid->vertices)
        PUSH(scratch, before, *vertex);
    for (int v = 0; v < before.count; v++)
        if (places[v])
            solid->vertices.at[places[v] - 1] = before.at[v];
    solid->vertices.count = count;
}

Solid assemble_solid(Arena *arena, const Complex *complex, Choice choice) {
    Arena *scratch = arena_child(arena);
    int links = complex->network.links.count;
    Assembly assembly = {.arena = arena,
                         .scratch = scratch,
                         .complex = complex,
                         .choice = choice,
                         .half_edges = NEW(scratch, HalfEdge, 2 * links),
                         .is_border = NEW(scratch, bool, links),
                         .is_pole = NEW(scratch, bool, complex->network.vertices.count),
                         .face_of = NEW(scratch, int, complex->patches.count),
                         .vertex_of = NEW(scratch, int, complex->network.vertices.count),
                         .in_edge = NEW(scratch, LinkInEdge, links),
                         .solid.box = box_empty()};
    connect_darts(&assembly);
    gather_faces(&assembly);
    gather_edges(&assembly);
    gather_loops(&assembly);
    open_cusps(arena, &assembly.solid, &complex->evidence->tolerance);
    gather_facets(&assembly);
    measure_shells(&assembly);
    assembly.solid.tolerance = widest_gap(&assembly.solid);
    if (remove_specks(scratch, &assembly.solid))
        assembly.solid.tolerance = widest_gap(&assembly.solid);
    put_edge_vertices_first(scratch, &assembly.solid);
    arena_clear(scratch);
    return assembly.solid;
}
