#include "export/dxf/wireframe.h"

#include "drawing/polyline.h"
#include "export/dxf/dxf_file.h"
#include "export/dxf/layers.h"
#include "export/facts/facts.h"
#include "reconstruct/wording.h"

// How closely the points given for a spline follow it, as a share of its size.
static const double SPLINE_SAG = 1e-4;

const char *wireframe_stage_name(WireframeStage stage) {
    static const char *const NAMES[WIREFRAME_STAGES] = {"pseudo", "hybrid", "final"};
    return NAMES[stage];
}

void wireframe_write_dxf(Arena *arena, const Outcome *outcome, WireframeStage stage, Text *out) {
    const Wireframe *wireframe = &outcome->wireframes[stage];
    DxfFile file = {.arena = arena, .millimetres_per_unit = 1};
    dxf_add_layer(&file, LAYER_EDGES, COLOUR_BLACK, NULL, LINEWEIGHT_DEFAULT);
    dxf_add_layer(&file, LAYER_VERTICES, COLOUR_RED, NULL, LINEWEIGHT_DEFAULT);
    EACH (const Curve, edge, wireframe->edges)
        dxf_add_curve(&file, (DxfStyle){LAYER_EDGES, NULL, COLOUR_BY_LAYER}, edge);
    EACH (const Vec, vertex, wireframe->vertices)
        dxf_add_point(&file, (DxfStyle){LAYER_VERTICES, NULL, COLOUR_BY_LAYER}, *vertex);
    dxf_finish(&file, out);
}

static void add_edge(Json edges, const Curve *curve) {
    Json edge = tree_add(edges, NULL, "{s:s}", "kind", curve_kind_name(curve->kind));
    tree_point(edge, "start", curve_start(curve), 3);
    tree_point(edge, "end", curve_end(curve), 3);
    if (curve_is_conic(curve)) {
        tree_point(edge, "centre", curve->origin, 3);
        tree_point(edge, "u", curve->u, 3);
        tree_point(edge, "v", curve->v, 3);
        tree_real(edge, "from", curve->from);
        tree_real(edge, "to", curve->to);
    } else if (curve->kind == CURVE_SPLINE) {
        Json list = tree_add(edge, "points", "[]");
        Vecs points = polyline_of(edges.arena, curve, SPLINE_SAG * box_diagonal(curve_box(curve)));
        EACH (const Vec, point, points)
            tree_point(list, NULL, *point, 3);
    }
}

void wireframe_write_json(Arena *arena, const Outcome *outcome, WireframeStage stage, Text *out) {
    const Wireframe *wireframe = &outcome->wireframes[stage];
    Json root = tree_new(arena);
    tree_text(root, "stage", wireframe_stage_name(stage));
    Json vertices = tree_add(root, "vertices", "[]"), edges = tree_add(root, "edges", "[]");
    Json surfaces = tree_add(root, "surfaces", "[]");
    EACH (const Vec, vertex, wireframe->vertices)
        tree_point(vertices, NULL, *vertex, 3);
    EACH (const Curve, edge, wireframe->edges) {
        run_poll(arena->run);
        add_edge(edges, edge);
    }
    EACH (const Surface, surface, wireframe->surfaces)
        facts_add_surface(tree_add(surfaces, NULL, "{}"), surface);
    tree_write(root, JSON_COMPACT | JSON_REAL_PRECISION(TREE_DIGITS), out);
    text_put(arena, out, "\n");
}
