// Images and shadings, of which only the place is kept.
#include "input/pdf/interpreter.h"

// After the end of an inline image, this many bytes must look like operators.
enum { BYTES_TRIED = 12 };

void pdf_add_image(Interpreter *pdf) {
    Box box = box_empty();
    for (int corner = 0; corner < 4; corner++)
        box = box_add(box, pdf_place(pdf, &pdf->graphics.map, corner & 1, corner >> 1));
    pdf_add_painted(pdf, (Painted){.kind = PAINTED_IMAGE, .box = box_common(box, pdf->graphics.clip->box)});
}

void pdf_shade(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    pdf_add_painted(pdf, (Painted){.kind = PAINTED_IMAGE, .box = pdf->graphics.clip->box});
}

static const PdfObject *setting(const PdfObject *image, const char *short_key, const char *key) {
    return pdf_entry(image, pdf_entry(image, short_key)->kind != PDF_NULL ? short_key : key);
}

// The data are at least this long.
static double least_length(const PdfObject *image) {
    if (pdf_item_count(setting(image, "F", "Filter")))
        return pdf_number(setting(image, "L", "Length"), 0);
    const PdfObject *space = setting(image, "CS", "ColorSpace");
    int components = pdf_is_name(space, "RGB") || pdf_is_name(space, "DeviceRGB")     ? 3
                     : pdf_is_name(space, "CMYK") || pdf_is_name(space, "DeviceCMYK") ? 4
                                                                                      : 1;
    double bits = components * pdf_number(setting(image, "BPC", "BitsPerComponent"), 1);
    return ceil(pdf_number(setting(image, "W", "Width"), 0) * bits / 8) * pdf_number(setting(image, "H", "Height"), 0);
}

// The letters EI may be among the data too, but are then not followed by text.
static bool ends_image(const unsigned char *after, const unsigned char *end) {
    if (after < end && !pdf_is_space(*after))
        return false;
    for (int i = 0; i < BYTES_TRIED && i < end - after; i++)
        if (after[i] > '~' || after[i] == 0 || (after[i] < ' ' && !pdf_is_space(after[i])))
            return false;
    return true;
}

void pdf_inline_image(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    PdfParser *parser = &pdf->content->parser;
    PdfObject image = pdf_parse_entries(parser, "ID");
    const unsigned char *at = parser->at + (size_t)clamp(least_length(&image), 0, (double)(parser->end - parser->at));
    // Base 85 is text throughout, but has an end of its own.
    const PdfObject *filter = pdf_item(pdf->document, setting(&image, "F", "Filter"), 0);
    if (pdf_is_name(filter, "A85") || pdf_is_name(filter, "ASCII85Decode"))
        at = pdf_find(at, parser->end, "~");
    while (at && (at = pdf_find(at, parser->end, "EI")) && !ends_image(at + 2, parser->end))
        at++;
    if (!at)
        pdf_fail(pdf, "an image in its content has no end");
    parser->at = at + 2;
    pdf_add_image(pdf);
}
