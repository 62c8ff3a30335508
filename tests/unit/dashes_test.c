#include "tidy/dashes.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

typedef struct {
    Run run;
    Arena arena;
    Curves curves;
    Ints pens;
} Fixture;

static void add(Fixture *f, Curve curve, int pen) {
    PUSH(&f->arena, f->curves, curve);
    PUSH(&f->arena, f->pens, pen);
}

static Curve line(double x0, double y0, double x1, double y1) {
    return curve_line(vec(x0, y0, 0), vec(x1, y1, 0));
}

static int set_up(void **state) {
    Fixture *f = *state = calloc(1, sizeof *f);
    if (!f)
        return 1;
    f->arena.run = &f->run;
    add(f, line(-50, -50, 100, -40), 0); // gives the sheet its size
    return 0;
}

static int tear_down(void **state) {
    arena_clear(&((Fixture *)*state)->arena);
    free(*state);
    return 0;
}

// Dashes twice as long as their gaps, with one at each end.
static void add_dashes(Fixture *f, Curve curve, int count) {
    double period = (curve.to - curve.from) / (count - 1.0 / 3);
    for (int i = 0; i < count; i++)
        add(f, curve_part(&curve, curve.from + i * period, curve.from + (i + 2.0 / 3) * period), 0);
}

static DashedLines found(Fixture *f, int expected) {
    DashedLines lines = find_dashed_lines(&f->arena, f->curves.at, f->pens.at, f->curves.count);
    assert_int_equal(lines.count, expected);
    return lines;
}

static void assert_length(const DashedLine *dashed, double length) {
    assert_true(fabs(curve_length(&dashed->curve) - length) < 1e-6);
}

static void dashes_join_across_a_line_that_crosses_them(void **state) {
    add_dashes(*state, line(0, 0, 30, 40), 12);
    add_dashes(*state, line(0, 0, 30, 40), 12);
    add(*state, line(0, 20, 40, 20), 0);
    DashedLines lines = found(*state, 1);
    assert_length(lines.at, 50);
    assert_int_equal(lines.at->dashes.count, 24);
    assert_false(lines.at->chain);
}

static void close_parallel_lines_stay_apart(void **state) {
    add_dashes(*state, line(0, 0, 40, 0), 12);
    add_dashes(*state, line(1, 0.05, 61, 0.05), 18);
    DashedLines lines = found(*state, 2);
    assert_length(&lines.at[0], 40);
    assert_length(&lines.at[1], 60);
}

static void two_lines_in_a_row_are_cut_where_both_end_on_edges(void **state) {
    add_dashes(*state, line(0, 0, 20, 0), 7);
    add_dashes(*state, line(21.5, 0, 41.5, 0), 7);
    add(*state, line(20, -9, 20, 9), 0);
    add(*state, line(21.5, -9, 21.5, 9), 0);
    assert_length(found(*state, 2).at, 20);
}

static void dashes_of_an_arc_give_the_arc(void **state) {
    add_dashes(*state, curve_conic(vec(0, 0, 0), vec(10, 0, 0), vec(0, 10, 0), 1, 4), 9);
    DashedLines lines = found(*state, 1);
    assert_int_equal(lines.at->curve.kind, CURVE_CIRCLE);
    assert_length(lines.at, 30);
}

static void long_and_short_dashes_are_a_centre_line(void **state) {
    for (int x = 0; x < 45; x += 15) {
        add(*state, line(x, 0, x + 10, 0), 0);
        add(*state, line(x + 11.5, 0, x + 13.5, 0), 0);
    }
    assert_true(found(*state, 1).at->chain);
}

static void stretches_between_hidden_lines_are_not_dashes(void **state) {
    add_dashes(*state, line(0, 0, 17, 0), 6);
    add(*state, line(0, 0, 17, 0), NOT_A_DASH);
    found(*state, 0);
}

static void tops_of_teeth_are_not_dashes(void **state) {
    add_dashes(*state, line(0, 0, 17, 0), 6);
    for (int x = 0; x < 18; x += 3) {
        add(*state, line(x, 0, x, -4), 0);
        add(*state, line(x + 2, 0, x + 2, -4), 0);
    }
    found(*state, 0);
}

static void two_dashes_need_a_longer_line_of_their_pattern(void **state) {
    add_dashes(*state, line(0, 0, 5, 0), 2);
    found(*state, 0);
    add_dashes(*state, line(0, 20, 17, 20), 6);
    found(*state, 2);
}

#define DASHES_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        DASHES_TEST(dashes_join_across_a_line_that_crosses_them),
        DASHES_TEST(close_parallel_lines_stay_apart),
        DASHES_TEST(two_lines_in_a_row_are_cut_where_both_end_on_edges),
        DASHES_TEST(dashes_of_an_arc_give_the_arc),
        DASHES_TEST(long_and_short_dashes_are_a_centre_line),
        DASHES_TEST(stretches_between_hidden_lines_are_not_dashes),
        DASHES_TEST(tops_of_teeth_are_not_dashes),
        DASHES_TEST(two_dashes_need_a_longer_line_of_their_pattern),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
