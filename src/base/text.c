#include "base/text.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

enum { FIRST_CAPACITY = 256, LONGEST_NUMBER = 48, LEAST_PLAIN_EXPONENT = -4 };

// All of these are exact as doubles.
static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                       1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};

// Makes room for `count` more bytes and the closing zero.
static char *reserve(Arena *arena, Text *text, size_t count) {
    if (count >= text->capacity - text->count) {
        if (count > SIZE_MAX / 4)
            run_fail(arena->run, FAILURE_LIMIT, "out of memory");
        size_t capacity = 2 * text->count + count + FIRST_CAPACITY;
        char *grown = NEW(arena, char, capacity);
        if (text->count > 0)
            memcpy(grown, text->at, text->count);
        text->at = grown;
        text->capacity = capacity;
    }
    return text->at + text->count;
}

void text_append(Arena *arena, Text *text, const void *bytes, size_t count) {
    char *end = reserve(arena, text, count);
    if (count > 0)
        memcpy(end, bytes, count);
    end[count] = '\0';
    text->count += count;
}

void text_add(Arena *arena, Text *text, const char *format, ...) {
    for (size_t wanted = 0;;) {
        char *end = reserve(arena, text, wanted);
        size_t room = text->capacity - text->count;
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(end, room, format, arguments);
        va_end(arguments);
        wanted = length > 0 ? (size_t)length : 0;
        if (wanted < room) {
            text->count += wanted;
            return;
        }
    }
}

// Writes digits / 10^decimals without trailing zeros.
static void add_decimal(Arena *arena, Text *text, bool negative, uint64_t digits, int decimals) {
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char buffer[LONGEST_NUMBER];
    char *start = buffer + sizeof buffer;
    for (int written = 0; digits > 0 || written <= decimals; written++, digits /= 10) {
        if (written == decimals && decimals > 0)
            *--start = '.';
        *--start = (char)('0' + digits % 10);
    }
    if (negative)
        *--start = '-';
    text_append(arena, text, start, (size_t)(buffer + sizeof buffer - start));
}

// The locale's decimal mark is whatever follows the first digits, and may be several bytes long.
static void add_printed(Arena *arena, Text *text, double value, int significant_digits) {
    char buffer[LONGEST_NUMBER];
    (void)snprintf(buffer, sizeof buffer, "%.*g", significant_digits, value);
    size_t whole = isfinite(value) ? strspn(buffer, "-+e0123456789") : strlen(buffer);
    text_append(arena, text, buffer, whole);
    if (buffer[whole]) {
        text_put(arena, text, ".");
        text_put(arena, text, buffer + whole + strcspn(buffer + whole, "0123456789"));
    }
}

void text_real(Arena *arena, Text *text, double value, int significant_digits) {
    int digits = significant_digits < 1 ? 1 : significant_digits;
    double size = fabs(value);
    if (size == 0) {
        text_put(arena, text, "0");
        return;
    }
    if (digits <= DBL_DIG && size < POWERS_OF_TEN[digits] - 1) {
        for (int decimals = 0; decimals < digits - LEAST_PLAIN_EXPONENT; decimals++) {
            double scaled = size * POWERS_OF_TEN[decimals];
            if (scaled >= POWERS_OF_TEN[digits - 1]) {
                add_decimal(arena, text, value < 0, (uint64_t)llrint(scaled), decimals);
                return;
            }
        }
    }
    add_printed(arena, text, value, digits < DBL_DECIMAL_DIG ? digits : DBL_DECIMAL_DIG);
}

void text_integer(Arena *arena, Text *text, long long value) {
    add_decimal(arena, text, value < 0, value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 0);
}

size_t utf8_decode(const char *at, size_t left, uint32_t *number) {
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t first = *number = (unsigned char)*at;
    size_t length = first < 0x80 ? 1 : first < 0xC0 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF8 ? 4 : 0;
    if (length < 2 || length > left)
        return length == 1;
    *number &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80)
            return 0;
        *number = *number << 6 | ((unsigned char)at[i] & 0x3FU);
    }
    return *number >= LEAST[length] ? length : 0;
}
