#include "input/pdf/text/font.h"

#include "base/table.h"
#include "drawing/polyline.h"
#include "input/pdf/text/cmap.h"
#include "input/pdf/text/outlines.h"
#include "input/pdf/text/symbols.h"
#include "input/pdf/text/unicode.h"

enum { SIMPLE_CODES = 256, UNITS_PER_EM = 1000, SYMBOLIC_FLAG = 4, RANGES_PER_STEP = 256, LONGEST_MEANING = 32 };

// Ems.
#define USUAL_CAPITAL_HEIGHT 0.72
#define LEAST_CAPITAL_HEIGHT 0.55
#define MOST_CAPITAL_HEIGHT 0.78 // these two bound what is believed as stated, and the next what is as measured
#define LOWEST_CAPITAL 1e-3
#define TALLEST_CAPITAL 1e3 // a Type 3 font has no true em

struct PdfFonts {
    Arena *arena;
    PdfDocument *document;
    FreeType *freetype;
    ARRAY(PdfFont *) loaded;
    Table places; // in `loaded`, from one
};

struct PdfFont {
    PdfFonts *fonts;
    const PdfObject *dictionary, *descendant, *descriptor; // a simple font is its own descendant
    const char *name;
    const SymbolFont *symbols;
    Typeface *typeface;
    CharacterMap to_unicode;

    bool composite, vertical, codes_are_unicode, codes_are_glyphs;
    CharacterMap to_glyphs;
    CodeRanges widths;

    bool codes_are_latin; // by the look of it, for want of any statement

    bool procedural, has_encoding;
    PdfEncoding encoding;
    const char *glyph_names[SIMPLE_CODES];

    double measured_height;
    ARRAY(PdfGlyph) glyphs;
    Table places; // in `glyphs` by code, from one
};

PdfFonts *pdf_fonts_new(Arena *arena, PdfDocument *document) {
    PdfFonts *fonts = NEW(arena, PdfFonts, 1);
    *fonts = (PdfFonts){.arena = arena, .document = document};
    return fonts;
}

static const PdfObject *get(const PdfFont *font, const PdfObject *dictionary, const char *key) {
    return pdf_get(font->fonts->document, dictionary, key);
}

static const PdfObject *item(const PdfFont *font, const PdfObject *array, int index) {
    return pdf_item(font->fonts->document, array, index);
}

static CharacterMap read_map(const PdfFont *font, const PdfObject *stream) {
    PdfBytes source;
    pdf_stream_data(font->fonts->document, stream, &source);
    return pdf_character_map(font->fonts->arena, source);
}

static void open_program(PdfFont *font) {
    static const char *const KEYS[] = {"FontFile", "FontFile2", "FontFile3"};
    PdfFonts *fonts = font->fonts;
    for (int i = 0; i < LENGTH(KEYS) && !font->typeface; i++) {
        PdfBytes program;
        if (!pdf_stream_data(fonts->document, get(font, font->descriptor, KEYS[i]), &program) || !program.count)
            continue;
        if (!fonts->freetype)
            fonts->freetype = pdf_freetype_open(fonts->arena);
        font->typeface = pdf_typeface_open(fonts->freetype, program);
    }
}

static void read_simple_encoding(PdfFont *font) {
    const PdfObject *encoding = get(font, font->dictionary, "Encoding");
    const PdfObject *base = encoding->kind == PDF_NAME ? encoding : get(font, encoding, "BaseEncoding");
    const PdfObject *differences = get(font, encoding, "Differences");
    bool symbolic = pdf_integer(get(font, font->descriptor, "Flags"), 0) & SYMBOLIC_FLAG;
    font->has_encoding = !font->procedural && (base->kind == PDF_NAME || !symbolic || !font->typeface);
    font->encoding = pdf_is_name(base, "WinAnsiEncoding")    ? ENCODING_WINDOWS
                     : pdf_is_name(base, "MacRomanEncoding") ? ENCODING_MAC
                                                             : ENCODING_STANDARD;
    for (int i = 0, code = 0; i < pdf_item_count(differences); i++) {
        const PdfObject *entry = item(font, differences, i);
        if (entry->kind != PDF_NAME)
            code = pdf_integer(entry, SIMPLE_CODES);
        else if (code >= 0 && code < SIMPLE_CODES)
            font->glyph_names[code++] = entry->text;
    }
}

// Entries are either "first [width width ...]" or "first last width".
static void read_composite_widths(PdfFont *font) {
    const PdfObject *entries = get(font, font->descendant, "W");
    for (int i = 0; i + 1 < pdf_item_count(entries);) {
        uint32_t first = (uint32_t)pdf_integer(item(font, entries, i++), 0);
        const PdfObject *next = item(font, entries, i++);
        if (next->kind == PDF_ARRAY && next->count)
            PUSH(font->fonts->arena, font->widths, (CodeRange){first, first + (uint32_t)next->count - 1, 0, *next});
        else if (next->kind != PDF_ARRAY)
            PUSH(font->fonts->arena, font->widths,
                 (CodeRange){first, (uint32_t)pdf_integer(next, 0), 0, *item(font, entries, i++)});
    }
}

static void read_composite_encoding(PdfFont *font) {
    const PdfObject *encoding = get(font, font->dictionary, "Encoding");
    const char *name = pdf_name(encoding->kind == PDF_NAME ? encoding : get(font, encoding, "UseCMap"));
    font->to_glyphs = read_map(font, encoding);
    font->codes_are_unicode = strstr(name, "UCS2") || strstr(name, "UTF16") ||
                              strstr(pdf_name(get(font, font->dictionary, "ToUnicode")), "Identity");
    font->codes_are_glyphs = strstr(name, "Identity") || (!*name && !font->to_glyphs.mappings.count);
    font->vertical = (strlen(name) > 2 && strcmp(name + strlen(name) - 2, "-V") == 0) ||
                     pdf_integer(get(font, encoding, "WMode"), 0) == 1;
    read_composite_widths(font);
}

static PdfFont *read_font(PdfFonts *fonts, const PdfObject *dictionary) {
    PdfFont *font = NEW(fonts->arena, PdfFont, 1);
    font->fonts = fonts;
    font->dictionary = dictionary;
    font->composite = pdf_is_name(get(font, dictionary, "Subtype"), "Type0");
    font->procedural = pdf_is_name(get(font, dictionary, "Subtype"), "Type3");
    font->descendant = font->composite ? item(font, get(font, dictionary, "DescendantFonts"), 0) : dictionary;
    font->descriptor = get(font, font->descendant, "FontDescriptor");
    font->name = pdf_name(get(font, font->descendant, "BaseFont"));
    font->symbols = pdf_symbol_font(font->name);
    font->to_unicode = read_map(font, get(font, dictionary, "ToUnicode"));
    open_program(font);
    if (font->composite)
        read_composite_encoding(font);
    else
        read_simple_encoding(font);
    return font;
}

// The fourteen standard fonts need not state their widths. These are Helvetica's from the space on, in thousandths.
static double standard_width(const PdfFont *font, uint32_t character) {
    static const short HELVETICA[] = {278,  278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
                                      556,  556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
                                      1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
                                      667,  778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
                                      333,  556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
                                      556,  556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584};
    enum { COURIER = 600, DIGIT = 556, TIMES_DIGIT = 500, DIAMETER = 778, DEGREE = 400 };
    if (strstr(font->name, "Courier"))
        return COURIER;
    double width = character >= ' ' && character - ' ' < LENGTH(HELVETICA) ? HELVETICA[character - ' ']
                   : character == u'Ø'                                     ? DIAMETER
                   : character == u'°'                                     ? DEGREE
                                                                           : DIGIT;
    bool narrower = strstr(font->name, "Times") && !(character >= 'A' && character <= 'Z');
    return narrower ? width * TIMES_DIGIT / DIGIT : width;
}

static double simple_width(const PdfFont *font, uint32_t code, uint32_t character) {
    const PdfObject *widths = get(font, font->dictionary, "Widths");
    if (widths->kind != PDF_ARRAY)
        return standard_width(font, character) / UNITS_PER_EM;
    int first = (int)clamp(pdf_number(get(font, font->dictionary, "FirstChar"), 0), 0, SIMPLE_CODES);
    double missing = pdf_number(get(font, font->descriptor, "MissingWidth"), 0);
    double width = pdf_number(item(font, widths, (int)code - first), missing);
    return font->procedural ? width * pdf_font_matrix(font).x.x : width / UNITS_PER_EM;
}

// What is known of a code apart from the font's map to Unicode.
typedef struct {
    uint32_t character;
    unsigned index; // in the embedded font
    double width;
} Decoded;

static Decoded decode_simple(const PdfFont *font, uint32_t code) {
    const char *name = font->glyph_names[code];
    Decoded decoded = {.character = name                 ? pdf_named_character(name)
                                    : font->has_encoding ? pdf_encoded_character(font->encoding, code)
                                                         : 0};
    if (font->typeface)
        decoded.index = pdf_typeface_find(font->typeface, name, decoded.character, code);
    if (font->symbols && !name && (font->has_encoding || !font->to_unicode.mappings.count))
        decoded.character = code;
    decoded.width = simple_width(font, code, decoded.character);
    return decoded;
}

static Decoded decode_composite(const PdfFont *font, uint32_t code) {
    const CodeRange *mapped = pdf_find_code(&font->to_glyphs.mappings, code);
    uint32_t id = mapped                   ? (uint32_t)pdf_integer(&mapped->target, 0) + code - mapped->low
                  : font->codes_are_glyphs ? code
                                           : 0;
    // Adobe's collections for East Asia all start with ASCII, from the space on.
    if (!mapped && !font->codes_are_glyphs && code >= ' ' && code <= '~')
        id = code - ' ' + 1;
    Decoded decoded = {.index = id};
    if (font->codes_are_unicode || (!mapped && !font->codes_are_glyphs && code <= '~'))
        decoded.character = code;
    PdfBytes indices;
    if (pdf_stream_data(font->fonts->document, get(font, font->descendant, "CIDToGIDMap"), &indices))
        decoded.index = id < indices.count / 2 ? pdf_code_of(indices.at + 2 * (size_t)id, 2) : 0;
    const CodeRange *range = pdf_find_code(&font->widths, id);
    const PdfObject *width =
        !range ? get(font, font->descendant, "DW")
               : item(font, &range->target, range->target.kind == PDF_ARRAY ? (int)(id - range->low) : 0);
    decoded.width = pdf_number(width, UNITS_PER_EM) / UNITS_PER_EM;
    return decoded;
}

static Decoded decode(const PdfFont *font, uint32_t code) {
    return font->composite ? decode_composite(font, code) : decode_simple(font, code);
}

// A printer driver may drop a font's encoding and keep its codes. One that numbers the glyphs anew starts at the lowest
// code, or at the lowest that can be printed, and gives that to a letter.
static bool keeps_latin_codes(const PdfFont *font) {
    if (!font->typeface || font->to_unicode.mappings.count)
        return false;
    uint32_t lowest = (uint32_t)clamp(pdf_number(get(font, font->dictionary, "FirstChar"), 1), 1, SIMPLE_CODES);
    while (lowest < SIMPLE_CODES && !decode(font, lowest).index)
        lowest++;
    Polygons outline = {0};
    if (lowest == ' ')
        return pdf_typeface_outline(font->typeface, decode(font, lowest).index, &outline) && !outline.count;
    return lowest > '!' && lowest < SIMPLE_CODES;
}

PdfFont *pdf_font(PdfFonts *fonts, const PdfObject *dictionary) {
    uint64_t key = key_with(0, (intptr_t)dictionary);
    if (!table_get(&fonts->places, key)) {
        PdfFont *font = read_font(fonts, dictionary);
        font->codes_are_latin = keeps_latin_codes(font);
        PUSH(fonts->arena, fonts->loaded, font);
        *table_at(fonts->arena, &fonts->places, key) = fonts->loaded.count;
    }
    return fonts->loaded.at[table_get(&fonts->places, key) - 1];
}

static void put_shown(const PdfFont *font, Text *text, uint32_t character) {
    pdf_put_character(font->fonts->arena, text, pdf_shown_character(font->symbols, character));
}

static const char *meaning_of(const PdfFont *font, uint32_t code, const Decoded *decoded) {
    Text text = {0};
    const CodeRange *range = pdf_find_code(&font->to_unicode.mappings, code);
    if (range) {
        bool listed = range->target.kind == PDF_ARRAY;
        const PdfObject *string = item(font, &range->target, listed ? (int)(code - range->low) : 0);
        for (int i = 0; string->kind == PDF_STRING && i < string->count && i < LONGEST_MEANING;) {
            uint32_t character = pdf_utf16_character(string, &i);
            put_shown(font, &text, character + (i == string->count && !listed ? code - range->low : 0));
        }
    }
    if (!text.count)
        put_shown(font, &text, decoded->character);
    if (!text.count && font->typeface && decoded->index)
        put_shown(font, &text, pdf_typeface_character(font->typeface, decoded->index));
    if (!text.count && font->codes_are_latin && (font->composite || !font->glyph_names[code]))
        put_shown(font, &text, pdf_encoded_character(ENCODING_WINDOWS, code));
    return text.count ? text.at : "";
}

// From the box with which the procedure starts: "width 0 left bottom right top d1". Its y may run either way.
static double procedure_height(const PdfFont *font, const PdfObject *procedure) {
    enum { BOTTOM = 3, TOP = 5, OPERATOR = 6 };
    PdfBytes source;
    pdf_stream_data(font->fonts->document, procedure, &source);
    PdfParser parser = pdf_parser(font->fonts->arena, source);
    PdfObject words[OPERATOR + 1];
    for (int i = 0; i <= OPERATOR; i++)
        words[i] = pdf_parse(&parser);
    if (!pdf_is_keyword(&words[OPERATOR], "d1"))
        return 0;
    return greater(fabs(words[BOTTOM].number), fabs(words[TOP].number)) * fabs(pdf_font_matrix(font).y.y);
}

// Round letters overshoot, so the lowest top is the height.
static void measure(PdfFont *font, const PdfGlyph *glyph) {
    char c = *glyph->text;
    if (!((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')))
        return;
    double top = glyph->procedure ? procedure_height(font, glyph->procedure) : polygons_box(&glyph->outline).high.y;
    if (top > LOWEST_CAPITAL && top < TALLEST_CAPITAL && (font->measured_height == 0 || top < font->measured_height))
        font->measured_height = top;
}

static PdfGlyph read_glyph(PdfFont *font, uint32_t code) {
    run_spend(font->fonts->arena->run,
              1 + (font->to_unicode.mappings.count + font->to_glyphs.mappings.count + font->widths.count) /
                      RANGES_PER_STEP);
    Decoded decoded = decode(font, code);
    PdfGlyph glyph = {.text = meaning_of(font, code, &decoded), .width = decoded.width};
    if (font->typeface && decoded.index && pdf_typeface_outline(font->typeface, decoded.index, &glyph.outline))
        glyph.blank = !glyph.outline.count;
    glyph.blank |= strcmp(glyph.text, " ") == 0;
    if (font->procedural && font->glyph_names[code]) {
        const PdfObject *procedure = get(font, get(font, font->dictionary, "CharProcs"), font->glyph_names[code]);
        glyph.procedure = procedure->kind == PDF_STREAM ? procedure : NULL;
    }
    measure(font, &glyph);
    return glyph;
}

// The predefined maps that are neither Unicode nor the identity keep ASCII in one byte.
static int code_length(const PdfFont *font, const unsigned char *bytes, int left) {
    if (!font->composite || left == 1)
        return 1;
    int length = pdf_code_length(&font->to_glyphs, bytes, left);
    return length ? length : font->codes_are_glyphs || font->codes_are_unicode || *bytes > '~' ? 2 : 1;
}

PdfGlyph pdf_next_glyph(PdfFont *font, const PdfObject *string, int *index) {
    const unsigned char *bytes = (const unsigned char *)string->text + *index;
    int length = code_length(font, bytes, string->count - *index);
    uint32_t code = pdf_code_of(bytes, length);
    *index += length;
    uint64_t key = key_with(0, code);
    if (!table_get(&font->places, key)) {
        PdfGlyph glyph = read_glyph(font, code);
        PUSH(font->fonts->arena, font->glyphs, glyph);
        *table_at(font->fonts->arena, &font->places, key) = font->glyphs.count;
    }
    PdfGlyph glyph = font->glyphs.at[table_get(&font->places, key) - 1];
    glyph.parts_words = length == 1 && code == ' ';
    return glyph;
}

double pdf_capital_height(const PdfFont *font) {
    if (font->measured_height > 0)
        return font->measured_height;
    double stated = pdf_number(get(font, font->descriptor, "CapHeight"), 0) / UNITS_PER_EM;
    return stated >= LEAST_CAPITAL_HEIGHT && stated <= MOST_CAPITAL_HEIGHT ? stated : USUAL_CAPITAL_HEIGHT;
}

bool pdf_font_is_vertical(const PdfFont *font) {
    return font->vertical;
}

Transform pdf_font_matrix(const PdfFont *font) {
    return pdf_matrix(font->fonts->document, get(font, font->dictionary, "FontMatrix"));
}

const PdfObject *pdf_font_resources(const PdfFont *font) {
    return get(font, font->dictionary, "Resources");
}
