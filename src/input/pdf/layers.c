// Optional content groups as layers, in the state in which the file opens.
#include "input/pdf/interpreter.h"
#include "input/pdf/text/unicode.h"

enum { DEEPEST_EXPRESSION = 16, ITEMS_PER_STEP = 64 };

static bool is_listed(const Interpreter *pdf, const PdfObject *list, const PdfObject *group) {
    run_spend(pdf->arena->run, list->count / ITEMS_PER_STEP);
    for (int i = 0; list->kind == PDF_ARRAY && i < list->count; i++)
        if (list->items[i].id == group->id)
            return true;
    return false;
}

static bool is_off(const Interpreter *pdf, const PdfObject *group) {
    PdfDocument *document = pdf->document;
    const PdfObject *state = pdf_get(document, pdf_get(document, pdf_catalog(document), "OCProperties"), "D");
    if (pdf_is_name(pdf_get(document, state, "BaseState"), "OFF"))
        return !is_listed(pdf, pdf_get(document, state, "ON"), group);
    return is_listed(pdf, pdf_get(document, state, "OFF"), group);
}

// Writers make a group of the same name for each view, and those are one layer.
static int layer_of(Interpreter *pdf, const PdfObject *group) {
    uint64_t key = key_with(0, (intptr_t)group);
    if (!table_get(&pdf->layers, key)) {
        Layer layer = {.name = pdf_text_string(pdf->arena, pdf_get(pdf->document, group, "Name")),
                       .off = is_off(pdf, group),
                       .lineweight = LINEWEIGHT_DEFAULT,
                       .colour = COLOUR_DEFAULT};
        int index = 0;
        run_spend(pdf->arena->run, pdf->painting.layers.count / ITEMS_PER_STEP);
        while (index < pdf->painting.layers.count && (pdf->painting.layers.at[index].off != layer.off ||
                                                      strcmp(pdf->painting.layers.at[index].name, layer.name) != 0))
            index++;
        if (index == pdf->painting.layers.count)
            PUSH(pdf->arena, pdf->painting.layers, layer);
        *table_at(pdf->arena, &pdf->layers, key) = index + 1;
    }
    return table_get(&pdf->layers, key) - 1;
}

// How many of the items from `first` on hold. An item is a group, or an array of And, Or or Not and its operands.
static int count_true(Interpreter *pdf, const PdfObject *items, int first, int depth) {
    int count = 0;
    for (int i = first; i < pdf_item_count(items) && depth < DEEPEST_EXPRESSION; i++) {
        const PdfObject *item = pdf_item(pdf->document, items, i), *word = pdf_item(pdf->document, item, 0);
        pdf_spend(pdf, item->kind == PDF_ARRAY);
        int inner = item->kind == PDF_ARRAY ? count_true(pdf, item, 1, depth + 1) : !is_off(pdf, item);
        count += pdf_is_name(word, "And") ? inner == item->count - 1 : pdf_is_name(word, "Not") ? !inner : inner > 0;
    }
    return count;
}

static bool membership_shows(Interpreter *pdf, const PdfObject *membership, const PdfObject *groups) {
    const PdfObject *expression = pdf_get(pdf->document, membership, "VE");
    const PdfObject *policy = pdf_get(pdf->document, membership, "P");
    if (expression->kind == PDF_ARRAY)
        return count_true(pdf, &(PdfObject){PDF_ARRAY, 1, .items = expression}, 0, 0) > 0;
    int all = pdf_item_count(groups), on = count_true(pdf, groups, 0, 0);
    return !all || (pdf_is_name(policy, "AllOn")    ? on == all
                    : pdf_is_name(policy, "AnyOff") ? on < all
                    : pdf_is_name(policy, "AllOff") ? on == 0
                                                    : on > 0);
}

Visibility pdf_visibility_in(Interpreter *pdf, const PdfObject *group) {
    Visibility visibility = pdf->visibility;
    if (group->kind != PDF_DICTIONARY)
        return visibility;
    if (pdf_is_name(pdf_get(pdf->document, group, "Type"), "OCMD")) {
        const PdfObject *groups = pdf_get(pdf->document, group, "OCGs");
        if (pdf_item(pdf->document, groups, 0)->kind == PDF_DICTIONARY)
            visibility.layer = layer_of(pdf, pdf_item(pdf->document, groups, 0));
        visibility.unseen |= !membership_shows(pdf, group, groups);
    } else {
        visibility.layer = layer_of(pdf, group);
        visibility.unseen |= pdf->painting.layers.at[visibility.layer].off;
    }
    return visibility;
}
