#include "wireframe/pseudo.h"

#include "geometry/point_set.h"
#include "views/cover.h"
#include "wireframe/lines.h"

// Something, and where it lies along a line.
typedef struct {
    double at;
    int index;
} Station;
typedef ARRAY(Station) Stations;

typedef struct {
    Arena *arena, *scratch;
    const Evidence *evidence;
    PointSet nodes[MOST_VIEWS];
    PointSet vertices;
    BoxTree vertex_tree;
    Table joined; // pairs of vertices that have a straight edge
    Curves edges;
    Stations stations;
    Ranges ranges;
} Matcher;

// Where lines end or meet, and where a round face turns away from the other views.
static void find_nodes(Matcher *matcher, int view) {
    PointSet *nodes = &matcher->nodes[view];
    nodes->reach = matcher->vertices.reach;
    EACH (const Piece, piece, matcher->evidence->pieces) {
        const Curve *curve = &piece->curve;
        if (piece->view != view)
            continue;
        point_set_add(matcher->scratch, nodes, curve_start(curve));
        point_set_add(matcher->scratch, nodes, curve_end(curve));
        for (int i = 0; i < 4 && curve_is_conic(curve); i++) {
            int axis = (view_axis(matcher->evidence, view) + 1 + i / 2) % 3;
            double extreme = angle_from(atan2(curve->v.at[axis], curve->u.at[axis]) + PI * (i % 2), curve->from);
            if (extreme < curve->to)
                point_set_add(matcher->scratch, nodes, curve_point(curve, extreme));
        }
    }
}

static bool is_node_in_all_views(const Matcher *matcher, Vec point) {
    const Evidence *evidence = matcher->evidence;
    for (int v = 0; v < evidence->view_count; v++)
        if (view_in(evidence->trust.without_hidden, v)
                ? !within_outline(evidence, v, point)
                : point_set_find(&matcher->nodes[v], vec_flatten(point, view_axis(evidence, v))) < 0)
            return false;
    return true;
}

static Stations sorted_along(Arena *arena, const Vecs *points, int axis) {
    Stations stations = {0};
    for (int i = 0; i < points->count; i++)
        PUSH(arena, stations, (Station){points->at[i].at[axis], i});
    SORT(stations, compare_doubles);
    return stations;
}

// Two views share one coordinate. With both sorted by it, one sweep finds the nodes that agree.
static void match_nodes(Matcher *matcher, int first, int second) {
    int depth = view_axis(matcher->evidence, first), shared = 3 - depth - view_axis(matcher->evidence, second);
    const Vecs *these = &matcher->nodes[first].points, *those = &matcher->nodes[second].points;
    Stations ours = sorted_along(matcher->scratch, these, shared),
             theirs = sorted_along(matcher->scratch, those, shared);
    double reach = matcher->evidence->tolerance.drawn;
    int low = 0;
    EACH (const Station, node, ours) {
        run_poll(matcher->arena->run);
        while (low < theirs.count && theirs.at[low].at < node->at - reach)
            low++;
        for (int i = low; i < theirs.count && theirs.at[i].at <= node->at + reach; i++) {
            Vec point = these->at[node->index];
            point.at[depth] = those->at[theirs.at[i].index].at[depth];
            if (is_node_in_all_views(matcher, point))
                point_set_add(matcher->arena, &matcher->vertices, point);
        }
    }
}

static void match_views(Matcher *matcher) {
    const Evidence *evidence = matcher->evidence;
    for (int v = 0; v < evidence->view_count; v++)
        find_nodes(matcher, v);
    for (int v = 0; v < evidence->view_count; v++)
        for (int w = v + 1; w < evidence->view_count; w++)
            if (view_axis(evidence, v) != view_axis(evidence, w))
                match_nodes(matcher, v, w);
}

static void index_vertices(Matcher *matcher) {
    const Vecs *points = &matcher->vertices.points;
    Box *boxes = NEW(matcher->scratch, Box, points->count);
    for (int i = 0; i < points->count; i++)
        boxes[i] = box_around(points->at[i], matcher->vertices.reach);
    matcher->vertex_tree = box_tree_build(matcher->scratch, boxes, points->count, sizeof *boxes);
}

static void join(Matcher *matcher, int a, int b, bool must_be_drawn) {
    const Evidence *evidence = matcher->evidence;
    uint64_t pair = key_with(key_with(0, a < b ? a : b), a < b ? b : a);
    Curve edge = curve_line(matcher->vertices.points.at[a], matcher->vertices.points.at[b]);
    if (table_get(&matcher->joined, pair) ||
        (must_be_drawn && !may_go_undrawn(evidence, all_views(evidence),
                                          undrawn_views(matcher->scratch, evidence, &edge, 0, &matcher->ranges))))
        return;
    *table_at(matcher->scratch, &matcher->joined, pair) = 1;
    PUSH(matcher->arena, matcher->edges, edge);
}

// Joins the neighbours among the vertices on a line.
static void join_along(Matcher *matcher, const Curve *line, bool must_be_drawn) {
    run_poll(matcher->arena->run);
    Stations *stations = &matcher->stations;
    stations->count = 0;
    Box box = curve_box(line);
    EACH_NEAR (i, matcher->vertex_tree, box) {
        Vec vertex = matcher->vertices.points.at[i];
        if (curve_distance(line, vertex) <= matcher->vertices.reach)
            PUSH(matcher->scratch, *stations, (Station){vec_dot(vertex, line->u), i});
    }
    SORT(*stations, compare_doubles);
    for (int i = 1; i < stations->count; i++)
        join(matcher, stations->at[i - 1].index, stations->at[i].index, must_be_drawn);
}

static void join_along_axis(Matcher *matcher, int axis) {
    PointSet feet = {.reach = matcher->vertices.reach};
    EACH (const Vec, vertex, matcher->vertices.points)
        point_set_add(matcher->scratch, &feet, vec_flatten(*vertex, axis));
    Box box = matcher->evidence->layout->box;
    EACH (const Vec, foot, feet.points) {
        Curve line = curve_line(vec_step(*foot, vec_axis(axis), box.low.at[axis]),
                                vec_step(*foot, vec_axis(axis), box.high.at[axis]));
        join_along(matcher, &line, true);
    }
}

Wireframe pseudo_wireframe(Arena *arena, const Evidence *evidence, const Curves *known) {
    Matcher matcher = {.arena = arena,
                       .scratch = arena_child(arena),
                       .evidence = evidence,
                       .vertices.reach = evidence->tolerance.drawn};
    EACH (const Curve, edge, *known) {
        point_set_add(arena, &matcher.vertices, curve_start(edge));
        point_set_add(arena, &matcher.vertices, curve_end(edge));
    }
    match_views(&matcher);
    index_vertices(&matcher);
    EACH (const Curve, edge, *known) {
        if (edge->kind == CURVE_LINE)
            join_along(&matcher, edge, false);
        else
            PUSH(arena, matcher.edges, *edge);
    }
    for (int axis = 0; axis < 3; axis++)
        join_along_axis(&matcher, axis);
    Curves slanting = slanting_lines(matcher.scratch, evidence);
    EACH (const Curve, line, slanting)
        join_along(&matcher, line, true);
    arena_clear(matcher.scratch);
    return (Wireframe){.vertices = matcher.vertices.points, .edges = matcher.edges};
}
