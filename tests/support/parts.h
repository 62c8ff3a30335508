// Small parts, drawn by hand.
#ifndef ORTHO_TESTS_PARTS_H
#define ORTHO_TESTS_PARTS_H

#include "support/board.h"

static inline void draw_block(Board *board, double x, double y, double z) {
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, x, z);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, x, y);
    draw_in(board, RIGHT, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, y, z);
}

// The hidden sides of an upright hole, and its floor unless that is at zero.
static inline void draw_hole_sides(Board *board, int view, double middle, double radius, double floor, double top) {
    draw_in(board, view, PEN_HIDDEN);
    draw_line(board, middle - radius, floor, middle - radius, top);
    draw_line(board, middle + radius, floor, middle + radius, top);
    if (floor > 0)
        draw_line(board, middle - radius, floor, middle + radius, floor);
}

// 40 x 30 x 10, with a hole of radius 5 about (15, 12), from the top down to `floor`.
static inline void draw_drilled_plate(Board *board, double floor) {
    draw_block(board, 40, 30, 10);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 15, 12, 5);
    draw_hole_sides(board, FRONT, 15, 5, floor, 10);
    draw_hole_sides(board, RIGHT, 12, 5, floor, 10);
}

// 20 x 20 x 20, less the corner (20, 0, 20) up to the middles of its edges.
static inline void draw_cut_cube(Board *board) {
    draw_block(board, 20, 20, 20);
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_line(board, 10, 20, 20, 10);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_line(board, 10, 0, 20, 10);
    draw_in(board, RIGHT, PEN_VISIBLE);
    draw_line(board, 0, 10, 10, 20);
}

// Radius 10 and height 24, standing on its base.
static inline void draw_cone(Board *board) {
    for (int view = RIGHT; view <= FRONT; view++) {
        draw_in(board, view, PEN_VISIBLE);
        DRAW_PATH(board, 0, 0, 20, 0, 10, 24, 0, 0);
    }
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 10, 10, 10);
}

// Radius 10.
static inline void draw_ball(Board *board) {
    for (int view = RIGHT; view <= TOP; view++) {
        draw_in(board, view, PEN_VISIBLE);
        draw_circle(board, 10, 10, 10);
    }
}

// Radii 20 and 5, lying flat.
static inline void draw_ring(Board *board) {
    for (int view = RIGHT; view <= FRONT; view++) {
        draw_in(board, view, PEN_VISIBLE);
        draw_line(board, 5, 0, 45, 0);
        draw_line(board, 5, 10, 45, 10);
        draw_arc(board, 5, 5, 5, 90, 270);
        draw_arc(board, 45, 5, 5, -90, 90);
        draw_in(board, view, PEN_HIDDEN);
        draw_arc(board, 5, 5, 5, -90, 90);
        draw_arc(board, 45, 5, 5, 90, 270);
    }
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 25, 25, 25);
    draw_circle(board, 25, 25, 15);
}

// 30 x 20 x 10 with its upright edge at the origin rounded to radius 8. No tangent edge is drawn.
static inline void draw_rounded_block(Board *board) {
    draw_block(board, 30, 20, 10);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count = 0;
    DRAW_PATH(board, 8, 0, 30, 0, 30, 20, 0, 20, 0, 8);
    draw_arc(board, 8, 8, 8, 180, 270);
}

// A cube of 20 around a sealed one of 10.
static inline void draw_hollow_cube(Board *board) {
    draw_block(board, 20, 20, 20);
    for (int view = RIGHT; view <= TOP; view++) {
        draw_in(board, view, PEN_HIDDEN);
        draw_rectangle(board, 5, 5, 15, 15);
    }
}

// Two views of a plate 12 thick with `rows` holes of radius 2 behind each other in each column, at y = 5, 15 and so on.
// The front view shows that in each column some have their floor at z = 8 and the others at z = 4, but not which.
static inline void draw_ambiguous_holes(Board *board, int columns, int rows) {
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, 10 * columns, 12);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, 10 * columns, 10 * rows);
    for (int column = 0; column < columns; column++) {
        double x = 10 * column + 5;
        draw_in(board, TOP, PEN_VISIBLE);
        for (int row = 0; row < rows; row++)
            draw_circle(board, x, 10 * row + 5, 2);
        draw_hole_sides(board, FRONT, x, 2, 4, 12);
        draw_line(board, x - 2, 8, x + 2, 8);
    }
}

#endif
