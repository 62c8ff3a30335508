// Merges the patches of one surface into faces.
#include "base/sets.h"
#include "solid/assembly.h"

static int *join_patches(const Assembly *assembly) {
    int *sets = sets_new(assembly->scratch, assembly->complex->patches.count);
    EACH (const int, link, assembly->links)
        if (!assembly->is_border[*link])
            sets_join(sets, assembly->half_edges[2 * *link].patch, assembly->half_edges[2 * *link + 1].patch);
    return sets;
}

static Face face_of_patch(Assembly *assembly, int patch, Frame frame) {
    Transform same = transform_identity();
    Face face = {.surface = surface_transform(assembly->arena, patch_surface(assembly->complex, patch), &same),
                 .reference = frame.reference,
                 .reversed = assembly->choice[patch] < 0};
    face.surface.axis = frame.axis;
    return face;
}

void gather_faces(Assembly *assembly) {
    const Complex *complex = assembly->complex;
    const HalfEdge *half = assembly->half_edges;
    EACH (const int, link, assembly->links)
        assembly->is_border[*link] = complex->patches.at[half[2 * *link].patch].surface !=
                                     complex->patches.at[half[2 * *link + 1].patch].surface;
    const Frame *frames = cut_seams(assembly, join_patches(assembly));
    int *faces = join_patches(assembly);
    for (int p = 0; p < complex->patches.count; p++) {
        if (!assembly->choice[p])
            continue;
        int first = sets_find(faces, p);
        if (first == p)
            PUSH(assembly->arena, assembly->solid.faces, face_of_patch(assembly, p, frames[p]));
        assembly->face_of[p] = first == p ? assembly->solid.faces.count - 1 : assembly->face_of[first];
    }
}
