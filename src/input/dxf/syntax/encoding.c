#include "input/dxf/syntax/encoding.h"

#include "base/array.h"
#include "base/text.h"

enum { FIRST_SURROGATE = 0xD800, FIRST_LOW_SURROGATE = 0xDC00, LAST_SURROGATE = 0xDFFF };
enum { LONGEST_SAMPLE = 4096, FIRST_OF_THREE_BYTES = 0xE0 };

static bool is_utf8(Slice text) {
    for (size_t i = 0, step = 0; i < text.length; i += step) {
        uint32_t c = 0;
        step = utf8_decode(text.at + i, text.length - i, &c);
        if (!step || !is_character(c))
            return false;
    }
    return true;
}

static uint32_t unit_at(const char *at, size_t width, bool big_endian) {
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | (unsigned char)at[big_endian ? i : width - 1 - i];
    return unit;
}

static Slice narrowed(Arena *arena, Slice file, size_t width, bool big_endian) {
    char *start = NEW(arena, char, 2 * file.length), *out = start;
    for (size_t i = 0; i + width <= file.length; i += width) {
        uint32_t c = unit_at(file.at + i, width, big_endian);
        if (width == 2 && c >= FIRST_SURROGATE && c < FIRST_LOW_SURROGATE && i + 2 * width <= file.length) {
            uint32_t low = unit_at(file.at + i + width, width, big_endian);
            if (low >= FIRST_LOW_SURROGATE && low <= LAST_SURROGATE) {
                c = 0x10000 + ((c - FIRST_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
                i += width;
            }
        }
        out = put_utf8(out, c);
    }
    return (Slice){start, (size_t)(out - start)};
}

// A DXF file starts with a byte-order mark or in ASCII, so its first two characters show their width.
static bool starts_wide(Slice file, size_t width, bool big_endian) {
    if (file.length < 2 * width)
        return false;
    uint32_t first = unit_at(file.at, width, big_endian), second = unit_at(file.at + width, width, big_endian);
    return (first == 0xFEFF || (first > 0 && first < 0x80)) && second > 0 && second < 0x80;
}

Slice encoding_narrow_file(Arena *arena, Slice file) {
    for (size_t width = 4; width >= 2; width -= 2)
        for (int big_endian = 0; big_endian < 2; big_endian++)
            if (starts_wide(file, width, big_endian))
                file = narrowed(arena, file, width, big_endian);
    while (file.length >= 3 && memcmp(file.at, "\xEF\xBB\xBF", 3) == 0)
        file = (Slice){file.at + 3, file.length - 3};
    return file;
}

void decoder_sample(Decoder *decoder, Slice raw) {
    if (decoder->sample.count >= LONGEST_SAMPLE || is_utf8(raw))
        return;
    text_append(decoder->pages.arena, &decoder->sample, raw.at,
                raw.length < LONGEST_SAMPLE ? raw.length : LONGEST_SAMPLE);
    text_put(decoder->pages.arena, &decoder->sample, "\n");
}

void decoder_set_code_page(Decoder *decoder, Slice name) {
    decoder->page = code_page_named(decoder->pages.arena, name);
    if (decoder->sample.count)
        decoder->page =
            code_page_choose(&decoder->pages, decoder->page, (Slice){decoder->sample.at, decoder->sample.count});
}

// One Chinese character in ten is by chance a rare letter of UTF-8, of two bytes.
static Slice as_utf8(Decoder *decoder, Arena *arena, Slice raw) {
    unsigned char highest = 0;
    for (size_t i = 0; i < raw.length; i++)
        highest = (unsigned char)raw.at[i] > highest ? (unsigned char)raw.at[i] : highest;
    bool valid = highest < 0x80 || is_utf8(raw);
    if (valid && (highest < 0x80 || highest >= FIRST_OF_THREE_BYTES || !code_page_has_pairs(decoder->page)))
        return raw;
    Slice decoded = code_page_decode(&decoder->pages, arena, decoder->page, raw);
    return !valid || decoder->sample.count || text_oddness(decoded) < text_oddness(raw) ? decoded : raw;
}

enum { ESCAPE_DIGITS = 4 };

static bool parse_digits(Slice text, size_t from, uint32_t *number) {
    *number = 0;
    for (size_t i = from; i < from + ESCAPE_DIGITS; i++) {
        int digit = i < text.length ? hex_digit(text.at[i]) : -1;
        if (digit < 0)
            return false;
        *number = *number << 4 | (uint32_t)digit;
    }
    return true;
}

// \U+00D8 gives a character's number. \M+5D2FE gives one of five code pages, and two bytes in it. Returns the length of
// the escape, or zero.
static size_t take_escape(Decoder *decoder, Arena *arena, Slice text, uint32_t *character) {
    static const char *const PAGES[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
    size_t start = strlen("\\U+");
    if (slice_starts(text, "\\U+"))
        return parse_digits(text, start, character) ? start + ESCAPE_DIGITS : 0;
    int page = slice_starts(text, "\\M+") && text.length > start ? text.at[start] - '1' : -1;
    if (page < 0 || page >= LENGTH(PAGES) || !parse_digits(text, start + 1, character))
        return 0;
    const char bytes[] = {(char)(*character >> 8), (char)*character};
    Slice decoded = code_page_decode(&decoder->pages, arena, PAGES[page], (Slice){bytes + !*bytes, *bytes ? 2 : 1});
    if (!utf8_decode(decoded.at, decoded.length, character))
        *character = REPLACEMENT_CHARACTER;
    return start + 1 + ESCAPE_DIGITS;
}

static bool is_control(uint32_t c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0);
}

char *decoder_text(Decoder *decoder, Arena *arena, Slice raw) {
    raw = as_utf8(decoder, arena, raw);
    char *text = NEW(arena, char, raw.length + 1), *out = text;
    for (size_t i = 0; i < raw.length;) {
        uint32_t c = (unsigned char)raw.at[i];
        size_t escape = c == '\\' ? take_escape(decoder, arena, (Slice){raw.at + i, raw.length - i}, &c) : 0;
        if (escape) {
            out = put_utf8(out, is_control(c) ? ' ' : c);
            i += escape;
        } else if ((unsigned char)raw.at[i] == 0xC2 && i + 1 < raw.length && is_control((unsigned char)raw.at[i + 1])) {
            *out++ = ' ';
            i += 2;
        } else {
            c = (unsigned char)raw.at[i++];
            *out++ = (char)(c < 0x80 && is_control(c) ? ' ' : c);
        }
    }
    return text;
}
