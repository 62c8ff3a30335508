// The data is that of --json, and beside it the geometry that viewer/report.d.ts describes.
#include "export/report/report.h"

#include "base/escape.h"
#include "drawing/polyline.h"
#include "export/binary.h"
#include "export/dxf/wireframe.h"
#include "export/facts/facts.h"
#include "export/mesh/mesh.h"
#include "export/report/assets.h"
#include "export/report/sheet_svg.h"
#include "export/step/step.h"
#include "features/features.h"

// Of the edges in the 3D view, as a share of the part's diagonal.
static const double EDGE_SAG = 1e-4;

enum { NORMAL_SCALE = 127 };

typedef struct {
    const Conversion *conversion;
    SvgPage page;
    int *first_strokes; // for each view, where its strokes start in the list of all
    double edge_sag;
} Report;

static void add_bytes(Json parent, const char *key, const Text *bytes) {
    Text digits = {0};
    put_base64(parent.arena, &digits, bytes);
    tree_add(parent, key, "s", digits.count ? digits.at : "");
}

static void add_points(Json parent, const char *key, Vecs points) {
    Text bytes = {0};
    EACH (const Vec, point, points)
        put_floats(parent.arena, &bytes, *point);
    add_bytes(parent, key, &bytes);
}

static void put_segments(Arena *arena, Text *bytes, const Curve *curve, double sag) {
    run_poll(arena->run);
    Vecs points = polyline_of(arena, curve, sag);
    for (int i = 1; i < points.count; i++) {
        put_floats(arena, bytes, points.at[i - 1]);
        put_floats(arena, bytes, points.at[i]);
    }
}

// As x, y and the curve's parameter for each point.
static void add_page_curve(Json list, const Curve *curve, const Transform *to_page, double sag) {
    Doubles parameters = {0};
    curve_sample(list.arena, curve, sag, &parameters);
    Text bytes = {0};
    EACH (const double, t, parameters) {
        Vec point = transform_point(to_page, curve_point(curve, *t));
        put_floats(list.arena, &bytes, vec(point.x, point.y, *t - curve->from));
    }
    add_bytes(list, NULL, &bytes);
}

static void add_strokes(Json viewer, Report *report) {
    Json list = tree_add(viewer, "strokes", "[]");
    const Layout *layout = report->conversion->layout;
    if (!layout)
        return;
    const Sheet *sheet = report->conversion->sheet;
    double sag = report->page.sag * sheet->millimetres_per_unit / sheet->scale;
    report->edge_sag = EDGE_SAG * box_diagonal(layout->box);
    report->first_strokes = NEW(viewer.arena, int, layout->views.count);
    for (int i = 0; i < layout->views.count; i++) {
        const View *view = &layout->views.at[i];
        report->first_strokes[i] = (int)json_array_size(list.value);
        Transform to_page = transform_chain(&report->page.from_sheet, &view->to_sheet);
        EACH (const Stroke, stroke, view->strokes)
            add_page_curve(list, &stroke->curve, &to_page, sag);
    }
}

static void add_marks(Json list, const Report *report, int solid) {
    Marks marks = conversion_marks(list.arena, report->conversion, solid);
    EACH (const Mark, mark, marks)
        add_page_curve(list, &mark->curve, &report->page.from_sheet, report->page.sag);
}

static void add_faces(Json list, const Report *report, const Solution *solution) {
    for (int i = 0; i < solution->solid.faces.count; i++) {
        const Face *face = &solution->solid.faces.at[i];
        Json item = tree_add(list, NULL, "{s:b, s:b}", "concave", face->reversed, "differs", false);
        facts_add_surface(item, &face->surface);
        tree_real(item, "area", face->area);
        Json lines = tree_add(item, "lines", "[]");
        StrokeParts parts = solution->face_strokes ? solution->face_strokes[i] : (StrokeParts){0};
        EACH (const StrokePart, part, parts) {
            double start = report->conversion->layout->views.at[part->view].strokes.at[part->stroke].curve.from;
            Json line = tree_add(lines, NULL, "[i]", report->first_strokes[part->view] + part->stroke);
            tree_real(line, NULL, part->from - start);
            tree_real(line, NULL, part->to - start);
        }
    }
    EACH (const int, face, solution->differing_faces)
        tree_add((Json){list.arena, json_array_get(list.value, (size_t)*face)}, "differs", "b", true);
}

typedef struct {
    Json item;
    const Solid *solid;
} MeshJob;

static void add_mesh(void *data) {
    const MeshJob *job = data;
    Arena *arena = job->item.arena;
    Mesh mesh = mesh_of_solid(arena, job->solid, 0);
    Text triangles = {0}, normals = {0};
    EACH (const Triangle, triangle, mesh.triangles) {
        for (int corner = 0; corner < 3; corner++) {
            put_little_endian(arena, &triangles, (uint64_t)triangle->points[corner], 4);
            Vec normal = mesh_corner_normal(job->solid, &mesh, triangle, corner);
            for (int axis = 0; axis < 3; axis++)
                put_little_endian(arena, &normals, (uint64_t)lround(NORMAL_SCALE * normal.at[axis]), 1);
        }
        put_little_endian(arena, &triangles, (uint64_t)triangle->face, 4);
    }
    Json item = tree_add(job->item, "mesh", "{}");
    add_points(item, "points", mesh.points);
    add_bytes(item, "triangles", &triangles);
    add_bytes(item, "normals", &normals);
}

static void add_solid(Json item, const Report *report, int index) {
    Arena *arena = item.arena;
    const Solution *solution = &report->conversion->outcome->solutions.at[index];
    add_faces(tree_add(item, "faces", "[]"), report, solution);
    add_marks(tree_add(item, "marks", "[]"), report, index);

    Text sharp = {0}, smooth = {0}, step = {0};
    EACH (const Edge, edge, solution->solid.edges)
        if (edge->faces[0] != edge->faces[1])
            put_segments(arena, edge->smooth ? &smooth : &sharp, &edge->curve, report->edge_sag);
    add_bytes(item, "sharp_edges", &sharp);
    add_bytes(item, "smooth_edges", &smooth);
    step_write(arena, &solution->solid, report->conversion->name, features_face_names(arena, report->conversion, index),
               &step);
    tree_add(item, "step", "s", step.at);

    // Without a mesh the page still has the edges, and the solid to download.
    Failure failure = run_guarded(arena->run, add_mesh, &(MeshJob){item, &solution->solid});
    if (failure == FAILURE_LIMIT)
        run_fail(arena->run, failure, "%s", arena->run->message);
    if (failure != FAILURE_NONE)
        tree_text(item, "mesh_problem", arena->run->message);
}

static void add_wireframes(Json list, const Report *report) {
    const Outcome *outcome = report->conversion->outcome;
    for (int stage = 0; outcome && stage < WIREFRAME_STAGES; stage++) {
        const Wireframe *wireframe = &outcome->wireframes[stage];
        Json item = tree_add(list, NULL, "{s:s, s:i, s:i}", "stage", wireframe_stage_name((WireframeStage)stage),
                             "edge_count", wireframe->edges.count, "surface_count", wireframe->surfaces.count);
        Text segments = {0};
        EACH (const Curve, edge, wireframe->edges)
            put_segments(list.arena, &segments, edge, report->edge_sag);
        add_bytes(item, "edges", &segments);
        add_points(item, "vertices", wireframe->vertices);
    }
}

static void add_viewer_data(Json root, Report *report, int first_shown) {
    const Conversion *conversion = report->conversion;
    Json viewer = tree_add(root, "viewer", "{s:s, s:i}", "name", conversion->name, "first_shown", first_shown);
    Json page = tree_add(viewer, "page", "{}");
    tree_real(page, "scale", report->page.scale);
    tree_point(page, "shift", report->page.from_sheet.shift, 2);
    tree_point(page, "size", vec(report->page.width, report->page.height, 0), 2);
    add_strokes(viewer, report);
    add_wireframes(tree_add(viewer, "wireframes", "[]"), report);
    Json unexplained = tree_add(viewer, "unexplained", "[]"), solids = tree_add(viewer, "solids", "[]");
    if (solid_count(conversion) == 0)
        add_marks(unexplained, report, 0);
    Arena *scratch = arena_child(root.arena);
    for (int i = 0; i < solid_count(conversion); i++) {
        add_solid((Json){scratch, tree_add(solids, NULL, "{}").value}, report, i);
        arena_clear(scratch);
    }
}

// With no '<' in it, nothing in the data can end its script element.
static void put_data(Arena *arena, Report *report, int first_shown, Text *out) {
    Json root = tree_new(arena);
    facts_add(root, report->conversion);
    add_viewer_data(root, report, first_shown);
    Text json = {0};
    tree_write(root, JSON_COMPACT | JSON_REAL_PRECISION(TREE_DIGITS), &json);
    for (const char *rest = json.at; *rest;) {
        size_t length = strcspn(rest, "<");
        text_append(arena, out, rest, length);
        text_put(arena, out, rest[length] ? "\\u003c" : "");
        rest += length + (rest[length] != '\0');
    }
}

// Copies the page up to the next slot, which must be this one.
static void copy_until(Arena *arena, const char **page, const char *slot, Text *out) {
    const char *found = strstr(*page, slot);
    if (!found)
        run_fail(arena->run, FAILURE_BAD_INPUT, "the report's page lacks the slot %s", slot);
    text_append(arena, out, *page, (size_t)(found - *page));
    *page = found + strlen(slot);
}

void report_write(Arena *arena, const Conversion *conversion, int solid, Text *out) {
    Report report = {.conversion = conversion};
    const char *page = ASSET_PAGE;
    copy_until(arena, &page, "{{title}}", out);
    text_markup(arena, out, conversion->file);
    copy_until(arena, &page, "{{style}}", out);
    text_put(arena, out, ASSET_STYLE);
    copy_until(arena, &page, "{{sheet}}", out);
    if (conversion->drawing) {
        report.page = svg_page_of(conversion);
        sheet_svg_add_drawing(arena, conversion, &report.page, out);
    }
    copy_until(arena, &page, "{{data}}", out);
    put_data(arena, &report, solid, out);
    copy_until(arena, &page, "{{three}}", out);
    text_put(arena, out, ASSET_THREE);
    copy_until(arena, &page, "{{script}}", out);
    text_put(arena, out, ASSET_SCRIPT);
    text_put(arena, out, page);
}
