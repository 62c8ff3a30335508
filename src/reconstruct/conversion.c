#include "reconstruct/conversion.h"

#include "base/escape.h"
#include "reconstruct/unmodelled.h"
#include "reconstruct/wording.h"

enum { PLACES_IN_REFUSAL = 3, ENTITIES_IN_MESSAGE = 4 };

int hidden_line_count(const View *view) {
    int count = 0;
    EACH (const Stroke, stroke, view->strokes)
        count += stroke->pen == PEN_HIDDEN;
    return count;
}

int face_count_of_kind(const Solid *solid, SurfaceKind kind) {
    int count = 0;
    EACH (const Face, face, solid->faces)
        count += face->surface.kind == kind;
    return count;
}

static void add_shape(Arena *arena, Text *text, const Curve *curve, double size) {
    const char *start = describe_place(arena, curve_start(curve), 2, size);
    const char *end = describe_place(arena, curve_end(curve), 2, size);
    if (curve_is_conic(curve) && curve->to - curve->from > PI && strcmp(start, end) == 0) {
        text_add(arena, text, "%s about %s through %s", curve_kind_name(curve->kind),
                 describe_place(arena, curve->origin, 2, size), start);
        return;
    }
    const char *noun = curve->kind == CURVE_LINE ? "line" : curve->kind == CURVE_CIRCLE ? "arc" : "curve";
    text_add(arena, text, "%s from %s to %s", noun, start, end);
}

static void add_entities(Arena *arena, Text *text, const Drawing *drawing, const Ints *entities) {
    for (int i = 0; i < entities->count && i < ENTITIES_IN_MESSAGE; i++) {
        const Entity *entity = &drawing->entities.at[entities->at[i]];
        text_add(arena, text, "%s%s ", i == 0 ? " [" : ", ", entity->type);
        if (*entity->handle)
            text_put(arena, text, entity->handle);
        else
            text_add(arena, text, "at line %d", entity->line);
    }
    if (entities->count > ENTITIES_IN_MESSAGE)
        text_add(arena, text, " and %d more", entities->count - ENTITIES_IN_MESSAGE);
    if (entities->count > 0)
        text_put(arena, text, "]");
}

static Mark mark_of(Arena *arena, const Conversion *conversion, const Departure *departure) {
    static const char *const COMPLAINTS[] = {
        [DEPARTURE_MISSING] = "is missing from the drawing",
        [DEPARTURE_UNEXPLAINED] = "is not explained",
        [DEPARTURE_SHOULD_HIDE] = "is drawn visible but is hidden in the solid",
        [DEPARTURE_SHOULD_SHOW] = "is drawn hidden but is visible in the solid",
        [DEPARTURE_HATCH] = "is where the hatch and the solid disagree",
        [DEPARTURE_CALLOUT] = "is a hole that lacks a depth or a face which its callout states",
    };
    const View *view = &conversion->layout->views.at[departure->view];
    Mark mark = {.kind = departure->kind,
                 .view = printable(arena, view_name(view, is_mirrored(conversion))),
                 .curve = curve_transform(arena, &departure->curve, &view->to_sheet)};
    if (departure->stroke >= 0)
        mark.entities = view->strokes.at[departure->stroke].entities;

    Text text = {0};
    text_add(arena, &text, "%s%s: the ", mark.view, view->title ? "" : " view");
    add_shape(arena, &text, &mark.curve, box_diagonal(view->on_sheet));
    text_add(arena, &text, " %s", COMPLAINTS[mark.kind]);
    add_entities(arena, &text, conversion->drawing, &mark.entities);
    mark.message = printable(arena, text.at);
    return mark;
}

Marks conversion_marks(Arena *arena, const Conversion *conversion, int solid) {
    Marks marks = {0};
    const Outcome *outcome = conversion->outcome;
    if (!outcome)
        return marks;
    Departures departures = solid_count(conversion) ? outcome->solutions.at[solid].departures : outcome->unexplained;
    EACH (const Departure, departure, departures)
        PUSH(arena, marks, mark_of(arena, conversion, departure));
    return marks;
}

const char *conversion_refusal(Arena *arena, const Conversion *conversion) {
    if (!conversion->layout)
        return printable(arena, conversion->sheet->problem);
    Marks marks = conversion_marks(arena, conversion, 0);
    Text text = {0};
    text_put(arena, &text, "no solid has these views");
    if (marks.count == 0)
        text_put(arena, &text, "; 'orthosolid inspect' shows which lines were taken for the part");
    for (int i = 0; i < marks.count && i < PLACES_IN_REFUSAL; i++)
        text_add(arena, &text, "; %s", marks.at[i].message);
    if (marks.count > PLACES_IN_REFUSAL)
        text_add(arena, &text, "; and %d more", marks.count - PLACES_IN_REFUSAL);
    return text.at;
}

static void add_sentences(Arena *arena, Texts *all, Texts more) {
    for (int i = 0; i < more.count; i++)
        PUSH(arena, *all, printable(arena, more.at[i]));
}

Texts conversion_assumptions(Arena *arena, const Conversion *conversion, int solid) {
    Texts all = {0};
    if (conversion->sheet)
        add_sentences(arena, &all, conversion->sheet->assumptions);
    if (conversion->layout)
        add_sentences(arena, &all, conversion->layout->assumptions);
    if (solid_count(conversion) == 0)
        return all;
    if (conversion->layout->angle_marked && is_mirrored(conversion))
        PUSH(arena, all,
             conversion->outcome->angle_assumed
                 ? "The projection angle that the sheet marks was not followed, since it gave a far less likely solid."
                 : "The projection angle that the sheet marks was not followed, since it gave no solid.");
    if (conversion->outcome->angle_assumed) {
        bool third = is_third_angle(conversion);
        PUSH(arena, all,
             arena_format(arena,
                          "The lines allow either projection, so %s angle was assumed; --angle %s gives the other.",
                          third ? "third" : "first", third ? "first" : "third"));
    }
    add_sentences(arena, &all, conversion->outcome->solutions.at[solid].assumptions);
    add_sentences(
        arena, &all,
        list_unmodelled_notes(arena, &conversion->sheet->statements, &conversion->outcome->solutions.at[solid].solid));
    return all;
}

Texts conversion_warnings(Arena *arena, const Conversion *conversion) {
    Texts all = {0};
    if (conversion->drawing)
        add_sentences(arena, &all, conversion->drawing->warnings);
    if (conversion->sheet)
        add_sentences(arena, &all, conversion->sheet->warnings);
    return all;
}
