#include "input/dxf/syntax/markup.h"

#include "input/dxf/syntax/code_page.h"

enum { MOST_GROWTH = 3, FIRST_LATIN_SIGN = 0xA0, LAST_LATIN_SIGN = 0xFF };

// Each of the functions that take a cursor reads one code, and writes at most MOST_GROWTH times as much.
typedef struct {
    const char *in;
    char *out;
    unsigned symbol_fonts; // a bit for each open brace, the innermost lowest
} Cursor;

static const char DIAMETER[] = "Ø";

// What the small letters stand for in the fonts for geometric tolerances.
static const char *const SYMBOLS[] = {"∠",      "⟂", "⏥", "⌓", "○", "∥", "⌭", "↗", "⌯", "⌖", "⌒", "Ⓛ", "Ⓜ",
                                      DIAMETER, "□", "Ⓟ", "℄", "◎", "Ⓢ", "⌰", "⏤", "⌴", "⌵", "↧", "⌲", "⌳"};

static void put(Cursor *cursor, const char *text) {
    while (*text)
        *cursor->out++ = *text++;
}

static void take_percent_code(Cursor *cursor) {
    const char *code = cursor->in + 2;
    int letter = ascii_upper(*code);
    if (ascii_is_digit(code[0]) && ascii_is_digit(code[1]) && ascii_is_digit(code[2])) {
        int number = (code[0] - '0') * 100 + (code[1] - '0') * 10 + (code[2] - '0');
        bool printable = (number >= ' ' && number <= '~') || (number >= FIRST_LATIN_SIGN && number <= LAST_LATIN_SIGN);
        cursor->out = put_utf8(cursor->out, printable ? (uint32_t)number : '?');
        cursor->in = code + 3;
    } else if (letter && strchr("CDP%OUKV", letter)) {
        put(cursor, letter == 'C'   ? DIAMETER
                    : letter == 'D' ? "\u00B0"
                    : letter == 'P' ? "\u00B1"
                    : letter == '%' ? "%"
                    : letter == 'V' ? " "
                                    : "");
        cursor->in = code + 1;
    } else {
        *cursor->out++ = *cursor->in++;
    }
}

static void take_stack(Cursor *cursor) {
    put(cursor, " ");
    for (; *cursor->in && *cursor->in != ';'; cursor->in++) {
        char c = *cursor->in;
        if (c != '^' || cursor->in[1] != ' ')
            *cursor->out++ = (char)(c == '#' ? '/' : c == '^' ? ' ' : c);
    }
    cursor->in += *cursor->in == ';';
}

bool markup_is_symbol_font(Slice font) {
    return slice_starts(font, "GDT") || slice_starts(font, "AMGDT") || slice_starts(font, "AIGDT");
}

static void take_backslash_code(Cursor *cursor) {
    char code = cursor->in[1];
    if (!code || !strchr("PXN~\\{}SLlOoKkACcFfHQTWp", code)) {
        *cursor->out++ = *cursor->in++;
        return;
    }
    cursor->in += 2;
    if (code == 'F' || code == 'f')
        cursor->symbol_fonts =
            (cursor->symbol_fonts & ~1U) | markup_is_symbol_font((Slice){cursor->in, strcspn(cursor->in, ";")});
    if (strchr("PXN", code)) {
        put(cursor, "\n");
    } else if (strchr("~\\{}", code)) {
        *cursor->out++ = (char)(code == '~' ? ' ' : code);
    } else if (code == 'S') {
        take_stack(cursor);
    } else if (strchr("ACcFfHQTWp", code)) { // these have an argument
        cursor->in += strcspn(cursor->in, ";");
        cursor->in += *cursor->in == ';';
    }
}

// Control characters are written as a caret and a letter, and a caret as a caret and a space.
static void take_caret_code(Cursor *cursor) {
    char code = cursor->in[1];
    put(cursor, code == 'J' ? "\n" : code == 'I' ? " " : code == 'M' ? "" : "^");
    cursor->in += code && strchr("JIM ", code) ? 2 : 1;
}

const char *markup_plain(Arena *arena, const char *text, bool paragraph, bool symbol_font) {
    char *plain = NEW(arena, char, MOST_GROWTH *strlen(text) + 1);
    for (Cursor cursor = {text, plain, symbol_font}; *cursor.in;) {
        char c = *cursor.in;
        if (c == '%' && cursor.in[1] == '%') {
            take_percent_code(&cursor);
        } else if (c == '^') {
            take_caret_code(&cursor);
        } else if (paragraph && c == '\\') {
            take_backslash_code(&cursor);
        } else if (paragraph && (c == '{' || c == '}')) {
            cursor.symbol_fonts =
                c == '{' ? cursor.symbol_fonts << 1 | (cursor.symbol_fonts & 1) : cursor.symbol_fonts >> 1;
            cursor.in++;
        } else if (cursor.symbol_fonts & 1 && c >= 'a' && c <= 'z') {
            put(&cursor, SYMBOLS[c - 'a']);
            cursor.in++;
        } else {
            *cursor.out++ = *cursor.in++;
        }
    }
    Slice trimmed = slice_trim(slice_of(plain));
    plain[(size_t)(trimmed.at - plain) + trimmed.length] = '\0';
    return trimmed.at;
}
