#include "input/dxf/syntax/record.h"

#include "input/dxf/syntax/encoding.h"
#include "input/dxf/syntax/number.h"
#include "input/foreign.h"

#include <limits.h>
#include <stdint.h>

enum { COMMENT = 999, LAST_CODE = 9999, LONGEST_QUOTE = 40, WIDE_CODE_FOLLOWS = 255, DOS_END_OF_FILE = 0x1A };
static const char BINARY_SENTINEL[] = "AutoCAD Binary DXF\r\n\x1A";

const char *quoted(Arena *arena, Slice text) {
    size_t length = text.length < LONGEST_QUOTE ? text.length : LONGEST_QUOTE;
    char *plain = NEW(arena, char, length + 1);
    for (size_t i = 0; i < length; i++)
        plain[i] = (char)(text.at[i] >= ' ' && text.at[i] <= '~' ? text.at[i] : '?');
    return arena_format(arena, "'%s%s'", plain, length < text.length ? "..." : "");
}

// Old Macintosh programs end lines with a carriage return alone.
static char line_end_of(Slice file) {
    for (size_t i = 0; i + 1 < file.length && file.at[i] != '\n'; i++)
        if (file.at[i] == '\r' && file.at[i + 1] != '\r' && file.at[i + 1] != '\n')
            return '\r';
    return '\n';
}

Scanner scanner_open(Arena *arena, Slice file) {
    size_t sentinel = sizeof BINARY_SENTINEL;
    if (file.length >= sentinel && memcmp(file.at, BINARY_SENTINEL, sentinel) == 0) {
        bool wide = file.length < sentinel + 2 || file.at[sentinel + 1] == 0;
        return (Scanner){file.at + sentinel, file.at + file.length, .syntax = wide ? SYNTAX_BINARY : SYNTAX_BINARY_R12};
    }
    if (slice_starts(file, "AUTOCAD BINARY DXF"))
        run_fail(arena->run, FAILURE_BAD_INPUT,
                 "this binary DXF file is cut short, or was damaged by a transfer as text");
    file = encoding_narrow_file(arena, file);
    while (file.length && (file.at[file.length - 1] == DOS_END_OF_FILE || file.at[file.length - 1] == 0))
        file.length--;
    if (!slice_trim(file).length)
        run_fail(arena->run, FAILURE_BAD_INPUT, "the file is empty");
    refuse_foreign_file(arena->run, slice_trim(file));
    return (Scanner){file.at, file.at + file.length, .syntax = SYNTAX_TEXT, .line_end = line_end_of(file)};
}

static inline bool next_line(Scanner *scanner, Slice *line) {
    if (scanner->at == scanner->end)
        return false;
    const char *stop = memchr(scanner->at, scanner->line_end, (size_t)(scanner->end - scanner->at));
    *line = (Slice){scanner->at, (size_t)((stop ? stop : scanner->end) - scanner->at)};
    scanner->at = stop ? stop + 1 : scanner->end;
    scanner->line++;
    while (line->length && line->at[line->length - 1] == '\r')
        line->length--;
    return true;
}

static inline bool parse_code(Slice text, int *code) {
    *code = 0;
    for (size_t i = text.at[0] == '-' && text.length > 1; i < text.length; i++) {
        if (!ascii_is_digit(text.at[i]) || *code > LAST_CODE)
            return false;
        *code = *code * 10 + (text.at[i] - '0');
    }
    *code = text.at[0] == '-' ? -*code : *code;
    return true;
}

// Some writers leave raw line breaks in a note; what follows them is passed over.
static void skip_run_on_lines(Scanner *scanner) {
    Scanner ahead = *scanner;
    int code = 0;
    for (Slice line; next_line(&ahead, &line); *scanner = ahead)
        if (slice_trim(line).length && parse_code(slice_trim(line), &code))
            return;
}

static bool next_text_group(Scanner *scanner, const Record *record, Group *group) {
    Slice line = {0};
    while (!line.length) {
        if (!next_line(scanner, &line))
            return false;
        line = slice_trim(line);
    }
    if (!parse_code(line, &group->code))
        run_fail(record->arena->run, FAILURE_BAD_INPUT, "line %d: expected a group code, found %s%s", scanner->line,
                 quoted(record->arena, line), record->line ? "" : "; this does not look like a DXF file");
    bool whole = next_line(scanner, &group->text);
    group->line = scanner->line;
    if (group->code == 1 || group->code == 3)
        skip_run_on_lines(scanner);
    return whole;
}

typedef enum { VALUE_TEXT, VALUE_CHUNK, VALUE_REAL, VALUE_INT8, VALUE_INT16, VALUE_INT32, VALUE_INT64 } ValueKind;

static ValueKind value_kind(int code) {
    static const struct {
        int last;
        ValueKind kind;
    } RANGES[] = {{9, VALUE_TEXT},     {59, VALUE_REAL},   {79, VALUE_INT16},   {89, VALUE_TEXT},   {99, VALUE_INT32},
                  {109, VALUE_TEXT},   {149, VALUE_REAL},  {159, VALUE_TEXT},   {169, VALUE_INT64}, {179, VALUE_INT16},
                  {209, VALUE_TEXT},   {239, VALUE_REAL},  {269, VALUE_TEXT},   {289, VALUE_INT16}, {299, VALUE_INT8},
                  {309, VALUE_TEXT},   {319, VALUE_CHUNK}, {369, VALUE_TEXT},   {389, VALUE_INT16}, {399, VALUE_TEXT},
                  {409, VALUE_INT16},  {419, VALUE_TEXT},  {429, VALUE_INT32},  {439, VALUE_TEXT},  {459, VALUE_INT32},
                  {469, VALUE_REAL},   {1003, VALUE_TEXT}, {1004, VALUE_CHUNK}, {1009, VALUE_TEXT}, {1059, VALUE_REAL},
                  {1070, VALUE_INT16}, {1071, VALUE_INT32}};
    for (int i = 0; i < LENGTH(RANGES); i++)
        if (code <= RANGES[i].last)
            return RANGES[i].kind;
    return VALUE_TEXT;
}

static bool take_little_endian(Scanner *scanner, int size, uint64_t *value) {
    if (scanner->end - scanner->at < size)
        return false;
    *value = 0;
    for (int i = 0; i < size; i++)
        *value |= (uint64_t)(unsigned char)*scanner->at++ << (8 * i);
    return true;
}

static bool take_binary_text(Scanner *scanner, ValueKind kind, Group *group) {
    uint64_t length = 0;
    if (kind == VALUE_CHUNK) {
        if (!take_little_endian(scanner, 1, &length) || (uint64_t)(scanner->end - scanner->at) < length)
            return false;
    } else {
        const char *stop = memchr(scanner->at, 0, (size_t)(scanner->end - scanner->at));
        if (!stop)
            return false;
        length = (uint64_t)(stop - scanner->at);
    }
    group->text = (Slice){scanner->at, (size_t)length};
    scanner->at += length + (kind == VALUE_TEXT);
    return true;
}

static bool next_binary_group(Scanner *scanner, Group *group) {
    uint64_t bits = 0;
    bool narrow = scanner->syntax == SYNTAX_BINARY_R12;
    if (!take_little_endian(scanner, narrow ? 1 : 2, &bits) ||
        (narrow && bits == WIDE_CODE_FOLLOWS && !take_little_endian(scanner, 2, &bits)))
        return false;
    scanner->line += 2;
    *group = (Group){.code = (int)bits, .line = scanner->line, .text = slice_of("")};
    ValueKind kind = value_kind(group->code);
    if (kind == VALUE_TEXT || kind == VALUE_CHUNK)
        return take_binary_text(scanner, kind, group);
    if (!take_little_endian(scanner, kind == VALUE_REAL ? 8 : 1 << (kind - VALUE_INT8), &bits))
        return false;
    group->binary_number = true;
    if (kind == VALUE_REAL)
        memcpy(&group->number, &bits, sizeof bits);
    else
        group->number = kind == VALUE_INT16 ? (int16_t)bits : kind == VALUE_INT32 ? (int32_t)bits : (double)bits;
    return true;
}

static bool next_group(Scanner *scanner, const Record *record, Group *group) {
    return scanner->syntax == SYNTAX_TEXT ? next_text_group(scanner, record, group) : next_binary_group(scanner, group);
}

bool scanner_next(Scanner *scanner, Record *record) {
    Group group = {0};
    run_poll(record->arena->run);
    record->groups.count = 0;
    do {
        if (!next_group(scanner, record, &group))
            return false;
    } while (group.code != 0);
    record->type = slice_trim(group.text);
    record->line = group.line;
    if (slice_is(record->type, "EOF"))
        return true; // anything may follow
    for (Scanner before = *scanner; next_group(scanner, record, &group); before = *scanner) {
        if (group.code == 0) {
            *scanner = before;
            return true;
        }
        if (group.code != COMMENT)
            PUSH(record->arena, record->groups, group);
    }
    scanner->at = scanner->end;
    return true;
}

bool scanner_next_is(Scanner *scanner, Record *record, const char *type) {
    Scanner ahead = *scanner;
    if (!scanner_next(&ahead, record) || !slice_is(record->type, type))
        return false;
    *scanner = ahead;
    return true;
}

double group_number(const Record *record, const Group *group) {
    double value = group->number;
    if (group->binary_number ? !isfinite(value) : !number_parse(group->text, &value))
        run_fail(record->arena->run, FAILURE_BAD_INPUT, "line %d: group %d of %s must be a finite number, and is %s",
                 group->line, group->code, quoted(record->arena, record->type),
                 group->binary_number ? "not" : quoted(record->arena, slice_trim(group->text)));
    return value;
}

int group_integer(const Record *record, const Group *group) {
    return (int)clamp(group_number(record, group), -INT_MAX, INT_MAX);
}

const Group *record_find(const Record *record, int code) {
    EACH (const Group, group, record->groups)
        if (group->code == code)
            return group;
    return NULL;
}

Slice record_text(const Record *record, int code) {
    const Group *group = record_find(record, code);
    return group ? slice_trim(group->text) : slice_of("");
}

double record_number(const Record *record, int code, double otherwise) {
    const Group *group = record_find(record, code);
    return group ? group_number(record, group) : otherwise;
}

int record_integer(const Record *record, int code, int otherwise) {
    const Group *group = record_find(record, code);
    return group ? group_integer(record, group) : otherwise;
}

Vec record_point(const Record *record, int x_code) {
    return vec(record_number(record, x_code, 0), record_number(record, x_code + 10, 0),
               record_number(record, x_code + 20, 0));
}

Vec record_point_at(const Record *record, int index) {
    const Group *groups = record->groups.at + index;
    Vec point = vec(0, 0, 0);
    for (int axis = 0; axis < 3 && index + axis < record->groups.count; axis++) {
        if (groups[axis].code != groups[0].code + 10 * axis)
            break;
        point.at[axis] = group_number(record, &groups[axis]);
    }
    return point;
}

Vecs rectangle_outline(Arena *arena, Vec corner, Vec opposite) {
    Vecs outline = {0};
    for (int i = 0; i < 4; i++)
        PUSH(arena, outline, vec(i == 1 || i == 2 ? opposite.x : corner.x, i >= 2 ? opposite.y : corner.y, 0));
    return outline;
}

Vecs record_outline(Arena *arena, const Record *record, int x_code) {
    Vecs points = {0};
    for (int i = 0; i < record->groups.count; i++)
        if (record->groups.at[i].code == x_code)
            PUSH(arena, points, record_point_at(record, i));
    if (points.count > 1 && vec_distance(points.at[0], LAST(points)) == 0)
        points.count--;
    return points.count > 2    ? points
           : points.count == 2 ? rectangle_outline(arena, points.at[0], points.at[1])
                               : (Vecs){0};
}

Handle handle_of(Slice text) {
    Handle handle = 0;
    text = slice_trim(text);
    for (size_t i = 0; i < text.length && hex_digit(text.at[i]) >= 0; i++)
        handle = handle << 4 | (Handle)hex_digit(text.at[i]);
    return handle;
}

Handle record_handle(const Record *record, int code) {
    return handle_of(record_text(record, code));
}
