// The pens of a plot, and the fit of its sizes.
#include "sizes/chords.h"
#include "support/plotting.h"

static const Vec HOLE = {{35.013, 60.017, 0}};

// 60 x 40 x 10 with a hole of 12, placed off the grid; the face, and the view from the side.
static Plot plate(void **state, double width) {
    Plot plot = {*state, {0}};
    pen(&plot, THICK);
    plot_rectangle(&plot, 20.013, 40.017, 20.013 + width, 80.017);
    plot_chords(&plot, HOLE, 6, 0, 360, 40);
    plot_rectangle(&plot, 120.009, 40.017, 130.009, 80.017);
    return plot;
}

static const Layout *layout_of(Plot *plot, double tolerance) {
    Sheet sheet = read_plot(plot, (SheetOptions){.tolerance = tolerance});
    assert_true(sheet.layouts.count > 0);
    return sheet.layouts.at;
}

static int count_strokes(const Layout *layout, Pen pen, CurveKind kind) {
    int count = 0;
    EACH (const View, view, layout->views)
        EACH (const Stroke, stroke, view->strokes)
            count += stroke->pen == pen && stroke->curve.kind == kind && !stroke->filler;
    return count;
}

static const Curve *first_arc(const Layout *layout) {
    EACH (const View, view, layout->views)
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind == CURVE_CIRCLE)
                return &stroke->curve;
    fail_msg("there is no arc");
    return NULL;
}

static void assert_sizes(const Layout *layout, double width) {
    Vec span = box_span(layout->box);
    assert_near(span.x + span.y, width + 10);
    assert_near(span.z, 40);
}

static void rounded_lines_give_round_sizes(void **state) {
    Plot plot = plate(state, 60);
    const Layout *layout = layout_of(&plot, 0);
    assert_sizes(layout, 60);
    assert_near(curve_radius(first_arc(layout)), 6);
    assert_near(first_arc(layout)->origin.z, 20);
    assert_near(layout->noise, 0);
}

static void size_that_is_not_whole_is_not_made_so(void **state) {
    Plot plot = plate(state, 60.2);
    assert_sizes(layout_of(&plot, 0), 60.2);
}

static void hidden_sides_agree_exactly_with_their_circle(void **state) {
    Plot plot = plate(state, 60);
    pen(&plot, THIN);
    for (int side = -6; side <= 6; side += 12)
        plot_dashes(&plot, vec(120.009, HOLE.y + side, 0), vec(130.009, HOLE.y + side, 0), 4);
    const Layout *layout = layout_of(&plot, 0);
    assert_int_equal(count_strokes(layout, PEN_HIDDEN, CURVE_LINE), 2);
    EACH (const View, view, layout->views)
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->pen == PEN_HIDDEN)
                assert_near(fabs(stroke->curve.origin.z - 20), 6);
}

static void fillet_becomes_tangent_to_its_lines(void **state) {
    Plot plot = {*state, {0}};
    pen(&plot, THICK);
    plot_chords(&plot, vec(72.013, 72.017, 0), 8, 0, 90, 12);
    PLOT(&plot, 72.013, 80.017, 20.013, 80.017, 20.013, 40.017, 80.013, 40.017, 80.013, 72.017);
    plot_rectangle(&plot, 120.009, 40.017, 130.009, 80.017);
    const Curve *fillet = first_arc(layout_of(&plot, 0));
    assert_near(curve_radius(fillet), 8);
    assert_near(fillet->origin.z, 32);
    assert_near(fillet->to - fillet->from, PI / 2);
}

static void lone_chord_carries_its_arc_on(void **state) {
    Plot plot = plate(state, 60);
    Vec end = vec(62 + 10 * cos(PI / 20), 50 - 10 * sin(PI / 20), 0);
    PLOT(&plot, 72, 50, end.x, end.y, 52, end.y, 52, 50);
    plot_chords(&plot, vec(62, 50, 0), 10, 180, 0, 30);
    assert_int_equal(count_strokes(layout_of(&plot, 0), PEN_VISIBLE, CURVE_LINE), 10);
}

static void tolerance_closes_a_gap_that_the_plot_shows_clearly(void **state) {
    for (int lenient = 0; lenient < 2; lenient++) {
        Plot plot = plate(state, 60);
        PLOT(&plot, 60.013, 40.017, 60.013, 79.84);
        double highest = 0;
        const Layout *layout = layout_of(&plot, 0.2 * lenient);
        EACH (const View, view, layout->views)
            EACH (const Stroke, stroke, view->strokes) {
                Box box = curve_box(&stroke->curve);
                bool inner = box_span(box).z > 39 && fabs(box.low.x + box.low.y - 30) < 15;
                highest = inner ? box.high.z : highest;
            }
        assert_true(highest > 39 && (fabs(highest - 40) < 1e-6) == lenient);
    }
}

static void thin_line_across_a_view_is_no_edge(void **state) {
    Plot plot = plate(state, 60);
    pen(&plot, THIN);
    PLOT(&plot, 55, 30, 60, 90);
    assert_int_equal(count_strokes(layout_of(&plot, 0), PEN_VISIBLE, CURVE_LINE), 8);
}

static void short_stroke_of_the_hidden_pen_is_hidden_unless_it_marks_a_centre(void **state) {
    Plot plot = plate(state, 60);
    pen(&plot, THIN);
    for (int side = -6; side <= 6; side += 12)
        plot_dashes(&plot, vec(120.009, HOLE.y + side, 0), vec(130.009, HOLE.y + side, 0), 4);
    PLOT(&plot, 126, 80.017, 130.009, 76);
    PLOT(&plot, HOLE.x, HOLE.y, HOLE.x + 6, HOLE.y);
    PLOT(&plot, HOLE.x, HOLE.y, HOLE.x, HOLE.y + 6);
    assert_int_equal(count_strokes(layout_of(&plot, 0), PEN_HIDDEN, CURVE_LINE), 3);
}

static void one_chord_in_a_blunt_corner_is_a_fillet(void **state) {
    Plot plot = plate(state, 60);
    double x = 60 + 1 - cos(PI / 6), y = 55.5;
    PLOT(&plot, 60, 40.017, 60, 55);
    PLOT(&plot, 60, 55, x, y);
    PLOT(&plot, x, y, x + (80.017 - y) * tan(PI / 6), 80.017);
    assert_int_equal(count_strokes(layout_of(&plot, 0), PEN_VISIBLE, CURVE_CIRCLE), 2);
}

static void short_arcs_take_the_centre_of_a_circle(void **state) {
    Arena *arena = &((Fixture *)*state)->arena;
    // Its ends are 60 from the origin, but it bulges as one of half that radius.
    double half = asin(2.0 / 30), centre = sqrt(60 * 60 - 4) - 30 * cos(half);
    Plane plane = {0};
    PUSH(arena, plane.strokes, (Stroke){.curve = curve_conic(vec(0, 0, 0), vec(20, 0, 0), vec(0, 20, 0), 0, TAU)});
    PUSH(arena, plane.strokes,
         (Stroke){.curve = curve_conic(vec(centre, 0, 0), vec(30, 0, 0), vec(0, 30, 0), -half, half)});
    PUSH(arena, plane.strokes,
         (Stroke){.curve = curve_conic(vec(centre, 9, 0), vec(30, 0, 0), vec(0, 30, 0), -half, half)});
    bend_chords(arena, &plane, 0.01);
    assert_near(curve_radius(&plane.strokes.at[1].curve), 60);
    assert_near(curve_radius(&plane.strokes.at[2].curve), 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PDF_TEST(rounded_lines_give_round_sizes),
        PDF_TEST(one_chord_in_a_blunt_corner_is_a_fillet),
        PDF_TEST(short_arcs_take_the_centre_of_a_circle),
        PDF_TEST(size_that_is_not_whole_is_not_made_so),
        PDF_TEST(hidden_sides_agree_exactly_with_their_circle),
        PDF_TEST(fillet_becomes_tangent_to_its_lines),
        PDF_TEST(lone_chord_carries_its_arc_on),
        PDF_TEST(tolerance_closes_a_gap_that_the_plot_shows_clearly),
        PDF_TEST(thin_line_across_a_view_is_no_edge),
        PDF_TEST(short_stroke_of_the_hidden_pen_is_hidden_unless_it_marks_a_centre),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
