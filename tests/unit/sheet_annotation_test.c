// Pens, what is set aside, units and scale.
#include "page/words.h"
#include "support/drafting.h"

// The usual views, with the hidden lines of the side view drawn in the draft's current pen.
static void block_with_pen(Draft *d) {
    line(d, 90, 20, 110, 20);
    line(d, 90, 30, 110, 30);
    d->layer = "0";
    d->linetype = "BYLAYER";
    block_front(d);
    block_plan(d, 0, 70);
    rectangle(d, 90, 0, 110, 40);
}

static void extension_lines(Draft *d) {
    line(d, 0, -1, 0, -11.5);
    line(d, 60, -1, 60, -11.5);
}

static void pattern_tells_hidden_from_centre(void **state) {
    Draft *d = *state;
    d->linetype = "EVEN";
    block_with_pen(d);
    line_in(d, "UNEVEN", 87, 25, 113, 25);
    assert_int_equal(view_called(read_block(d), "right")->centre_lines.count, 1);
}

static void layer_names_speak_in_many_languages(void **state) {
    Draft *d = *state;
    const char *hidden[] = {"Verdeckte Kanten", "ARÊTES CACHÉES", "НЕВИДИМЫЕ", "隐藏线", "A-HID", "Líneas ocultas"};
    for (int i = 0; i < LENGTH(hidden); i++)
        assert_int_equal(words_layer_role(words_fold(&d->arena, hidden[i])), ROLE_HIDDEN);
    assert_int_equal(words_layer_role("orchid"), ROLE_VISIBLE);
    assert_int_equal(words_layer_role("dimple"), ROLE_VISIBLE);
    d->layer = "Verdeckt";
    block_with_pen(d);
    read_block(d);
}

static void overrides_win(void **state) {
    Draft *d = *state;
    d->layer = "Pen 7";
    line(d, 5, 0, 5, 40);
    d->layer = "Pen 3";
    block_with_pen(d);
    const PenOverride overrides[] = {{"pen*", false, TREAT_IGNORED}, {"PEN 3", false, TREAT_HIDDEN}};
    d->options = (SheetOptions){.overrides = overrides, .override_count = 2};
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_IGNORED), 1);
}

static void layers_that_are_off_count_only_if_all_are(void **state) {
    Draft *d = *state;
    text_put(&d->arena, &d->layers, "0\nLAYER\n2\nold\n70\n0\n62\n-7\n");
    d->layer = "old";
    block_views(d);
    read_block(d);
    d->layer = "0";
    rectangle(d, 0, 0, 5, 6);
    rectangle(d, 10, 0, 17, 6);
    read_layout(d, 2, 5, 7, 6);
}

static void centre_marks_are_known_by_shape(void **state) {
    Draft *d = *state;
    block_views(d);
    line(d, 18, 25, 22, 25);
    line(d, 20, 23, 20, 27);
    line(d, 23, 25, 28, 25);
    line(d, 12, 25, 17, 25);
    text_put(&d->arena, &d->blocks, "0\nBLOCK\n2\nB1\n0\nLINE\n10\n-9\n11\n9\n0\nLINE\n20\n-9\n21\n9\n0\nENDBLK\n");
    ADD_GROUPS(d, "0\nINSERT\n2\nB1\n10\n55\n20\n35\n");
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_CENTRE_MARK), 6);
}

static void border_title_block_and_boxed_note_go(void **state) {
    Draft *d = *state;
    block_views(d);
    rectangle(d, -40, -60, 180, 120);
    rectangle(d, -35, -55, 175, 115);
    PATH(d, 100, -55, 100, -35, 175, -35);
    line(d, 100, -45, 175, -45);
    label(d, 130, -40, "BLOCK");
    label(d, 130, -50, "STEEL");
    rectangle(d, 0, -40, 60, -30);
    label(d, 30, -35, "BREAK ALL SHARP EDGES");
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_FRAME), 8);
    assert_int_equal(curves_taken_for(d, ROLE_TITLE_BLOCK), 3);
    assert_int_equal(curves_taken_for(d, ROLE_NOTE), 4);
}

static void bare_border_is_known_by_the_views_in_it(void **state) {
    Draft *d = *state;
    block_views(d);
    rectangle(d, -40, -60, 180, 120);
    read_block(d);
}

static void exploded_dimension_goes_and_gives_the_scale(void **state) {
    Draft *d = *state;
    block_views(d);
    extension_lines(d);
    line(d, 3, -10, 57, -10);
    arrowhead(d, 0, -10, -1, 0);
    arrowhead(d, 60, -10, 1, 0);
    label(d, 30, -8, "120");
    read_layout(d, 3, 120, 40, 80);
    assert_int_equal(curves_taken_for(d, ROLE_DIMENSION), 3);
    assert_int_equal(d->sheet.scale_source, SOURCE_DIMENSIONS);
    ASSERT_NEAR(d->sheet.scale, 0.5);
}

static void open_arrowheads_and_ticks_go(void **state) {
    Draft *d = *state;
    block_views(d);
    extension_lines(d);
    line(d, 0, -10, 60, -10);
    PATH(d, 3, -9.5, 0, -10, 3, -10.5);
    line(d, 59, -11, 61, -9);
    label(d, 30, -8, "60");
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_DIMENSION), 6);
}

static void leaders_go_with_or_without_an_arrow(void **state) {
    Draft *d = *state;
    block_views(d);
    PATH(d, 23, 29, 41, 53, 55, 53);
    arrowhead(d, 23, 29, -0.6, -0.8);
    PATH(d, 60, 10, 70, -10, 80, -10);
    label(d, 76, -8, "POLISH");
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_LEADER), 4);
}

static void edge_that_fades_out_beside_a_text_stays(void **state) {
    Draft *d = *state;
    block_views(d);
    line(d, 60, 10, 45, 10);
    label(d, 40, 12, "R2");
    read_draft(d);
    assert_int_equal(curves_taken_for(d, ROLE_LEADER), 0);
}

static void edge_on_a_dimension_layer_is_taken_back(void **state) {
    Draft *d = *state;
    PATH(d, 0, 0, 60, 0, 60, 40, 0, 40);
    circle(d, 20, 25, 5);
    block_plan(d, 0, 70);
    block_side(d, 90);
    d->layer = "Dimensions";
    line(d, 0, 0, 0, 40);
    extension_lines(d);
    read_block(d);
}

static void doubtful_line_gives_a_second_layout(void **state) {
    Draft *d = *state;
    block_views(d);
    d->layer = "Text";
    line(d, 40, 0, 40, 40);
    const Layout *layouts = read_block(d);
    assert_int_equal(d->sheet.layouts.count, 2);
    ASSERT_NEAR(drawn_length(&layouts[1].views.at[0], PEN_VISIBLE), 240 + 10 * PI);
}

static void thin_projection_lines_go_if_they_hide_the_views(void **state) {
    Draft *d = *state;
    d->weight = 50;
    block_views(d);
    d->weight = 13;
    line(d, 0, 40, 0, 70);
    line(d, 60, 0, 90, 0);
    read_block(d);
}

static void isometric_and_detail_views_go(void **state) {
    Draft *d = *state;
    block_views(d);
    PATH(d, 100, 60, 117, 70, 117, 90, 100, 100, 83, 90, 83, 70, 100, 60, 100, 80);
    circle(d, 200, 150, 45);
    label(d, 200, 98, "B (5:1)");
    circle(d, 60, 40, 6);
    label(d, 68, 47, "B");
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_PICTORIAL), 7);
    assert_int_equal(curves_taken_for(d, ROLE_DETAIL), 2);
}

static void projection_symbol_gives_the_angle(void **state) {
    Draft *d = *state;
    block_views(d);
    PATH(d, 130, -42, 130, -38, 138, -36, 138, -44, 130, -42);
    circle(d, 146, -40, 2);
    circle(d, 146, -40, 4);
    const Layout *layout = read_block(d);
    assert_true(layout->angle_marked);
    assert_false(layout->third_angle || layout->angle_known);
}

static void dimension_that_was_typed_over_is_reported(void **state) {
    Draft *d = *state;
    block_views(d);
    dimension(d, 0, 60, 0, "60");
    dimension(d, 90, 110, 0, "");
    dimension(d, 0, 20, 0, "22");
    read_block(d);
    assert_int_equal(d->sheet.contradictions.count, 1);
    ASSERT_NEAR(d->sheet.contradictions.at->stated, 22);
    ASSERT_NEAR(d->sheet.contradictions.at->measured, 20);
}

static void inch_dimensions_on_a_metric_drawing_are_no_scale(void **state) {
    Draft *d = *state;
    block_views(d);
    dimension(d, 0, 60, 0, "2.362");
    dimension(d, 90, 110, 0, ".787");
    read_block(d);
}

static void missing_units_are_millimetres(void **state) {
    Draft *d = *state;
    block_views(d);
    label(d, 30, -30, "SCALE 1:2");
    d->header.count = 0;
    read_block(d);
    assert_true(any_mentions(&d->sheet.assumptions, "millimetres"));
    assert_true(any_mentions(&d->sheet.warnings, "--scale 1:2"));
    d->options = (SheetOptions){.millimetres_per_unit = 10, .scale = 2};
    read_layout(d, 3, 300, 100, 200);
}

static void continuous_centre_line_does_not_tie_views_together(void **state) {
    Draft *d = *state;
    block_views(d);
    line(d, -4, 25, 114, 25);
    read_block(d);
    assert_int_equal(curves_taken_for(d, ROLE_CENTRE_LINE), 1);
}

static void continuous_pitch_circle_goes(void **state) {
    Draft *d = *state;
    circle(d, 0, 0, 30);
    circle(d, 0, 0, 20);
    for (int i = 0; i < 3; i++)
        circle(d, 20 * cos(i * TAU / 3), 20 * sin(i * TAU / 3), 3);
    rectangle(d, 50, -30, 55, 30);
    read_layout(d, 2, 60, 5, 60);
    assert_int_equal(d->sheet.curves[1].role, ROLE_CENTRE_LINE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DRAFT_TEST(pattern_tells_hidden_from_centre),
        DRAFT_TEST(layer_names_speak_in_many_languages),
        DRAFT_TEST(overrides_win),
        DRAFT_TEST(layers_that_are_off_count_only_if_all_are),
        DRAFT_TEST(centre_marks_are_known_by_shape),
        DRAFT_TEST(border_title_block_and_boxed_note_go),
        DRAFT_TEST(bare_border_is_known_by_the_views_in_it),
        DRAFT_TEST(exploded_dimension_goes_and_gives_the_scale),
        DRAFT_TEST(open_arrowheads_and_ticks_go),
        DRAFT_TEST(leaders_go_with_or_without_an_arrow),
        DRAFT_TEST(edge_that_fades_out_beside_a_text_stays),
        DRAFT_TEST(edge_on_a_dimension_layer_is_taken_back),
        DRAFT_TEST(doubtful_line_gives_a_second_layout),
        DRAFT_TEST(thin_projection_lines_go_if_they_hide_the_views),
        DRAFT_TEST(isometric_and_detail_views_go),
        DRAFT_TEST(projection_symbol_gives_the_angle),
        DRAFT_TEST(dimension_that_was_typed_over_is_reported),
        DRAFT_TEST(inch_dimensions_on_a_metric_drawing_are_no_scale),
        DRAFT_TEST(missing_units_are_millimetres),
        DRAFT_TEST(continuous_centre_line_does_not_tie_views_together),
        DRAFT_TEST(continuous_pitch_circle_goes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
