// A stretch of the file's bytes.
#ifndef ORTHO_INPUT_DXF_SLICE_H
#define ORTHO_INPUT_DXF_SLICE_H

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *at;
    size_t length;
} Slice;

static inline Slice slice_of(const char *text) {
    return (Slice){text, strlen(text)};
}

// Unlike <ctype.h>, these do not depend on the locale.
static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool ascii_is_space(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}
static inline int ascii_upper(char c) {
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : (unsigned char)c;
}

// Its value, or -1.
static inline int hex_digit(char c) {
    int upper = ascii_upper(c);
    return ascii_is_digit(c) ? c - '0' : upper >= 'A' && upper <= 'F' ? upper - 'A' + 10 : -1;
}

static inline Slice slice_trim(Slice slice) {
    while (slice.length && ascii_is_space(slice.at[slice.length - 1]))
        slice.length--;
    while (slice.length && ascii_is_space(*slice.at)) {
        slice.at++;
        slice.length--;
    }
    return slice;
}

// These two ignore the slice's case; the word is given in capitals.
static inline bool slice_starts(Slice slice, const char *word) {
    for (size_t i = 0; word[i]; i++)
        if (i >= slice.length || ascii_upper(slice.at[i]) != word[i])
            return false;
    return true;
}
static inline bool slice_is(Slice slice, const char *word) {
    return slice.length == strlen(word) && slice_starts(slice, word);
}

#endif
