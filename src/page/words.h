// Finding words in a text, and what the names of layers, linetypes and blocks mean.
#ifndef ORTHO_PAGE_WORDS_H
#define ORTHO_PAGE_WORDS_H

#include "page/findings.h"

// In lower case, for the Latin and Cyrillic alphabets. The other functions take folded text.
const char *words_fold(Arena *arena, const char *text);

// `stems` are separated by '|'. One that ends in '.' must be a whole word, and a short one must start a word.
bool words_include(const char *text, const char *stems);

// * stands for any characters.
bool words_match(const char *text, const char *pattern);

// What a name says that the lines are for; ROLE_VISIBLE if it says nothing.
Role words_layer_role(const char *name);
Role words_linetype_role(const char *name);

static inline bool is_small_letter(char c) {
    return c >= 'a' && c <= 'z';
}

static inline bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

#endif
