#include "solid/assemble.h"

static void mirror_edges(Arena *arena, Edges *edges, const Transform *mirror) {
    EACH (Edge, edge, *edges) {
        int left = edge->faces[0];
        edge->curve = curve_transform(arena, &edge->curve, mirror);
        edge->faces[0] = edge->faces[1];
        edge->faces[1] = left;
    }
}

static void reverse_loops(Loops *loops) {
    EACH (Loop, loop, *loops)
        for (int i = 0, k = loop->count - 1; i <= k; i++, k--) {
            EdgeUse first = loop->at[i], last = loop->at[k];
            loop->at[i] = (EdgeUse){last.edge, !last.reversed};
            loop->at[k] = (EdgeUse){first.edge, !first.reversed};
        }
}

void mirror_solid(Arena *arena, Solid *solid, double width) {
    Transform mirror = mirror_in_y(width);
    EACH (Vec, vertex, solid->vertices)
        *vertex = transform_point(&mirror, *vertex);
    mirror_edges(arena, &solid->edges, &mirror);
    mirror_edges(arena, &solid->facet_edges, &mirror);
    EACH (Face, face, solid->faces) {
        face->surface = surface_transform(arena, &face->surface, &mirror);
        face->reference = transform_direction(&mirror, face->reference);
        face->reversed ^= face->surface.kind == SURFACE_SWEPT;
        reverse_loops(&face->loops);
    }
    EACH (Facet, facet, solid->facets) {
        facet->outward = transform_direction(&mirror, facet->outward);
        reverse_loops(&facet->loops);
    }
    solid->box =
        box_add(box_around(transform_point(&mirror, solid->box.low), 0), transform_point(&mirror, solid->box.high));
}
