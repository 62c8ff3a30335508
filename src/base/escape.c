#include "base/escape.h"

static bool is_printable(uint32_t c) {
    bool control = c < 0x20 || (c >= 0x7F && c < 0xA0);
    return !control && is_character(c) && c != 0xFFFE && c != 0xFFFF;
}

uint32_t next_character(const char **cursor) {
    uint32_t c = 0;
    size_t length = utf8_decode(*cursor, UTF8_LONGEST, &c);
    *cursor += length ? length : 1;
    if (length && (c == '\n' || c == '\r' || c == '\t'))
        return ' ';
    return length && is_printable(c) ? c : REPLACEMENT_CHARACTER;
}

static void copy_character(Arena *arena, Text *text, const char **cursor) {
    const char *start = *cursor;
    uint32_t c = next_character(cursor);
    if (c == REPLACEMENT_CHARACTER)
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
        if (c == REPLACEMENT_CHARACTER || c == ' ')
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
