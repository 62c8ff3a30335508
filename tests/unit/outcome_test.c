// What comes with the solids: their count, the wireframes, the third view and the assumptions.
#include "support/parts.h"
#include "support/soundness.h"

#include <string.h>

// The height of the floor of the ambiguous hole at a place.
static double floor_at(const Solid *solid, double x, double y) {
    double floor = INFINITY;
    EACH (const Edge, edge, solid->edges)
        if (edge->curve.kind == CURVE_CIRCLE && hypot(edge->curve.origin.x - x, edge->curve.origin.y - y) < 1)
            floor = lesser(floor, edge->curve.origin.z);
    return floor;
}

static void three_holes_of_two_depths_can_be_arranged_in_six_ways(void **state) {
    Board *board = *state;
    draw_ambiguous_holes(board, 1, 3);
    Outcome outcome = rebuild(board, (Request){.max_solutions = 64});
    ASSERT_CLOSE(outcome.solution_count, 6);
    assert_int_equal(outcome.solutions.count, 6);
    assert_true(outcome.count_complete && outcome.list_complete);
    unsigned arrangements = 0;
    EACH (const Solution, solution, outcome.solutions) {
        assert_sound(&board->arena, &solution->solid);
        assert_int_equal(solution->differing_faces.count > 0, solution != outcome.solutions.at);
        int deep = 0;
        for (int row = 0; row < 3; row++)
            deep |= (floor_at(&solution->solid, 5, 10 * row + 5) < 6) << row;
        arrangements |= 1U << deep;
    }
    assert_int_equal(arrangements, 0x7e); // all but "none deep" and "all deep"
}

static void thirty_independent_ambiguities_are_counted_as_a_product(void **state) {
    draw_ambiguous_holes(*state, 30, 2);
    Outcome outcome = rebuild(*state, (Request){.max_solutions = 3});
    assert_int_equal(outcome.spots.count, 30);
    EACH (const Spot, spot, outcome.spots) {
        assert_int_equal(spot->choices, 2);
        assert_true(box_span(spot->box).x < 10);
    }
    assert_true(outcome.solution_count == 1 << 30);
    assert_true(outcome.count_complete);
    assert_int_equal(outcome.solutions.count, 3);
    assert_false(outcome.list_complete);
}

static void a_circle_over_a_rectangle_is_first_of_all_a_cylinder(void **state) {
    Board *board = *state;
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 10, 10, 10);
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, 20, 30);
    Outcome outcome = rebuild(board, (Request){0});
    ASSERT_CLOSE(outcome.solutions.at[0].solid.volume, 3000 * PI);
}

static bool holds_point(const Wireframe *wireframe, Vec point) {
    EACH (const Curve, edge, wireframe->edges)
        if (curve_distance(edge, point) < 1e-6)
            return true;
    return false;
}

static void assert_stages_narrow(const Outcome *outcome) {
    for (int stage = WIREFRAME_HYBRID; stage < WIREFRAME_STAGES; stage++) {
        assert_true(outcome->wireframes[stage].edges.count > 0);
        EACH (const Curve, edge, outcome->wireframes[stage].edges)
            for (int i = 0; i <= 7; i++)
                assert_true(holds_point(&outcome->wireframes[stage - 1], curve_at_share(edge, i / 7.0)));
    }
}

static void the_pseudo_wireframe_of_a_block_is_the_true_one(void **state) {
    draw_block(*state, 30, 20, 10);
    Outcome outcome = rebuild(*state, (Request){.wireframes = true});
    for (int stage = 0; stage < WIREFRAME_STAGES; stage++) {
        assert_int_equal(outcome.wireframes[stage].vertices.count, 8);
        assert_int_equal(outcome.wireframes[stage].edges.count, 12);
    }
}

static void the_pseudo_wireframe_keeps_a_corner_that_was_cut_off(void **state) {
    draw_cut_cube(*state);
    Outcome outcome = rebuild(*state, (Request){.wireframes = true});
    assert_stages_narrow(&outcome);
    assert_true(holds_point(&outcome.wireframes[WIREFRAME_PSEUDO], vec(20, 0, 20)));
    assert_false(holds_point(&outcome.wireframes[WIREFRAME_FINAL], vec(20, 0, 20)));
}

static void each_wireframe_holds_the_next_with_undrawn_tangent_edges(void **state) {
    draw_rounded_block(*state);
    Outcome outcome = rebuild(*state, (Request){.wireframes = true});
    assert_stages_narrow(&outcome);
    assert_true(holds_point(&outcome.wireframes[WIREFRAME_FINAL], vec(8, 0, 5)));
    assert_int_equal(outcome.wireframes[WIREFRAME_PSEUDO].surfaces.count, 0);
    assert_int_equal(outcome.wireframes[WIREFRAME_HYBRID].surfaces.count, 1);
}

static void the_wireframes_follow_the_solid_into_the_other_angle(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    board->layout.angle_known = false;
    EACH (View, view, board->layout.views)
        view->side = -view->side;
    Outcome outcome = rebuild(board, (Request){.wireframes = true});
    assert_true(outcome.mirrored);
    assert_stages_narrow(&outcome);
    assert_true(holds_point(&outcome.wireframes[WIREFRAME_PSEUDO], vec(15, 23, 4)));
    assert_int_equal(outcome.wireframes[WIREFRAME_FINAL].edges.count, 12 + 2); // no seam
}

static void a_drawing_without_a_solid_still_has_a_pseudo_wireframe(void **state) {
    Board *board = *state;
    for (int view = RIGHT; view <= TOP; view++) {
        draw_in(board, view, PEN_VISIBLE);
        DRAW_PATH(board, 10, 0, 0, 0, 0, 10);
    }
    Outcome outcome = rebuild(board, (Request){.wireframes = true});
    assert_int_equal(outcome.solutions.count, 0);
    assert_int_equal(outcome.wireframes[WIREFRAME_PSEUDO].vertices.count, 4);
    assert_int_equal(outcome.wireframes[WIREFRAME_PSEUDO].edges.count, 3);
    assert_int_equal(outcome.wireframes[WIREFRAME_FINAL].edges.count, 0);
}

static void the_third_view_of_a_unique_solid_is_the_one_left_out(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    Strokes right = LAST(board->layout.views).strokes;
    board->layout.views.count--;
    ThirdView third = rebuild(board, (Request){.third_view = true}).third_view;
    assert_true(third.axis == RIGHT && third.side == 1);
    assert_same_lines(&third.certain, &right);
    assert_int_equal(third.certain.count, right.count);
    assert_int_equal(third.possible.count, 0);
}

static void the_third_view_of_a_ring_has_its_hidden_silhouettes(void **state) {
    Board *board = *state;
    draw_ring(board);
    Strokes right = board->layout.views.at[0].strokes;
    board->layout.views.at[0] = board->layout.views.at[--board->layout.views.count];
    ThirdView third = rebuild(board, (Request){.third_view = true}).third_view;
    assert_same_lines(&third.certain, &right);
}

// Only one solid is listed, and the holes of a row all lie behind each other.
static void the_third_view_has_the_lines_of_solids_that_are_not_listed(void **state) {
    draw_ambiguous_holes(*state, 12, 2);
    ThirdView third = rebuild(*state, (Request){.third_view = true}).third_view;
    for (int y = 5; y <= 15; y += 10) {
        const Vec doubtful[] = {vec(0, y, 8), vec(0, y, 4), vec(0, y - 2, 6), vec(0, y + 2, 6)};
        for (int i = 0; i < LENGTH(doubtful); i++) {
            assert_int_equal(ink_of(&third.possible, doubtful[i]), INK_HIDDEN);
            assert_int_equal(ink_of(&third.certain, doubtful[i]), INK_NONE);
        }
        assert_int_equal(ink_of(&third.certain, vec(0, y - 2, 10)), INK_HIDDEN);
    }
}

// Adds the third view of one pair of holes, with the possible lines that make the near one deep, or the far one.
static void correct_third_view(Board *board, bool near_deep) {
    ThirdView third = rebuild(board, (Request){.third_view = true}).third_view;
    View *view = draw_in(board, third.axis, PEN_HIDDEN);
    view->strokes = third.certain;
    EACH (const Stroke, stroke, third.possible) {
        Vec middle = curve_at_share(&stroke->curve, 0.5);
        if (((middle.y < 10) == near_deep) == (middle.z < 7))
            PUSH(&board->arena, view->strokes, *stroke);
    }
}

static void deleting_the_wrong_lines_picks_either_solid(void **state) {
    for (int near_deep = 0; near_deep < 2; near_deep++) {
        wipe(*state);
        draw_ambiguous_holes(*state, 1, 2);
        correct_third_view(*state, near_deep);
        Solid solid = only_solid(*state);
        ASSERT_CLOSE(floor_at(&solid, 5, 5), near_deep ? 4 : 8);
        ASSERT_CLOSE(floor_at(&solid, 5, 15), near_deep ? 8 : 4);
    }
}

static void a_line_of_the_other_solid_that_is_left_in_is_pointed_out(void **state) {
    Board *board = *state;
    draw_ambiguous_holes(board, 1, 2);
    correct_third_view(board, true);
    draw_line(board, 13, 4, 13, 8);
    Outcome outcome = rebuild(board, (Request){0});
    assert_int_equal(outcome.solutions.count, 1);
    const Solution *solution = &outcome.solutions.at[0];
    ASSERT_CLOSE(floor_at(&solution->solid, 5, 5), 4);
    assert_int_equal(solution->departures.count, 1);
    ASSERT_AT(curve_at_share(&solution->departures.at[0].curve, 0.5), 0, 13, 6);
}

static Texts assumptions_of(Board *board) {
    Outcome outcome = rebuild(board, (Request){0});
    assert_int_equal(outcome.solutions.count, 1);
    return outcome.solutions.at[0].assumptions;
}

static void a_complete_drawing_needs_no_assumption(void **state) {
    draw_drilled_plate(*state, 0);
    assert_int_equal(assumptions_of(*state).count, 0);
}

static void a_hole_without_hidden_lines_is_said_to_be_taken_as_through(void **state) {
    Board *board = *state;
    draw_block(board, 40, 30, 10);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 15, 12, 5);
    Texts sentences = assumptions_of(board);
    assert_int_equal(sentences.count, 2);
    assert_string_equal(sentences.at[0], "The front and right views were taken to leave hidden lines out.");
    assert_string_equal(sentences.at[1], "Nothing shows the depth of a 10 mm hole, so it was taken as through.");
}

static void a_hole_that_one_view_shows_is_not_assumed(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    draw_in(board, RIGHT, PEN_HIDDEN)->strokes.count -= 2;
    Texts sentences = assumptions_of(board);
    assert_int_equal(sentences.count, 1);
    assert_string_equal(sentences.at[0], "The right view was taken to leave hidden lines out.");
}

static void two_views_are_said_not_to_show_the_shape_of_corners(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    board->layout.views.count--;
    Texts sentences = assumptions_of(board);
    assert_int_equal(sentences.count, 1);
    assert_non_null(strstr(sentences.at[0], "No view looks along X"));
}

static void a_face_swept_from_a_spline_is_owned_up_to(void **state) {
    Board *board = *state;
    const Knot knots[] = {{0, vec(30, 0, 0), vec(-10, 40, 0)}, {1, vec(0, 20, 0), vec(-30, 25, 0)}};
    draw_block(board, 30, 20, 10);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count = 0;
    DRAW_PATH(board, 0, 20, 0, 0, 30, 0);
    draw_curve(board, curve_spline(knots, 2));
    Texts sentences = assumptions_of(board);
    assert_int_equal(sentences.count, 1);
    assert_non_null(strstr(sentences.at[0], "swept from a drawn spline"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(three_holes_of_two_depths_can_be_arranged_in_six_ways),
        BOARD_TEST(thirty_independent_ambiguities_are_counted_as_a_product),
        BOARD_TEST(a_circle_over_a_rectangle_is_first_of_all_a_cylinder),
        BOARD_TEST(the_pseudo_wireframe_of_a_block_is_the_true_one),
        BOARD_TEST(the_pseudo_wireframe_keeps_a_corner_that_was_cut_off),
        BOARD_TEST(each_wireframe_holds_the_next_with_undrawn_tangent_edges),
        BOARD_TEST(the_wireframes_follow_the_solid_into_the_other_angle),
        BOARD_TEST(a_drawing_without_a_solid_still_has_a_pseudo_wireframe),
        BOARD_TEST(the_third_view_of_a_unique_solid_is_the_one_left_out),
        BOARD_TEST(the_third_view_of_a_ring_has_its_hidden_silhouettes),
        BOARD_TEST(the_third_view_has_the_lines_of_solids_that_are_not_listed),
        BOARD_TEST(deleting_the_wrong_lines_picks_either_solid),
        BOARD_TEST(a_line_of_the_other_solid_that_is_left_in_is_pointed_out),
        BOARD_TEST(a_complete_drawing_needs_no_assumption),
        BOARD_TEST(a_hole_without_hidden_lines_is_said_to_be_taken_as_through),
        BOARD_TEST(a_hole_that_one_view_shows_is_not_assumed),
        BOARD_TEST(two_views_are_said_not_to_show_the_shape_of_corners),
        BOARD_TEST(a_face_swept_from_a_spline_is_owned_up_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
