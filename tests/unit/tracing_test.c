#include "support/plotting.h"

static int curves_of_kind(const Drawing *drawing, CurveKind kind) {
    int count = 0;
    EACH (const DrawnCurve, drawn, drawing->curves)
        count += drawn->curve.kind == kind;
    return count;
}

static const Linetype *first_linetype(const Drawing *drawing) {
    return &drawing->linetypes.at[drawing->entities.at[drawing->curves.at->entity].linetype];
}

static void rounded_chords_give_a_circle_that_is_surer_than_its_points(void **state) {
    Plot plot = {*state, {0}};
    plot_chords(&plot, vec(50.013, 50.021, 0), 12, 0, 360, 48);
    const Drawing *drawing = trace(&plot);
    assert_int_equal(drawing->curves.count, 1);
    const Curve *circle = &drawing->curves.at->curve;
    assert_near(circle->to - circle->from, TAU);
    assert_true(vec_distance(circle->origin, vec(50.013, 50.021, 0)) + fabs(curve_radius(circle) - 12) < 0.01);
}

static void halves_of_a_circle_are_joined(void **state) {
    Plot plot = {*state, {0}};
    plot_chords(&plot, vec(50, 50, 0), 8, 0, 180, 20);
    PLOT(&plot, 10, 10, 20, 10);
    plot_chords(&plot, vec(50, 50, 0), 8, 360, 180, 20);
    assert_int_equal(curves_of_kind(trace(&plot), CURVE_CIRCLE), 1);
}

static void polygon_keeps_its_corners(void **state) {
    Plot plot = {*state, {0}};
    plot_chords(&plot, vec(50, 50, 0), 10, 0, 360, 12);
    assert_int_equal(curves_of_kind(trace(&plot), CURVE_LINE), 12);
}

static void line_leaves_a_tangent_arc_its_first_chord(void **state) {
    Plot plot = {*state, {0}};
    pen_to(&plot, 10, 53, 'm');
    for (int i = 0; i <= 10; i++)
        pen_to(&plot, 60 + 3 * sin(i * PI / 20), 50 + 3 * cos(i * PI / 20), 'l');
    text_put(&plot.fixture->arena, &plot.content, "S");
    const Drawing *drawing = trace(&plot);
    assert_int_equal(drawing->curves.count, 2);
    assert_true(fabs(curve_length(&drawing->curves.at->curve) - 50) < 0.05);
}

static void bezier_curves_give_their_arc(void **state) {
    Plot plot = {*state, {0}};
    text_put(&plot.fixture->arena, &plot.content, "60 50 m 60 55.523 55.523 60 50 60 c 44.477 60 40 55.523 40 50 c S");
    const Drawing *drawing = trace(&plot);
    assert_int_equal(drawing->curves.count, 1);
    assert_true(fabs(curve_length(&drawing->curves.at->curve) - 10 * PI) < 0.01);
    assert_int_equal(curves_of_kind(drawing, CURVE_CIRCLE), 1);
}

static void separate_dashes_give_one_broken_line(void **state) {
    Plot plot = {*state, {0}};
    plot_dashes(&plot, vec(20, 30, 0), vec(40, 41, 0), 7);
    const Drawing *drawing = trace(&plot);
    assert_int_equal(drawing->curves.count, 1);
    assert_true(first_linetype(drawing)->measured);
    assert_int_equal(first_linetype(drawing)->pattern.count, 2);
}

static void long_and_short_strokes_give_a_chain_line(void **state) {
    Plot plot = {*state, {0}};
    for (int x = 10; x < 50; x += 11) {
        PLOT(&plot, x, 30, x + 8, 30);
        PLOT(&plot, x + 9, 30, x + 10, 30);
    }
    assert_int_equal(first_linetype(trace(&plot))->pattern.count, 4);
}

static void tops_of_a_combs_teeth_are_no_dashes(void **state) {
    Plot plot = {*state, {0}};
    plot_dashes(&plot, vec(20, 30, 0), vec(34, 30, 0), 5);
    for (int x = 20; x < 34; x += 3)
        PLOT(&plot, x, 30, x, 20, x + 2, 20, x + 2, 30);
    assert_int_equal(trace(&plot)->curves.count, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PDF_TEST(rounded_chords_give_a_circle_that_is_surer_than_its_points),
        PDF_TEST(halves_of_a_circle_are_joined),
        PDF_TEST(polygon_keeps_its_corners),
        PDF_TEST(line_leaves_a_tangent_arc_its_first_chord),
        PDF_TEST(bezier_curves_give_their_arc),
        PDF_TEST(separate_dashes_give_one_broken_line),
        PDF_TEST(long_and_short_strokes_give_a_chain_line),
        PDF_TEST(tops_of_a_combs_teeth_are_no_dashes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
