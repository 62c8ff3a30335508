#include "solid/flaws.h"

// Lines that are meant to coincide, and miss by less than they are matched to, can be met by a swarm of slivers. The
// wider the tolerance, the fewer are believed: together their widths may come to this share of the size.
static const double SLIVERS_WIDTH = 8e-4;
enum { SLIVERS_ALWAYS_ALLOWED = 2 };

// As a share of the size. CAD programs take a solid with wider gaps between its edges and faces for broken.
static const double WIDEST_GAP = 9e-5;

double edge_gap(const Solid *solid, const Edge *edge) {
    double gap = 0;
    for (int i = 0; i <= 2; i++) {
        Vec point = curve_at_share(&edge->curve, i / 2.0);
        if (i != 1)
            gap = greater(gap, vec_distance(point, solid->vertices.at[edge->vertices[i / 2]]));
        for (int side = 0; side < 2; side++)
            gap = greater(gap, fabs(surface_offset(&solid->faces.at[edge->faces[side]].surface, point)));
    }
    return gap;
}

static double mean_width(const Solid *solid, const Face *face) {
    double perimeter = 0;
    EACH (const Loop, loop, face->loops)
        EACH (const EdgeUse, use, *loop)
            perimeter += curve_length(&solid->edges.at[use->edge].curve);
    return face->area > 0 ? 2 * face->area / perimeter : 0;
}

// On a curved face no wider than this, a reader may find the edges the wrong way round.
static double roughness(const Solid *solid, const Face *face) {
    double gap = 0;
    EACH (const Loop, loop, face->loops)
        EACH (const EdgeUse, use, *loop)
            gap = greater(gap, edge_gap(solid, &solid->edges.at[use->edge]));
    return gap;
}

// Taken from a facet, since a face that has collapsed may have no loop.
static Vec corner_of(const Solid *solid, const Face *face) {
    const Facet *facet = solid->facets.at;
    while (facet->face != face - solid->faces.at)
        facet++;
    return solid->vertices.at[solid->facet_edges.at[facet->loops.at->at->edge].vertices[0]];
}

Vecs find_flaws(Arena *arena, const Solid *solid, const Tolerance *tolerance) {
    Vecs flaws = {0}, slivers = {0};
    if (!(solid->volume > 0))
        PUSH(arena, flaws, corner_of(solid, solid->faces.at));
    double widest = WIDEST_GAP * tolerance->size;
    if (solid->tolerance > widest)
        EACH (const Edge, edge, solid->edges)
            if (edge_gap(solid, edge) > widest)
                PUSH(arena, flaws, solid->vertices.at[edge->vertices[0]]);
    EACH (const Face, face, solid->faces) {
        double width = mean_width(solid, face);
        bool is_hair =
            face->surface.kind != SURFACE_PLANE && width < solid->tolerance && width < roughness(solid, face);
        if (is_hair || face->loops.count == 0)
            PUSH(arena, flaws, corner_of(solid, face));
        if (width < tolerance->drawn / 2)
            PUSH(arena, slivers, corner_of(solid, face));
    }
    double most_slivers = greater(SLIVERS_WIDTH * tolerance->size / tolerance->drawn, SLIVERS_ALWAYS_ALLOWED);
    return slivers.count > most_slivers ? slivers : flaws;
}
