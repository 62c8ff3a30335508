#include "export/dxf/dxf_groups.h"

#include "base/escape.h"

enum { REAL_DIGITS = 15, LONGEST_VALUE = 250 };

static void begin_group(Groups to, int code) {
    text_add(to.file->arena, to.text, "%3d\n", code);
}

void emit_text(Groups to, int code, const char *text) {
    Arena *arena = to.file->arena;
    begin_group(to, code);
    for (size_t start = to.text->count; *text && to.text->count - start < LONGEST_VALUE;) {
        uint32_t c = next_character(&text);
        if (c == '^') // it starts a control character
            text_put(arena, to.text, "^ ");
        else if (c < 0x80)
            text_append(arena, to.text, &(char){(char)c}, 1);
        else
            text_add(arena, to.text, "\\U+%04X", c > 0xFFFF ? REPLACEMENT_CHARACTER : c);
    }
    text_put(arena, to.text, "\n");
}

const char *legal_name(Arena *arena, const char *name) {
    if (*name && !strpbrk(name, "<>/\\\":;?*|,=`"))
        return name;
    char *legal = arena_format(arena, "%s", *name ? name : "_");
    for (char *c = legal; (c = strpbrk(c, "<>/\\\":;?*|,=`"));)
        *c = '_';
    return legal;
}

void emit_name(Groups to, int code, const char *name) {
    emit_text(to, code, legal_name(to.file->arena, name));
}

void emit_integer(Groups to, int code, int value) {
    text_add(to.file->arena, to.text, "%3d\n%d\n", code, value);
}

void emit_real(Groups to, int code, double value) {
    begin_group(to, code);
    text_real(to.file->arena, to.text, value, REAL_DIGITS);
    text_put(to.file->arena, to.text, "\n");
}

void emit_handle(Groups to, int code, int handle) {
    text_add(to.file->arena, to.text, "%3d\n%X\n", code, (unsigned)handle);
}

void emit_point(Groups to, int code, Vec point, int dimensions) {
    for (int axis = 0; axis < dimensions; axis++)
        emit_real(to, code + 10 * axis, point.at[axis]);
}

int new_handle(DxfFile *file) {
    return HANDLE_FIRST_FREE + file->handles++;
}

void begin_object(Groups to, const char *type, int handle, int owner, const char *subclass) {
    emit_text(to, 0, type);
    emit_handle(to, 5, handle);
    emit_handle(to, 330, owner);
    if (subclass)
        emit_text(to, 100, subclass);
}
