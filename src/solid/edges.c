// Merges the links of one curve between the same two faces into an edge.
#include "solid/assembly.h"

typedef struct {
    int count;
    Dart darts[2]; // the first two that leave the vertex
} Junction;

// An edge as it grows. Its ends are darts that run in its direction.
typedef struct {
    Curve curve;
    int stretch;
    Dart first, last;
} Chain;

static int solid_vertex(Assembly *assembly, int vertex) {
    if (!assembly->vertex_of[vertex]) {
        PUSH(assembly->arena, assembly->solid.vertices, assembly->complex->network.vertices.at[vertex]);
        assembly->vertex_of[vertex] = assembly->solid.vertices.count;
    }
    return assembly->vertex_of[vertex] - 1;
}

Edge edge_of_link(Assembly *assembly, int link, const Curve *curve, bool reversed) {
    const Network *network = &assembly->complex->network;
    Dart dart = 2 * link + reversed;
    const Use *pair[2];
    Transform same = transform_identity();
    return (Edge){.curve = curve->kind == CURVE_SPLINE ? curve_transform(assembly->arena, curve, &same) : *curve,
                  .vertices = {solid_vertex(assembly, dart_start(network, dart)),
                               solid_vertex(assembly, dart_start(network, dart ^ 1))},
                  .faces = {left_face(assembly, dart), left_face(assembly, dart ^ 1)},
                  .smooth =
                      chosen_uses(assembly->complex, assembly->choice, link, pair) && pair[0]->sheaf == pair[1]->sheaf};
}

// Near a tangency one link stands for several curves. The edge takes the one on which its own faces meet.
static Chain start_chain(const Assembly *assembly, int index) {
    const Complex *complex = assembly->complex;
    const Link *link = &complex->network.links.at[index];
    int a = complex->patches.at[assembly->half_edges[2 * index].patch].surface,
        b = complex->patches.at[assembly->half_edges[2 * index + 1].patch].surface;
    const Carrier *best = link->carriers.at;
    EACH (const Carrier, carrier, link->carriers) {
        const Stretch *stretch = &complex->network.stretches.at[carrier->stretch];
        if ((stretch->surfaces[0] == a && stretch->surfaces[1] == b) ||
            (stretch->surfaces[0] == b && stretch->surfaces[1] == a))
            best = carrier;
    }
    Dart dart = 2 * index + best->reversed;
    return (Chain){curve_part(&complex->network.stretches.at[best->stretch].curve, best->from, best->to), best->stretch,
                   dart, dart};
}

// The parameter at which the chain's curve reaches the far end of a dart that leaves it. False if it goes elsewhere.
static bool reach_along(const Assembly *assembly, const Chain *chain, Dart dart, bool forward, double *t) {
    const Network *network = &assembly->complex->network;
    const Link *link = &network->links.at[dart_link(dart)];
    const Curve *curve = &chain->curve;
    if (curve->kind == CURVE_SPLINE) {
        EACH (const Carrier, carrier, link->carriers)
            if (carrier->stretch == chain->stretch &&
                (forward ? carrier->from == curve->to : carrier->to == curve->from)) {
                *t = forward ? carrier->to : carrier->from;
                return true;
            }
        return false;
    }
    double room = curve->kind == CURVE_LINE ? INFINITY : 1.5 * PI,
           reach = 2 * assembly->complex->evidence->tolerance.point;
    Curve beyond =
        forward ? curve_part(curve, curve->to, curve->to + room) : curve_part(curve, curve->from - room, curve->from);
    Vec end = network->vertices.at[dart_start(network, dart ^ 1)];
    *t = curve_nearest(&beyond, end);
    return vec_distance(curve_point(curve, *t), end) <= reach &&
           curve_distance(&beyond, curve_at_share(&link->curve, 0.5)) <= reach;
}

static void extend(Assembly *assembly, const Junction *junctions, Chain *chain, bool forward) {
    for (;;) {
        Dart back = forward ? chain->last ^ 1 : chain->first;
        int vertex = dart_start(&assembly->complex->network, back);
        const Junction *junction = &junctions[vertex];
        Dart onward = junction->darts[junction->darts[0] == back];
        double t = 0;
        if (junction->count != 2 || assembly->is_pole[vertex] || assembly->in_edge[dart_link(onward)].edge >= 0 ||
            !reach_along(assembly, chain, onward, forward, &t))
            return;
        *(forward ? &chain->curve.to : &chain->curve.from) = t;
        Dart along = *(forward ? &chain->last : &chain->first) = forward ? onward : onward ^ 1;
        assembly->in_edge[dart_link(along)] =
            (LinkInEdge){.edge = assembly->solid.edges.count, .reversed = dart_reversed(along)};
    }
}

void gather_edges(Assembly *assembly) {
    const Network *network = &assembly->complex->network;
    Junction *junctions = NEW(assembly->scratch, Junction, network->vertices.count);
    EACH (const int, link, assembly->links) {
        assembly->in_edge[*link].edge = -1;
        for (Dart dart = 2 * *link; dart < 2 * *link + 2 && assembly->is_border[*link]; dart++) {
            Junction *junction = &junctions[dart_start(network, dart)];
            junction->darts[junction->count++ % 2] = dart;
        }
    }
    EACH (const int, link, assembly->links) {
        if (!assembly->is_border[*link] || assembly->in_edge[*link].edge >= 0)
            continue;
        Chain chain = start_chain(assembly, *link);
        assembly->in_edge[*link] =
            (LinkInEdge){.edge = assembly->solid.edges.count, .reversed = dart_reversed(chain.first)};
        extend(assembly, junctions, &chain, true);
        extend(assembly, junctions, &chain, false);
        assembly->in_edge[dart_link(chain.first)].first = true;
        assembly->in_edge[dart_link(chain.last)].last = true;
        Edge edge = edge_of_link(assembly, dart_link(chain.first), &chain.curve, dart_reversed(chain.first));
        edge.vertices[1] = solid_vertex(assembly, dart_start(network, chain.last ^ 1));
        if (edge.vertices[0] == edge.vertices[1] && curve_is_conic(&edge.curve))
            edge.curve.to = edge.curve.from + TAU;
        PUSH(assembly->arena, assembly->solid.edges, edge);
    }
}
