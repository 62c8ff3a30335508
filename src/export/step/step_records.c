#include "export/step/step_records.h"

#include <stdarg.h>

enum { DIGITS = 13, RECORDS_PER_LINE = 12 };

// A real always has a decimal point, and its exponent a capital.
static void put_real(StepFile *file, double value) {
    Text *out = file->out;
    size_t start = out->count;
    text_real(file->arena, out, value, DIGITS);
    char *exponent = strchr(out->at + start, 'e');
    if (exponent)
        *exponent = 'E';
    if (strchr(out->at + start, '.'))
        return;
    size_t point = exponent ? (size_t)(exponent - out->at) : out->count;
    text_put(file->arena, out, ".");
    memmove(out->at + point + 1, out->at + point, out->count - 1 - point);
    out->at[point] = '.';
}

// Semicolons and record signs are escaped too, for the sake of readers that split a file at them.
static void put_string(StepFile *file, const char *string) {
    text_put(file->arena, file->out, "'");
    while (*string) {
        uint32_t code = 0;
        size_t length = utf8_decode(string, UTF8_LONGEST, &code);
        string += length ? length : 1;
        code = length && is_character(code) ? code : REPLACEMENT_CHARACTER;
        if (code == '\'' || code == '\\')
            text_add(file->arena, file->out, "%c%c", code, code);
        else if (code >= ' ' && code <= '~' && code != ';' && code != '#')
            text_add(file->arena, file->out, "%c", code);
        else
            text_add(file->arena, file->out, code > 0xffff ? "\\X4\\%08X\\X0\\" : "\\X2\\%04X\\X0\\", code);
    }
    text_put(file->arena, file->out, "'");
}

static void put_reference(StepFile *file, const char *before, int record) {
    text_put(file->arena, file->out, before);
    text_integer(file->arena, file->out, record);
}

static void put_references(StepFile *file, const Ints *records) {
    text_put(file->arena, file->out, "(");
    for (int i = 0; i < records->count; i++)
        put_reference(file, i == 0 ? "#" : i % RECORDS_PER_LINE ? ",#" : ",\n  #", records->at[i]);
    text_put(file->arena, file->out, ")");
}

static void put_vec(StepFile *file, Vec vector) {
    for (int i = 0; i < 3; i++) {
        text_put(file->arena, file->out, i ? "," : "(");
        put_real(file, fabs(vector.at[i]) < file->noise ? 0 : vector.at[i]);
    }
    text_put(file->arena, file->out, ")");
}

static void put_pattern(StepFile *file, const char *pattern, va_list arguments) {
    for (;;) {
        size_t plain = strcspn(pattern, "#%?@[^~");
        text_append(file->arena, file->out, pattern, plain);
        switch (pattern[plain]) {
        case '#':
            put_reference(file, "#", va_arg(arguments, int));
            break;
        case '%':
            put_real(file, va_arg(arguments, double));
            break;
        case '?':
            text_put(file->arena, file->out, va_arg(arguments, int) ? ".T." : ".F.");
            break;
        case '@':
            put_string(file, va_arg(arguments, const char *));
            break;
        case '[':
            put_references(file, va_arg(arguments, const Ints *));
            break;
        case '^':
            put_vec(file, va_arg(arguments, Vec));
            break;
        case '~':
            text_put(file->arena, file->out, va_arg(arguments, const char *));
            break;
        default:
            return;
        }
        pattern += plain + 1;
    }
}

void step_text(StepFile *file, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    put_pattern(file, pattern, arguments);
    va_end(arguments);
}

int step_record(StepFile *file, const char *pattern, ...) {
    step_text(file, "#=", ++file->records);
    va_list arguments;
    va_start(arguments, pattern);
    put_pattern(file, pattern, arguments);
    va_end(arguments);
    text_put(file->arena, file->out, ";\n");
    return file->records;
}
