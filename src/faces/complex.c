#include "faces/complex.h"

// Below this, a normal's part along an axis may be noise, and tells nothing about which way the patch faces.
static const double CLEARLY_FACING = 0.02;

static bool tile_holds_link(const Tiling *tiling, int tile, const Link *link, double margin) {
    if (!tile_holds(tiling, tile, curve_at_share(&link->curve, 0.5), margin))
        return false;
    EACH (const Knot, corner, link->corners)
        if (!tile_holds(tiling, tile, corner->point, margin))
            return false;
    return true;
}

// The range of each part of the normal along the patch's border.
static Box border_normals(const Complex *complex, const Patch *patch) {
    const Surface *surface = surface_of(&complex->candidates, patch->surface);
    if (surface->kind == SURFACE_PLANE)
        return box_around(surface->axis, 0);
    Box normals = box_empty();
    EACH (const Cycle, cycle, patch->cycles)
        EACH (const Dart, dart, cycle->darts) {
            const Curve *curve = &complex->network.links.at[dart_link(*dart)].curve;
            for (int i = 0; i < (curve->kind == CURVE_LINE ? 1 : 3); i++)
                normals = box_add(
                    normals, surface_normal(surface, curve_at_share(curve, 0.5 + 0.4 * (i == 1) - 0.4 * (i == 2))));
        }
    return normals;
}

// Patches are divided along silhouettes and cutting planes where these are drawn. One that still spans such a line
// would show a line that is not there.
static bool spans_undrawn_line(const Complex *complex, const Patch *patch, Box normals) {
    const Evidence *evidence = complex->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        double margin = 4 * evidence->tolerance.drawn;
        if (normals.low.at[view->axis] < -CLEARLY_FACING && normals.high.at[view->axis] > CLEARLY_FACING)
            return true;
        if (in_section(view, box_middle(patch->box)) && patch->box.low.at[view->axis] < view->section.depth - margin &&
            patch->box.high.at[view->axis] > view->section.depth + margin)
            return true;
    }
    return false;
}

static void add_patch(Arena *arena, Complex *complex, Patch patch) {
    patch.box = box_empty();
    EACH (const Dart, dart, patch.cycles.at->darts)
        patch.box = box_join(patch.box, complex->network.links.at[dart_link(*dart)].box);
    Box normals = border_normals(complex, &patch);
    for (int axis = 0; axis < 3; axis++)
        if (greater(-normals.low.at[axis], normals.high.at[axis]) < EDGE_ON_COSINE)
            patch.edge_on_axes |= 1U << axis;
    if (!spans_undrawn_line(complex, &patch, normals))
        PUSH(arena, complex->patches, patch);
}

static void add_patches(Arena *arena, Arena *scratch, Complex *complex, int surface, const Ints *links) {
    const Tiling *tiling = &complex->candidates.at[surface].tiling;
    Ints in_tile = {0};
    for (int tile = 0; tile < tiling->count && links->count > 1; tile++) {
        run_poll(arena->run);
        in_tile.count = 0;
        EACH (const int, link, *links)
            if (tile_holds_link(tiling, tile, &complex->network.links.at[*link],
                                4 * complex->evidence->tolerance.point))
                PUSH(scratch, in_tile, *link);
        if (in_tile.count < 2)
            continue;
        Chart chart = chart_facing(tile_outward(tiling, tile));
        Regions regions = find_regions(arena, scratch, &complex->network, &chart, &in_tile);
        EACH (const Cycles, cycles, regions)
            add_patch(arena, complex, (Patch){.surface = surface, .tile = tile, .chart = chart, .cycles = *cycles});
    }
}

enum { NORMAL_SAMPLES = 3, MOST_SHEAVES = 32 };

static void describe_uses(Complex *complex, int link) {
    static const double shares[NORMAL_SAMPLES] = {0.5, 0.17, 0.79};
    const Curve *curve = &complex->network.links.at[link].curve;
    int samples = curve->kind == CURVE_LINE ? 1 : NORMAL_SAMPLES, sheaves = 0;
    Vec points[NORMAL_SAMPLES], normals[MOST_SHEAVES + 1][NORMAL_SAMPLES],
        tangent = curve_tangent(curve, curve_parameter(curve, 0.5));
    for (int i = 0; i < samples; i++)
        points[i] = curve_at_share(curve, shares[i]);
    EACH (Use, use, complex->uses[link]) {
        Vec *own = normals[sheaves];
        use->outline = all_views(complex->evidence);
        for (int i = 0; i < samples; i++) {
            own[i] = surface_normal(patch_surface(complex, use->patch), points[i]);
            use->outline &= views_edge_on(complex->evidence, own[i]);
        }
        use->inward = vec_scale(vec_cross(own[0], tangent), use->reversed ? -1 : 1);
        for (use->sheaf = 0; use->sheaf < sheaves; use->sheaf++) {
            double sine = 0;
            for (int i = 0; i < samples; i++)
                sine = greater(sine, vec_sine(own[i], normals[use->sheaf][i]));
            if (sine <= complex->evidence->tolerance.smooth)
                break;
        }
        sheaves += use->sheaf == sheaves && sheaves < MOST_SHEAVES;
    }
}

Complex build_complex(Arena *arena, const Evidence *evidence, const Candidates *candidates, const Network *network) {
    Complex complex = {.evidence = evidence,
                       .candidates = *candidates,
                       .network = *network,
                       .uses = NEW(arena, Uses, network->links.count)};
    Ints *links_on = NEW(arena, Ints, candidates->count);
    for (int i = 0; i < network->links.count; i++)
        EACH (const int, surface, network->links.at[i].surfaces)
            PUSH(arena, links_on[*surface], i);
    Arena *scratch = arena_child(arena);
    for (int surface = 0; surface < candidates->count; surface++) {
        add_patches(arena, scratch, &complex, surface, &links_on[surface]);
        arena_clear(scratch);
    }
    for (int p = 0; p < complex.patches.count; p++)
        EACH (const Cycle, cycle, complex.patches.at[p].cycles)
            EACH (const Dart, dart, cycle->darts)
                PUSH(arena, complex.uses[dart_link(*dart)], (Use){.patch = p, .reversed = dart_reversed(*dart)});
    for (int link = 0; link < network->links.count; link++)
        if (complex.uses[link].count > 1)
            describe_uses(&complex, link);
    return complex;
}

bool may_pair(const Complex *complex, int link, const Use *a, const Use *b) {
    return a->patch != b->patch &&
           may_go_undrawn(complex->evidence, pair_shows(complex, a, b), complex->network.links.at[link].undrawn);
}

bool chosen_uses(const Complex *complex, Choice choice, int link, const Use *pair[2]) {
    int count = 0;
    EACH (const Use, use, complex->uses[link])
        if (choice[use->patch] && count < 2)
            pair[count++] = use;
    return count == 2;
}

Place place_in_patch(const Complex *complex, int index, Vec point) {
    const Patch *patch = &complex->patches.at[index];
    double margin = complex->evidence->tolerance.point;
    if (!box_holds(patch->box, point) ||
        !tile_holds(&complex->candidates.at[patch->surface].tiling, patch->tile, point, 4 * margin))
        return PLACE_OUTSIDE;
    return place_in_cycles(&complex->network, &patch->chart, patch->cycles.at, patch->cycles.count, point, margin);
}

bool point_in_patch(const Complex *complex, int index, int attempt, Vec *point) {
    const Patch *patch = &complex->patches.at[index];
    const Cycle *outer = patch->cycles.at;
    // Irrational shares keep the point off the lines of symmetry, where other things tend to lie.
    double share = 0.25 + fmod(0.1871 + 0.3090 * attempt, 0.5);
    Dart dart = outer->darts.at[attempt % outer->darts.count];
    const Curve *curve = &complex->network.links.at[dart_link(dart)].curve;
    Vec start = curve_at_share(curve, share), normal = surface_normal(patch_surface(complex, index), start);
    Vec inward =
        vec_scale(vec_cross(normal, curve_tangent(curve, curve_parameter(curve, share))), dart_reversed(dart) ? -1 : 1);
    double step = share * outer->area / box_diagonal(outer->box);
    while (step > complex->evidence->tolerance.point) {
        *point = surface_nearest(patch_surface(complex, index), vec_step(start, inward, step));
        if (place_in_patch(complex, index, *point) == PLACE_INSIDE)
            return true;
        step /= 3;
    }
    return false;
}
