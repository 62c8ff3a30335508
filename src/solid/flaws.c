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

static bool is_sliver(const Solid *solid, const Face *face, const Tolerance *tolerance) {
    double perimeter = 0;
    EACH (const Loop, loop, face->loops)
        EACH (const EdgeUse, use, *loop)
            perimeter += curve_length(&solid->edges.at[use->edge].curve);
    return face->area < tolerance->drawn * perimeter / 4;
}

const Vec *find_flaw(const Solid *solid, const Tolerance *tolerance) {
    double widest = greater(WIDEST_GAP * tolerance->size, 4 * tolerance->point);
    if (solid->tolerance > widest)
        EACH (const Edge, edge, solid->edges)
            if (edge_gap(solid, edge) > widest)
                return &solid->vertices.at[edge->vertices[0]];
    double most_slivers = greater(SLIVERS_WIDTH * tolerance->size / tolerance->drawn, SLIVERS_ALWAYS_ALLOWED);
    int slivers = 0;
    EACH (const Face, face, solid->faces)
        if (is_sliver(solid, face, tolerance) && ++slivers > most_slivers)
            return &solid->vertices.at[solid->edges.at[face->loops.at->at->edge].vertices[0]];
    return NULL;
}
