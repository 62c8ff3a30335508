// Colours, only as exactly as it takes to tell pens apart and ink from white.
#include "input/pdf/interpreter.h"

enum { MOST_COMPONENTS = 4, FULL = 255, NEARLY_FULL = 250, LAB_WHITE = 100 };

static uint32_t pack(double red, double green, double blue) {
    return (uint32_t)(lround(clamp(red, 0, 1) * FULL) << 16 | lround(clamp(green, 0, 1) * FULL) << 8 |
                      lround(clamp(blue, 0, 1) * FULL));
}

static uint32_t grey(double level) {
    return pack(level, level, level);
}

// Calibrated spaces are taken for the device's space of as many components.
static uint32_t device_colour(const double *at, int count) {
    if (count == MOST_COMPONENTS)
        return pack(1 - at[0] - at[3], 1 - at[1] - at[3], 1 - at[2] - at[3]);
    return count == 3 ? pack(at[0], at[1], at[2]) : grey(at[0]);
}

static uint32_t indexed_colour(PdfDocument *document, const PdfObject *space, double index) {
    const PdfObject *table = pdf_item(document, space, 3);
    PdfBytes bytes = {(const unsigned char *)table->text, (size_t)table->count};
    if (table->kind != PDF_STRING && !pdf_stream_data(document, table, &bytes))
        return 0;
    size_t last = (size_t)clamp(pdf_number(pdf_item(document, space, 2), 0), 0, FULL), count = bytes.count / (last + 1);
    double components[MOST_COMPONENTS] = {0};
    for (size_t i = 0; i < count && i < MOST_COMPONENTS; i++)
        components[i] = bytes.at[(size_t)clamp(index, 0, (double)last) * count + i] / (double)FULL;
    return device_colour(components, (int)count);
}

static Ink *ink_of(Interpreter *pdf, const Operands *operands) {
    return operands->variant == INK_STROKE ? &pdf->graphics.stroke : &pdf->graphics.fill;
}

void pdf_set_space(Interpreter *pdf, const Operands *operands) {
    Ink *ink = ink_of(pdf, operands);
    *ink = (Ink){pdf_resource(pdf, "ColorSpace", operands->at), &PDF_NOTHING, 0, ink->opacity};
}

void pdf_set_colour(Interpreter *pdf, const Operands *operands) {
    Ink *ink = ink_of(pdf, operands);
    double components[MOST_COMPONENTS] = {0}, strongest = 0;
    int count = 0;
    ink->pattern = &PDF_NOTHING;
    for (int i = 0; i < operands->count; i++) {
        if (operands->at[i].kind == PDF_NAME)
            ink->pattern = pdf_resource(pdf, "Pattern", &operands->at[i]);
        else if (count < MOST_COMPONENTS)
            components[count++] = operand(operands, i);
        strongest = greater(strongest, operand(operands, i));
    }
    const PdfObject *family = pdf_item(pdf->document, ink->space, 0);
    if (pdf_is_name(family, "Separation") || pdf_is_name(family, "DeviceN"))
        ink->rgb = grey(1 - strongest); // these are amounts of ink
    else if (pdf_is_name(family, "Indexed"))
        ink->rgb = indexed_colour(pdf->document, ink->space, components[0]);
    else if (pdf_is_name(family, "Lab"))
        ink->rgb = grey(components[0] / LAB_WHITE);
    else
        ink->rgb = device_colour(components, count);
}

void pdf_set_device_colour(Interpreter *pdf, const Operands *operands) {
    ink_of(pdf, operands)->space = &PDF_NOTHING;
    pdf_set_colour(pdf, operands);
}

bool pdf_ink_shows(const Ink *ink) {
    bool white =
        ink->rgb >> 16 >= NEARLY_FULL && (ink->rgb >> 8 & FULL) >= NEARLY_FULL && (ink->rgb & FULL) >= NEARLY_FULL;
    return ink->opacity > 0 && (!white || ink->pattern->kind != PDF_NULL);
}
