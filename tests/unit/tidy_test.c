#include "tidy/tidy.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

// The front view (x, z) and the top view (x, y) of a part about 100 mm long.
enum { FRONT, TOP, VIEWS };
static const double EXACT = 1e-5;

typedef struct {
    Run run;
    Arena arena;
    TidyView views[VIEWS];
    int entities;
    double jitter; // of each coordinate of a line's ends
    uint64_t random;
} Fixture;

#define assert_within(a, b, limit) assert_true(fabs((a) - (b)) <= (limit))

static int set_up(void **state) {
    Fixture *f = *state = calloc(1, sizeof *f);
    if (f)
        *f = (Fixture){.arena = {.run = &f->run}, .views = {{.axis = 1}, {.axis = 2}}};
    return !f;
}

static int tear_down(void **state) {
    arena_clear(&((Fixture *)*state)->arena);
    free(*state);
    return 0;
}

static Vec at(int view, double x, double up) {
    return view == FRONT ? vec(x, 0, up) : vec(x, up, 0);
}

static double shake(Fixture *f) {
    f->random = f->random * 6364136223846793005U + 1442695040888963407U;
    return f->jitter * ((double)(f->random >> 11) / (double)(UINT64_C(1) << 52) - 1);
}

static void add_part(Fixture *f, int view, Pen pen, Curve curve) {
    PUSH(&f->arena, f->views[view].strokes, (Stroke){.curve = curve, .pen = pen});
    PUSH(&f->arena, LAST(f->views[view].strokes).entities, f->entities);
}

static void add(Fixture *f, int view, Pen pen, Curve curve) {
    add_part(f, view, pen, curve);
    f->entities++;
}

static void add_line(Fixture *f, int view, Pen pen, double x0, double y0, double x1, double y1) {
    double ends[] = {x0, y0, x1, y1};
    for (int i = 0; i < LENGTH(ends); i++)
        ends[i] += shake(f);
    add(f, view, pen, curve_line(at(view, ends[0], ends[1]), at(view, ends[2], ends[3])));
}

static void add_rectangle(Fixture *f, int view, double width, double height) {
    add_line(f, view, PEN_VISIBLE, 0, 0, width, 0);
    add_line(f, view, PEN_VISIBLE, width, 0, width, height);
    add_line(f, view, PEN_VISIBLE, width, height, 0, height);
    add_line(f, view, PEN_VISIBLE, 0, height, 0, 0);
}

static Fixture *plate(void **state) {
    add_rectangle(*state, FRONT, 100, 10);
    add_rectangle(*state, TOP, 100, 60);
    return *state;
}

static Curve conic(double x, double y, double a, double b, double from, double to) {
    return curve_conic(vec(x, y, 0), vec(a, 0, 0), vec(0, b, 0), from, to);
}

static void add_chords(Fixture *f, Curve curve, int count, bool one_entity) {
    for (int i = 0; i < count; i++) {
        add_part(f, TOP, PEN_VISIBLE,
                 curve_line(curve_at_share(&curve, 1.0 * i / count), curve_at_share(&curve, (i + 1.0) / count)));
        f->entities += !one_entity;
    }
    f->entities++;
}

// As exporters make them: right at the knots, and a little off between.
static Curve spline_along(Fixture *f, Curve curve, int pieces) {
    Knot *knots = NEW(&f->arena, Knot, pieces + 1);
    for (int i = 0; i <= pieces; i++) {
        double t = curve_parameter(&curve, 1.0 * i / pieces);
        knots[i] = (Knot){t, curve_point(&curve, t), curve_velocity(&curve, t)};
    }
    return curve_spline(knots, pieces + 1);
}

static Tidied tidy(Fixture *f) {
    return tidy_views(&f->arena, f->views, VIEWS, 0);
}

static int count_of(const Fixture *f, int view, CurveKind kind, Pen pen) {
    int count = 0;
    EACH (const Stroke, stroke, f->views[view].strokes)
        count += stroke->curve.kind == kind && stroke->pen == pen;
    return count;
}

static const Stroke *only(const Fixture *f, int view, CurveKind kind, Pen pen) {
    assert_int_equal(count_of(f, view, kind, pen), 1);
    const Stroke *stroke = f->views[view].strokes.at;
    while (stroke->curve.kind != kind || stroke->pen != pen)
        stroke++;
    return stroke;
}

static bool has_end_at(const Fixture *f, int view, int axis, double value) {
    EACH (const Stroke, stroke, f->views[view].strokes)
        if (fabs(curve_start(&stroke->curve).at[axis] - value) <= EXACT ||
            fabs(curve_end(&stroke->curve).at[axis] - value) <= EXACT)
            return true;
    return false;
}

static void exact_drawing_keeps_its_thin_wall_and_slight_taper(void **state) {
    Fixture *f = plate(state);
    add_line(f, FRONT, PEN_HIDDEN, 0.02, 0, 0.05, 10);
    add_line(f, TOP, PEN_VISIBLE, 0.05, 0, 0.05, 60);
    add_line(f, TOP, PEN_HIDDEN, 0.02, 0, 0.02, 60);
    add(f, TOP, PEN_VISIBLE, conic(50, 30, 7.123456, 7.123456, 0, TAU));
    add_line(f, FRONT, PEN_HIDDEN, 50 - 7.123456, 0, 50 - 7.123456, 10);
    Strokes before[] = {f->views[FRONT].strokes, f->views[TOP].strokes};
    assert_true(tidy(f).tolerance == 0);
    for (int view = 0; view < VIEWS; view++) {
        assert_int_equal(f->views[view].strokes.count, before[view].count);
        for (int i = 0; i < before[view].count; i++)
            assert_true(vec_distance(curve_end(&f->views[view].strokes.at[i].curve),
                                     curve_end(&before[view].at[i].curve)) < 1e-12);
    }
}

static void doubled_and_split_lines_become_one(void **state) {
    Fixture *f = plate(state);
    add_line(f, TOP, PEN_HIDDEN, 0, 0, 50, 30);
    add_line(f, TOP, PEN_HIDDEN, 100, 60, 50, 30);
    add_line(f, TOP, PEN_HIDDEN, 25, 15, 75, 45);
    tidy(f);
    const Stroke *line = only(f, TOP, CURVE_LINE, PEN_HIDDEN);
    assert_within(curve_length(&line->curve), hypot(100, 60), EXACT);
    assert_int_equal(line->entities.count, 3);
}

static void visible_arc_takes_its_stretch_from_a_hidden_circle(void **state) {
    Fixture *f = plate(state);
    add(f, TOP, PEN_HIDDEN, conic(50, 30, 10, 10, 0, TAU));
    add(f, TOP, PEN_VISIBLE, conic(50, 30, 10, -10, -1, 0));
    add(f, TOP, PEN_VISIBLE, conic(50, 30, 10, 10, -1, 0));
    tidy(f);
    assert_within(curve_length(&only(f, TOP, CURVE_CIRCLE, PEN_VISIBLE)->curve), 20, EXACT);
    assert_within(curve_length(&only(f, TOP, CURVE_CIRCLE, PEN_HIDDEN)->curve), 10 * TAU - 20, EXACT);
}

static void chords_become_a_circle_and_an_ellipse(void **state) {
    Fixture *f = plate(state);
    add_chords(f, conic(20, 30, 10, 10, 0, TAU), 24, false);
    add_chords(f, conic(70, 30, 20, 12, 0.3, 4), 30, true);
    tidy(f);
    assert_int_equal(f->views[TOP].strokes.count, 6);
    assert_within(curve_length(&only(f, TOP, CURVE_CIRCLE, PEN_VISIBLE)->curve), 10 * TAU, EXACT);
    assert_within(vec_length(only(f, TOP, CURVE_ELLIPSE, PEN_VISIBLE)->curve.v), 12, EXACT);
}

static void polygon_whose_corners_show_in_another_view_stays(void **state) {
    Fixture *f = plate(state);
    add_chords(f, conic(50, 30, 10, 10, 0, TAU), 24, true);
    for (int i = 0; i <= 12; i++)
        add_line(f, FRONT, PEN_HIDDEN, 50 + 10 * cos(i * PI / 12), 0, 50 + 10 * cos(i * PI / 12), 10);
    tidy(f);
    assert_int_equal(count_of(f, TOP, CURVE_LINE, PEN_VISIBLE), 4 + 24);
}

static void polyline_of_a_slot_becomes_two_arcs_and_two_lines(void **state) {
    Fixture *f = plate(state);
    for (int side = 0; side < 2; side++) {
        Curve arc = conic(side ? 40 : 60, 30, 5, 5, side * PI - PI / 2, side * PI + PI / 2);
        add_chords(f, arc, 12, true);
        f->entities--;
        add_part(f, TOP, PEN_VISIBLE, curve_line(curve_end(&arc), vec(side ? 60 : 40, side ? 25 : 35, 0)));
    }
    tidy(f);
    assert_int_equal(count_of(f, TOP, CURVE_CIRCLE, PEN_VISIBLE), 2);
    assert_int_equal(count_of(f, TOP, CURVE_LINE, PEN_VISIBLE), 6);
}

static void spline_of_three_knots_gives_the_exact_conic(void **state) {
    Fixture *f = plate(state);
    add(f, TOP, PEN_VISIBLE, spline_along(f, conic(20, 30, 8, 8, 0.2, 1.4), 2));
    add(f, TOP, PEN_VISIBLE, spline_along(f, conic(70, 30, 12, 5, 0.2, 1.4), 2));
    tidy(f);
    assert_within(curve_radius(&only(f, TOP, CURVE_CIRCLE, PEN_VISIBLE)->curve), 8, EXACT);
    assert_within(curve_radius(&only(f, TOP, CURVE_ELLIPSE, PEN_VISIBLE)->curve), 12, 10 * EXACT);
}

static void hyperbola_that_is_nearly_an_arc_stays_a_spline(void **state) {
    Fixture *f = plate(state);
    Knot knots[13];
    for (int i = 0; i < LENGTH(knots); i++) {
        double t = (i - 6) / 40.0;
        knots[i] = (Knot){t, vec(50 + 40 * sinh(t), 40 * cosh(t), 0), vec(40 * cosh(t), 40 * sinh(t), 0)};
    }
    add(f, TOP, PEN_VISIBLE, curve_spline(knots, LENGTH(knots)));
    tidy(f);
    assert_int_equal(count_of(f, TOP, CURVE_SPLINE, PEN_VISIBLE), 1);
}

static void spline_that_doubles_back_is_the_line_that_it_covers(void **state) {
    Fixture *f = plate(state);
    const Knot knots[] = {{0, vec(10, 30, 0), vec(40, 0, 0)}, {1, vec(10, 30, 0), vec(-40, 0, 0)}};
    add(f, TOP, PEN_HIDDEN, curve_spline(knots, 2));
    tidy(f);
    assert_within(curve_length(&only(f, TOP, CURVE_LINE, PEN_HIDDEN)->curve), 10, EXACT);
}

static void spline_of_an_arc_and_a_line_is_cut_between_them(void **state) {
    Fixture *f = plate(state);
    Curve arc = spline_along(f, conic(50, 30, 10, 10, 0, PI / 2), 16);
    Knot *knots = NEW(&f->arena, Knot, arc.knot_count + 1);
    for (int i = 0; i < arc.knot_count; i++)
        knots[i] = arc.knots[i];
    knots[arc.knot_count] = (Knot){PI / 2 + 2, vec(30, 40, 0), vec(-10, 0, 0)};
    add(f, TOP, PEN_HIDDEN, curve_spline(knots, arc.knot_count + 1));
    tidy(f);
    assert_within(curve_length(&only(f, TOP, CURVE_LINE, PEN_HIDDEN)->curve), 20, EXACT);
    assert_within(curve_radius(&only(f, TOP, CURVE_CIRCLE, PEN_HIDDEN)->curve), 10, 10 * EXACT);
}

static void free_curve_stays_a_spline_even_among_shaky_lines(void **state) {
    ((Fixture *)*state)->jitter = 0.03;
    Fixture *f = plate(state);
    Vec points[33];
    for (int i = 0; i < LENGTH(points); i++)
        points[i] = vec(42 + i / 2.0, 30 + pow(i / 16.0, 4) / 2 - sin(i / 6.0), 0);
    add(f, TOP, PEN_VISIBLE, curve_through(&f->arena, points, LENGTH(points)));
    assert_true(tidy(f).tolerance > 0);
    assert_true(only(f, TOP, CURVE_SPLINE, PEN_VISIBLE)->slack > 0);
}

// A lever: two bosses joined by tangent flanks, with a hole in the larger.
static void add_lever(Fixture *f) {
    double angle = acos(10.0 / 70), c = cos(angle), s = sin(angle);
    add(f, TOP, PEN_VISIBLE, conic(20, 20, 20, 20, angle, TAU - angle));
    add(f, TOP, PEN_VISIBLE, conic(90, 20, 10, 10, -angle, angle));
    add(f, TOP, PEN_HIDDEN, conic(20 + shake(f), 20 + shake(f), 8, 8, 0, TAU));
    for (int side = -1; side <= 1; side += 2) {
        add_line(f, TOP, PEN_VISIBLE, 20 + 20 * c, 20 + side * 20 * s, 90 + 10 * c, 20 + side * 10 * s);
        add_line(f, FRONT, PEN_HIDDEN, 20 + side * 8, 0, 20 + side * 8, 6);
    }
    add_line(f, FRONT, PEN_HIDDEN, 12, 6, 28, 6);
    add_rectangle(f, FRONT, 100, 10);
}

static void check_lever(const Fixture *f) {
    const Stroke *top = f->views[TOP].strokes.at;
    const Curve *hole = &only(f, TOP, CURVE_CIRCLE, PEN_HIDDEN)->curve;
    assert_int_equal(f->views[TOP].strokes.count, 5);
    assert_within(vec_distance(hole->origin, top[0].curve.origin), 0, EXACT);
    for (int side = 0; side < 2; side++) {
        assert_true(has_end_at(f, FRONT, 0, hole->origin.x + (2 * side - 1) * curve_radius(hole)));
        assert_true(
            has_end_at(f, FRONT, 0, top[side].curve.origin.x + (2 * side - 1) * curve_radius(&top[side].curve)));
        for (int boss = 0; boss < 2; boss++) {
            const Curve *arc = &top[boss].curve, *flank = &top[3 + side].curve;
            Vec end = curve_at_share(flank, boss);
            assert_within(curve_distance(arc, end), 0, EXACT);
            assert_within(vec_dot(vec_sub(end, arc->origin), flank->u), 0, EXACT);
        }
    }
    EACH (const Stroke, stroke, f->views[FRONT].strokes)
        assert_true(stroke->curve.u.x == 0 || stroke->curve.u.z == 0);
}

static void shaky_lever_gets_tangents_right_angles_and_one_centre(void **state) {
    Fixture *f = *state;
    f->jitter = 0.03;
    for (int trial = 0; trial < 20; trial++) {
        f->views[FRONT].strokes.count = f->views[TOP].strokes.count = 0;
        add_lever(f);
        Tidied tidied = tidy_views(&f->arena, f->views, VIEWS, 2.5 * f->jitter);
        assert_true(tidied.noise == 0);
        check_lever(f);
    }
}

static void noise_is_estimated_from_the_lines(void **state) {
    Fixture *f = *state;
    f->jitter = 0.03;
    plate(state);
    for (int x = 10; x < 100; x += 10) {
        add_line(f, FRONT, PEN_HIDDEN, x, 0, x, 10);
        add_line(f, TOP, PEN_HIDDEN, x, 0, x, 60);
    }
    assert_within(tidy(f).tolerance, 2.5 * f->jitter, f->jitter);
    EACH (const Stroke, stroke, f->views[TOP].strokes)
        assert_true(has_end_at(f, FRONT, 0, curve_start(&stroke->curve).x));
}

static void coordinates_rounded_apart_are_joined(void **state) {
    Fixture *f = plate(state);
    add_line(f, FRONT, PEN_HIDDEN, 33.33, 0, 33.33, 10);
    add_line(f, TOP, PEN_HIDDEN, 33.34, 0, 33.34, 60);
    add_line(f, TOP, PEN_VISIBLE, 0, 7.07, 33.34, 7.07);
    assert_within(tidy(f).tolerance, 0.015, 0.005);
    assert_true(has_end_at(f, FRONT, 0, only(f, TOP, CURVE_LINE, PEN_HIDDEN)->curve.origin.x));
}

static void view_of_slightly_another_size_is_brought_to_the_first(void **state) {
    Fixture *f = *state;
    add_lever(f);
    Transform map = {vec(1.0004, 0, 0), vec(0, 1.0004, 0), vec(0, 0, 1), vec(0.03, 0, 0)};
    EACH (Stroke, stroke, f->views[TOP].strokes)
        stroke->curve = curve_transform(&f->arena, &stroke->curve, &map);
    assert_within(tidy(f).box.high.x, 100, EXACT);
    check_lever(f);
}

static void lone_miss_is_left_but_a_tolerance_for_it_is_offered(void **state) {
    Fixture *f = plate(state);
    add_line(f, FRONT, PEN_HIDDEN, 100 / 3.0, 0, 100 / 3.0, 9.9321);
    add_line(f, TOP, PEN_HIDDEN, 100 / 3.0, 0, 100 / 3.0, 60);
    Tidied tidied = tidy(f);
    assert_true(tidied.tolerance == 0);
    tidy_views(&f->arena, f->views, VIEWS, tidied.other_tolerances[0]);
    assert_within(curve_length(&only(f, FRONT, CURVE_LINE, PEN_HIDDEN)->curve),
                  curve_length(&f->views[FRONT].strokes.at[1].curve), EXACT);
}

#define TIDY_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TIDY_TEST(exact_drawing_keeps_its_thin_wall_and_slight_taper),
        TIDY_TEST(doubled_and_split_lines_become_one),
        TIDY_TEST(visible_arc_takes_its_stretch_from_a_hidden_circle),
        TIDY_TEST(chords_become_a_circle_and_an_ellipse),
        TIDY_TEST(polygon_whose_corners_show_in_another_view_stays),
        TIDY_TEST(polyline_of_a_slot_becomes_two_arcs_and_two_lines),
        TIDY_TEST(spline_of_three_knots_gives_the_exact_conic),
        TIDY_TEST(hyperbola_that_is_nearly_an_arc_stays_a_spline),
        TIDY_TEST(spline_that_doubles_back_is_the_line_that_it_covers),
        TIDY_TEST(spline_of_an_arc_and_a_line_is_cut_between_them),
        TIDY_TEST(free_curve_stays_a_spline_even_among_shaky_lines),
        TIDY_TEST(shaky_lever_gets_tangents_right_angles_and_one_centre),
        TIDY_TEST(noise_is_estimated_from_the_lines),
        TIDY_TEST(coordinates_rounded_apart_are_joined),
        TIDY_TEST(view_of_slightly_another_size_is_brought_to_the_first),
        TIDY_TEST(lone_miss_is_left_but_a_tolerance_for_it_is_offered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
