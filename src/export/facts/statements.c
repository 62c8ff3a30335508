#include "export/facts/statements.h"

#include "features/features.h"
#include "phrases/scan.h"

static const char *const KINDS[] = {
    [DIMENSION_LINEAR] = "linear", [DIMENSION_ALIGNED] = "aligned",   [DIMENSION_ANGULAR] = "angular",
    [DIMENSION_RADIUS] = "radius", [DIMENSION_DIAMETER] = "diameter", [DIMENSION_ORDINATE] = "ordinate",
    [DIMENSION_OTHER] = "other"};

// Degrees for an angle, and otherwise millimetres.
static double shown(const StatedSize *size, double value) {
    return size->kind == DIMENSION_ANGULAR ? value / DEGREE : value;
}

static Json add_size(Json list, const StatedSize *size) {
    Json item = tree_add(list, NULL, "{s:s, s:i, s:b, s:b}", "kind", KINDS[size->kind], "count", size->count, "typical",
                         size->typical, "reference", size->reference);
    tree_text(item, "text", size->text);
    tree_real(item, "nominal", shown(size, size->nominal));
    tree_real(item, "below", shown(size, size->below));
    tree_real(item, "above", shown(size, size->above));
    tree_point(item, "place", size->place, 2);
    tree_point(item, "from", size->from, 2);
    tree_point(item, "to", size->to, 2);
    return item;
}

static void add_if_given(Json item, const char *key, double value) {
    if (value > 0)
        tree_real(item, key, value);
}

static void add_mouth(Json hole, const char *key, const HoleMouth *mouth) {
    if (!mouth->near_side && !mouth->far_side)
        return;
    Json item = tree_add(hole, key, "{s:b, s:b}", "near_side", mouth->near_side, "far_side", mouth->far_side);
    add_if_given(item, "diameter", mouth->diameter);
    add_if_given(item, "depth", mouth->depth);
    add_if_given(item, "angle", mouth->angle / DEGREE);
}

static void add_callout(Json list, const Callout *callout) {
    Json item = tree_add(list, NULL, "{s:i, s:b}", "count", callout->count, "through", callout->through);
    tree_text(item, "text", callout->text);
    tree_point(item, "place", callout->place, 2);
    if (callout->has_tip)
        tree_point(item, "tip", callout->tip, 2);
    add_if_given(item, "diameter", callout->diameter);
    add_if_given(item, "depth", callout->depth);
    add_if_given(item, "point_angle", callout->point_angle / DEGREE);
    add_mouth(item, "counterbore", &callout->counterbore);
    add_mouth(item, "countersink", &callout->countersink);
    if (!*callout->thread)
        return;
    Json thread = tree_add(item, "thread", "{s:b}", "through", callout->thread_through);
    tree_text(thread, "name", callout->thread);
    add_if_given(thread, "major", callout->major);
    add_if_given(thread, "pitch", callout->pitch);
    add_if_given(thread, "tap_drill", callout->tap_drill);
    add_if_given(thread, "depth", callout->thread_depth);
}

static void add_edge_note(Json list, const EdgeNote *note) {
    Json item = tree_add(list, NULL, "{s:s, s:i}", "kind", note->kind == EDGE_NOTE_FILLET ? "fillet" : "chamfer",
                         "count", note->count);
    tree_text(item, "text", note->text);
    tree_point(item, "place", note->place, 2);
    if (note->has_tip)
        tree_point(item, "tip", note->tip, 2);
    tree_real(item, "size", note->size);
    add_if_given(item, "angle", note->angle / DEGREE);
}

void facts_add_statements(Json sheet, const Statements *statements) {
    Json sizes = tree_add(sheet, "dimensions", "[]"), callouts = tree_add(sheet, "callouts", "[]");
    Json edge_notes = tree_add(sheet, "edge_notes", "[]"), stock = tree_add(sheet, "stock", "[]");
    EACH (const StatedSize, size, statements->sizes)
        add_size(sizes, size);
    EACH (const Callout, callout, statements->callouts)
        add_callout(callouts, callout);
    EACH (const EdgeNote, note, statements->edge_notes)
        add_edge_note(edge_notes, note);
    EACH (const double, size, statements->stock)
        tree_real(stock, NULL, *size);
    add_if_given(sheet, "thickness", statements->thickness);
}

static void add_wall(Json item, const HoleWall *wall, bool through) {
    tree_real(item, "diameter", wall->diameter);
    add_if_given(item, "depth", through ? 0 : wall->depth);
    if (!wall->thread)
        return;
    Json thread = tree_add(item, "thread", "{}");
    tree_text(thread, "name", wall->thread);
    add_if_given(thread, "depth", wall->thread_depth);
}

static void add_hole_end(Json hole, const HoleEnd *end, const char *bore_key, const char *sink_key) {
    if (end->counterbore.diameter > 0)
        add_wall(tree_add(hole, bore_key, "{}"), &end->counterbore, false);
    if (end->sink_diameter > 0) {
        Json sink = tree_add(hole, sink_key, "{}");
        tree_real(sink, "diameter", end->sink_diameter);
        tree_real(sink, "angle", end->sink_angle / DEGREE);
    }
}

static void add_hole_set(Json list, const Holes *holes, const Ints *set) {
    const Hole *first = &holes->at[set->at[0]];
    Json item = tree_add(list, NULL, "{s:i, s:b}", "count", set->count, "through", first->through);
    tree_text(item, "description", hole_describe(list.arena, first));
    add_wall(item, &first->bore, first->through);
    add_if_given(item, "point_angle", first->point_angle / DEGREE);
    add_hole_end(item, &first->near, "counterbore", "countersink");
    add_hole_end(item, &first->far, "far_counterbore", "far_countersink");
    Json places = tree_add(item, "places", "[]");
    EACH (const int, index, *set) {
        const Hole *hole = &holes->at[*index];
        Json place = tree_add(places, NULL, "{}"), faces = tree_add(place, "faces", "[]");
        tree_point(place, "mouth", hole->mouth, 3);
        tree_point(place, "axis", hole->axis, 3);
        tree_real(place, "length", hole->bore.depth);
        EACH (const int, face, hole->bore.faces)
            tree_add(faces, NULL, "i", *face);
    }
}

void facts_add_features(Json solid, const Conversion *conversion, int index) {
    Holes holes = features_holes(solid.arena, conversion, index);
    HoleSets sets = features_hole_sets(solid.arena, &holes);
    Json list = tree_add(solid, "holes", "[]"), dimensions = tree_add(solid, "dimensions", "[]");
    EACH (const Ints, set, sets)
        add_hole_set(list, &holes, set);
    const Gauging *gauging = features_gauge(solid.arena, conversion, index);
    EACH (const StatedSize, size, conversion->sheet->statements.sizes) {
        Json item = add_size(dimensions, size);
        if (gauging->found) {
            tree_real(item, "value", shown(size, gauging->value));
            tree_add(item, "agrees", "b", gauging->agrees);
        }
        gauging++;
    }
}
