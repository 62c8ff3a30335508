// The candidate patches, and how they meet along links. Every solid that the drawing allows is a choice among them.
#ifndef ORTHO_FACES_COMPLEX_H
#define ORTHO_FACES_COMPLEX_H

#include "faces/region.h"

// A region of one tile, which no link divides. Its cycles run counter-clockwise about its surface's normal.
typedef struct {
    Box box;
    int surface, tile;
    Chart chart;
    Cycles cycles;
    unsigned edge_on_axes; // a bit for each coordinate axis along which it has no area
} Patch;

// A patch at a link.
typedef struct {
    int patch;
    bool reversed;
    int sheaf;       // uses with the same number are tangent
    ViewSet outline; // the views in which the patch is edge-on here
    Vec inward;      // from the link's middle into the patch
} Use;
typedef ARRAY(Use) Uses;

typedef struct {
    const Evidence *evidence;
    Candidates candidates;
    Network network;
    ARRAY(Patch) patches;
    Uses *uses;     // for each link
    Ints promising; // the links around which patches fit together, though a fault further off may have undone them
} Complex;

Complex build_complex(Arena *arena, const Evidence *evidence, const Candidates *candidates, const Network *network);

// Drops, again and again, the patches that no other can meet along one of their links (Gong 2007).
void prune_complex(Arena *arena, Complex *complex);

static inline const Surface *patch_surface(const Complex *complex, int patch) {
    return surface_of(&complex->candidates, complex->patches.at[patch].surface);
}

static inline Fit link_fit(const Complex *complex, int link) {
    return fit_of(&complex->network.links.at[link].curve);
}

// The views in which an edge between two uses shows.
static inline ViewSet pair_shows(const Complex *complex, const Use *a, const Use *b) {
    return a->sheaf != b->sheaf ? all_views(complex->evidence) : a->outline | b->outline;
}

bool may_pair(const Complex *complex, int link, const Use *a, const Use *b);

// Where a point of the patch's surface lies.
Place place_in_patch(const Complex *complex, int index, Vec point);

// A point well inside the patch; each `attempt` gives another. False if this one finds none.
bool point_in_patch(const Complex *complex, int index, int attempt, Vec *point);

// For each patch: 0 if it is not part of the solid, 1 if its normal points out of the material, -1 if into it.
typedef const signed char *Choice;

// The two chosen uses of a link. False if it has none.
bool chosen_uses(const Complex *complex, Choice choice, int link, const Use *pair[2]);

#endif
