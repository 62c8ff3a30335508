// Sections, threads and views without hidden lines.
#include "support/drafting.h"

static double hatch_area(const Section *section) {
    double area = 0;
    EACH (const Vecs, loop, section->hatch) {
        Vec twice = vec(0, 0, 0);
        for (int i = 0; i < loop->count; i++)
            twice = vec_add(twice, vec_cross(loop->at[i], loop->at[(i + 1) % loop->count]));
        area += vec_length(twice) / 2;
    }
    return area;
}

// The usual part cut level through its hole, without the hatching.
static void cut_plan(Draft *d, double x, double y) {
    rectangle(d, x, y, x + 60, y + 20);
    line(d, x + 15, y, x + 15, y + 20);
    line(d, x + 25, y, x + 25, y + 20);
}

static void hatched_plan(Draft *d, double x, double y) {
    cut_plan(d, x, y);
    hatch_rectangle(d, x, y, x + 15, y + 20);
    hatch_rectangle(d, x + 25, y, x + 60, y + 20);
}

// At 45 degrees, 3 apart along the level.
static void hatch_with_lines(Draft *d, double x0, double y0, double x1, double y1) {
    for (int step = -50; step < 50; step++) {
        double offset = 3 * step + 0.7, from = greater(x0, y0 + offset), to = lesser(x1, y1 + offset);
        if (from < to)
            line(d, from, from - offset, to, to - offset);
    }
}

// A level cutting plane through the front view, with arrows that point down.
static void mark_level_cut(Draft *d, double y) {
    line_in(d, "CENTER", -8, y, 68, y);
    for (int x = -8; x <= 68; x += 76) {
        line(d, x, y, x, y - 4);
        arrowhead(d, x, y - 7, 0, -1);
        label(d, x + 3, y - 4, "A");
    }
}

static void arrows_give_the_depth_and_the_angle(void **state) {
    Draft *d = *state;
    block_front(d);
    mark_level_cut(d, 25);
    hatched_plan(d, 0, -50);
    label(d, 30, -24, "A-A");
    const Layout *layout = read_layout(d, 2, 60, 20, 40);
    const View *view = view_called(layout, "section A-A");
    assert_true(layout->angle_marked && !layout->third_angle && view->omits_hidden);
    assert_int_equal(view->side, 1);
    ASSERT_NEAR(view->section.depth, 25);
    ASSERT_NEAR(hatch_area(&view->section), 1000);
    assert_int_equal(curves_taken_for(d, ROLE_CUTTING_PLANE), 2);
}

static void plain_lines_hatch_and_the_depth_is_inferred(void **state) {
    Draft *d = *state;
    block_front(d);
    block_side(d, 90);
    cut_plan(d, 0, 70);
    hatch_with_lines(d, 0, 70, 15, 90);
    hatch_with_lines(d, 25, 70, 60, 90);
    const Layout *layout = read_layout(d, 3, 60, 20, 40);
    const View *view = view_called(layout, "section");
    ASSERT_NEAR(drawn_length(view, PEN_VISIBLE), 200);
    ASSERT_NEAR(hatch_area(&view->section), 1000);
    ASSERT_NEAR(view->section.depth, 25);
    assert_true(any_mentions(&layout->assumptions, "Z = 25"));
}

static void sawtooth_is_not_a_hatch(void **state) {
    Draft *d = *state;
    rectangle(d, 0, 0, 60, 10);
    for (int x = 0; x < 60; x += 6)
        PATH(d, x, 0, x + 3, 10, x + 6, 0);
    rectangle(d, 0, 30, 60, 50);
    read_draft(d);
    assert_int_equal(curves_taken_for(d, ROLE_HATCH), 0);
}

static void section_out_of_line_is_placed_by_its_letter(void **state) {
    Draft *d = *state;
    block_front(d);
    block_side(d, 90);
    mark_level_cut(d, 25);
    hatched_plan(d, 150, 100);
    label(d, 180, 126, "SECTION A-A");
    const View *view = view_called(read_layout(d, 3, 60, 20, 40), "section A-A");
    assert_int_equal(view->axis, 2);
    assert_false(view->section.cut_only);
}

static void hatch_on_one_side_of_the_axis_is_a_half_section(void **state) {
    Draft *d = *state;
    circle(d, 0, 0, 20);
    circle(d, 0, 0, 8);
    rectangle(d, 50, -20, 80, 20);
    line(d, 50, 8, 80, 8);
    hatch_rectangle(d, 50, 8, 80, 20);
    line_in(d, "CENTER", 47, 0, 83, 0);
    const Layout *layouts = read_layout(d, 2, 40, 30, 40);
    const Section *section = &view_called(layouts, "half section")->section;
    ASSERT_NEAR(section->region.low.z, 20);
    ASSERT_NEAR(section->depth, 20);
    assert_true(view_called(&layouts[1], "section")->section.region.low.z <= 0);
}

static void removed_section_is_centred_on_its_shaft(void **state) {
    Draft *d = *state;
    rectangle(d, 0, -15, 60, 15);
    PATH(d, 60, 10, 120, 10, 120, -10, 60, -10);
    line_in(d, "CENTER", -3, 0, 123, 0);
    for (int side = -1; side <= 1; side += 2) {
        line(d, 90, side * 14, 90, side * 20);
        label(d, 94, side * 20, "B");
    }
    circle(d, 170, -70, 10);
    hatch_rectangle(d, 164, -76, 176, -64);
    label(d, 170, -55, "B-B");
    const View *view = view_called(read_layout(d, 2, 120, 30, 30), "section B-B");
    assert_true(view->section.cut_only);
    ASSERT_NEAR(view->section.depth, 90);
    ASSERT_NEAR(vec_distance(view->strokes.at->curve.origin, vec(0, 15, 15)), 0);
}

static void local_section_becomes_hidden_lines(void **state) {
    Draft *d = *state;
    block_front(d);
    cut_plan(d, 0, 70);
    hatch_rectangle(d, 0, 70, 15, 90);
    hatch_rectangle(d, 25, 70, 32, 90);
    d->weight = 13;
    begin_entity(d, "SPLINE");
    ADD_GROUPS(d, "71\n3\n74\n5\n11\n32\n21\n70\n11\n32\n21\n74\n11\n32\n21\n78\n11\n32.5\n21\n84\n11\n32\n21\n90\n");
    d->options.angle = ANGLE_THIRD;
    const View *view = view_called(read_layout(d, 2, 60, 20, 40), "top");
    assert_true(view->omits_hidden && !view->section.present);
    ASSERT_NEAR(drawn_length(view, PEN_HIDDEN), 40);
}

static void view_that_lacks_a_hole_omits_hidden_lines(void **state) {
    Draft *d = *state;
    block_front(d);
    block_plan(d, 0, 70);
    rectangle(d, 90, 0, 110, 40);
    const Layout *layout = read_layout(d, 3, 60, 20, 40);
    assert_true(view_called(layout, "right")->omits_hidden);
    assert_false(view_called(layout, "top")->omits_hidden);
}

static void tapped_hole_keeps_its_minor_diameter(void **state) {
    Draft *d = *state;
    block_views(d);
    arc(d, 20, 25, 6, 100, 10);
    d->linetype = "HIDDEN";
    PATH(d, 14, 70, 14, 82, 26, 82, 26, 70);
    PATH(d, 90, 19, 102, 19, 102, 31, 90, 31);
    label(d, 30, 55, "M12 x 12 DEEP");
    read_block(d);
    assert_int_equal(d->sheet.threads.count, 1);
    assert_true(d->sheet.threads.at->internal);
    ASSERT_NEAR(d->sheet.threads.at->major, 12);
    assert_string_equal(d->sheet.threads.at->note, "M12 x 12 DEEP");
}

static void threaded_shank_keeps_its_major_diameter(void **state) {
    Draft *d = *state;
    rectangle(d, 0, -5, 40, 5);
    line(d, 15, -5, 15, 5);
    line(d, 15, 4.1, 40, 4.1);
    line(d, 15, -4.1, 40, -4.1);
    line_in(d, "CENTER", -3, 0, 43, 0);
    label(d, 30, 15, "M10");
    ASSERT_NEAR(drawn_length(read_layout(d, 1, 40, 10, 10)->views.at, PEN_VISIBLE), 100);
    assert_int_equal(d->sheet.threads.count, 1);
    assert_false(d->sheet.threads.at->internal);
}

static void counterbore_is_not_a_thread(void **state) {
    Draft *d = *state;
    block_views(d);
    circle(d, 20, 25, 6);
    label(d, 30, 55, "FOR M12 SCREW");
    read_draft(d);
    assert_int_equal(d->sheet.threads.count, 0);
}

static void unmarked_section_is_cut_straight_across(void **state) {
    Draft *d = *state;
    rectangle(d, 0, -15, 60, 15);
    PATH(d, 60, 10, 120, 10, 120, -10, 60, -10);
    line_in(d, "CENTER", -3, 0, 123, 0);
    circle(d, 100, -50, 10);
    hatch_rectangle(d, 94, -56, 106, -44);
    ASSERT_NEAR(view_called(read_layout(d, 2, 120, 30, 30), "section")->section.depth, 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DRAFT_TEST(arrows_give_the_depth_and_the_angle),
        DRAFT_TEST(plain_lines_hatch_and_the_depth_is_inferred),
        DRAFT_TEST(sawtooth_is_not_a_hatch),
        DRAFT_TEST(section_out_of_line_is_placed_by_its_letter),
        DRAFT_TEST(hatch_on_one_side_of_the_axis_is_a_half_section),
        DRAFT_TEST(removed_section_is_centred_on_its_shaft),
        DRAFT_TEST(local_section_becomes_hidden_lines),
        DRAFT_TEST(view_that_lacks_a_hole_omits_hidden_lines),
        DRAFT_TEST(tapped_hole_keeps_its_minor_diameter),
        DRAFT_TEST(threaded_shank_keeps_its_major_diameter),
        DRAFT_TEST(counterbore_is_not_a_thread),
        DRAFT_TEST(unmarked_section_is_cut_straight_across),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
