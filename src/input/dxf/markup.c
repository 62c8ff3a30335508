#include "input/dxf/markup.h"

#include "input/dxf/slice.h"

// Each of the functions that take a cursor reads one code, and writes at most twice as much.
typedef struct {
    const char *in;
    char *out;
    bool symbol_font; // the font of geometric tolerances, in which letters stand for signs
} Cursor;

static const char DIAMETER[] = "\u00D8";

static void put(Cursor *cursor, const char *text) {
    while (*text)
        *cursor->out++ = *text++;
}

static void take_percent_code(Cursor *cursor) {
    const char *code = cursor->in + 2;
    int letter = ascii_upper(*code);
    if (ascii_is_digit(code[0]) && ascii_is_digit(code[1]) && ascii_is_digit(code[2])) {
        int number = (code[0] - '0') * 100 + (code[1] - '0') * 10 + (code[2] - '0');
        *cursor->out++ = (char)(number >= ' ' && number <= '~' ? number : '?');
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

static bool names_symbol_font(Slice font) {
    return slice_starts(font, "GDT") || slice_starts(font, "AMGDT");
}

static void take_backslash_code(Cursor *cursor) {
    char code = cursor->in[1];
    if (!code || !strchr("PXN~\\{}SLlOoKkACcFfHQTWp", code)) {
        *cursor->out++ = *cursor->in++;
        return;
    }
    cursor->in += 2;
    if (code == 'F' || code == 'f')
        cursor->symbol_font = names_symbol_font((Slice){cursor->in, strcspn(cursor->in, ";")});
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

const char *markup_plain(Arena *arena, const char *text, bool paragraph) {
    char *plain = NEW(arena, char, 2 * strlen(text) + 1);
    for (Cursor cursor = {text, plain, false}; *cursor.in;) {
        char c = *cursor.in;
        if (c == '%' && cursor.in[1] == '%') {
            take_percent_code(&cursor);
        } else if (c == '^') {
            take_caret_code(&cursor);
        } else if (paragraph && c == '\\') {
            take_backslash_code(&cursor);
        } else if (paragraph && (c == '{' || c == '}')) {
            cursor.symbol_font &= c == '{';
            cursor.in++;
        } else if (cursor.symbol_font && c == 'n') {
            put(&cursor, DIAMETER);
            cursor.in++;
        } else {
            *cursor.out++ = *cursor.in++;
        }
    }
    return plain;
}
