#include "export/lettering.h"

#include "input/dxf/format.h"

#include <string.h>

TextLines lettering_of(Arena *arena, const Label *label) {
    TextLines lines = {0};
    if (!(label->height > 0))
        return lines;
    int breaks = 0;
    for (const char *c = label->text; *c; c++)
        breaks += *c == '\n' && c[1];
    Vec down = vec_scale(vec(sin(label->angle), -cos(label->angle), 0), LINE_PITCH * label->height);
    Vec middle = vec_step(box_is_empty(label->box) ? label->place : box_middle(label->box), down, -0.5 * breaks);
    for (const char *line = label->text; *line; middle = vec_add(middle, down)) {
        size_t length = strcspn(line, "\n");
        if (length > 0)
            PUSH(arena, lines, (TextLine){arena_format(arena, "%.*s", (int)length, line), middle});
        line += length + (line[length] == '\n');
    }
    return lines;
}
