#include "input/pdf/text/show.h"

enum { PERCENT = 100, THOUSANDTHS = 1000 };
enum { MODE_FILL, MODE_STROKE, MODE_FILL_AND_STROKE, MODE_INVISIBLE, MODE_COUNT }; // four more that also clip

// Ems. In vertical writing a glyph hangs this far below the current point.
#define VERTICAL_DROP 0.88

// Millimetres of paper. No one can read a smaller em.
#define SMALLEST_EM 1e-3

void pdf_set_text_style(Interpreter *pdf, const Operands *operands) {
    TextStyle *style = &pdf->graphics.text;
    double *const lengths[] = {[STYLE_CHARACTER_SPACING] = &style->character_spacing,
                               [STYLE_WORD_SPACING] = &style->word_spacing,
                               [STYLE_LEADING] = &style->leading,
                               [STYLE_RISE] = &style->rise};
    if (operands->variant == STYLE_MODE)
        style->mode = pdf_integer(operands->at, 0) % MODE_COUNT;
    else if (operands->variant == STYLE_STRETCH)
        style->stretch = operand(operands, 0) / PERCENT;
    else
        *lengths[operands->variant] = operand(operands, 0);
}

void pdf_set_font(Interpreter *pdf, const Operands *operands) {
    pdf->graphics.text.font = pdf_font(pdf->fonts, pdf_resource(pdf, "Font", operands->at));
    pdf->graphics.text.size = operand(operands, 1);
}

void pdf_set_text_matrix(Interpreter *pdf, const Operands *operands) {
    pdf->text_matrix = pdf->line_matrix =
        pdf_matrix(pdf->document, &(PdfObject){PDF_ARRAY, operands->count, .items = operands->at});
}

void pdf_start_line(Interpreter *pdf, const Operands *operands) {
    TextStyle *style = &pdf->graphics.text;
    Vec offset = operands->count ? vec(operand(operands, 0), operand(operands, 1), 0) : vec(0, -style->leading, 0);
    if (operands->variant == LINE_SETS_LEADING)
        style->leading = -offset.y;
    pdf->line_matrix.shift = transform_point(&pdf->line_matrix, offset);
    pdf->text_matrix = pdf->line_matrix;
}

// Along the line, in the units of the text's space.
static void advance(Interpreter *pdf, double distance) {
    const TextStyle *style = &pdf->graphics.text;
    Vec offset = pdf_font_is_vertical(style->font) ? vec(0, distance, 0) : vec(distance * style->stretch, 0, 0);
    pdf->text_matrix.shift = transform_point(&pdf->text_matrix, offset);
}

static void paint_outline(Interpreter *pdf, const Polygons *outline, const Transform *map, uint32_t rgb) {
    Painted shape = {.kind = PAINTED_SHAPE, .rgb = rgb, .box = box_empty()};
    shape.loops = (Polygons){0};
    EACH (const Vecs, loop, *outline) {
        Vecs placed = {NEW(pdf->arena, Vec, loop->count), loop->count, loop->count};
        for (int i = 0; i < loop->count; i++) {
            placed.at[i] = pdf_place(pdf, map, loop->at[i].x, loop->at[i].y);
            shape.box = box_add(shape.box, placed.at[i]);
        }
        PUSH(pdf->arena, shape.loops, placed);
    }
    pdf_add_painted(pdf, shape);
}

static void paint_letter(Interpreter *pdf, const PdfGlyph *glyph, Transform map, uint32_t rgb) {
    const PdfFont *font = pdf->graphics.text.font;
    // The space of a Type 3 font may have its y downwards, and the text's matrix then turns it back.
    if (glyph->procedure && vec_cross(map.x, map.y).z < 0)
        map.y = vec_scale(map.y, -1);
    double height = pdf_capital_height(font);
    Painted letter = {.kind = PAINTED_GLYPH, .rgb = rgb, .box = box_empty()};
    for (int corner = 0; corner < 4; corner++)
        letter.box = box_add(letter.box, pdf_place(pdf, &map, corner & 1 ? glyph->width : 0, corner & 2 ? height : 0));
    letter.glyph = (PlacedGlyph){glyph->blank ? " " : glyph->text, font, map.shift, map.x, map.y, glyph->width};
    if (pdf_shows(pdf, box_middle(letter.box)))
        pdf_add_painted(pdf, letter);
}

// A glyph of unknown meaning is painted as the shape that it is, which a later stage may read.
static void paint_glyph(Interpreter *pdf, const PdfGlyph *glyph) {
    const TextStyle *style = &pdf->graphics.text;
    const Graphics *graphics = &pdf->graphics;
    bool filled = style->mode != MODE_STROKE && pdf_ink_shows(&graphics->fill);
    bool stroked = style->mode != MODE_FILL && pdf_ink_shows(&graphics->stroke);
    Transform em = {vec(style->size * style->stretch, 0, 0), vec(0, style->size, 0), vec_axis(2),
                    vec(0, style->rise, 0)};
    if (pdf_font_is_vertical(style->font))
        em.shift = transform_point(&em, vec(-glyph->width / 2, -VERTICAL_DROP, 0));
    Transform in_user_space = transform_chain(&pdf->text_matrix, &em),
              map = transform_chain(&graphics->map, &in_user_space);
    pdf_place(pdf, &map, 1, 1);
    if (style->mode == MODE_INVISIBLE || !(filled || stroked) ||
        fabs(vec_cross(map.x, map.y).z) < SMALLEST_EM * SMALLEST_EM)
        return;
    uint32_t rgb = filled ? graphics->fill.rgb : graphics->stroke.rgb;
    if (*glyph->text || glyph->blank) {
        paint_letter(pdf, glyph, map, rgb);
    } else if (glyph->procedure) {
        Transform matrix = pdf_font_matrix(style->font), glyph_map = transform_chain(&map, &matrix);
        pdf_run_stream(pdf, glyph->procedure, pdf_font_resources(style->font), &glyph_map);
    } else if (glyph->outline.count) {
        paint_outline(pdf, &glyph->outline, &map, rgb);
    } else {
        pdf_warn(pdf, "Some text is left out: its font is not in the PDF, and nothing says what its letters are.");
    }
}

static void show_string(Interpreter *pdf, const PdfObject *string) {
    const TextStyle *style = &pdf->graphics.text;
    for (int i = 0; i < string->count;) {
        run_poll(pdf->arena->run);
        PdfGlyph glyph = pdf_next_glyph(style->font, string, &i);
        paint_glyph(pdf, &glyph);
        advance(pdf, (pdf_font_is_vertical(style->font) ? -1 : glyph.width) * style->size + style->character_spacing +
                         (glyph.parts_words ? style->word_spacing : 0));
    }
}

void pdf_show_text(Interpreter *pdf, const Operands *operands) {
    TextStyle *style = &pdf->graphics.text;
    if (!style->font)
        style->font = pdf_font(pdf->fonts, &PDF_NOTHING);
    if (operands->count == 3) {
        style->word_spacing = operand(operands, 0);
        style->character_spacing = operand(operands, 1);
    }
    if (operands->variant == SHOW_ON_NEXT_LINE)
        pdf_start_line(pdf, &(Operands){.variant = LINE_KEEPS_LEADING});
    const PdfObject *parts = &operands->at[operands->count - 1];
    for (int i = 0; i < pdf_item_count(parts); i++) {
        const PdfObject *part = pdf_item(pdf->document, parts, i);
        if (part->kind == PDF_STRING)
            show_string(pdf, part);
        else
            advance(pdf, -pdf_number(part, 0) / THOUSANDTHS * style->size);
    }
}
