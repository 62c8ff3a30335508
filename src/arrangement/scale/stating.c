#include "arrangement/scale/stating.h"

#include "base/text.h"
#include "phrases/holes.h"
#include "phrases/notes.h"

void state_size(Page *page, const Measure *measure) {
    const SizeText *size = &measure->size;
    double unit = measure->kind == DIMENSION_ANGULAR ? DEGREE
                  : size->number.unit > 0            ? size->number.unit
                                                     : page->sheet.statements.unit;
    DimensionKind kind = measure->kind;
    if (kind == DIMENSION_LINEAR || kind == DIMENSION_ALIGNED)
        kind = size->sign == SIGN_DIAMETER ? DIMENSION_DIAMETER : kind;
    PUSH(page->arena, page->sheet.statements.sizes,
         (StatedSize){.entity = measure->entity,
                      .kind = kind,
                      .text = *measure->text ? measure->text : page_number(page, size->number.value),
                      .place = measure->place,
                      .from = measure->from,
                      .to = measure->to,
                      .direction = measure->direction,
                      .apex = measure->apex,
                      .of_arc = measure->of_arc,
                      .nominal = size->number.value * unit,
                      .step = size->number.step * unit,
                      .below = size->below * unit,
                      .above = size->above * unit,
                      .count = size->count,
                      .typical = size->typical,
                      .reference = size->reference,
                      .certain = measure->certain});
}

static void state_edge_notes(Page *page, const char *text, Vec place, const Vec *tip) {
    Statements *statements = &page->sheet.statements;
    EdgeNote note;
    for (const char *rest = text; scan_edge_note(&rest, text, statements->unit, tip != NULL, &note);) {
        note.text = text;
        note.place = place;
        note.has_tip = tip != NULL;
        note.tip = tip ? *tip : place;
        PUSH(page->arena, statements->edge_notes, note);
    }
}

static void state_pointing(Page *page, const Measure *measure) {
    Statements *statements = &page->sheet.statements;
    Callout callout;
    if (measure->kind == DIMENSION_ANGULAR || !*measure->text)
        return;
    if (phrase_callout(page->arena, measure->text, statements->unit, &callout)) {
        callout.entity = measure->entity;
        callout.place = measure->place;
        callout.has_tip = true;
        callout.tip = measure->to;
        PUSH(page->arena, statements->callouts, callout);
    } else {
        Vec tip = measure->of_arc ? measure->to : vec_mix(measure->from, measure->to, 0.5);
        state_edge_notes(page, measure->text, measure->place, &tip);
    }
}

// Without a leader, a callout must say enough to be told from a part's name or a line in the list of revisions.
static void state_loose_callout(Page *page, const Passage *passage) {
    Statements *statements = &page->sheet.statements;
    Callout callout;
    const char *start = passage->text;
    int count = 0;
    bool opens_as_one = scan_leading_count(&start, &count) || scan_diameter_sign(&start) || scan_word(&start, "all") ||
                        (scan_any(&start, "m") && is_digit(*start));
    if (opens_as_one && phrase_callout(page->arena, passage->text, statements->unit, &callout) &&
        callout.diameter + callout.major > 0 &&
        (callout.count > 1 || callout.through || callout.depth + callout.thread_depth > 0)) {
        callout.entity = page->notes.at[passage->notes.at[0]].label->entity;
        callout.place = passage->middle;
        PUSH(page->arena, statements->callouts, callout);
    }
}

void state_callouts_and_notes(Page *page) {
    Statements *statements = &page->sheet.statements;
    EACH (const Measure, measure, page->measures)
        state_pointing(page, measure);
    EACH (const Passage, passage, page->passages) {
        Number thickness;
        run_poll(page->arena->run);
        if (!statements->thickness && phrase_thickness(passage->text, &thickness))
            statements->thickness = number_millimetres(thickness, statements->unit);
        if (passage->taken)
            continue;
        if (!statements->stock.count) {
            statements->stock = phrase_stock(page->arena, passage->text, statements->unit);
            statements->stock_is_flat = phrase_names_flat_stock(passage->text);
        }
        state_loose_callout(page, passage);
        for (const char *line = passage->text; *line; line += strspn(line, "\n")) {
            int length = (int)strcspn(line, "\n");
            const char *text = arena_format(page->arena, "%.*s", length, line);
            state_edge_notes(page, text, passage->middle, NULL);
            if (phrase_breaks_edges(text))
                statements->edge_break = text;
            line += length;
        }
    }
}
