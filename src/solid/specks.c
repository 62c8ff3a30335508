// An edge that is no longer than the gaps around it has no direction that a reader could trust, and makes its loops
// seem to cross themselves. Its ends become one vertex.
#include "base/sets.h"
#include "solid/assembly.h"

// The longest speck, in units of the solid's tolerance.
static const double SPECK_IN_GAPS = 2;

// A loop keeps at least this many edges, so that it still bounds something.
enum { LEAST_EDGES = 3 };

static Loop *loop_with(Face *face, int edge, int *place) {
    EACH (Loop, loop, face->loops)
        for (*place = 0; *place < loop->count; ++*place)
            if (loop->at[*place].edge == edge)
                return loop;
    return NULL;
}

static bool take_out_of_loops(Solid *solid, int edge) {
    const int *faces = solid->edges.at[edge].faces;
    Loop *loops[2];
    int places[2] = {0};
    for (int side = 0; side < 2; side++) {
        loops[side] = loop_with(&solid->faces.at[faces[side]], edge, &places[side]);
        if (faces[0] == faces[1] || !loops[side] || loops[side]->count <= LEAST_EDGES)
            return false;
    }
    for (int side = 0; side < 2; side++) {
        loops[side]->count--;
        for (int i = places[side]; i < loops[side]->count; i++)
            loops[side]->at[i] = loops[side]->at[i + 1];
    }
    return true;
}

static void close_ranks(Arena *scratch, Solid *solid, const bool *gone, int *vertices) {
    int *renumbered = NEW(scratch, int, solid->edges.count), kept = 0;
    for (int e = 0; e < solid->edges.count; e++) {
        Edge edge = solid->edges.at[e];
        for (int end = 0; end < 2; end++)
            edge.vertices[end] = sets_find(vertices, edge.vertices[end]);
        renumbered[e] = kept;
        if (!gone[e])
            solid->edges.at[kept++] = edge;
    }
    solid->edges.count = kept;
    EACH (Face, face, solid->faces)
        EACH (Loop, loop, face->loops)
            EACH (EdgeUse, use, *loop)
                use->edge = renumbered[use->edge];
}

bool remove_specks(Arena *scratch, Solid *solid) {
    int *vertices = sets_new(scratch, solid->vertices.count);
    bool *gone = NEW(scratch, bool, solid->edges.count), any = false;
    for (int e = 0; e < solid->edges.count; e++) {
        const Edge *edge = &solid->edges.at[e];
        // Measured between the vertices as merged so far, so that a chain of specks cannot widen the gap without end.
        int a = sets_find(vertices, edge->vertices[0]), b = sets_find(vertices, edge->vertices[1]);
        double longest = SPECK_IN_GAPS * solid->tolerance;
        if (a == b || vec_distance(solid->vertices.at[a], solid->vertices.at[b]) >= longest ||
            curve_length(&edge->curve) >= longest || !take_out_of_loops(solid, e))
            continue;
        sets_join(vertices, a, b);
        any = gone[e] = true;
    }
    if (any)
        close_ranks(scratch, solid, gone, vertices);
    return any;
}
