#include "export/conversion.h"

#include "export/escape.h"

enum { PLACES_IN_REFUSAL = 3, ENTITIES_IN_MESSAGE = 4, SPOTS_IN_PRODUCT = 8, PLACE_DIGITS = 5 };

const char *surface_kind_name(SurfaceKind kind) {
    static const char *const NAMES[SURFACE_KINDS] = {"plane", "cylinder", "cone", "sphere", "torus", "swept"};
    return NAMES[kind];
}

const char *curve_kind_name(CurveKind kind) {
    static const char *const NAMES[] = {"line", "circle", "ellipse", "spline"};
    return NAMES[kind];
}

const char *departure_kind_name(DepartureKind kind) {
    static const char *const NAMES[] = {"missing", "unexplained", "should_hide", "should_show", "hatch"};
    return NAMES[kind];
}

const char *describe_place(Arena *arena, Vec place, int dimensions, double size) {
    double step = size > 0 && isfinite(size) ? pow(10, floor(log10(size)) - PLACE_DIGITS + 1) : 1;
    Text text = {0};
    for (int axis = 0; axis < dimensions; axis++) {
        text_put(arena, &text, axis == 0 ? "(" : ", ");
        text_real(arena, &text, round(place.at[axis] / step) * step, 12);
    }
    text_put(arena, &text, ")");
    return text.at;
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
    if (conversion->outcome->angle_assumed) {
        bool third = is_third_angle(conversion);
        PUSH(arena, all,
             arena_format(arena,
                          "The lines allow either projection, so %s angle was assumed; --angle %s gives the other.",
                          third ? "third" : "first", third ? "first" : "third"));
    }
    add_sentences(arena, &all, conversion->outcome->solutions.at[solid].assumptions);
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

const char *describe_count(Arena *arena, const Outcome *outcome) {
    if (outcome->solution_count <= 1)
        return outcome->count_complete ? "the only one" : "at least 1; the search for others was cut short";
    Text text = {0};
    bool exact = outcome->solution_count < LARGEST_EXACT_COUNT;
    text_put(arena, &text, !outcome->count_complete ? "at least " : exact ? "" : "about ");
    text_real(arena, &text, lesser(outcome->solution_count, 1e300), exact ? 15 : 3);
    int spots = outcome->spots.count;
    if (spots > 0)
        text_add(arena, &text, ", which differ at %d spot%s", spots, plural(spots));
    if (spots > 1) {
        for (int i = 0; i < spots && i < SPOTS_IN_PRODUCT; i++)
            text_add(arena, &text, "%s%d", i == 0 ? ": " : " x ", outcome->spots.at[i].choices);
        text_put(arena, &text, spots > SPOTS_IN_PRODUCT ? " x ... solids" : " solids");
    }
    return text.at;
}
