// PDF's objects, and the parser for them. Files, content streams and character maps share this syntax.
#ifndef ORTHO_INPUT_PDF_FILE_SYNTAX_H
#define ORTHO_INPUT_PDF_FILE_SYNTAX_H

#include "base/array.h"

#include <string.h>

typedef struct {
    const unsigned char *at;
    size_t count;
} PdfBytes;

typedef enum {
    PDF_NULL,
    PDF_BOOLEAN,
    PDF_NUMBER,
    PDF_NAME,
    PDF_STRING,
    PDF_ARRAY,
    PDF_DICTIONARY,
    PDF_STREAM, // a dictionary with data
    PDF_REFERENCE,
    PDF_KEYWORD, // an operator, or any other bare word
    PDF_END,     // of the input
} PdfKind;

typedef struct PdfObject {
    PdfKind kind;
    int count;                     // bytes of the text, items of an array, or entries of a dictionary
    int id, generation;            // of a reference, or of the object that it leads to; else zero
    int decimals;                  // of a number as printed, without trailing zeros
    double number;                 // also of a boolean
    const char *text;              // a name has no slash; only a keyword is not followed by a zero byte
    const struct PdfObject *items; // a dictionary has a key and a value for each entry, sorted by key
} PdfObject;

extern const PdfObject PDF_NOTHING;

typedef struct {
    Arena *arena;
    const unsigned char *at, *end;
} PdfParser;

static inline PdfParser pdf_parser(Arena *arena, PdfBytes bytes) {
    return (PdfParser){arena, bytes.at, bytes.count ? bytes.at + bytes.count : bytes.at};
}

// The next object. Whatever is malformed comes back as a keyword. References are known only inside containers.
PdfObject pdf_parse(PdfParser *parser);

// Entries up to the keyword `closer`, as a dictionary.
PdfObject pdf_parse_entries(PdfParser *parser, const char *closer);

// The value as written, which may be a reference; null if there is none, or this is no dictionary.
const PdfObject *pdf_entry(const PdfObject *dictionary, const char *key);

static inline bool pdf_is_space(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0;
}

// -1 if it is no such digit.
int pdf_hex_digit(int c);

static inline bool pdf_is_name(const PdfObject *object, const char *name) {
    return object->kind == PDF_NAME && strcmp(object->text, name) == 0;
}
static inline bool pdf_is_keyword(const PdfObject *object, const char *word) {
    return object->kind == PDF_KEYWORD && (size_t)object->count == strlen(word) &&
           memcmp(object->text, word, strlen(word)) == 0;
}
static inline bool pdf_has_entries(const PdfObject *object) {
    return object->kind == PDF_DICTIONARY || object->kind == PDF_STREAM;
}
static inline const char *pdf_name(const PdfObject *object) {
    return object->kind == PDF_NAME ? object->text : "";
}
static inline double pdf_number(const PdfObject *object, double otherwise) {
    return object->kind == PDF_NUMBER ? object->number : otherwise;
}
int pdf_integer(const PdfObject *object, int otherwise);

// Where the word first is in the bytes; NULL if nowhere.
const unsigned char *pdf_find(const unsigned char *from, const unsigned char *end, const char *word);

#endif
