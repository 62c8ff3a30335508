// What a sheet shows of all that its file holds.
#include "support/dxf_fixture.h"

// Ten long on each side, from the origin.
#define SQUARE "0|LWPOLYLINE|70|1|10|0|20|0|10|10|20|0|10|10|20|10|10|0|20|10|"
#define LONG_LINE "0|LINE|10|0|20|5|11|10|21|5|"
#define ON_PAPER "67|1|"
#define PAPER_ITSELF "0|VIEWPORT|" ON_PAPER "69|1|68|1|40|300|41|200|45|200|"
#define NOTE_ON_PAPER "0|TEXT|" ON_PAPER "40|3|1|title|"

// It covers x and y from 4 to 6.
#define WIPEOUT "0|WIPEOUT|5|20|10|4|20|4|11|2|22|2|13|1|23|1|14|-0.5|24|-0.5|14|0.5|24|0.5|"

static void assert_spans(const Drawing *drawing, double low_x, double low_y, double high_x, double high_y) {
    assert_at(drawing->box.low, low_x, low_y);
    assert_at(drawing->box.high, high_x, high_y);
}

static void invisible_entities_count_only_in_the_stored_length(void **state) {
    const Drawing *drawing = drawing_of(state, SECTION("BLOCKS", BLOCK("A", UNIT_LINE "0|TEXT|1|x|"))
                                                   ENTITIES(SQUARE "0|CIRCLE|60|1|40|1|0|INSERT|2|A|60|1|"));
    assert_int_equal(drawing->curves.count, 4);
    assert_int_equal(drawing->labels.count, 0);
    assert_near(drawing->stored_length, 41 + TAU);
}

static void viewport_crops_the_model_which_keeps_its_size_and_place(void **state) {
    const Drawing *drawing = drawing_of(
        state, ENTITIES(SQUARE PAPER_ITSELF "0|VIEWPORT|" ON_PAPER
                                            "69|2|10|100|20|100|40|20|41|40|12|0|22|5|45|20|" NOTE_ON_PAPER));
    assert_spans(drawing, 0, 0, 5, 10);
    assert_near(drawing->labels.at->height, 1.5);
    assert_near(drawing->viewport_scale, 2);
    assert_near(drawing->stored_length, 40);
    assert_string_equal(drawing->layout, "Layout1");
    assert_near(drawing->alternative->length, 40);
}

static void viewports_move_turn_and_scale_what_they_show(void **state) {
    const Drawing *drawing = drawing_of(
        state, ENTITIES(SQUARE PAPER_ITSELF "0|VIEWPORT|" ON_PAPER "69|2|40|40|41|40|45|40|"
                                            "0|VIEWPORT|" ON_PAPER "69|3|10|100|40|30|41|30|45|15|12|-5|22|5|51|90|"
                                            "0|VIEWPORT|" ON_PAPER "69|4|68|0|10|200|40|40|41|40|45|40|"));
    assert_int_equal(drawing->curves.count, 8);
    assert_at(curve_start(&drawing->curves.at[4].curve), 110, -10);
    assert_at(curve_end(&drawing->curves.at[4].curve), 110, 10);
}

static void viewport_may_look_from_the_front_or_be_round(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES(SQUARE "0|LINE|31|7|" PAPER_ITSELF "0|VIEWPORT|" ON_PAPER
                                                               "69|2|40|40|41|40|45|40|26|-1|" NOTE_ON_PAPER));
    assert_spans(drawing, 0, 0, 10, 7);
    drawing =
        drawing_of(state, ENTITIES(SQUARE PAPER_ITSELF "0|CIRCLE|5|A1|" ON_PAPER "40|4|"
                                                       "0|VIEWPORT|" ON_PAPER "69|2|40|8|41|8|45|8|90|65536|340|A1|"));
    assert_int_equal(drawing->curves.count, 2);
    assert_true(fabs(drawing->length - 8) < 0.01);
}

#define OPTIONAL_HOLE                                                                                                  \
    SECTION("TABLES", "0|LAYER|5|2F|2|option|") "0|SECTION|2|ENTITIES|" SQUARE "0|CIRCLE|8|option|40|1|" PAPER_ITSELF

static void layers_frozen_in_a_viewport_are_not_there(void **state) {
    assert_near(
        drawing_of(state, OPTIONAL_HOLE "0|VIEWPORT|" ON_PAPER "69|2|40|40|41|40|45|40|331|2F|0|ENDSEC|0|EOF|")->length,
        40);
    assert_near(drawing_of(state, OPTIONAL_HOLE
                           "0|VIEWPORT|" ON_PAPER "69|2|40|40|41|40|1001|ACAD|1000|MVIEW|1010|0|1020|0|1030|0|"
                           "1010|0|1020|0|1030|1|1040|0|1040|40|1040|0|1040|0|1003|OPTION|0|ENDSEC|0|EOF|")
                    ->length,
                40);
}

static void viewport_that_nobody_composed_does_not_crop_the_model(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES(SQUARE PAPER_ITSELF "0|VIEWPORT|" ON_PAPER "69|2|40|8|41|8|45|8|"));
    assert_null(drawing->layout);
    assert_near(drawing->length, 40);
}

#define TWO_LAYOUTS                                                                                                    \
    SECTION("TABLES", "0|BLOCK_RECORD|5|B1|2|*Paper_Space0|")                                                          \
    SECTION("BLOCKS", BLOCK("*Paper_Space0", "0|CIRCLE|40|1|"))                                                        \
    SECTION("ENTITIES", SQUARE NOTE_ON_PAPER) SECTION("OBJECTS", "0|LAYOUT|330|D|1||1|Cover|71|2|330|B1|") "0|EOF|"

static void notes_of_a_layout_go_with_the_model_clear_of_its_lines(void **state) {
    const Drawing *drawing = drawing_of(state, TWO_LAYOUTS);
    assert_string_equal(drawing->labels.at->text, "title");
    assert_false(box_meets(drawing->labels.at->box, drawing->box));
}

static void layout_is_chosen_by_name(void **state) {
    Fixture *fixture = *state;
    fixture->limits.layout = "cover";
    assert_near(drawing_of(state, TWO_LAYOUTS)->length, TAU);
    assert_near(fixture->drawing.stored_length, 40);
    fixture->limits.layout = "model";
    assert_int_equal(drawing_of(state, TWO_LAYOUTS)->labels.count, 0);
    fixture->limits.layout = "other";
    assert_refused(state, TWO_LAYOUTS, FAILURE_BAD_INPUT, "no layout 'other'; the file has 'Model', ");
    assert_said(fixture, "'Cover'");
}

// The block was clipped while it stood at x = 50, and has been moved and enlarged since.
#define CLIPPED(on)                                                                                                    \
    SECTION("BLOCKS", BLOCK("A", LONG_LINE "0|TEXT|10|8|20|5|40|0.1|1|cut off|"))                                      \
    SECTION("ENTITIES", "0|INSERT|360|D1|2|A|10|100|41|2|42|2|")                                                       \
    SECTION("OBJECTS", "0|DICTIONARY|5|D1|3|ACAD_FILTER|360|D2|0|DICTIONARY|5|D2|3|SPATIAL|360|D3|"                    \
                       "0|SPATIAL_FILTER|5|D3|10|52|20|0|10|55|20|9|71|" on "|72|1|40|7|"                              \
                       "40|1|40|0|40|0|40|-50|40|0|40|1|40|0|40|0|40|0|40|0|40|1|40|0|"                                \
                       "40|1|40|0|40|0|40|0|40|0|40|1|40|0|40|0|40|0|40|0|40|1|40|0|")                                 \
    "0|EOF|"

static void clipping_border_moves_with_its_block_and_may_be_off(void **state) {
    const Drawing *drawing = drawing_of(state, CLIPPED("1"));
    assert_spans(drawing, 104, 10, 110, 10);
    assert_int_equal(drawing->labels.count, 0);
    assert_near(drawing_of(state, CLIPPED("0"))->length, 20);
}

static void wipeout_covers_only_what_was_drawn_before_it(void **state) {
    assert_near(drawing_of(state, ENTITIES(LONG_LINE WIPEOUT))->length, 8);
    assert_near(drawing_of(state, ENTITIES(WIPEOUT LONG_LINE))->length, 10);
    assert_near(drawing_of(state, ENTITIES("0|LINE|20|4|11|10|21|4|" WIPEOUT))->length, 10);
    assert_near(
        drawing_of(state, SECTION("TABLES", "0|LAYER|2|off|62|-1|") ENTITIES(LONG_LINE WIPEOUT "8|off|"))->length, 10);
    assert_near(drawing_of(state, SECTION("ENTITIES", WIPEOUT LONG_LINE "5|21|")
                                      SECTION("OBJECTS", "0|SORTENTSTABLE|5|9|331|21|5|1F|") "0|EOF|")
                    ->length,
                8);
}

static void line_goes_on_behind_a_text_s_backing(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES(LONG_LINE "0|CIRCLE|10|5|20|5|40|0.5|0|TEXT|10|4.2|20|4.5|40|1|1|12|" WIPEOUT
                                             "0|TEXT|10|4.2|20|4.5|40|1|1|15|"));
    assert_near(drawing->length, 10);
    assert_int_equal(drawing->labels.count, 1);
    assert_string_equal(drawing->labels.at->text, "15");
}

static void drawing_in_another_plane_is_seen_from_where_its_text_reads(void **state) {
#define UPRIGHT_CORNER "0|LINE|11|4|0|LINE|31|3|0|LINE|10|4|31|3|"
    assert_spans(drawing_of(state, ENTITIES(UPRIGHT_CORNER)), 0, 0, 4, 3);
    const Drawing *drawing = drawing_of(state, ENTITIES(UPRIGHT_CORNER "0|MTEXT|40|1|1|note|11|-1|220|1|"));
    assert_spans(drawing, -4, 0, 0, 3);
    assert_near(drawing->labels.at->height, 1);
    assert_near(drawing->stored_length, 8);
    drawing = drawing_of(
        state, ENTITIES("0|LINE|11|2|21|2|31|1|0|LINE|11|-4|21|2|31|4|0|LINE|10|2|20|2|30|1|11|-4|21|2|31|4|"));
    assert_near(box_span(drawing->box).x * box_span(drawing->box).y, 3 * 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(invisible_entities_count_only_in_the_stored_length),
        DXF_TEST(viewport_crops_the_model_which_keeps_its_size_and_place),
        DXF_TEST(viewports_move_turn_and_scale_what_they_show),
        DXF_TEST(viewport_may_look_from_the_front_or_be_round),
        DXF_TEST(layers_frozen_in_a_viewport_are_not_there),
        DXF_TEST(viewport_that_nobody_composed_does_not_crop_the_model),
        DXF_TEST(notes_of_a_layout_go_with_the_model_clear_of_its_lines),
        DXF_TEST(layout_is_chosen_by_name),
        DXF_TEST(clipping_border_moves_with_its_block_and_may_be_off),
        DXF_TEST(wipeout_covers_only_what_was_drawn_before_it),
        DXF_TEST(line_goes_on_behind_a_text_s_backing),
        DXF_TEST(drawing_in_another_plane_is_seen_from_where_its_text_reads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
