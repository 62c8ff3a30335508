// The syntax of DXF: groups of a code and a value, and records that run from one code 0 to the next.
#ifndef ORTHO_INPUT_DXF_SYNTAX_RECORD_H
#define ORTHO_INPUT_DXF_SYNTAX_RECORD_H

#include "geometry/vec.h"
#include "input/dxf/slice.h"

#include <stdint.h>

typedef enum { SYNTAX_TEXT, SYNTAX_BINARY_R12, SYNTAX_BINARY } Syntax;

// A place in the file. A copy is a bookmark.
typedef struct {
    const char *at, *end;
    int line; // how many have been read; a binary group counts as two
    Syntax syntax;
    char line_end;
} Scanner;

typedef struct {
    int code;
    int line; // of the value
    Slice text;
    double number;
    bool binary_number; // then `number` is the value, and not `text`
} Group;

typedef struct {
    Arena *arena;
    Slice type;
    int line;
    ARRAY(Group) groups; // after the type; comments are left out
} Record;

Scanner scanner_open(Arena *arena, Slice file);

// Reads the next record over the old one. False at the end of the file.
bool scanner_next(Scanner *scanner, Record *record);

// The same, if the next record has that type; otherwise the scanner stays, and the record holds nothing useful.
bool scanner_next_is(Scanner *scanner, Record *record, const char *type);

// Fails the run unless the value is a finite number.
double group_number(const Record *record, const Group *group);
int group_integer(const Record *record, const Group *group);

// These take the first group with the code.
const Group *record_find(const Record *record, int code);
Slice record_text(const Record *record, int code); // trimmed; empty if absent
double record_number(const Record *record, int code, double otherwise);
int record_integer(const Record *record, int code, int otherwise);
Vec record_point(const Record *record, int x_code); // absent coordinates are zero

// The point whose x is the group at `index`, and whose y and z follow it.
Vec record_point_at(const Record *record, int index);

// The polygon through all points with that code, where two stand for a rectangle. Empty if there are fewer.
Vecs record_outline(Arena *arena, const Record *record, int x_code);
Vecs rectangle_outline(Arena *arena, Vec corner, Vec opposite);

// The number by which records name each other; zero for none.
typedef uint64_t Handle;
Handle handle_of(Slice text);
Handle record_handle(const Record *record, int code);

// The start of a text from the file, in plain ASCII, for a message.
const char *quoted(Arena *arena, Slice text);

#endif
