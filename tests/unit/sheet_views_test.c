// Finding the views, and bringing them into one frame.
#include "support/drafting.h"

static void plan_above_means_third_angle(void **state) {
    Draft *d = *state;
    block_views(d);
    const Layout *layout = read_block(d);
    assert_true(layout->third_angle);
    assert_false(layout->angle_known);
    assert_int_equal(view_called(layout, "top")->side, 1);
    assert_int_equal(view_called(layout, "right")->side, 1);
    assert_string_equal(view_name(view_called(layout, "right"), true), "left");
    assert_int_equal(d->sheet.layouts.count, 1);
    assert_int_equal(d->sheet.warnings.count + d->sheet.assumptions.count, 0);
}

static void plan_below_means_first_angle(void **state) {
    Draft *d = *state;
    block_front(d);
    block_plan(d, 0, -50);
    block_side(d, 90);
    const Layout *layout = read_block(d);
    assert_false(layout->third_angle);
    assert_int_equal(view_called(layout, "left")->side, -1);
}

static void option_fixes_the_angle(void **state) {
    Draft *d = *state;
    block_views(d);
    d->options.angle = ANGLE_FIRST;
    const Layout *layout = read_block(d);
    assert_true(layout->angle_known);
    assert_int_equal(view_called(layout, "bottom")->side, -1);
}

static void views_map_back_to_the_sheet(void **state) {
    Draft *d = *state;
    block_views(d);
    const View *right = view_called(read_block(d), "right");
    Vec corner = transform_point(&right->to_sheet, vec(33, 20, 40));
    ASSERT_NEAR(corner.x, 110);
    ASSERT_NEAR(corner.y, 40);
}

static void six_views_unfold_round_the_front(void **state) {
    Draft *d = *state;
    block_views(d);
    block_plan(d, 0, -50);
    block_side(d, -50);
    rectangle(d, 140, 0, 200, 40);
    circle(d, 180, 25, 5);
    const View *rear = view_called(read_layout(d, 6, 60, 20, 40), "rear");
    int circles = 0;
    EACH (const Stroke, stroke, rear->strokes)
        circles += stroke->curve.kind == CURVE_CIRCLE && vec_distance(stroke->curve.origin, vec(20, 0, 25)) < 1e-6;
    assert_int_equal(circles, 1);
}

static void side_view_may_stand_beside_the_plan(void **state) {
    Draft *d = *state;
    block_front(d);
    block_plan(d, 0, 70);
    rectangle(d, 90, 70, 130, 90);
    read_layout(d, 3, 60, 40, 20);
}

static void two_views_suffice(void **state) {
    Draft *d = *state;
    block_front(d);
    block_side(d, 90);
    read_layout(d, 2, 60, 20, 40);
}

static void view_out_of_line_is_moved(void **state) {
    Draft *d = *state;
    block_front(d);
    block_plan(d, 2, 70);
    block_side(d, 90);
    read_block(d);
    assert_true(any_mentions(&d->sheet.assumptions, "2 out of line"));
}

static void stray_line_does_not_spoil_an_extent(void **state) {
    Draft *d = *state;
    block_views(d);
    line(d, 60, 40, 68, 47);
    read_block(d);
    assert_true(any_mentions(&d->sheet.warnings, "(60, 40) to (68, 47)"));
}

static void missing_arc_does_not_shift_its_view(void **state) {
    Draft *d = *state;
    PATH(d, 40, 40, 0, 40, 0, 0, 40, 0);
    circle(d, 20, 25, 5);
    block_plan(d, 0, 70);
    block_side(d, 90);
    const View *front = view_called(read_layout(d, 3, 60, 20, 40), "front");
    ASSERT_NEAR(transform_point(&front->to_sheet, vec(0, 0, 0)).x, 0);
    assert_true(any_mentions(&d->sheet.warnings, "measures 40"));
}

static void mirrored_view_is_pointed_out(void **state) {
    Draft *d = *state;
    block_front(d);
    circle(d, 8, 8, 2);
    rectangle(d, 0, 70, 60, 90);
    const double sides[] = {35, 45, 50, 54};
    for (int i = 0; i < LENGTH(sides); i++)
        line_in(d, "HIDDEN", sides[i], 70, sides[i], 90);
    read_draft(d);
    assert_true(any_mentions(&d->sheet.warnings, "mirrored"));
}

static void half_a_view_is_completed(void **state) {
    Draft *d = *state;
    rectangle(d, 0, 0, 40, 30);
    arc(d, 20, -20, 20, 180, 360);
    line_in(d, "CENTER", -3, -20, 43, -20);
    read_layout(d, 2, 40, 40, 30);
}

static void one_view_and_a_thickness_make_a_plate(void **state) {
    Draft *d = *state;
    block_front(d);
    circle(d, 45, 25, 5);
    read_draft(d);
    assert_non_null(strstr(d->sheet.problem, "--thickness"));
    d->options.thickness = 3;
    assert_int_equal(read_layout(d, 1, 60, 3, 40)->convention, CONVENTION_PLATE);
}

static void note_may_give_the_thickness(void **state) {
    Draft *d = *state;
    block_front(d);
    label(d, 30, -20, "2.5 mm THICK");
    read_layout(d, 1, 60, 2.5, 40);
}

static void profile_with_a_centre_line_is_turned(void **state) {
    Draft *d = *state;
    rectangle(d, 0, -10, 30, 10);
    PATH(d, 30, 6, 50, 6, 50, -6, 30, -6);
    line_in(d, "CENTER", -3, 0, 53, 0);
    const Layout *layout = read_layout(d, 1, 50, 20, 20);
    assert_int_equal(layout->convention, CONVENTION_TURNED);
    ASSERT_NEAR(curve_distance(&layout->turning_axis, vec(17, 10, 10)), 0);
}

static void half_profile_is_a_cut_through_the_axis(void **state) {
    Draft *d = *state;
    PATH(d, 0, 4, 0, 10, 30, 10, 30, 6, 50, 6, 50, 4, 0, 4);
    line_in(d, "CENTER", -3, 0, 53, 0);
    const Section *section = &read_layout(d, 1, 50, 20, 20)->views.at->section;
    assert_true(section->cut_only);
    assert_int_equal(section->hatch.count, 2);
    ASSERT_NEAR(section->depth, 10);
}

static void washer_seen_face_on_is_not_turned(void **state) {
    Draft *d = *state;
    circle(d, 0, 0, 10);
    circle(d, 0, 0, 4);
    line_in(d, "CENTER", -13, 0, 13, 0);
    read_draft(d);
    assert_int_equal(d->sheet.layouts.count, 0);
}

static void empty_drawing_is_explained(void **state) {
    Draft *d = *state;
    label(d, 0, 0, "nothing");
    read_draft(d);
    assert_non_null(strstr(d->sheet.problem, "no lines"));
    assert_int_equal(d->sheet.entities[0].role, ROLE_NOTE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DRAFT_TEST(plan_above_means_third_angle),
        DRAFT_TEST(plan_below_means_first_angle),
        DRAFT_TEST(option_fixes_the_angle),
        DRAFT_TEST(views_map_back_to_the_sheet),
        DRAFT_TEST(six_views_unfold_round_the_front),
        DRAFT_TEST(side_view_may_stand_beside_the_plan),
        DRAFT_TEST(two_views_suffice),
        DRAFT_TEST(view_out_of_line_is_moved),
        DRAFT_TEST(stray_line_does_not_spoil_an_extent),
        DRAFT_TEST(missing_arc_does_not_shift_its_view),
        DRAFT_TEST(mirrored_view_is_pointed_out),
        DRAFT_TEST(half_a_view_is_completed),
        DRAFT_TEST(one_view_and_a_thickness_make_a_plate),
        DRAFT_TEST(note_may_give_the_thickness),
        DRAFT_TEST(profile_with_a_centre_line_is_turned),
        DRAFT_TEST(half_profile_is_a_cut_through_the_axis),
        DRAFT_TEST(washer_seen_face_on_is_not_turned),
        DRAFT_TEST(empty_drawing_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
