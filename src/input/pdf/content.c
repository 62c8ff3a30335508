// Runs content streams: the table of operators, the graphics state, and forms.
#include "base/text.h"
#include "input/pdf/interpreter.h"
#include "input/pdf/text/show.h"

enum { MOST_OPERANDS = 40, MOST_DASHES = 32, DEEPEST_FORM = 60, MOST_SAVED = 10000, OPERAND_BYTES = 1 << 18 };

const PdfObject *pdf_resource(const Interpreter *pdf, const char *category, const PdfObject *name) {
    for (const Content *content = pdf->content; content; content = content->caller) {
        const PdfObject *found =
            pdf_get(pdf->document, pdf_get(pdf->document, content->resources, category), pdf_name(name));
        if (found->kind != PDF_NULL)
            return found;
    }
    return &PDF_NOTHING;
}

static void save(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    if (pdf->saved.count == MOST_SAVED)
        pdf_fail(pdf, "it saves its state without end");
    PUSH(pdf->arena, pdf->saved, pdf->graphics);
}

static void restore(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    if (pdf->saved.count > pdf->content->saved_count)
        pdf->graphics = pdf->saved.at[--pdf->saved.count];
}

static void concatenate(Interpreter *pdf, const Operands *operands) {
    Transform matrix = pdf_matrix(pdf->document, &(PdfObject){PDF_ARRAY, operands->count, .items = operands->at});
    pdf->graphics.map = transform_chain(&pdf->graphics.map, &matrix);
}

static void set_width(Interpreter *pdf, const Operands *operands) {
    pdf->graphics.width = fabs(operand(operands, 0));
}

static void take_dashes(Interpreter *pdf, const PdfObject *lengths) {
    pdf->graphics.dashes = (Doubles){0};
    for (int i = 0; i < pdf_item_count(lengths) && i < MOST_DASHES; i++)
        PUSH(pdf->arena, pdf->graphics.dashes, fabs(pdf_number(pdf_item(pdf->document, lengths, i), 0)));
}

static void set_dashes(Interpreter *pdf, const Operands *operands) {
    take_dashes(pdf, operands->at);
}

static void set_parameters(Interpreter *pdf, const Operands *operands) {
    PdfDocument *document = pdf->document;
    Graphics *graphics = &pdf->graphics;
    const PdfObject *given = pdf_resource(pdf, "ExtGState", operands->at);
    graphics->width = fabs(pdf_number(pdf_get(document, given, "LW"), graphics->width));
    graphics->stroke.opacity = pdf_number(pdf_get(document, given, "CA"), graphics->stroke.opacity);
    graphics->fill.opacity = pdf_number(pdf_get(document, given, "ca"), graphics->fill.opacity);
    const PdfObject *dashes = pdf_get(document, given, "D"), *font = pdf_get(document, given, "Font");
    const PdfObject *blend = pdf_item(document, pdf_get(document, given, "BM"), 0);
    if (dashes->kind == PDF_ARRAY)
        take_dashes(pdf, pdf_item(document, dashes, 0));
    if (blend->kind == PDF_NAME)
        graphics->blends = !pdf_is_name(blend, "Normal") && !pdf_is_name(blend, "Compatible");
    if (font->kind == PDF_ARRAY) {
        graphics->text.font = pdf_font(pdf->fonts, pdf_item(document, font, 0));
        graphics->text.size = pdf_number(pdf_item(document, font, 1), 0);
    }
}

static void mark_clip(Interpreter *pdf, const Operands *operands) {
    pdf->pending_clip = (FillRule)operands->variant;
}

static void begin_section(Interpreter *pdf, const Operands *operands) {
    PUSH(pdf->arena, pdf->sections, pdf->visibility);
    if (operands->count == 2 && pdf_is_name(operands->at, "OC"))
        pdf->visibility = pdf_visibility_in(pdf, pdf_resource(pdf, "Properties", &operands->at[1]));
}

static void end_section(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    if (pdf->sections.count > pdf->content->section_count)
        pdf->visibility = pdf->sections.at[--pdf->sections.count];
}

static void place_object(Interpreter *pdf, const Operands *operands) {
    PdfDocument *document = pdf->document;
    const PdfObject *object = pdf_resource(pdf, "XObject", operands->at), *type = pdf_get(document, object, "Subtype");
    Graphics graphics = pdf->graphics;
    Visibility visibility = pdf->visibility;
    pdf->visibility = pdf_visibility_in(pdf, pdf_get(document, object, "OC"));
    if (object->kind != PDF_STREAM) {
        pdf->painting.omission = "The page places a form or an image that is missing from the PDF.";
        pdf_warn(pdf, pdf->painting.omission);
    } else if (pdf_is_name(type, "Image")) {
        pdf_add_image(pdf);
    } else if (!pdf_is_name(type, "PS")) {
        Transform matrix = pdf_matrix(document, pdf_get(document, object, "Matrix"));
        Transform map = transform_chain(&graphics.map, &matrix);
        Box bounds = pdf_rectangle(document, pdf_get(document, object, "BBox"));
        if (!box_is_empty(bounds))
            pdf_clip_to_box(pdf, &map, bounds);
        pdf_run_stream(pdf, object, pdf_get(document, object, "Resources"), &map);
    }
    pdf->graphics = graphics;
    pdf->visibility = visibility;
}

typedef struct {
    char name[4];
    const char *takes; // n for a number, and . for any object; NULL if it takes what there is
    void (*run)(Interpreter *pdf, const Operands *operands);
    int variant;
    bool vital; // to pass over it would change the lines
} Operator;

// The commonest come first. Those left out change nothing that a drawing holds.
static const Operator OPERATORS[] = {
    {"l", "nn", pdf_line, 0, true},
    {"m", "nn", pdf_move, 0, true},
    {"c", "nnnnnn", pdf_curve, BEZIER_HAS_BOTH_HANDLES, true},
    {"v", "nnnn", pdf_curve, BEZIER_LACKS_FIRST_HANDLE, true},
    {"y", "nnnn", pdf_curve, BEZIER_LACKS_LAST_HANDLE, true},
    {"re", "nnnn", pdf_add_rectangle, 0, true},
    {"cm", "nnnnnn", concatenate, 0, true},
    {"h", "", pdf_close, 0, false},
    {"S", "", pdf_paint_path, PAINT_STROKE, false},
    {"s", "", pdf_paint_path, PAINT_STROKE | PAINT_CLOSED, false},
    {"f", "", pdf_paint_path, PAINT_FILL, false},
    {"F", "", pdf_paint_path, PAINT_FILL, false},
    {"f*", "", pdf_paint_path, PAINT_FILL | PAINT_EVEN_ODD, false},
    {"B", "", pdf_paint_path, PAINT_STROKE | PAINT_FILL, false},
    {"B*", "", pdf_paint_path, PAINT_STROKE | PAINT_FILL | PAINT_EVEN_ODD, false},
    {"b", "", pdf_paint_path, PAINT_STROKE | PAINT_FILL | PAINT_CLOSED, false},
    {"b*", "", pdf_paint_path, PAINT_STROKE | PAINT_FILL | PAINT_EVEN_ODD | PAINT_CLOSED, false},
    {"n", "", pdf_paint_path, 0, false},
    {"W", "", mark_clip, RULE_NONZERO, false},
    {"W*", "", mark_clip, RULE_EVEN_ODD, false},
    {"q", "", save, 0, false},
    {"Q", "", restore, 0, false},
    {"w", "n", set_width, 0, false},
    {"d", ".n", set_dashes, 0, false},
    {"gs", ".", set_parameters, 0, false},
    {"g", "n", pdf_set_device_colour, INK_FILL, false},
    {"G", "n", pdf_set_device_colour, INK_STROKE, false},
    {"rg", "nnn", pdf_set_device_colour, INK_FILL, false},
    {"RG", "nnn", pdf_set_device_colour, INK_STROKE, false},
    {"k", "nnnn", pdf_set_device_colour, INK_FILL, false},
    {"K", "nnnn", pdf_set_device_colour, INK_STROKE, false},
    {"cs", ".", pdf_set_space, INK_FILL, false},
    {"CS", ".", pdf_set_space, INK_STROKE, false},
    {"sc", NULL, pdf_set_colour, INK_FILL, false},
    {"scn", NULL, pdf_set_colour, INK_FILL, false},
    {"SC", NULL, pdf_set_colour, INK_STROKE, false},
    {"SCN", NULL, pdf_set_colour, INK_STROKE, false},
    {"BT", "", pdf_set_text_matrix, 0, false},
    {"Tm", "nnnnnn", pdf_set_text_matrix, 0, false},
    {"Tf", ".n", pdf_set_font, 0, false},
    {"Tc", "n", pdf_set_text_style, STYLE_CHARACTER_SPACING, false},
    {"Tw", "n", pdf_set_text_style, STYLE_WORD_SPACING, false},
    {"Tz", "n", pdf_set_text_style, STYLE_STRETCH, false},
    {"TL", "n", pdf_set_text_style, STYLE_LEADING, false},
    {"Ts", "n", pdf_set_text_style, STYLE_RISE, false},
    {"Tr", "n", pdf_set_text_style, STYLE_MODE, false},
    {"Td", "nn", pdf_start_line, LINE_KEEPS_LEADING, false},
    {"TD", "nn", pdf_start_line, LINE_SETS_LEADING, false},
    {"T*", "", pdf_start_line, LINE_KEEPS_LEADING, false},
    {"Tj", ".", pdf_show_text, SHOW_HERE, false},
    {"TJ", ".", pdf_show_text, SHOW_HERE, false},
    {"'", ".", pdf_show_text, SHOW_ON_NEXT_LINE, false},
    {"\"", "nn.", pdf_show_text, SHOW_ON_NEXT_LINE, false},
    {"BMC", NULL, begin_section, 0, false},
    {"BDC", NULL, begin_section, 0, false},
    {"EMC", "", end_section, 0, false},
    {"Do", ".", place_object, 0, false},
    {"BI", "", pdf_inline_image, 0, false},
    {"sh", ".", pdf_shade, 0, false},
};

static const Operator *find_operator(const PdfObject *keyword) {
    char name[sizeof OPERATORS->name] = {0};
    if ((size_t)keyword->count >= sizeof name)
        return NULL;
    memcpy(name, keyword->text, (size_t)keyword->count);
    for (int i = 0; i < LENGTH(OPERATORS); i++)
        if (memcmp(OPERATORS[i].name, name, sizeof name) == 0)
            return &OPERATORS[i];
    return NULL;
}

static void run_operator(Interpreter *pdf, const Operator *known, const PdfObject *stack, int count) {
    int wanted = known->takes ? (int)strlen(known->takes) : count;
    bool fits = count >= wanted;
    for (int i = 0; fits && known->takes && i < wanted; i++)
        fits = known->takes[i] != 'n' || stack[count - wanted + i].kind == PDF_NUMBER;
    if (fits)
        known->run(pdf, &(Operands){stack + count - wanted, wanted, known->variant});
    else if (known->vital)
        pdf_fail(pdf, arena_format(pdf->arena, "the operator '%s' is not given %d numbers", known->name, wanted));
}

static void run_content(Interpreter *pdf, Content *content, PdfBytes bytes) {
    Arena *operands = arena_child(pdf->arena);
    content->parser = pdf_parser(operands, bytes);
    content->saved_count = pdf->saved.count;
    content->section_count = pdf->sections.count;
    pdf->content = content;
    PdfObject stack[MOST_OPERANDS];
    int count = 0;
    for (PdfObject word; (word = pdf_parse(&content->parser)).kind != PDF_END;) {
        run_poll(pdf->arena->run);
        if (word.kind != PDF_KEYWORD) {
            count %= MOST_OPERANDS;
            stack[count++] = word;
            continue;
        }
        const Operator *known = find_operator(&word);
        if (known)
            run_operator(pdf, known, stack, count);
        count = 0;
        if (operands->held > OPERAND_BYTES)
            arena_clear(operands);
    }
    arena_clear(operands);
    pdf->saved.count = content->saved_count;
    pdf->sections.count = content->section_count;
    pdf->content = content->caller;
}

static PdfBytes content_of(const Interpreter *pdf, const PdfObject *stream) {
    PdfBytes bytes;
    if (!pdf_stream_data(pdf->document, stream, &bytes))
        pdf_fail(pdf, arena_format(pdf->arena, "its content, in object %d, %s", stream->id,
                                   stream->kind == PDF_STREAM ? "cannot be unpacked" : "is missing"));
    return bytes;
}

void pdf_run_stream(Interpreter *pdf, const PdfObject *stream, const PdfObject *resources, const Transform *map) {
    for (const Content *open = pdf->content; open; open = open->caller)
        if (open->stream == stream)
            pdf_fail(pdf, arena_format(pdf->arena, "the form in object %d refers to itself", stream->id));
    if (pdf->content->depth == DEEPEST_FORM)
        pdf_fail(pdf, arena_format(pdf->arena, "its forms nest more than %d deep", DEEPEST_FORM));
    pdf_spend(pdf, 1);
    Interpreter before = *pdf;
    pdf->graphics.map = *map;
    Content content = {.stream = stream,
                       .resources = resources,
                       .base = *map,
                       .depth = pdf->content->depth + 1,
                       .caller = pdf->content};
    run_content(pdf, &content, content_of(pdf, stream));
    pdf->graphics = before.graphics;
    pdf->visibility = before.visibility;
    pdf->text_matrix = before.text_matrix;
    pdf->line_matrix = before.line_matrix;
}

// A page's streams are one: an operator may be in another than its operands.
static PdfBytes page_content(const Interpreter *pdf, const PdfObject *streams) {
    if (streams->kind != PDF_ARRAY && streams->id > 0)
        return content_of(pdf, streams);
    Text joined = {0};
    for (int i = 0; i < pdf_item_count(streams); i++) {
        PdfBytes part = content_of(pdf, pdf_item(pdf->document, streams, i));
        if (part.count)
            text_append(pdf->arena, &joined, part.at, part.count);
        text_put(pdf->arena, &joined, "\n");
    }
    return (PdfBytes){(const unsigned char *)joined.at, joined.count};
}

Painting pdf_paint_page(Arena *arena, PdfDocument *document, PdfFonts *fonts, const PdfPage *page, int number,
                        int max_entities) {
    Ink black = {.space = &PDF_NOTHING, .pattern = &PDF_NOTHING, .opacity = 1};
    Transform same = transform_identity();
    Interpreter pdf = {
        .arena = arena,
        .document = document,
        .fonts = fonts,
        .page = number,
        .max_entities = max_entities,
        .graphics = {.map = page->to_paper, .stroke = black, .fill = black, .width = 1, .text = {.stretch = 1}},
        .text_matrix = same,
        .line_matrix = same,
    };
    PUSH(arena, pdf.painting.layers, (Layer){.name = "0", .lineweight = LINEWEIGHT_DEFAULT, .colour = COLOUR_DEFAULT});
    pdf_clip_to_box(&pdf, &same, page->paper);
    Content content = {.resources = page->resources, .base = page->to_paper};
    run_content(&pdf, &content, page_content(&pdf, page->contents));
    return pdf.painting;
}
