// Which of several solids comes first, and what is made of a drawing that is short of lines.
#include "reconstruct/ration.h"
#include "support/parts.h"

static double first_volume(Board *board, int departures) {
    Outcome outcome = rebuild(board, (Request){0});
    assert_int_equal(outcome.solutions.count, 1);
    assert_int_equal(outcome.solutions.at->departures.count, departures);
    return outcome.solutions.at->solid.volume;
}

// Two holes on a diagonal would show the same, with fewer faces.
static void a_symmetric_drawing_gives_a_symmetric_solid(void **state) {
    Board *board = *state;
    draw_block(board, 40, 30, 20);
    for (int corner = 0; corner < 4; corner++) {
        draw_in(board, TOP, PEN_VISIBLE);
        draw_circle(board, corner & 1 ? 8 : 32, corner & 2 ? 7 : 23, 3);
    }
    for (int i = 0; i < 4; i++) {
        int view = i & 2 ? FRONT : RIGHT;
        double middle = (const double[]){7, 23, 8, 32}[i];
        draw_hole_sides(board, view, middle, 3, 15, 20);
        draw_hole_sides(board, view, middle, 3, 0, 5);
        draw_line(board, middle - 3, 5, middle + 3, 5);
    }
    ASSERT_CLOSE(first_volume(board, 0), 40 * 30 * 20 - 8 * PI * 9 * 5);
}

static void a_hole_goes_through_both_lugs_of_a_fork(void **state) {
    Board *board = *state;
    draw_block(board, 40, 20, 20);
    draw_in(board, FRONT, PEN_VISIBLE)->strokes.count = 0;
    DRAW_PATH(board, 0, 0, 40, 0, 40, 3, 10, 3, 10, 12, 40, 12, 40, 20, 0, 20, 0, 0);
    draw_in(board, RIGHT, PEN_VISIBLE);
    draw_line(board, 0, 3, 20, 3);
    draw_line(board, 0, 12, 20, 12);
    draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 30, 10, 4);
    ASSERT_CLOSE(first_volume(board, 0), 20 * (40 * 20 - 30 * 9) - PI * 16 * 11);
}

static void a_missing_chamfer_line_is_bridged(void **state) {
    Board *board = *state;
    draw_block(board, 30, 20, 10);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count = 0;
    DRAW_PATH(board, 8, 0, 30, 0, 30, 20, 0, 20, 0, 6);
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_line(board, 8, 0, 8, 10);
    draw_in(board, RIGHT, PEN_HIDDEN);
    draw_line(board, 6, 0, 6, 10);
    ASSERT_CLOSE(first_volume(board, 1), 10 * (30 * 20 - 8 * 6 / 2.0));
}

static void a_missing_fillet_arc_is_bridged(void **state) {
    Board *board = *state;
    draw_rounded_block(board);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count--;
    ASSERT_CLOSE(first_volume(board, 1), 10 * (30 * 20 - 64 + PI * 16));
}

static void a_missing_circle_is_found_from_its_outlines(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count--;
    ASSERT_CLOSE(first_volume(board, 1), 40 * 30 * 10 - PI * 25 * 6);
}

static void work_for_ever(void *run) {
    for (;;)
        run_poll(run);
}

static void a_spent_ration_leaves_the_run_as_it_was(void **state) {
    Run *run = &((Board *)*state)->run;
    assert_int_equal(run_rationed(run, (Ration){1000, 1000, 1}, work_for_ever, run), RATION_SPENT);
    assert_int_equal(run->failure, FAILURE_NONE);
    assert_true(run->work_limit == 0 && run->memory_limit == 0);
    run->work_limit = run->work + 100;
    assert_int_equal(run_rationed(run, (Ration){1000, 1000, 1}, work_for_ever, run), RATION_CUT_SHORT);
}

static void a_part_with_a_centre_line_and_a_round_end_stays_round_despite_a_slip(void **state) {
    Board *board = *state;
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_circle(board, 30, 30, 30);
    draw_circle(board, 30, 30, 5);
    View *plan = draw_in(board, TOP, PEN_VISIBLE);
    draw_circle(board, 30, 50, 30); // drawn right through the joint
    draw_rectangle(board, 25, 0, 35, 20.3);
    PUSH(&board->arena, plan->centre_lines, curve_line(vec(30, -5, 0), vec(30, 85, 0)));
    Outcome outcome = rebuild(board, (Request){.max_solutions = 1});
    assert_int_equal(outcome.solutions.count, 1);
    assert_true(outcome.solutions.at->departures.count > 0);
    EACH (const Face, face, outcome.solutions.at->solid.faces)
        assert_true(face->surface.kind == SURFACE_SPHERE || fabs(face->surface.axis.y) == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(a_part_with_a_centre_line_and_a_round_end_stays_round_despite_a_slip),
        BOARD_TEST(a_symmetric_drawing_gives_a_symmetric_solid),
        BOARD_TEST(a_hole_goes_through_both_lugs_of_a_fork),
        BOARD_TEST(a_missing_chamfer_line_is_bridged),
        BOARD_TEST(a_missing_fillet_arc_is_bridged),
        BOARD_TEST(a_missing_circle_is_found_from_its_outlines),
        BOARD_TEST(a_spent_ration_leaves_the_run_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
