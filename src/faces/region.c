#include "faces/region.h"

#include "base/sets.h"
#include "base/table.h"

// Links that leave a vertex closer together than this, in radians, are ordered by where they go.
static const double NEARLY_TANGENT = 0.1;

// A link leaving a vertex. Within this file, darts number the given links rather than all of them.
typedef struct {
    double angle;
    int dart;
} Spoke;

typedef struct {
    Arena *scratch;
    const Network *network;
    const Chart *chart;
    const Ints *links;
    int *start; // of each dart, as a number among these links' vertices
    int vertex_count;
    Spoke *spokes; // grouped by vertex, counter-clockwise
    int *first_spoke, *spoke_of;
    bool *dropped; // for each link
    int *cycle_of; // for each dart
} Graph;

static Dart network_dart(const Graph *graph, int dart) {
    return 2 * graph->links->at[dart >> 1] + (dart & 1);
}

static const Curve *curve_of(const Graph *graph, int dart) {
    return &graph->network->links.at[graph->links->at[dart >> 1]].curve;
}

static Vec heading(const Graph *graph, int dart, double t) {
    return vec_scale(curve_velocity(curve_of(graph, dart), t), dart & 1 ? -1 : 1);
}

// Whether `b` leaves to the left of `a`. They do not cross, so the middle of the shorter lies beside the longer.
static bool turns_left_of(const Graph *graph, int a, int b) {
    Vec origin = graph->network->vertices.at[dart_start(graph->network, network_dart(graph, a))];
    Vec middles[] = {curve_at_share(curve_of(graph, a), 0.5), curve_at_share(curve_of(graph, b), 0.5)};
    bool a_is_shorter = vec_distance(middles[0], origin) < vec_distance(middles[1], origin);
    int longer = a_is_shorter ? b : a;
    Vec point = middles[!a_is_shorter];
    double t = curve_nearest(curve_of(graph, longer), point);
    double side = vec_dot(vec_cross(heading(graph, longer, t), vec_sub(point, curve_point(curve_of(graph, longer), t))),
                          graph->chart->outward);
    return a_is_shorter ? side < 0 : side > 0;
}

static void sort_spokes(const Graph *graph, Spoke *spokes, int count, bool by_course) {
    for (int i = 1; i < count; i++) {
        Spoke moved = spokes[i];
        int k = i;
        for (; k > 0; k--) {
            double ahead = spokes[k - 1].angle - moved.angle;
            if (by_course && fabs(ahead) < NEARLY_TANGENT ? !turns_left_of(graph, moved.dart, spokes[k - 1].dart)
                                                          : ahead <= 0)
                break;
            spokes[k] = spokes[k - 1];
        }
        spokes[k] = moved;
    }
}

static void order_around_vertex(const Graph *graph, Spoke *spokes, int count) {
    for (int i = 0; i < count; i++) {
        const Curve *curve = curve_of(graph, spokes[i].dart);
        Vec flat =
            chart_point(graph->chart, heading(graph, spokes[i].dart, spokes[i].dart & 1 ? curve->to : curve->from));
        spokes[i].angle = atan2(flat.y, flat.x);
    }
    sort_spokes(graph, spokes, count, false);
    // Angles start again in the widest gap, so that tangent spokes are neighbours.
    double widest = 0, start = 0;
    for (int i = 0; i < count; i++) {
        double gap = spokes[i].angle - (i ? spokes[i - 1].angle : spokes[count - 1].angle - TAU);
        if (gap > widest) {
            widest = gap;
            start = spokes[i].angle - gap / 2;
        }
    }
    for (int i = 0; i < count; i++)
        spokes[i].angle = angle_from(spokes[i].angle, start);
    sort_spokes(graph, spokes, count, true);
}

static void index_vertices(Graph *graph) {
    int darts = 2 * graph->links->count;
    Table numbers = {0};
    graph->start = NEW(graph->scratch, int, darts);
    graph->first_spoke = NEW(graph->scratch, int, darts + 2);
    for (int dart = 0; dart < darts; dart++) {
        int *number =
            table_at(graph->scratch, &numbers, key_with(0, dart_start(graph->network, network_dart(graph, dart))));
        if (!*number)
            *number = ++graph->vertex_count;
        graph->start[dart] = *number - 1;
        graph->first_spoke[*number + 1]++;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        graph->first_spoke[v + 2] += graph->first_spoke[v + 1];
    graph->spokes = NEW(graph->scratch, Spoke, darts);
    for (int dart = 0; dart < darts; dart++)
        graph->spokes[graph->first_spoke[graph->start[dart] + 1]++].dart = dart;
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->first_spoke[v + 1] - graph->first_spoke[v] > 2)
            order_around_vertex(graph, graph->spokes + graph->first_spoke[v],
                                graph->first_spoke[v + 1] - graph->first_spoke[v]);
    graph->spoke_of = NEW(graph->scratch, int, darts);
    for (int i = 0; i < darts; i++)
        graph->spoke_of[graph->spokes[i].dart] = i;
}

// The sharpest turn to the left keeps the region on the left.
static int next_dart(const Graph *graph, int dart) {
    int vertex = graph->start[dart ^ 1], spoke = graph->spoke_of[dart ^ 1];
    do
        spoke = (spoke == graph->first_spoke[vertex] ? graph->first_spoke[vertex + 1] : spoke) - 1;
    while (graph->dropped[graph->spokes[spoke].dart >> 1]);
    return graph->spokes[spoke].dart;
}

// A link with the same cycle on both sides bounds nothing.
static void drop_bridges(Graph *graph) {
    int darts = 2 * graph->links->count;
    for (int dart = 0; dart < darts; dart++)
        for (int at = dart; !graph->cycle_of[at]; at = next_dart(graph, at))
            graph->cycle_of[at] = dart + 1;
    for (int dart = 0; dart < darts; dart += 2)
        graph->dropped[dart >> 1] = graph->cycle_of[dart] == graph->cycle_of[dart + 1];
}

static Cycle follow_cycle(Arena *arena, Graph *graph, int first) {
    const Network *network = graph->network;
    Cycle cycle = {.box = box_empty()};
    Vec origin = network->vertices.at[dart_start(network, network_dart(graph, first))], area = vec(0, 0, 0);
    for (int at = first; graph->cycle_of[at]; at = next_dart(graph, at)) {
        Dart dart = network_dart(graph, at);
        const Link *link = &network->links.at[dart_link(dart)];
        graph->cycle_of[at] = 0;
        PUSH(arena, cycle.darts, dart);
        Vec start = vec_sub(network->vertices.at[dart_start(network, dart)], origin),
            end = vec_sub(network->vertices.at[dart_start(network, dart ^ 1)], origin);
        area = vec_step(vec_step(area, vec_cross(start, end), 0.5), link->lens, dart_reversed(dart) ? -1 : 1);
        EACH (const Knot, corner, link->corners)
            cycle.box = box_join(cycle.box, box_around(chart_point(graph->chart, corner->point), link->bulge));
    }
    cycle.area = vec_dot(area, graph->chart->outward);
    return cycle;
}

static void nest_hole(Arena *arena, const Graph *graph, Regions *regions, const int *islands, const Cycle *hole,
                      int island) {
    Vec point = graph->network->vertices.at[dart_start(graph->network, hole->darts.at[0])];
    Cycles *home = NULL;
    for (int i = 0; i < regions->count; i++) {
        const Cycle *outer = regions->at[i].at;
        if (islands[i] != island && outer->area > -hole->area && (!home || outer->area < home->at->area) &&
            place_in_cycles(graph->network, graph->chart, outer, 1, point, ROUNDING * box_diagonal(outer->box)) ==
                PLACE_INSIDE)
            home = &regions->at[i];
    }
    if (home)
        PUSH(arena, *home, *hole);
}

Regions find_regions(Arena *arena, Arena *scratch, const Network *network, const Chart *chart, const Ints *links) {
    int darts = 2 * links->count;
    Graph graph = {.scratch = scratch,
                   .network = network,
                   .chart = chart,
                   .links = links,
                   .dropped = NEW(scratch, bool, links->count),
                   .cycle_of = NEW(scratch, int, darts)};
    index_vertices(&graph);
    drop_bridges(&graph);
    int *island_of = sets_new(scratch, graph.vertex_count);
    for (int dart = 0; dart < darts; dart += 2)
        if (!graph.dropped[dart >> 1])
            sets_join(island_of, graph.start[dart], graph.start[dart + 1]);
    Regions regions = {0};
    Cycles holes = {0};
    Ints islands = {0}, hole_islands = {0};
    for (int dart = 0; dart < darts; dart++) {
        if (graph.dropped[dart >> 1] || !graph.cycle_of[dart])
            continue;
        Cycle cycle = follow_cycle(arena, &graph, dart);
        int island = sets_find(island_of, graph.start[dart]);
        if (cycle.area > 0) {
            PUSH(scratch, regions, (Cycles){NEW(arena, Cycle, 1), 1, 1});
            LAST(regions).at[0] = cycle;
            PUSH(scratch, islands, island);
        } else {
            PUSH(scratch, holes, cycle);
            PUSH(scratch, hole_islands, island);
        }
    }
    for (int i = 0; i < holes.count; i++)
        nest_hole(arena, &graph, &regions, islands.at, &holes.at[i], hole_islands.at[i]);
    return regions;
}
