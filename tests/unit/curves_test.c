// Curves, where they meet, and the indexes of boxes and points.
#include "geometry/box_tree.h"
#include "geometry/meeting.h"
#include "geometry/point_set.h"
#include "support/board.h"

static const double REACH = 1e-5;

static Curve flat_circle(double x, double y, double radius) {
    return circle_about(vec(x, y, 0), vec_axis(2), radius);
}

static Curve sine_wave(Board *board) {
    Vec points[41];
    for (int i = 0; i < LENGTH(points); i++)
        points[i] = vec(i / 4.0, sin(i / 4.0), 0);
    return curve_through(&board->arena, points, LENGTH(points));
}

static Vec random_point(Board *board) {
    double x = roll(board, 2000), y = roll(board, 2000), z = roll(board, 2000);
    return vec(x / 100 - 10, y / 100 - 10, z / 100 - 10);
}

// A line, an arc, part of a slanting ellipse and a spline.
static Curves one_of_each_kind(Board *board) {
    Curves curves = {0};
    PUSH(&board->arena, curves, curve_line(vec(1, 2, 3), vec(-4, 0, 5)));
    PUSH(&board->arena, curves, curve_conic(vec(1, 1, 0), vec(3, 0, 4), vec(0, 5, 0), 5, 9));
    PUSH(&board->arena, curves, curve_conic(vec(0, 1, 2), vec(6, 1, 0), vec(2, 2, 1), -1, 3.5));
    PUSH(&board->arena, curves, sine_wave(board));
    return curves;
}

static void conjugate_diameters_give_the_principal_axes(void **state) {
    (void)state;
    Vec u = vec(5 * cos(1), 2 * sin(1), 0), v = vec(-5 * sin(1), 2 * cos(1), 0);
    Curve ellipse = curve_conic(vec(0, 0, 0), u, v, 0, 1);
    assert_int_equal(ellipse.kind, CURVE_ELLIPSE);
    ASSERT_CLOSE(fabs(ellipse.u.x), 5);
    ASSERT_CLOSE(fabs(ellipse.v.y), 2);
    ASSERT_AT(curve_start(&ellipse), u.x, u.y, 0);
    ASSERT_AT(curve_end(&ellipse), 5 * cos(2), 2 * sin(2), 0);
}

static void a_slanting_circle_projects_to_an_ellipse_and_an_upright_one_to_a_line(void **state) {
    Board *board = *state;
    Curve circle = circle_about(vec(0, 0, 0), vec(0.6, 0, 0.8), 5);
    Transform down = transform_flatten(2), back = transform_flatten(1);
    Curve ellipse = curve_transform(&board->arena, &circle, &down),
          line = curve_transform(&board->arena, &circle, &back);
    assert_int_equal(ellipse.kind, CURVE_ELLIPSE);
    ASSERT_CLOSE(vec_length(ellipse.v), 4);
    assert_int_equal(line.kind, CURVE_LINE);
    ASSERT_CLOSE(curve_length(&line), 10);
}

static void velocity_and_acceleration_are_the_derivatives(void **state) {
    const double step = 1e-5;
    Curves curves = one_of_each_kind(*state);
    EACH (const Curve, curve, curves) {
        double t = curve_parameter(curve, 0.37);
        Vec moved = vec_sub(curve_point(curve, t + step), curve_point(curve, t - step)),
            sped = vec_sub(curve_velocity(curve, t + step), curve_velocity(curve, t - step));
        ASSERT_CLOSE(vec_distance(vec_scale(moved, 0.5 / step), curve_velocity(curve, t)), 0);
        ASSERT_CLOSE(vec_distance(vec_scale(sped, 0.5 / step), curve_motion(curve, t).acceleration), 0);
    }
}

static void box_and_length_agree_with_a_fine_polyline(void **state) {
    enum { STEPS = 20000 };
    Curves curves = one_of_each_kind(*state);
    EACH (const Curve, curve, curves) {
        Box box = box_around(curve_start(curve), 0);
        double length = 0;
        for (int i = 1; i <= STEPS; i++) {
            Vec point = curve_at_share(curve, (double)i / STEPS);
            box = box_add(box, point);
            length += vec_distance(point, curve_at_share(curve, (i - 1.0) / STEPS));
        }
        ASSERT_CLOSE(vec_distance(curve_box(curve).low, box.low), 0);
        ASSERT_CLOSE(vec_distance(curve_box(curve).high, box.high), 0);
        ASSERT_WITHIN(curve_length(curve), length, 1e-5 * length);
    }
}

static void no_point_of_a_curve_is_nearer_than_the_nearest(void **state) {
    Curves curves = one_of_each_kind(*state);
    EACH (const Curve, curve, curves)
        for (int i = 0; i < 200; i++) {
            Vec point = random_point(*state);
            double t = curve_nearest(curve, point), distance = curve_distance(curve, point);
            assert_true(t >= curve->from && t <= curve->to);
            for (int k = 0; k <= 100; k++)
                assert_true(distance <= vec_distance(point, curve_at_share(curve, k / 100.0)) * (1 + 1e-3));
        }
}

static void chords_stay_within_their_sag(void **state) {
    Board *board = *state;
    const double sag = 1e-3;
    Curves curves = one_of_each_kind(board);
    EACH (const Curve, curve, curves) {
        Doubles t = {0};
        curve_sample(&board->arena, curve, sag, &t);
        assert_true(t.at[0] == curve->from && LAST(t) == curve->to);
        for (int i = 1; i < t.count; i++)
            assert_true(segment_distance(curve_point(curve, (t.at[i - 1] + t.at[i]) / 2),
                                         curve_point(curve, t.at[i - 1]), curve_point(curve, t.at[i])) <= sag);
    }
}

static void a_closed_spline_has_no_corner_at_its_seam(void **state) {
    Vec points[] = {vec(4, 0, 0), vec(1, 3, 0), vec(-2, 0, 0), vec(0, -5, 0), vec(4, 0, 0)};
    Curve loop = curve_through(&((Board *)*state)->arena, points, LENGTH(points));
    ASSERT_CLOSE(vec_distance(curve_tangent(&loop, loop.from), curve_tangent(&loop, loop.to)), 0);
    for (int i = 0; i < LENGTH(points); i++)
        ASSERT_CLOSE(curve_distance(&loop, points[i]), 0);
}

// The number of meetings, each of which must lie on both curves at its parameters, in either order of asking.
static int meetings_of(Curve a, Curve b, Meeting *meetings) {
    int swapped = curves_meet(&b, &a, REACH, meetings), count = curves_meet(&a, &b, REACH, meetings);
    assert_int_equal(swapped, count);
    for (int i = 0; i < count; i++) {
        ASSERT_WITHIN(vec_distance(curve_point(&a, meetings[i].a), meetings[i].point), 0, REACH);
        ASSERT_WITHIN(vec_distance(curve_point(&b, meetings[i].b), meetings[i].point), 0, REACH);
    }
    return count;
}

static void lines_meet_unless_skew_parallel_or_too_short(void **state) {
    (void)state;
    Meeting meetings[MOST_MEETINGS];
    Curve base = curve_line(vec(0, 0, 0), vec(10, 0, 0));
    assert_int_equal(meetings_of(base, curve_line(vec(0, -4, 0), vec(6, 4, 0)), meetings), 1);
    ASSERT_AT(meetings[0].point, 3, 0, 0);
    ASSERT_CLOSE(meetings[0].sine, 0.8);
    assert_int_equal(meetings_of(base, curve_line(vec(0, -4, 1), vec(6, 4, 1)), meetings), 0);
    assert_int_equal(meetings_of(base, curve_line(vec(5, 0, 0), vec(15, 0, 0)), meetings), 0);
    assert_int_equal(meetings_of(base, curve_line(vec(3, 1, 0), vec(3, 4, 0)), meetings), 0);
}

static void a_line_that_all_but_touches_a_circle_meets_it_once(void **state) {
    (void)state;
    Meeting meetings[MOST_MEETINGS];
    for (int i = -1; i <= 1; i++) {
        double y = 5 + i * REACH / 2;
        assert_int_equal(meetings_of(flat_circle(0, 0, 5), curve_line(vec(-9, y, 0), vec(9, y, 0)), meetings), 1);
        ASSERT_CLOSE(meetings[0].point.x, 0);
    }
    assert_int_equal(meetings_of(flat_circle(0, 0, 5), curve_line(vec(-9, 3, 0), vec(9, 3, 0)), meetings), 2);
    ASSERT_CLOSE(fabs(meetings[0].point.x), 4);
}

static void circles_cross_twice_and_touch_once(void **state) {
    (void)state;
    Meeting meetings[MOST_MEETINGS];
    Curve circle = flat_circle(0, 0, 5);
    assert_int_equal(meetings_of(circle, flat_circle(6, 0, 5), meetings), 2);
    assert_int_equal(meetings_of(circle, circle_about(vec(0, 0, 0), vec_axis(0), 5), meetings), 2);
    assert_int_equal(meetings_of(circle, circle, meetings), 0);
    assert_int_equal(meetings_of(circle, flat_circle(7, 0, 2), meetings), 1);
    ASSERT_AT(meetings[0].point, 5, 0, 0);
    assert_int_equal(meetings_of(circle, flat_circle(0, 3, 2), meetings), 1);
    ASSERT_AT(meetings[0].point, 0, 5, 0);
}

static void ellipses_and_splines_are_met_at_every_crossing(void **state) {
    Meeting meetings[MOST_MEETINGS];
    Curve ellipse = curve_conic(vec(0, 0, 0), vec(8, 0, 0), vec(0, 3, 0), 0, TAU);
    assert_int_equal(meetings_of(ellipse, flat_circle(0, 0, 5), meetings), 4);
    assert_int_equal(meetings_of(ellipse, flat_circle(0, 0, 3), meetings), 2);
    assert_int_equal(meetings_of(sine_wave(*state), curve_line(vec(0, 0.5, 0), vec(10, 0.5, 0)), meetings), 4);
}

static void a_shallow_dip_gives_two_crossings_wherever_it_lies(void **state) {
    (void)state;
    Meeting meetings[MOST_MEETINGS];
    Curve ellipse = curve_conic(vec(0, 0, 0), vec(80, 0, 0), vec(0, 30, 0), 0, TAU);
    for (int i = 0; i < 50; i++) {
        double t = 0.1 * i, radius = 0.5;
        Vec outward = vec_cross(curve_tangent(&ellipse, t), vec_axis(2));
        Vec centre = vec_step(curve_point(&ellipse, t), outward, radius - 20 * REACH);
        assert_int_equal(meetings_of(ellipse, flat_circle(centre.x, centre.y, radius), meetings), 2);
    }
}

static void a_box_tree_finds_just_the_boxes_that_meet(void **state) {
    Board *board = *state;
    Box boxes[300];
    for (int i = 0; i < LENGTH(boxes); i++)
        boxes[i] = box_around(random_point(board), i % 4);
    BoxTree tree = box_tree_build(&board->arena, boxes, LENGTH(boxes), sizeof *boxes);
    for (int i = 0; i < LENGTH(boxes); i++) {
        int found[LENGTH(boxes)] = {0};
        EACH_NEAR (k, tree, boxes[i])
            found[k]++;
        for (int k = 0; k < LENGTH(boxes); k++)
            assert_int_equal(found[k], box_meets(boxes[i], boxes[k]));
    }
}

static void near_points_are_one_wherever_they_lie(void **state) {
    Board *board = *state;
    PointSet set = {.reach = 1e-3};
    for (int i = 0; i < 500; i++) {
        Vec point = vec(i * 0.0123, -i * 0.0071, 0);
        assert_int_equal(point_set_add(&board->arena, &set, point), i);
        assert_int_equal(point_set_add(&board->arena, &set, vec_step(point, vec_unit(random_point(board)), 9e-4)), i);
        assert_int_equal(point_set_find(&set, vec_step(point, vec_axis(2), 3e-3)), -1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(conjugate_diameters_give_the_principal_axes),
        BOARD_TEST(a_slanting_circle_projects_to_an_ellipse_and_an_upright_one_to_a_line),
        BOARD_TEST(velocity_and_acceleration_are_the_derivatives),
        BOARD_TEST(box_and_length_agree_with_a_fine_polyline),
        BOARD_TEST(no_point_of_a_curve_is_nearer_than_the_nearest),
        BOARD_TEST(chords_stay_within_their_sag),
        BOARD_TEST(a_closed_spline_has_no_corner_at_its_seam),
        BOARD_TEST(lines_meet_unless_skew_parallel_or_too_short),
        BOARD_TEST(a_line_that_all_but_touches_a_circle_meets_it_once),
        BOARD_TEST(circles_cross_twice_and_touch_once),
        BOARD_TEST(ellipses_and_splines_are_met_at_every_crossing),
        BOARD_TEST(a_shallow_dip_gives_two_crossings_wherever_it_lies),
        BOARD_TEST(a_box_tree_finds_just_the_boxes_that_meet),
        BOARD_TEST(near_points_are_one_wherever_they_lie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
