#include "edges/network.h"

#include "base/table.h"
#include "edges/vertices.h"
#include "views/cover.h"

// Links are flattened this many times more coarsely than strokes: whoever needs more goes back to the curve.
enum { COARSENESS = 16 };

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    const Candidates *candidates;
    Network network;
    Table by_ends;
    Ints next_with_ends; // like the table's values, an index plus one
    Ranges ranges;
    Doubles parameters;
} Builder;

static bool coincide(const Curve *a, const Curve *b, double reach) {
    if (a->kind == CURVE_LINE && b->kind == CURVE_LINE)
        return true;
    const Curve *measured = a->kind < b->kind ? a : b, *walked = a->kind < b->kind ? b : a;
    return curve_distance(measured, curve_at_share(walked, 0.5)) <= reach &&
           curve_distance(measured, curve_at_share(walked, 0.25)) <= reach;
}

static void add_piece(Builder *builder, int stretch, Stop start, Stop end) {
    Network *network = &builder->network;
    const Stretch *source = &network->stretches.at[stretch];
    Curve curve = curve_part(&source->curve, start.t, end.t);
    if (start.vertex == end.vertex || !box_holds(source->box, curve_at_share(&curve, 0.5)))
        return;
    int low = start.vertex < end.vertex ? start.vertex : end.vertex;
    int *first =
            table_at(builder->arena, &builder->by_ends, key_with(key_with(0, low), start.vertex + end.vertex - low)),
        found = *first;
    while (found && !coincide(&network->links.at[found - 1].curve, &curve, 3 * builder->evidence->tolerance.point))
        found = builder->next_with_ends.at[found - 1];
    if (!found) {
        PUSH(builder->arena, builder->next_with_ends, *first);
        PUSH(builder->arena, network->links, (Link){.curve = curve, .ends = {start.vertex, end.vertex}});
        found = *first = network->links.count;
    }
    Link *link = &network->links.at[found - 1];
    PUSH(builder->arena, link->carriers, (Carrier){stretch, start.t, end.t, link->ends[0] != start.vertex});
}

// Keeps the link on those surfaces whose edges may be as little drawn as it is.
static void admit(Builder *builder, Link *link) {
    const Evidence *evidence = builder->evidence;
    ViewSet unbroken = 0;
    EACH (const Carrier, carrier, link->carriers)
        unbroken |= builder->network.stretches.at[carrier->stretch].unbroken;
    link->undrawn = undrawn_views(builder->arena, evidence, &link->curve, unbroken, &builder->ranges);
    for (int v = 0; v < evidence->view_count; v++)
        if (view_in(link->undrawn, v) && !within_outline(evidence, v, curve_at_share(&link->curve, 0.5)))
            return;
    EACH (const Carrier, carrier, link->carriers) {
        const Stretch *stretch = &builder->network.stretches.at[carrier->stretch];
        for (int i = 0; i < 2 && may_go_undrawn(evidence, stretch->shown, link->undrawn); i++)
            if (!builder->candidates->at[stretch->surfaces[i]].cuts)
                ints_add_once(builder->arena, &link->surfaces, stretch->surfaces[i]);
    }
}

static void flatten(Builder *builder, Link *link) {
    const Curve *curve = &link->curve;
    Doubles *parameters = &builder->parameters;
    parameters->count = 0;
    curve_sample(builder->arena, curve, COARSENESS * builder->evidence->tolerance.sag, parameters);
    link->corners = (Knots){NEW(builder->arena, Knot, parameters->count), parameters->count, parameters->count};
    link->box = box_grow(curve_box(curve), builder->evidence->tolerance.point);
    Knot *corners = link->corners.at;
    for (int i = 0; i < parameters->count; i++) {
        corners[i] = (Knot){.t = parameters->at[i], .point = curve_point(curve, parameters->at[i])};
        if (i == 0 || curve->kind == CURVE_LINE)
            continue;
        Vec a = corners[i - 1].point, b = corners[i].point, chord = vec_sub(b, a);
        for (int k = 1; k <= 2; k++) {
            Vec third = curve_point(curve, corners[i - 1].t + k * (corners[i].t - corners[i - 1].t) / 3);
            link->bulge = greater(link->bulge, 1.5 * segment_distance(third, a, b));
            link->lens = vec_step(link->lens, vec_cross(vec_sub(third, a), chord), 3.0 / 8); // Simpson's second rule
        }
        link->lens = vec_step(link->lens, vec_cross(vec_sub(a, corners->point), vec_sub(b, corners->point)), 0.5);
    }
}

Network build_network(Arena *arena, const Evidence *evidence, const Candidates *candidates) {
    Builder builder = {.arena = arena, .evidence = evidence, .candidates = candidates};
    Network *network = &builder.network;
    network->stretches = find_stretches(arena, evidence, candidates);
    Stops *stops = NULL;
    network->vertices = find_vertices(arena, &network->stretches, &evidence->tolerance, &stops);
    for (CurveKind kind = CURVE_LINE; kind <= CURVE_SPLINE; kind++) // a link takes the simplest curve that it has
        for (int i = 0; i < network->stretches.count; i++)
            for (int k = 1; k < stops[i].count && network->stretches.at[i].curve.kind == kind; k++)
                add_piece(&builder, i, stops[i].at[k - 1], stops[i].at[k]);
    int kept = 0;
    EACH (Link, link, network->links) {
        run_poll(arena->run);
        admit(&builder, link);
        if (link->surfaces.count > 0) {
            flatten(&builder, link);
            network->links.at[kept++] = *link;
        }
    }
    network->links.count = kept;
    return builder.network;
}
