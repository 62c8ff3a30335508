#include "export/facts/summary.h"

#include "base/escape.h"
#include "export/facts/set_aside.h"
#include "features/features.h"
#include "reconstruct/wording.h"

enum { MOST_ROWS_OF_A_KIND = 40, MOST_SPOT_ROWS = 8, SPOTS_IN_PRODUCT = 8, MOST_PLACES = 4 };

// Diameters that differ by less than this share print alike.
static const double SAME_THREAD = 1e-3;

typedef struct {
    Arena *arena;
    Text *out;
    const Conversion *conversion;
} Summary;

void summary_row(Arena *arena, Text *out, const char *heading, const char *content) {
    text_add(arena, out, "  %-11s %s\n", heading, printable(arena, content));
}

#define ROW(summary, heading, ...)                                                                                     \
    summary_row((summary)->arena, (summary)->out, heading, arena_format((summary)->arena, __VA_ARGS__))

static void add_list(const Summary *summary, const char *heading, Texts lines, int most) {
    for (int i = 0; i < lines.count && i < most; i++)
        ROW(summary, i == 0 ? heading : "", "%s", lines.at[i]);
    if (lines.count > most)
        ROW(summary, "", "and %d more, which --json lists", lines.count - most);
}

static const char *verdict(const Conversion *conversion, int solid) {
    if (solid_count(conversion) > 0)
        return conversion->outcome->solutions.at[solid].departures.count ? "the solid departs from the drawing"
                                                                         : "the solid matches the drawing";
    switch (conversion->status) {
    case ORTHO_OK:
        return conversion->layout ? "views found" : "no views found";
    case ORTHO_BAD_INPUT:
        return "cannot be read";
    case ORTHO_LIMIT:
        return "stopped at a limit";
    default:
        return "no solid";
    }
}

static void add_reading(const Summary *summary) {
    const Drawing *drawing = summary->conversion->drawing;
    const char *format = drawing->format == FORMAT_DWG ? "DWG" : drawing->binary ? "binary DXF" : "text DXF";
    const char *source = drawing->format == FORMAT_PDF ? "PDF"
                                                       : arena_format(summary->arena, "%s%s%s, %s space",
                                                                      drawing->version, *drawing->version ? " " : "",
                                                                      format, drawing->paper_space ? "paper" : "model");
    ROW(summary, "Read", "%s: %d entit%s on %d layer%s", source, drawing->entities.count,
        drawing->entities.count == 1 ? "y" : "ies", drawing->layers.count, plural(drawing->layers.count));
    if (box_is_empty(drawing->box))
        return;
    double size = box_diagonal(drawing->box);
    ROW(summary, "Curves", "%d, of length %.7g, from %s to %s", drawing->curves.count, drawing->length,
        describe_place(summary->arena, drawing->box.low, 2, size),
        describe_place(summary->arena, drawing->box.high, 2, size));
}

static void add_units(const Summary *summary) {
    static const char *const SOURCES[] = {"by default",          "as asked",    "from the header",
                                          "from the dimensions", "from a note", "from the part's size"};
    const Sheet *sheet = summary->conversion->sheet;
    ROW(summary, "Units", "%s (%s), scale %.4g:%.4g (%s)", sheet->unit_name, SOURCES[sheet->units_source],
        greater(sheet->scale, 1), greater(1 / sheet->scale, 1), SOURCES[sheet->scale_source]);
    const Layout *layout = summary->conversion->layout;
    if (layout && layout->tolerance > 0)
        ROW(summary, "Tolerance", "%.2g mm", layout->tolerance);
}

static void add_views_briefly(const Summary *summary) {
    const Conversion *conversion = summary->conversion;
    Text names = {0};
    EACH (const View, view, conversion->layout->views)
        text_add(summary->arena, &names, "%s%s", names.count ? ", " : "", view_name(view, is_mirrored(conversion)));
    Convention convention = conversion->layout->convention;
    ROW(summary, "Views", "%s (%s)", names.at,
        convention == CONVENTION_TURNED  ? "a turned part"
        : convention == CONVENTION_PLATE ? "a plate"
        : is_third_angle(conversion)     ? "third angle"
                                         : "first angle");
}

static void add_views_in_full(const Summary *summary) {
    Arena *arena = summary->arena;
    add_views_briefly(summary);
    EACH (const View, view, summary->conversion->layout->views) {
        int hidden = hidden_line_count(view);
        double size = box_diagonal(view->on_sheet);
        ROW(summary, "", "%s: %d visible and %d hidden lines, from %s to %s", view_name(view, false),
            view->strokes.count - hidden, hidden, describe_place(arena, view->on_sheet.low, 2, size),
            describe_place(arena, view->on_sheet.high, 2, size));
    }
}

static void add_set_aside(const Summary *summary) {
    Arena *arena = summary->arena;
    Asides asides = set_aside_list(arena, summary->conversion->drawing, summary->conversion->sheet);
    Texts lines = {0};
    EACH (const Aside, aside, asides)
        PUSH(arena, lines, set_aside_describe(arena, aside));
    add_list(summary, "Set aside", lines, MOST_ROWS_OF_A_KIND);
}

static void add_size(const Summary *summary, Box box) {
    Vec size = box_span(box);
    ROW(summary, "Size", "%.6g x %.6g x %.6g mm", size.x, size.y, size.z);
}

static void add_faces(const Summary *summary, const Solid *solid) {
    static const char *const PLURALS[SURFACE_KINDS] = {"planes", "cylinders", "cones", "spheres", "tori", "swept"};
    Text kinds = {0};
    for (SurfaceKind kind = SURFACE_PLANE; (int)kind < SURFACE_KINDS; kind++) {
        int count = face_count_of_kind(solid, kind);
        if (count > 0)
            text_add(summary->arena, &kinds, "%s %d %s", kinds.count ? "," : ":", count,
                     count == 1 ? surface_kind_name(kind) : PLURALS[kind]);
    }
    ROW(summary, "Faces", "%d%s", solid->faces.count, kinds.count ? kinds.at : "");
    if (solid->shell_count > 1)
        ROW(summary, "Cavities", "%d", solid->shell_count - 1);
}

// "the only one", or "12, which differ at 3 spots: 2 x 2 x 3 solids".
static const char *describe_count(Arena *arena, const Outcome *outcome) {
    if (outcome->solution_count <= 1)
        return outcome->count_complete ? "the only one"
                                       : "at least 1; no other was found, but others are not ruled out";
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

static void add_solutions(const Summary *summary, int solid) {
    Arena *arena = summary->arena;
    const Outcome *outcome = summary->conversion->outcome;
    ROW(summary, "Solids", "%s", describe_count(arena, outcome));
    double size = box_diagonal(summary->conversion->layout->box);
    Texts lines = {0};
    EACH (const Spot, spot, outcome->spots)
        PUSH(arena, lines,
             arena_format(arena, "%s%d shape%s between %s and %s", spot->complete ? "" : "at least ", spot->choices,
                          plural(spot->choices), describe_place(arena, spot->box.low, 3, size),
                          describe_place(arena, spot->box.high, 3, size)));
    add_list(summary, "", lines, MOST_SPOT_ROWS);
    if (outcome->solution_count > 1)
        ROW(summary, "", "the figures above are those of solid %d, counting from the likeliest", solid + 1);
}

static bool same_thread(const Thread *a, const Thread *b) {
    return a->internal == b->internal && fabs(a->major - b->major) < SAME_THREAD * a->major &&
           strcmp(a->note, b->note) == 0;
}

// One row for all that are alike.
static void add_threads(const Summary *summary) {
    Arena *arena = summary->arena;
    const Sheet *sheet = summary->conversion->sheet;
    bool *listed = NEW(arena, bool, sheet->threads.count);
    Texts lines = {0};
    for (int i = 0; i < sheet->threads.count; i++) {
        const Thread *thread = &sheet->threads.at[i];
        if (listed[i])
            continue;
        int count = 0;
        for (int k = i; k < sheet->threads.count; k++) {
            bool alike = !listed[k] && (k == i || same_thread(thread, &sheet->threads.at[k]));
            listed[k] |= alike;
            count += alike;
        }
        PUSH(arena, lines,
             arena_format(arena, "%s%s%d %s%s of %.4g mm, left plain; %s %s", thread->note, *thread->note ? ": " : "",
                          count, thread->internal ? "tapped hole" : "threaded shank", plural(count), thread->major,
                          count > 1 ? "the first at" : "at",
                          describe_place(arena, thread->place, 2, box_diagonal(summary->conversion->drawing->box))));
    }
    add_list(summary, "Threads", lines, MOST_ROWS_OF_A_KIND);
}

static void add_holes(const Summary *summary, int solid) {
    Arena *arena = summary->arena;
    Holes holes = features_holes(arena, summary->conversion, solid);
    HoleSets sets = features_hole_sets(arena, &holes);
    double size = box_diagonal(summary->conversion->layout->box);
    Texts lines = {0};
    EACH (const Ints, set, sets) {
        Text line = {0};
        text_add(arena, &line, "%d x %s; at", set->count, hole_describe(arena, &holes.at[set->at[0]]));
        for (int i = 0; i < set->count && i < MOST_PLACES; i++)
            text_add(arena, &line, "%s %s", i ? "," : "", describe_place(arena, holes.at[set->at[i]].mouth, 3, size));
        if (set->count > MOST_PLACES)
            text_add(arena, &line, " and %d more", set->count - MOST_PLACES);
        PUSH(arena, lines, line.at);
    }
    add_list(summary, "Holes", lines, MOST_ROWS_OF_A_KIND);
}

static const char *on_one_line(Arena *arena, const char *text) {
    char *line = arena_format(arena, "%s", text);
    for (char *at = strchr(line, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    return line;
}

// The solid's value, in the unit of the sheet's words too if that is another.
static const char *describe_gauging(const Summary *summary, const StatedSize *size, const Gauging *gauging) {
    double unit = summary->conversion->sheet->statements.unit;
    const char *remark = gauging->agrees ? "" : ", which differs";
    if (!gauging->found)
        return "not found on the solid";
    if (size->kind == DIMENSION_ANGULAR)
        return arena_format(summary->arena, "%.5g°%s", gauging->value * 180 / PI, remark);
    return arena_format(summary->arena, "%.6g mm%s%s", gauging->value,
                        unit == 1 ? "" : arena_format(summary->arena, " (%.5g)", gauging->value / unit), remark);
}

// Those that the solid does not bear out come first.
static void add_dimensions(const Summary *summary, int solid) {
    Arena *arena = summary->arena;
    const StatedSizes *sizes = &summary->conversion->sheet->statements.sizes;
    const Gauging *gaugings = features_gauge(arena, summary->conversion, solid);
    Texts lines = {0};
    for (int agreeing = 0; agreeing < 2; agreeing++)
        for (int i = 0; i < sizes->count; i++)
            if (gaugings[i].agrees == agreeing)
                PUSH(arena, lines,
                     arena_format(arena, "%s: %s", on_one_line(arena, sizes->at[i].text),
                                  describe_gauging(summary, &sizes->at[i], &gaugings[i])));
    add_list(summary, "Dimensions", lines, MOST_ROWS_OF_A_KIND);
}

static void add_words(const Summary *summary) {
    Arena *arena = summary->arena;
    const Statements *statements = &summary->conversion->sheet->statements;
    Texts callouts = {0};
    if (statements->sizes.count)
        ROW(summary, "Dimensions", "%d, which --json lists", statements->sizes.count);
    EACH (const Callout, callout, statements->callouts)
        PUSH(arena, callouts, on_one_line(arena, callout->text));
    add_list(summary, "Callouts", callouts, MOST_ROWS_OF_A_KIND);
}

static void add_marks(const Summary *summary, int solid) {
    Marks marks = conversion_marks(summary->arena, summary->conversion, solid);
    Texts lines = {0};
    EACH (const Mark, mark, marks)
        PUSH(summary->arena, lines, mark->message);
    add_list(summary, solid_count(summary->conversion) ? "Departures" : "Unexplained", lines, MOST_ROWS_OF_A_KIND);
}

static void add_inspection(const Summary *summary) {
    const Conversion *conversion = summary->conversion;
    add_reading(summary);
    add_units(summary);
    if (conversion->layout) {
        add_views_in_full(summary);
        add_size(summary, conversion->layout->box);
    } else if (conversion->status == ORTHO_OK) {
        ROW(summary, "Views", "%s", conversion->sheet->problem);
    }
    add_words(summary);
    add_set_aside(summary);
}

static void add_outcome(const Summary *summary, int index) {
    add_views_briefly(summary);
    add_units(summary);
    if (solid_count(summary->conversion) > 0) {
        const Solid *solid = &summary->conversion->outcome->solutions.at[index].solid;
        add_size(summary, solid->box);
        ROW(summary, "Volume", solid->volume < 1e6 ? "%.6g mm^3" : "%.0f mm^3", solid->volume);
        add_faces(summary, solid);
        add_holes(summary, index);
        add_dimensions(summary, index);
        add_solutions(summary, index);
    }
    add_marks(summary, index);
}

void summary_write(Arena *arena, const Conversion *conversion, int solid, Text *out) {
    const Summary summary = {arena, out, conversion};
    text_add(arena, out, "%s: %s\n", conversion->file, verdict(conversion, solid));
    if (conversion->drawing && conversion->drawing->page_count > 1)
        ROW(&summary, "Page", "%d of %d; --page N reads another", conversion->drawing->page,
            conversion->drawing->page_count);
    if (conversion->drawing && conversion->drawing->layout)
        ROW(&summary, "Layout", "%s", conversion->drawing->layout);
    if (conversion->outcome)
        add_outcome(&summary, solid);
    else if (conversion->sheet)
        add_inspection(&summary);
    if (conversion->sheet)
        add_threads(&summary);
    add_list(&summary, "Assumed", conversion_assumptions(arena, conversion, solid), MOST_ROWS_OF_A_KIND);
    add_list(&summary, "Warnings", conversion_warnings(arena, conversion), MOST_ROWS_OF_A_KIND);
}
