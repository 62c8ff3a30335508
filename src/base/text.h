// A growing buffer of text or bytes in an arena, and the reading of UTF-8.
#ifndef ORTHO_BASE_TEXT_H
#define ORTHO_BASE_TEXT_H

#include "base/arena.h"

#include <stdint.h>
#include <string.h>

// A zeroed Text is empty. Once anything has been added, `at` is followed by a zero byte.
typedef struct {
    char *at;
    size_t count, capacity;
} Text;

void text_append(Arena *arena, Text *text, const void *bytes, size_t count);

static inline void text_put(Arena *arena, Text *text, const char *string) {
    text_append(arena, text, string, strlen(string));
}

// As printf. Write reals with text_real, which is faster and knows no locale.
void text_add(Arena *arena, Text *text, const char *format, ...) __attribute__((format(printf, 3, 4)));

// As "%.*g" in the C locale, as in 25, -0.125 and 1.5e-07, but zero has no sign. With 15 digits or fewer, a value that
// lies within rounding of a tie may go either way.
void text_real(Arena *arena, Text *text, double value, int significant_digits);

void text_integer(Arena *arena, Text *text, long long value);

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xFFFD };

// Reads the UTF-8 sequence at `at`, and returns its length: zero if it is cut short or is not the shortest for its
// number. It looks no further than `left` bytes, nor past a zero byte.
size_t utf8_decode(const char *at, size_t left, uint32_t *number);

// Neither a surrogate nor beyond Unicode.
static inline bool is_character(uint32_t number) {
    return number < 0xD800 || (number > 0xDFFF && number <= 0x10FFFF);
}

#endif
