#include "export/facts/facts.h"

#include "export/facts/set_aside.h"
#include "export/facts/statements.h"
#include "reconstruct/wording.h"

static void add_read(Json root, const Drawing *drawing) {
    Json read = tree_add(root, "read", "{s:s, s:b, s:s, s:i, s:i}", "dxf_version", drawing->version, "binary",
                         drawing->binary, "space", drawing->paper_space ? "paper" : "model", "entities",
                         drawing->entities.count, "curves", drawing->curves.count);
    static const char *const FORMATS[] = {[FORMAT_DXF] = "dxf", [FORMAT_PDF] = "pdf", [FORMAT_DWG] = "dwg"};
    tree_text(read, "format", FORMATS[drawing->format]);
    tree_add(read, "page", "i", drawing->page > 0 ? drawing->page : 1);
    tree_add(read, "pages", "i", drawing->page_count > 0 ? drawing->page_count : 1);
    if (drawing->layout)
        tree_text(read, "layout", drawing->layout);
    tree_real(read, "length", drawing->plotted ? drawing->length : drawing->stored_length);
    tree_box(read, drawing->plotted ? drawing->box : drawing->stored_box, 2);
    int *uses = NEW(root.arena, int, drawing->layers.count);
    EACH (const Entity, entity, drawing->entities)
        uses[entity->layer]++;
    Json layers = tree_add(read, "layers", "[]");
    for (int i = 0; i < drawing->layers.count; i++) {
        const Layer *layer = &drawing->layers.at[i];
        Json item = tree_add(layers, NULL, "{}");
        tree_text(item, "name", layer->name);
        tree_text(item, "linetype", drawing->linetypes.at[layer->linetype].name);
        tree_add(item, "shown", "b", !layer->off && !layer->frozen);
        tree_add(item, "entities", "i", uses[i]);
    }
}

static void add_entity(Json parent, const char *key, const Drawing *drawing, int index) {
    const Entity *entity = &drawing->entities.at[index];
    Json item = tree_add(parent, key, "{}");
    tree_text(item, "type", entity->type);
    tree_text(item, "handle", entity->handle);
    tree_text(item, "layer", drawing->layers.at[entity->layer].name);
    tree_add(item, "line", "i", entity->line);
}

static void add_entities(Json parent, const Drawing *drawing, Ints entities) {
    Json list = tree_add(parent, "entities", "[]");
    EACH (const int, entity, entities)
        add_entity(list, NULL, drawing, *entity);
}

static void add_views(Json sheet, const Conversion *conversion) {
    static const char *const CONVENTIONS[] = {"none", "turned", "plate"};
    Json views = tree_add(sheet, "views", "[]");
    const Layout *layout = conversion->layout;
    if (!layout) {
        tree_text(sheet, "problem", conversion->sheet->problem);
        return;
    }
    EACH (const View, view, layout->views) {
        int hidden = hidden_line_count(view);
        Json item = tree_add(views, NULL, "{}");
        tree_text(item, "name", view_name(view, is_mirrored(conversion)));
        tree_add(item, "section", "b", view->section.present);
        tree_add(item, "visible_lines", "i", view->strokes.count - hidden);
        tree_add(item, "hidden_lines", "i", hidden);
        tree_box(item, view->on_sheet, 2);
    }
    tree_text(sheet, "angle", is_third_angle(conversion) ? "third" : "first");
    tree_add(sheet, "angle_assumed", "b",
             solid_count(conversion) ? conversion->outcome->angle_assumed
                                     : !layout->angle_known && !layout->angle_marked);
    tree_text(sheet, "convention", CONVENTIONS[layout->convention]);
    tree_real(sheet, "tolerance", layout->tolerance);
    tree_point(sheet, "size", box_span(layout->box), 3);
}

static void add_set_aside(Json sheet, const Conversion *conversion) {
    Json list = tree_add(sheet, "set_aside", "[]");
    Asides asides = set_aside_list(sheet.arena, conversion->drawing, conversion->sheet);
    EACH (const Aside, aside, asides) {
        Json item = tree_add(list, NULL, "{s:s}", "role", role_name(aside->judgement.role));
        tree_text(item, "reason", aside->judgement.reason);
        tree_box(item, aside->box, 2);
        add_entities(item, conversion->drawing, aside->entities);
    }
}

static void add_notes(Json sheet, const Conversion *conversion) {
    Json threads = tree_add(sheet, "threads", "[]");
    EACH (const Thread, thread, conversion->sheet->threads) {
        Json item = tree_add(threads, NULL, "{s:b}", "internal", thread->internal);
        tree_point(item, "place", thread->place, 2);
        tree_real(item, "major", thread->major);
        tree_real(item, "minor", thread->minor);
        tree_text(item, "note", thread->note);
    }
    Json contradictions = tree_add(sheet, "contradictions", "[]");
    EACH (const Contradiction, contradiction, conversion->sheet->contradictions) {
        Json item = tree_add(contradictions, NULL, "{}");
        tree_point(item, "place", contradiction->place, 2);
        tree_text(item, "text", contradiction->text);
        tree_real(item, "stated", contradiction->stated);
        tree_real(item, "measured", contradiction->measured);
        add_entity(item, "entity", conversion->drawing, contradiction->entity);
    }
}

static void add_sheet(Json root, const Conversion *conversion) {
    const Sheet *from = conversion->sheet;
    Json sheet = tree_add(root, "sheet", "{}");
    Json units =
        tree_add(sheet, "units", "{s:s, s:s}", "name", from->unit_name, "source", source_name(from->units_source));
    tree_real(units, "millimetres", from->millimetres_per_unit);
    tree_real(tree_add(sheet, "scale", "{s:s}", "source", source_name(from->scale_source)), "value", from->scale);
    add_views(sheet, conversion);
    add_set_aside(sheet, conversion);
    add_notes(sheet, conversion);
    facts_add_statements(sheet, &from->statements);
}

static void add_marks(Json list, const Conversion *conversion, int solid) {
    Marks marks = conversion_marks(list.arena, conversion, solid);
    EACH (const Mark, mark, marks) {
        Json item = tree_add(list, NULL, "{s:s, s:s, s:s, s:s}", "kind", departure_kind_name(mark->kind), "view",
                             mark->view, "message", mark->message, "curve", curve_kind_name(mark->curve.kind));
        tree_point(item, "start", curve_start(&mark->curve), 2);
        tree_point(item, "end", curve_end(&mark->curve), 2);
        tree_box(item, curve_box(&mark->curve), 2);
        add_entities(item, conversion->drawing, mark->entities);
    }
}

static void add_solid(Json solids, const Conversion *conversion, int index) {
    const Solid *solid = &conversion->outcome->solutions.at[index].solid;
    Json item = tree_add(solids, NULL, "{s:i, s:i, s:i, s:i}", "faces", solid->faces.count, "edges", solid->edges.count,
                         "vertices", solid->edge_vertex_count, "cavities", solid->shell_count - 1);
    Json kinds = tree_add(item, "faces_by_kind", "{}");
    for (SurfaceKind kind = SURFACE_PLANE; (int)kind < SURFACE_KINDS; kind++)
        tree_add(kinds, surface_kind_name(kind), "i", face_count_of_kind(solid, kind));
    tree_point(item, "size", box_span(solid->box), 3);
    tree_real(item, "volume", solid->volume);
    tree_real(item, "area", solid->area);
    facts_add_features(item, conversion, index);
    add_marks(tree_add(item, "departures", "[]"), conversion, index);
    tree_texts(item, "assumptions", conversion_assumptions(solids.arena, conversion, index));
}

static void add_solutions(Json root, const Outcome *outcome) {
    Json solutions = tree_add(root, "solutions", "{s:b, s:b, s:b}", "unique", is_unique(outcome), "count_complete",
                              outcome->count_complete, "list_complete", outcome->list_complete);
    if (outcome->solution_count < LARGEST_EXACT_COUNT)
        tree_add(solutions, "count", "I", (json_int_t)outcome->solution_count);
    else
        tree_real(solutions, "count", outcome->solution_count);
    Json spots = tree_add(solutions, "spots", "[]");
    EACH (const Spot, spot, outcome->spots)
        tree_box(tree_add(spots, NULL, "{s:i, s:b}", "choices", spot->choices, "complete", spot->complete), spot->box,
                 3);
}

void facts_add_surface(Json object, const Surface *surface) {
    tree_text(object, "kind", surface_kind_name(surface->kind));
    if (surface->kind != SURFACE_SWEPT)
        tree_point(object, "origin", surface->origin, 3);
    if (surface->kind != SURFACE_SPHERE)
        tree_point(object, "axis", surface->axis, 3);
    if (surface->kind == SURFACE_CYLINDER || surface->kind == SURFACE_SPHERE || surface->kind == SURFACE_TORUS)
        tree_real(object, "radius", surface->radius);
    if (surface->kind == SURFACE_TORUS)
        tree_real(object, "major_radius", surface->major);
    if (surface->kind == SURFACE_CONE)
        tree_real(object, "angle", surface->angle);
}

void facts_add(Json root, const Conversion *conversion) {
    tree_text(root, "version", ORTHO_VERSION);
    tree_text(root, "file", conversion->file);
    tree_add(root, "status", "i", (int)conversion->status);
    tree_text(root, "message", conversion->message);
    if (conversion->drawing)
        add_read(root, conversion->drawing);
    if (conversion->sheet)
        add_sheet(root, conversion);
    if (solid_count(conversion) > 0)
        add_solutions(root, conversion->outcome);
    Json solids = tree_add(root, "solids", "[]");
    for (int i = 0; i < solid_count(conversion); i++)
        add_solid(solids, conversion, i);
    Json unexplained = tree_add(root, "unexplained", "[]");
    if (solid_count(conversion) == 0)
        add_marks(unexplained, conversion, 0);
    tree_texts(root, "assumptions", conversion_assumptions(root.arena, conversion, 0));
    tree_texts(root, "warnings", conversion_warnings(root.arena, conversion));
}

void facts_write(Arena *arena, const Conversion *conversion, Text *out) {
    Json root = tree_new(arena);
    facts_add(root, conversion);
    tree_write(root, JSON_INDENT(2) | JSON_REAL_PRECISION(TREE_DIGITS), out);
    text_put(arena, out, "\n");
}
