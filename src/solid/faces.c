// Merges the patches of one surface into faces. A face that goes right round keeps one cut between tiles as its seam.
#include "base/sets.h"
#include "solid/assembly.h"

// Cuts 0 to 3 go round the axis, from +x by way of +y; 4 to 7 round the tube, from its outer equator.
enum { QUARTERS = 4, CUTS = 8, NO_CUT = -1 };

typedef struct {
    int links[CUTS];
    int seams[2];
} CutCounts;

static int cut_between(const Assembly *assembly, int link) {
    const Complex *complex = assembly->complex;
    const Patch *a = &complex->patches.at[assembly->half_edges[2 * link].patch],
                *b = &complex->patches.at[assembly->half_edges[2 * link + 1].patch];
    const Surface *surface = surface_of(&complex->candidates, a->surface);
    if (surface->kind == SURFACE_SWEPT) {
        Vec from_start = vec_sub(curve_start(&complex->network.links.at[link].curve), curve_start(surface->profile));
        return a->tile != b->tile &&
                       vec_length(vec_across(from_start, surface->axis)) <= 4 * complex->evidence->tolerance.point
                   ? 0
                   : NO_CUT;
    }
    switch (a->tile ^ b->tile) {
    case TILE_LOW_Y:
        return a->tile & TILE_LOW_X ? 2 : 0;
    case TILE_LOW_X:
        return a->tile & TILE_LOW_Y ? 3 : 1;
    case TILE_LOW_AXIS:
        return a->tile & TILE_INNER ? 6 : 4;
    case TILE_INNER:
        return a->tile & TILE_LOW_AXIS ? 7 : 5;
    default:
        return NO_CUT;
    }
}

static int least_crossed(const int *links) {
    int best = 0;
    for (int cut = 1; cut < QUARTERS; cut++)
        best = links[cut] < links[best] ? cut : best;
    return best;
}

static int *join_patches(const Assembly *assembly) {
    int *sets = sets_new(assembly->scratch, assembly->complex->patches.count);
    EACH (const int, link, assembly->links)
        if (!assembly->is_border[*link])
            sets_join(sets, assembly->half_edges[2 * *link].patch, assembly->half_edges[2 * *link + 1].patch);
    return sets;
}

static Face face_of_patch(Assembly *assembly, int patch, int seam) {
    const Tiling *tiling = &assembly->complex->candidates.at[assembly->complex->patches.at[patch].surface].tiling;
    Transform same = transform_identity();
    return (Face){.surface = surface_transform(assembly->arena, &tiling->surface, &same),
                  .reference = vec_scale(seam % 2 ? tiling->y : tiling->x, seam < 2 ? 1 : -1),
                  .reversed = assembly->choice[patch] < 0};
}

void gather_faces(Assembly *assembly) {
    const Complex *complex = assembly->complex;
    const HalfEdge *half = assembly->half_edges;
    EACH (const int, link, assembly->links)
        assembly->is_border[*link] = complex->patches.at[half[2 * *link].patch].surface !=
                                     complex->patches.at[half[2 * *link + 1].patch].surface;
    int *wholes = join_patches(assembly);
    CutCounts *counts = NEW(assembly->scratch, CutCounts, complex->patches.count);
    EACH (const int, link, assembly->links)
        if (!assembly->is_border[*link] && cut_between(assembly, *link) != NO_CUT)
            counts[sets_find(wholes, half[2 * *link].patch)].links[cut_between(assembly, *link)]++;
    for (int p = 0; p < complex->patches.count; p++) {
        counts[p].seams[0] = patch_surface(complex, p)->kind == SURFACE_SWEPT ? 0 : least_crossed(counts[p].links);
        counts[p].seams[1] = QUARTERS + least_crossed(counts[p].links + QUARTERS);
    }
    EACH (const int, link, assembly->links) {
        const int *seams = counts[sets_find(wholes, half[2 * *link].patch)].seams;
        int cut = assembly->is_border[*link] ? NO_CUT : cut_between(assembly, *link);
        assembly->is_border[*link] |= cut == seams[0] || cut == seams[1];
    }
    int *faces = join_patches(assembly);
    for (int p = 0; p < complex->patches.count; p++) {
        if (!assembly->choice[p])
            continue;
        int first = sets_find(faces, p);
        if (first == p)
            PUSH(assembly->arena, assembly->solid.faces,
                 face_of_patch(assembly, p, counts[sets_find(wholes, p)].seams[0]));
        assembly->face_of[p] = first == p ? assembly->solid.faces.count - 1 : assembly->face_of[first];
    }
}
