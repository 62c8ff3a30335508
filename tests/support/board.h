// A drawing board: builds the Layout of a part by hand, without a DXF file or a sheet.
#ifndef ORTHO_TESTS_BOARD_H
#define ORTHO_TESTS_BOARD_H

#include "reconstruct/reconstruct.h"
#include "reconstruct/search.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

// The views of third angle, by the axis that they look along. Their coordinates are (y, z), (x, z) and (x, y).
enum { RIGHT, FRONT, TOP };

typedef struct {
    Run run;
    Arena arena;
    Layout layout;
    int view; // that is drawn on
    Pen pen;
    uint64_t dice;
} Board;

static inline int board_open(void **state) {
    Board *board = calloc(1, sizeof *board);
    if (!board)
        return -1;
    board->arena.run = &board->run;
    board->layout = (Layout){.third_angle = true, .angle_known = true};
    *state = board;
    return 0;
}

static inline int board_close(void **state) {
    arena_clear(&((Board *)*state)->arena);
    free(*state);
    return 0;
}

#define BOARD_TEST(test) cmocka_unit_test_setup_teardown(test, board_open, board_close)

#define ASSERT_WITHIN(actual, expected, margin) check_within(actual, expected, margin, #actual, __FILE__, __LINE__)
#define ASSERT_CLOSE(actual, expected) ASSERT_WITHIN(actual, expected, 1e-6 * (1 + fabs((double)(expected))))
#define ASSERT_AT(point, x, y, z) ASSERT_WITHIN(vec_distance(point, vec(x, y, z)), 0, 1e-6)

static inline void check_within(double actual, double expected, double margin, const char *what, const char *file,
                                int line) {
    if (fabs(actual - expected) <= margin)
        return;
    print_error("%s is %.10g, not %.10g\n", what, actual, expected);
    _fail(file, line);
}

// The same numbers on every machine: from 0 to `count` - 1.
static inline int roll(Board *board, int count) {
    board->dice = board->dice * 6364136223846793005U + 1442695040888963407U;
    return (int)((board->dice >> 33) % (uint64_t)count);
}

static inline void wipe(Board *board) {
    board->layout = (Layout){.third_angle = true, .angle_known = true};
}

// Goes on drawing in a view, which is added if it is new.
static inline View *draw_in(Board *board, int axis, Pen pen) {
    Layout *layout = &board->layout;
    board->pen = pen;
    for (board->view = 0; board->view < layout->views.count; board->view++)
        if (layout->views.at[board->view].axis == axis)
            return &layout->views.at[board->view];
    PUSH(&board->arena, layout->views, (View){.axis = axis, .side = axis == FRONT ? -1 : 1});
    return &LAST(layout->views);
}

static inline Vec on_view(const Board *board, double a, double b) {
    int axis = board->layout.views.at[board->view].axis;
    return axis == RIGHT ? vec(0, a, b) : axis == FRONT ? vec(a, 0, b) : vec(a, b, 0);
}

static inline void draw_curve(Board *board, Curve curve) {
    PUSH(&board->arena, board->layout.views.at[board->view].strokes, (Stroke){.curve = curve, .pen = board->pen});
    board->layout.box = box_join(board->layout.box, curve_box(&curve));
}

static inline void draw_line(Board *board, double a0, double b0, double a1, double b1) {
    draw_curve(board, curve_line(on_view(board, a0, b0), on_view(board, a1, b1)));
}

// Counter-clockwise, in degrees.
static inline void draw_arc(Board *board, double a, double b, double radius, double from, double to) {
    draw_curve(board, curve_conic(on_view(board, a, b), on_view(board, radius, 0), on_view(board, 0, radius),
                                  from * PI / 180, to * PI / 180));
}

static inline void draw_circle(Board *board, double a, double b, double radius) {
    draw_arc(board, a, b, radius, 0, 360);
}

static inline void draw_path(Board *board, const double *coordinates, int count) {
    for (int i = 0; i + 3 < count; i += 2)
        draw_line(board, coordinates[i], coordinates[i + 1], coordinates[i + 2], coordinates[i + 3]);
}
#define DRAW_PATH(board, ...) draw_path(board, (const double[]){__VA_ARGS__}, LENGTH(((const double[]){__VA_ARGS__})))

static inline void draw_rectangle(Board *board, double a0, double b0, double a1, double b1) {
    DRAW_PATH(board, a0, b0, a1, b0, a1, b1, a0, b1, a0, b0);
}

static inline Tolerance board_tolerance(const Board *board) {
    return tolerance_for(box_diagonal(board->layout.box), 0, 0, GRADE_USUAL);
}

static inline Evidence board_evidence(Board *board) {
    return evidence_of(&board->arena, &board->layout, board_tolerance(board));
}

static inline Outcome rebuild(Board *board, Request request) {
    return reconstruct(&board->arena, &board->layout, 1, &request);
}

// The attempt that matches the drawing, which there must be.
static inline Attempt *clean_attempt(Board *board) {
    Attempt *attempt = search_next(search_new(&board->arena, &board->layout, 1));
    assert_non_null(attempt);
    assert_int_equal(attempt->departures.count, 0);
    return attempt;
}

#endif
