#include "drawings.h"

enum { PITCH = 10, HOLE_RADIUS = 3, THICKNESS = 8, RISE = 6, STAIR_WIDTH = 40, VIEW_GAP = 50 };

typedef struct {
    Arena *arena;
    Text text;
} Draft;

static Draft begin(Arena *arena) {
    Draft draft = {.arena = arena};
    text_put(arena, &draft.text, "0\nSECTION\n2\nENTITIES\n");
    return draft;
}

static Text finish(Draft *draft) {
    text_put(draft->arena, &draft->text, "0\nENDSEC\n0\nEOF\n");
    return draft->text;
}

static void line(Draft *draft, const char *linetype, int x0, int y0, int x1, int y1) {
    text_add(draft->arena, &draft->text, "0\nLINE\n8\n0\n6\n%s\n10\n%d\n20\n%d\n11\n%d\n21\n%d\n", linetype, x0, y0, x1,
             y1);
}

static void visible(Draft *draft, int x0, int y0, int x1, int y1) {
    line(draft, "CONTINUOUS", x0, y0, x1, y1);
}

static void rectangle(Draft *draft, int x, int y, int width, int height) {
    visible(draft, x, y, x + width, y);
    visible(draft, x + width, y, x + width, y + height);
    visible(draft, x + width, y + height, x, y + height);
    visible(draft, x, y + height, x, y);
}

Text draw_hole_grid(Arena *arena, int side) {
    Draft draft = begin(arena);
    int width = side * PITCH, top = THICKNESS + VIEW_GAP, right = width + VIEW_GAP;
    rectangle(&draft, 0, 0, width, THICKNESS);
    rectangle(&draft, right, 0, width, THICKNESS);
    rectangle(&draft, 0, top, width, width);
    for (int x = PITCH / 2; x < width; x += PITCH) {
        for (int y = PITCH / 2; y < width; y += PITCH)
            text_add(arena, &draft.text, "0\nCIRCLE\n8\n0\n10\n%d\n20\n%d\n40\n%d\n", x, top + y, HOLE_RADIUS);
        for (int edge = x - HOLE_RADIUS; edge <= x + HOLE_RADIUS; edge += 2 * HOLE_RADIUS) {
            line(&draft, "HIDDEN", edge, 0, edge, THICKNESS);
            line(&draft, "HIDDEN", right + edge, 0, right + edge, THICKNESS);
        }
    }
    return finish(&draft);
}

Text draw_staircase(Arena *arena, int steps) {
    Draft draft = begin(arena);
    int length = steps * PITCH, height = steps * RISE, top = height + VIEW_GAP, right = length + VIEW_GAP;
    visible(&draft, 0, 0, length, 0);
    visible(&draft, 0, 0, 0, height);
    rectangle(&draft, 0, top, length, STAIR_WIDTH);
    rectangle(&draft, right, 0, STAIR_WIDTH, height);
    for (int step = 1; step <= steps; step++) {
        int x = step * PITCH, y = height - step * RISE;
        visible(&draft, x - PITCH, y + RISE, x, y + RISE);
        visible(&draft, x, y + RISE, x, y);
        if (step < steps) {
            visible(&draft, x, top, x, top + STAIR_WIDTH);
            visible(&draft, right, y, right + STAIR_WIDTH, y);
        }
    }
    return finish(&draft);
}
