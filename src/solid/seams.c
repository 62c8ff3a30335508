// Chooses where a face that goes right round is cut open: along some of the cuts between its tiles.
#include "base/sets.h"
#include "solid/assembly.h"

// Cuts 0 to 3 go round the axis, from +x by way of +y; 4 to 7 round the tube, from its outer equator.
enum { QUARTERS = 4, CUTS = 8, NO_CUT = -1 };

// A sphere's tiles are octants, so any of the three axes of its frame can be the one through its poles.
enum { TURNS = 3 };

// How the connected patches of one surface lie in its frame, after `turn` changes of axis.
typedef struct {
    int turn;
    int links[CUTS];
    unsigned inner_poles, border_poles; // a bit for each end of the axis
    bool bordered;
} Spread;

static Tiling turned_tiling(const Complex *complex, int patch, int turn) {
    Tiling tiling = complex->candidates.at[complex->patches.at[patch].surface].tiling;
    for (int i = 0; i < turn && tiling.surface.kind == SURFACE_SPHERE; i++) {
        Vec x = tiling.x;
        tiling.x = tiling.y;
        tiling.y = tiling.surface.axis;
        tiling.surface.axis = x;
    }
    return tiling;
}

static int turned_tile(const Complex *complex, int patch, int turn) {
    int tile = complex->patches.at[patch].tile;
    for (int i = 0; i < turn && patch_surface(complex, patch)->kind == SURFACE_SPHERE; i++)
        tile = tile >> 1 | (tile & TILE_LOW_X ? TILE_LOW_AXIS : 0);
    return tile;
}

static int cut_between(const Assembly *assembly, int link, int turn) {
    const Complex *complex = assembly->complex;
    int patch = assembly->half_edges[2 * link].patch;
    int a = turned_tile(complex, patch, turn), b = turned_tile(complex, assembly->half_edges[2 * link + 1].patch, turn);
    const Surface *surface = patch_surface(complex, patch);
    if (surface->kind == SURFACE_SWEPT) {
        Vec from_start = vec_sub(curve_start(&complex->network.links.at[link].curve), curve_start(surface->profile));
        bool at_start = vec_length(vec_across(from_start, surface->axis)) <= 4 * complex->evidence->tolerance.point;
        return a != b && at_start ? 0 : NO_CUT;
    }
    switch (a ^ b) {
    case TILE_LOW_Y:
        return a & TILE_LOW_X ? 2 : 0;
    case TILE_LOW_X:
        return a & TILE_LOW_Y ? 3 : 1;
    case TILE_LOW_AXIS:
        return a & TILE_INNER ? 6 : 4;
    case TILE_INNER:
        return a & TILE_LOW_AXIS ? 7 : 5;
    default:
        return NO_CUT;
    }
}

// The bit of the pole of its patch at which a dart starts, or zero.
static unsigned pole_at_start(const Assembly *assembly, Dart dart, int turn) {
    const Complex *complex = assembly->complex;
    int patch = assembly->half_edges[dart].patch;
    if (!surface_is_revolved(patch_surface(complex, patch)))
        return 0;
    Surface surface = turned_tiling(complex, patch, turn).surface;
    Vec to = vec_sub(complex->network.vertices.at[dart_start(&complex->network, dart)], surface.origin);
    double reach = 4 * complex->evidence->tolerance.point;
    return vec_length(vec_across(to, surface.axis)) > reach ? 0 : vec_dot(to, surface.axis) > reach ? 2 : 1;
}

// For the first patch of each connected set.
static Spread *spreads_of(const Assembly *assembly, int *wholes, int turn) {
    Spread *spreads = NEW(assembly->scratch, Spread, assembly->complex->patches.count);
    for (int i = 0; i < 2 * assembly->links.count; i++) {
        int link = assembly->links.at[i / 2];
        Dart dart = 2 * link + i % 2;
        Spread *spread = &spreads[sets_find(wholes, assembly->half_edges[dart].patch)];
        bool border = assembly->is_border[link];
        int cut = border || dart_reversed(dart) ? NO_CUT : cut_between(assembly, link, turn);
        spread->turn = turn;
        spread->bordered |= border;
        *(border ? &spread->border_poles : &spread->inner_poles) |= pole_at_start(assembly, dart, turn);
        if (cut != NO_CUT)
            spread->links[cut]++;
    }
    return spreads;
}

static int trouble_with_poles(const Spread *spread) {
    return __builtin_popcount(spread->inner_poles | spread->border_poles) + __builtin_popcount(spread->border_poles);
}

static Spread *best_spreads(const Assembly *assembly, int *wholes) {
    const Complex *complex = assembly->complex;
    Spread *best = spreads_of(assembly, wholes, 0);
    bool troubled = false;
    for (int p = 0; p < complex->patches.count; p++)
        troubled |= patch_surface(complex, p)->kind == SURFACE_SPHERE && trouble_with_poles(&best[p]) > 0;
    for (int turn = 1; turn < TURNS && troubled; turn++) {
        const Spread *others = spreads_of(assembly, wholes, turn);
        for (int p = 0; p < complex->patches.count; p++)
            if (trouble_with_poles(&others[p]) < trouble_with_poles(&best[p]))
                best[p] = others[p];
    }
    return best;
}

static int least_crossed(const int *links) {
    int best = 0;
    for (int cut = 1; cut < QUARTERS; cut++)
        best = links[cut] < links[best] ? cut : best;
    return best;
}

// Readers work out from a face's loops which side of them is meant. They go wrong where it runs far round a pole on
// its border, or holds both poles, so such a face is written as two halves.
static bool must_be_halved(const Spread *spread) {
    int crossed = 0;
    for (int cut = 0; cut < QUARTERS; cut++)
        crossed += spread->links[cut] > 0;
    return spread->border_poles ? crossed > 1 : spread->bordered && __builtin_popcount(spread->inner_poles) == 2;
}

static int seam_of(const Spread *spread, const Surface *surface) {
    return surface->kind == SURFACE_SWEPT ? 0 : least_crossed(spread->links);
}

static bool is_kept(const Spread *spread, const Surface *surface, int cut) {
    int seam = seam_of(spread, surface);
    return cut == seam || cut == QUARTERS + least_crossed(spread->links + QUARTERS) ||
           (cut == (seam + 2) % QUARTERS && must_be_halved(spread));
}

// The angle is zero on the seam. For a half it is zero in the middle of the other half, well clear of its own border.
static Frame frame_of(const Complex *complex, int patch, const Spread *spread) {
    Tiling tiling = turned_tiling(complex, patch, spread->turn);
    int zero = seam_of(spread, &tiling.surface), tile = turned_tile(complex, patch, spread->turn);
    if (must_be_halved(spread))
        zero = zero % 2 ? (tile & TILE_LOW_X ? 0 : 2) : (tile & TILE_LOW_Y ? 1 : 3);
    return (Frame){tiling.surface.axis, vec_scale(zero % 2 ? tiling.y : tiling.x, zero < 2 ? 1 : -1)};
}

Frame *cut_seams(Assembly *assembly, int *wholes) {
    const Complex *complex = assembly->complex;
    const Spread *spreads = best_spreads(assembly, wholes);
    for (int i = 0; i < 2 * assembly->links.count; i++) {
        int link = assembly->links.at[i / 2];
        Dart dart = 2 * link + i % 2;
        int patch = assembly->half_edges[dart].patch;
        const Spread *spread = &spreads[sets_find(wholes, patch)];
        assembly->is_pole[dart_start(&complex->network, dart)] |= pole_at_start(assembly, dart, spread->turn) != 0;
        if (!assembly->is_border[link])
            assembly->is_border[link] =
                is_kept(spread, patch_surface(complex, patch), cut_between(assembly, link, spread->turn));
    }
    Frame *frames = NEW(assembly->scratch, Frame, complex->patches.count);
    for (int p = 0; p < complex->patches.count; p++)
        frames[p] = frame_of(complex, p, &spreads[sets_find(wholes, p)]);
    return frames;
}
