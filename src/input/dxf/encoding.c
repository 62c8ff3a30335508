#include "input/dxf/encoding.h"

#include "base/array.h"
#include "base/text.h"

#include <iconv.h>
#include <stdint.h>
#include <stdio.h>

enum {
    FIRST_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    LAST_SURROGATE = 0xDFFF,
    WESTERN_CODE_PAGE = 1252,
    MOST_GROWTH = 4, // bytes of UTF-8 for one byte in any other encoding
};

static char *put_utf8(char *out, uint32_t c) {
    c = is_character(c) ? c : REPLACEMENT_CHARACTER;
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(more ? (0xFF80U >> more) | (c >> (6 * more)) : c);
    while (more--)
        *out++ = (char)(0x80 | ((c >> (6 * more)) & 0x3F));
    return out;
}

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

void decoder_set_code_page(Decoder *decoder, Slice name) {
    static const struct {
        const char *name;
        int number;
    } ALIASES[] = {{"GB2312", 936}, {"GBK", 936}, {"BIG5", 950}, {"KSC5601", 949}, {"JOHAB", 1361}};
    decoder->code_page = 0;
    if (slice_starts(name, "ANSI") || slice_starts(name, "DOS") || slice_starts(name, "CP"))
        for (size_t i = 0; i < name.length && decoder->code_page < UINT16_MAX; i++)
            if (ascii_is_digit(name.at[i]))
                decoder->code_page = decoder->code_page * 10 + (name.at[i] - '0');
    for (int i = 0; i < LENGTH(ALIASES); i++)
        if (slice_is(name, ALIASES[i].name))
            decoder->code_page = ALIASES[i].number;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

static void *open_converter(int code_page) {
    char name[16];
    (void)snprintf(name, sizeof name, "CP%d", code_page);
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter == -1 ? NULL : converter;
}

// A byte that the code page lacks is taken as Latin-1, and so is every byte if the system has no converters.
static Slice from_code_page(Decoder *decoder, Arena *arena, Slice raw) {
    if (!decoder->converter) {
        void **slot = arena_guard(decoder->scratch, close_converter);
        *slot = open_converter(decoder->code_page);
        if (!*slot)
            *slot = open_converter(WESTERN_CODE_PAGE);
        decoder->converter = *slot;
    }
    size_t left = raw.length, room = MOST_GROWTH * raw.length;
    char *in = (char *)raw.at, *start = NEW(arena, char, room), *out = start;
    while (left) {
        if (decoder->converter) {
            iconv(decoder->converter, &in, &left, &out, &room);
            iconv(decoder->converter, NULL, NULL, &out, &room);
        }
        if (!left || room < MOST_GROWTH)
            break;
        char *after = put_utf8(out, (unsigned char)*in++);
        room -= (size_t)(after - out);
        out = after;
        left--;
    }
    return (Slice){start, (size_t)(out - start)};
}

enum { ESCAPE_LENGTH = sizeof "\\U+0000" - 1 };

static bool is_escape(Slice text, uint32_t *character) {
    if (text.length < ESCAPE_LENGTH || !slice_starts(text, "\\U+"))
        return false;
    *character = 0;
    for (size_t i = strlen("\\U+"); i < ESCAPE_LENGTH; i++) {
        int c = ascii_upper(text.at[i]);
        if (!ascii_is_digit(text.at[i]) && (c < 'A' || c > 'F'))
            return false;
        *character = *character << 4 | (uint32_t)(c >= 'A' ? c - 'A' + 10 : c - '0');
    }
    return true;
}

static bool is_control(uint32_t c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0);
}

char *decoder_text(Decoder *decoder, Arena *arena, Slice raw) {
    if (!is_utf8(raw))
        raw = from_code_page(decoder, arena, raw);
    char *text = NEW(arena, char, raw.length + 1), *out = text;
    for (size_t i = 0; i < raw.length;) {
        uint32_t c = (unsigned char)raw.at[i];
        if (c == '\\' && is_escape((Slice){raw.at + i, raw.length - i}, &c)) {
            out = put_utf8(out, is_control(c) ? ' ' : c);
            i += ESCAPE_LENGTH;
        } else if (c == 0xC2 && i + 1 < raw.length && is_control((unsigned char)raw.at[i + 1])) {
            *out++ = ' ';
            i += 2;
        } else {
            c = (unsigned char)raw.at[i++];
            *out++ = (char)(c < 0x80 && is_control(c) ? ' ' : c);
        }
    }
    return text;
}
