#include "export/escape.h"

enum { REPLACEMENT = 0xFFFD };

static bool is_printable(uint32_t c) {
    bool control = c < 0x20 || (c >= 0x7F && c < 0xA0);
    bool surrogate = c >= 0xD800 && c < 0xE000;
    return !control && !surrogate && c != 0xFFFE && c != 0xFFFF && c <= 0x10FFFF;
}

uint32_t next_character(const char **cursor) {
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000}; // anything less has a shorter form
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    uint32_t c = bytes[0];
    if (c == '\n' || c == '\r' || c == '\t')
        return ' ';
    if (c >= 0x80) {
        if (c < 0xC0 || c >= 0xF8)
            return REPLACEMENT;
        int following = c >= 0xF0 ? 3 : c >= 0xE0 ? 2 : 1;
        c &= 0x3FU >> following;
        for (int i = 1; i <= following; i++) {
            if ((bytes[i] & 0xC0) != 0x80)
                return REPLACEMENT;
            c = c << 6 | (bytes[i] & 0x3FU);
        }
        if (c < LEAST[following])
            return REPLACEMENT;
        *cursor += following;
    }
    return is_printable(c) ? c : REPLACEMENT;
}

static void copy_character(Arena *arena, Text *text, const char **cursor) {
    const char *start = *cursor;
    uint32_t c = next_character(cursor);
    if (c == REPLACEMENT)
        text_put(arena, text, "\xEF\xBF\xBD");
    else
        text_append(arena, text, c == ' ' ? " " : start, (size_t)(*cursor - start));
}

const char *printable(Arena *arena, const char *string) {
    const char *plain = string;
    while (*plain >= ' ' && *plain <= '~')
        plain++;
    if (!*plain)
        return string;
    Text text = {0};
    while (*string)
        copy_character(arena, &text, &string);
    return text.at;
}

char *make_printable(char *string) {
    for (const char *cursor = string; *cursor;) {
        size_t start = (size_t)(cursor - string);
        uint32_t c = next_character(&cursor);
        if (c == REPLACEMENT || c == ' ')
            memset(string + start, c == ' ' ? ' ' : '?', (size_t)(cursor - string) - start);
    }
    return string;
}

void text_markup(Arena *arena, Text *text, const char *string) {
    while (*string) {
        if (strchr("&<>\"'", *string))
            text_add(arena, text, "&#%d;", *string++);
        else
            copy_character(arena, text, &string);
    }
}
