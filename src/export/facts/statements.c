#include "export/facts/statements.h"

#include "phrases/scan.h"

static const char *const KINDS[] = {
    [DIMENSION_LINEAR] = "linear", [DIMENSION_ALIGNED] = "aligned",   [DIMENSION_ANGULAR] = "angular",
    [DIMENSION_RADIUS] = "radius", [DIMENSION_DIAMETER] = "diameter", [DIMENSION_ORDINATE] = "ordinate",
    [DIMENSION_OTHER] = "other"};

// Degrees for an angle, and otherwise millimetres.
static double shown(const StatedSize *size, double value) {
    return size->kind == DIMENSION_ANGULAR ? value / DEGREE : value;
}

static void add_size(Json list, const StatedSize *size) {
    Json item = tree_add(list, NULL, "{s:s, s:i, s:b, s:b}", "kind", KINDS[size->kind], "count", size->count, "typical",
                         size->typical, "reference", size->reference);
    tree_text(item, "text", size->text);
    tree_real(item, "nominal", shown(size, size->nominal));
    tree_real(item, "below", shown(size, size->below));
    tree_real(item, "above", shown(size, size->above));
    tree_point(item, "place", size->place, 2);
    tree_point(item, "from", size->from, 2);
    tree_point(item, "to", size->to, 2);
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
