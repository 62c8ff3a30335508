#include "edges/stretches.h"

#include "geometry/intersection.h"
#include "views/cover.h"
#include "views/lift.h"

enum { MOST_STRETCHES = 400000 };

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    const Candidates *candidates;
    Marks marks;
    Lifts *lifts; // for each candidate, made when first needed
    bool *lifted;
    CoverScratch scratch;
    Curves curves, parts;
    Stretches stretches;
} Finder;

typedef struct {
    const Evidence *evidence;
    int surfaces[2];
    Box box;
    ViewSet shown;
} Pair;

static void add_stretch(Finder *finder, const Pair *pair, const Curve *curve, ViewSet unbroken) {
    Box box = box_grow(curve_box(curve), finder->evidence->tolerance.point);
    if (!box_meets(box, pair->box))
        return;
    if (finder->stretches.count == MOST_STRETCHES)
        run_fail(finder->arena->run, FAILURE_LIMIT, "the lines suggest more than %d edges, which is a fixed limit",
                 MOST_STRETCHES);
    PUSH(finder->arena, finder->stretches,
         (Stretch){box_common(box, pair->box), *curve, {pair->surfaces[0], pair->surfaces[1]}, pair->shown, unbroken});
}

// A crossing shows in every view. Where faces are tangent, their edge shows only as an outline.
static ViewSet views_showing(const Finder *finder, const Pair *pair, const Curve *curve) {
    static const double shares[] = {0.47, 0.13, 0.81};
    const Surface *a = surface_of(finder->candidates, pair->surfaces[0]),
                  *b = surface_of(finder->candidates, pair->surfaces[1]);
    ViewSet edge_on = all_views(finder->evidence);
    for (int i = 0; i < (curve->kind == CURVE_LINE ? 1 : LENGTH(shares)); i++) {
        Vec point = curve_at_share(curve, shares[i]), normal = surface_normal(a, point);
        if (a != b && vec_sine(normal, surface_normal(b, point)) > finder->evidence->tolerance.smooth)
            return all_views(finder->evidence);
        edge_on &= views_edge_on(finder->evidence, normal);
    }
    return edge_on;
}

static void add_admitted_parts(Finder *finder, Pair pair, ViewSet cuts) {
    const Trust *trust = &finder->evidence->trust;
    EACH (const Curve, curve, finder->curves) {
        if (curve_is_conic(curve) && !box_meets(curve_box(curve), pair.box))
            continue;
        pair.shown = cuts ? cuts : views_showing(finder, &pair, curve);
        finder->parts.count = 0;
        admitted_stretches(finder->arena, finder->evidence, pair.shown, curve, &finder->scratch, &finder->parts);
        EACH (const Curve, part, finder->parts)
            add_stretch(finder, &pair, part, pair.shown & ~trust->without_hidden & ~trust->missing_lines);
    }
}

static bool pair_admits(const void *context, Vec point) {
    const Pair *pair = context;
    return box_holds(pair->box, point) && edge_may_pass(pair->evidence, pair->shown, point, FIT_LOOSE);
}

static bool already_traced(const Finder *finder, int first, Vec point, double reach) {
    for (int i = first; i < finder->stretches.count; i++)
        if (box_holds(box_grow(finder->stretches.at[i].box, reach), point) &&
            curve_distance(&finder->stretches.at[i].curve, point) <= reach)
            return true;
    return false;
}

// A crossing is drawn, so points of strokes lifted onto one surface show where to start following it.
static void trace_from(Finder *finder, const Pair *pair, int lifted, int first) {
    const Tolerance *tolerance = &finder->evidence->tolerance;
    const Surface *a = surface_of(finder->candidates, lifted),
                  *b = surface_of(finder->candidates, pair->surfaces[0] + pair->surfaces[1] - lifted);
    if (!finder->lifted[lifted])
        lift_marks(finder->arena, finder->evidence, &finder->marks, a, finder->candidates->at[lifted].box,
                   &finder->lifts[lifted]);
    finder->lifted[lifted] = true;
    EACH (const Lift, lift, finder->lifts[lifted]) {
        Vec seed = lift->point;
        if (!box_holds(pair->box, seed) || fabs(surface_offset(b, seed)) > lift->error ||
            !settle_on_both(a, b, tolerance, &seed))
            continue;
        if (vec_sine(surface_normal(a, seed), surface_normal(b, seed)) < 4 * TANGENT_SINE ||
            already_traced(finder, first, seed, tolerance->drawn) || !pair_admits(pair, seed))
            continue;
        Curve curve;
        if (trace_intersection(finder->arena, a, b, seed, (Region){pair_admits, pair}, tolerance, &curve))
            add_stretch(finder, pair, &curve, 0);
    }
}

static void intersect_pair(Finder *finder, int first, int second) {
    const Candidate *a = &finder->candidates->at[first], *b = &finder->candidates->at[second];
    if (a->cuts && b->cuts)
        return;
    ViewSet cuts = a->cuts | b->cuts;
    Pair pair = {
        finder->evidence, {first, second}, box_common(a->box, b->box), cuts ? cuts : all_views(finder->evidence)};
    finder->curves.count = 0;
    if (intersect_exactly(finder->arena, &a->tiling.surface, &b->tiling.surface, pair.box, &finder->evidence->tolerance,
                          &finder->curves))
        add_admitted_parts(finder, pair, cuts);
    else
        for (int i = 0, before = finder->stretches.count; i < 2; i++)
            trace_from(finder, &pair, pair.surfaces[i], before);
}

Stretches find_stretches(Arena *arena, const Evidence *evidence, const Candidates *candidates) {
    Finder finder = {.arena = arena,
                     .evidence = evidence,
                     .candidates = candidates,
                     .marks = mark_strokes(arena, evidence),
                     .lifts = NEW(arena, Lifts, candidates->count),
                     .lifted = NEW(arena, bool, candidates->count)};
    BoxTree tree = BOX_TREE_OF(arena, *candidates);
    for (int i = 0; i < candidates->count; i++) {
        const Candidate *candidate = &candidates->at[i];
        finder.curves.count = 0;
        tiling_add_cuts(arena, &candidate->tiling, candidate->box, &evidence->tolerance, &finder.curves);
        add_admitted_parts(&finder, (Pair){evidence, {i, i}, candidate->box, 0}, 0);
        EACH_NEAR (k, tree, candidate->box)
            if (k > i) {
                run_poll(arena->run);
                intersect_pair(&finder, i, k);
            }
    }
    return finder.stretches;
}
