#include "support/dxf_fixture.h"

static const Curve *curve_of(const Drawing *drawing, int index) {
    assert_true(index < drawing->curves.count);
    return &drawing->curves.at[index].curve;
}

static void arc_runs_counterclockwise_whatever_its_angles(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES("0|ARC|10|1|20|2|40|2|50|-450|51|720|"
                                                        "0|ARC|40|1|50|0|51|360|0|ARC|40|1|50|30|51|30|"));
    assert_int_equal(drawing->curves.count, 2);
    assert_at(curve_start(curve_of(drawing, 0)), 1, 0);
    assert_at(curve_end(curve_of(drawing, 0)), 3, 2);
    assert_near(drawing->length, PI + TAU);
}

static void flipped_extrusion_mirrors_arcs_but_not_lines(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES("0|ARC|10|5|30|7|40|1|50|0|51|90|230|-1|" UNIT_LINE "230|-1|"));
    assert_at(curve_start(curve_of(drawing, 0)), -6, 0);
    assert_at(curve_end(curve_of(drawing, 0)), -5, 1);
    assert_at(curve_end(curve_of(drawing, 1)), 1, 0);
}

static void tilted_circle_is_seen_as_an_ellipse(void **state) {
    const Curve *curve = curve_of(drawing_of(state, ENTITIES("0|CIRCLE|40|5|210|0|220|0.8|230|0.6|0|LINE|21|1|")), 0);
    assert_int_equal(curve->kind, CURVE_ELLIPSE);
    assert_near(vec_length(curve->v), 3);
}

static void ellipse_with_a_rounded_turn_is_whole(void **state) {
    const Curve *curve = curve_of(drawing_of(state, ENTITIES("0|ELLIPSE|11|0|21|4|40|0.5|41|0|42|6.2832|")), 0);
    assert_near(curve->to - curve->from, TAU);
    assert_near(curve_box(curve).high.x, 2);
}

static void both_polylines_close_with_their_last_bulge(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|LWPOLYLINE|70|129|10|0|20|0|10|2|20|0|42|-1|"
                                   "0|POLYLINE|70|1|0|VERTEX|10|0|20|0|0|VERTEX|10|2|20|0|42|-1|0|SEQEND|"));
    assert_int_equal(drawing->entities.count, 2);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(drawing->entities.at[i].curve_count, 2);
        assert_at(curve_at_share(curve_of(drawing, 2 * i + 1), 0.5), 1, -1);
    }
}

static void weighted_spline_is_a_quarter_circle(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES("0|SPLINE|71|2|40|0|40|0|40|0|40|1|40|1|40|1|41|1|"
                                                        "41|0.7071067811865476|41|1|10|1|20|0|10|1|20|1|10|0|20|1|"));
    assert_near(drawing->length, PI / 2);
    for (int i = 0; i <= 10; i++)
        assert_near(vec_length(curve_at_share(curve_of(drawing, 0), i / 10.0)), 1);
}

static void spline_is_cut_at_a_corner_but_not_at_a_change_of_speed(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|SPLINE|71|2|40|0|40|0|40|0|40|1|40|1|40|2|40|2|40|3|40|3|40|3|"
                                   "10|0|20|0|10|1|20|0|10|2|20|0|10|5|20|0|10|8|20|0|10|8|20|1|10|8|20|2|"));
    assert_int_equal(drawing->curves.count, 2);
    assert_at(curve_end(curve_of(drawing, 0)), 8, 0);
    assert_near(drawing->length, 10);
}

static void unclamped_spline_keeps_to_its_domain(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|SPLINE|71|2|40|0|40|1|40|2|40|3|40|4|40|5|10|0|20|0|10|2|20|2|10|4|20|0|"));
    assert_at(curve_start(curve_of(drawing, 0)), 1, 1);
    assert_at(curve_end(curve_of(drawing, 0)), 3, 1);
}

static void fit_points_give_a_natural_spline_with_slack(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES("0|SPLINE|71|3|11|0|21|0|11|1|21|1|11|2|21|0|"));
    assert_at(curve_at_share(curve_of(drawing, 0), 0.25), 0.5, 11.0 / 16);
    assert_true(drawing->curves.at[0].slack > 0);
}

static void nested_blocks_compose_base_scale_and_rotation(void **state) {
    const Drawing *drawing = drawing_of(
        state, SECTION("BLOCKS", BLOCK("outer", "0|INSERT|2|INNER|10|10|41|-2|") BLOCK("inner", "10|1|20|0|" UNIT_LINE))
                   ENTITIES("0|INSERT|2|Outer|20|100|50|90|"));
    assert_at(curve_start(curve_of(drawing, 0)), 0, 112);
    assert_at(curve_end(curve_of(drawing, 0)), 0, 110);
    assert_int_equal(drawing->entities.at[2].parent, 1);
    assert_string_equal(drawing->entities.at[1].block, "INNER");
}

static void array_spacing_turns_with_the_insert_but_is_not_scaled(void **state) {
    const Drawing *drawing = drawing_of(state, SECTION("BLOCKS", BLOCK("A", UNIT_LINE))
                                                   ENTITIES("0|INSERT|2|A|41|3|50|90|70|2|71|3|44|10|45|5|"));
    assert_int_equal(drawing->curves.count, 6);
    assert_at(curve_end(curve_of(drawing, 5)), -10, 13);
}

#define LAYERS                                                                                                         \
    SECTION("TABLES", "0|LTYPE|2|Broken|49|2|49|-1|0|LAYER|2|back|62|3|6|BROKEN|370|18|"                               \
                      "0|LAYER|2|off|62|-1|0|LAYER|2|frozen|70|1|")

static void layer_0_and_by_block_inherit_from_the_insert(void **state) {
    const Drawing *drawing = drawing_of(
        state, LAYERS SECTION("BLOCKS", BLOCK("A", UNIT_LINE "8|0|" UNIT_LINE "8|own|6|ByBlock|" UNIT_LINE "8|own|"))
                   ENTITIES("0|INSERT|2|A|8|BACK|"));
    const Entity *lines = drawing->entities.at + 1;
    assert_string_equal(drawing->layers.at[lines[0].layer].name, "back");
    assert_int_equal(drawing->linetypes.at[lines[0].linetype].pattern.count, 2);
    assert_int_equal(lines[0].lineweight, 18);
    assert_int_equal(lines[0].colour, 3);
    assert_int_equal(lines[1].linetype, lines[0].linetype);
    assert_int_equal(lines[2].linetype, 0);
}

static void frozen_insert_hides_all_but_one_that_is_off_only_layer_0(void **state) {
    const Drawing *drawing = drawing_of(state, LAYERS SECTION("BLOCKS", BLOCK("A", UNIT_LINE UNIT_LINE "8|own|"))
                                                   ENTITIES("0|INSERT|2|A|8|off|0|INSERT|2|A|8|frozen|"));
    assert_true(drawing->entities.at[1].unseen);
    assert_false(drawing->entities.at[2].unseen);
    assert_true(drawing->entities.at[5].unseen);
}

static void paper_space_is_read_only_without_a_model(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES(UNIT_LINE "0|CIRCLE|67|1|40|1|"));
    assert_near(drawing->length, 1);
    drawing = drawing_of(state, ENTITIES("0|TEXT|1|note|0|CIRCLE|67|1|40|1|"));
    assert_true(drawing->paper_space);
    assert_near(drawing->length, TAU);
    drawing = drawing_of(state, SECTION("BLOCKS", BLOCK("*Paper_Space0", UNIT_LINE)) ENTITIES(""));
    assert_near(drawing->length, 1);
}

static void dimension_has_its_measure_factor_and_text(void **state) {
    const Drawing *drawing =
        drawing_of(state, SECTION("TABLES", "0|DIMSTYLE|2|half|144|2|")
                              SECTION("BLOCKS", BLOCK("*D1", UNIT_LINE "0|MTEXT|1|\\A1;6|"))
                                  ENTITIES("0|DIMENSION|2|*D1|3|HALF|70|32|13|1|23|1|14|4|24|5|"
                                           "0|DIMENSION|3|half|70|4|15|3|25|4|1|R<>|1001|ACAD|1070|144|1040|10|"));
    const Dimension *linear = drawing->dimensions.at, *radius = linear + 1;
    assert_near(linear->measured, 3);
    assert_near(linear->factor, 2);
    assert_string_equal(linear->text, "6");
    assert_int_equal(radius->kind, DIMENSION_RADIUS);
    assert_near(radius->measured * radius->factor, 50);
    assert_string_equal(radius->override, "R<>");
    assert_true(drawing->entities.at[drawing->curves.at[0].entity].annotation);
    assert_near(drawing->length, 0);
}

static void texts_lose_their_formatting(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|MTEXT|40|2|3|{\\fArial;%%c1|1|0}\\S+0.1^ -0.2;\\P\\U+00E9\\~\\\\|"
                                   "0|TEXT|40|2|72|2|11|10|21|0|1|{45%%d}|"));
    assert_string_equal(drawing->labels.at[0].text, "Ø10 +0.1 -0.2\né \\");
    assert_string_equal(drawing->labels.at[1].text, "{45°}");
    assert_near(drawing->labels.at[1].box.high.x, 10);
}

static void hatch_arc_that_runs_clockwise_has_mirrored_angles(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|HATCH|2|ANSI31|70|0|91|2|92|1|93|2|72|1|10|-1|20|0|11|1|21|0|"
                                   "72|2|10|0|20|0|40|1|50|0|51|180|73|0|97|0|"
                                   "92|2|72|0|73|1|93|3|10|5|20|5|10|6|20|5|10|6|20|6|97|0|"
                                   "75|0|78|1|53|45|98|1|10|9|20|9|"));
    const Hatch *hatch = drawing->hatches.at;
    assert_int_equal(hatch->loops.count, 2);
    assert_at(curve_at_share(&hatch->loops.at[0].at[1], 0.5), 0, -1);
    assert_int_equal(hatch->loops.at[1].count, 3);
    assert_near(hatch->angle, PI / 4);
}

static void arrowheads_and_leaders_are_kept_apart_from_curves(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|SOLID|10|0|11|1|12|0|22|1|13|0|23|1|0|LEADER|10|1|20|2|10|3|20|4|"));
    assert_int_equal(drawing->curves.count, 0);
    assert_int_equal(drawing->fills.at[0].corner_count, 3);
    assert_at(LAST(drawing->leaders.at[0].points), 3, 4);
}

static void what_is_not_read_is_named_once(void **state) {
    const Drawing *drawing = drawing_of(state, ENTITIES("0|3DSOLID|0|POINT|0|3DSOLID|0|INSERT|2|GONE|"));
    assert_int_equal(drawing->warnings.count, 2);
    assert_non_null(strstr(drawing->warnings.at[0], "3DSOLID"));
    assert_non_null(strstr(drawing->warnings.at[1], "GONE"));
}

static const char *text_of_dimension(void **state, const char *groups, const char *style) {
    return drawing_of(state, arena_format(&((Fixture *)*state)->arena,
                                          SECTION("TABLES", "0|DIMSTYLE|2|S|%s") ENTITIES("0|DIMENSION|3|S|%s"), style,
                                          groups))
        ->dimensions.at->text;
}

static void dimension_without_a_picture_says_what_its_style_makes_it(void **state) {
    assert_string_equal(text_of_dimension(state, "14|60|", "144|0.1|271|1|3|<> cm|"), "6.0 cm");
    assert_string_equal(text_of_dimension(state, "14|60|", "72|1|47|0.2|48|0.1|272|1|"), "60.2 59.9");
    assert_string_equal(text_of_dimension(state, "14|60|", "71|1|47|0.2|48|0.2|271|0|272|1|"), "60 ±0.2");
    assert_string_equal(text_of_dimension(state, "14|139.7|", "45|5|271|0|"), "140");
    assert_string_equal(text_of_dimension(state, "14|1.5|", "277|5|271|4|3|\"|"), "1 1/2\"");
    assert_string_equal(text_of_dimension(state, "14|14.25|", "277|4|271|4|"), "1'-2 1/4\"");
    assert_string_equal(text_of_dimension(state, "70|3|15|8|1|2x <>|1001|ACAD|1070|271|1070|1|", ""), "2x Ø8.0");
}

static void signs_come_from_symbol_fonts_and_from_blocks(void **state) {
    const Drawing *drawing = drawing_of(
        state,
        SECTION("TABLES", "0|STYLE|2|signs|3|gdt.shx|")
            SECTION("BLOCKS", BLOCK("SW_SYMBOL_HOLE_DEPTH", "0|LINE|21|2|")
                                  BLOCK("*D1", "0|MTEXT|40|2|20|2|1|M3|0|INSERT|2|SW_SYMBOL_HOLE_DEPTH|10|5|0|MTEXT|40|"
                                               "2|10|7|20|2|1|6|0|MTEXT|40|2|20|-1|1|%%c2.5|"))
                ENTITIES("0|MTEXT|1|{\\fGDT;v{n}w}x {\\Famgdt.shx;x}5|0|TEXT|7|signs|1|x5|0|DIMENSION|2|*D1|14|3|"));
    assert_string_equal(drawing->labels.at[0].text, "⌴Ø⌵x ↧5");
    assert_string_equal(drawing->labels.at[1].text, "↧5");
    assert_string_equal(drawing->dimensions.at->text, "M3 ↧ 6\nØ2.5");
}

static void embedded_object_is_not_a_paragraph_s_direction(void **state) {
    const Label *label =
        drawing_of(state, ENTITIES("0|MTEXT|10|7|20|9|40|2|1|note|101|Embedded Object|10|1|20|0|11|7|21|9|50|3|"))
            ->labels.at;
    assert_near(label->angle, 0);
    assert_at(label->place, 7, 9);
}

static void tapered_segments_of_both_polylines_are_arrowheads(void **state) {
    const Drawing *drawing =
        drawing_of(state, ENTITIES("0|LWPOLYLINE|10|0|20|0|40|0|41|1|10|3|20|0|40|1|41|1|10|9|20|0|"
                                   "0|POLYLINE|40|2|41|0|0|VERTEX|20|5|0|VERTEX|20|9|0|SEQEND|"));
    assert_int_equal(drawing->fills.count, 2);
    assert_at(drawing->fills.at[0].corners[0], 0, 0);
    assert_at(drawing->fills.at[1].corners[0], 0, 9);
    assert_near(vec_distance(drawing->fills.at[1].corners[1], drawing->fills.at[1].corners[2]), 2);
    assert_near(drawing->length, 13);
}

static void faulty_entity_costs_a_warning_and_leaves_nothing(void **state) {
    static const char *const FAULTS[] = {"0|LINE|10|nan|",
                                         "0|CIRCLE|40|1e200|",
                                         "0|SPLINE|71|1|40|0|10|0|10|1|",
                                         "0|SPLINE|71|1000|10|0|10|1|",
                                         "0|POLYLINE|0|VERTEX|0|VERTEX|10|5|0|VERTEX|10|x|0|VERTEX|10|7|0|SEQEND|",
                                         "0|INSERT|2|A|70|x|71|2|45|1|"};
    for (int i = 0; i < LENGTH(FAULTS); i++) {
        const Drawing *drawing = drawing_of(state, arena_format(&((Fixture *)*state)->arena,
                                                                SECTION("BLOCKS", BLOCK("A", "0|INSERT|2|A|"))
                                                                    ENTITIES(UNIT_LINE "%s" UNIT_LINE),
                                                                FAULTS[i]));
        assert_int_equal(drawing->entities.count, 2);
        assert_near(drawing->length, 2);
        assert_int_equal(drawing->warnings.count, 1);
        assert_non_null(strstr(drawing->warnings.at[0], "A faulty entity was left out: line "));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(arc_runs_counterclockwise_whatever_its_angles),
        DXF_TEST(flipped_extrusion_mirrors_arcs_but_not_lines),
        DXF_TEST(tilted_circle_is_seen_as_an_ellipse),
        DXF_TEST(ellipse_with_a_rounded_turn_is_whole),
        DXF_TEST(both_polylines_close_with_their_last_bulge),
        DXF_TEST(weighted_spline_is_a_quarter_circle),
        DXF_TEST(spline_is_cut_at_a_corner_but_not_at_a_change_of_speed),
        DXF_TEST(unclamped_spline_keeps_to_its_domain),
        DXF_TEST(fit_points_give_a_natural_spline_with_slack),
        DXF_TEST(nested_blocks_compose_base_scale_and_rotation),
        DXF_TEST(array_spacing_turns_with_the_insert_but_is_not_scaled),
        DXF_TEST(layer_0_and_by_block_inherit_from_the_insert),
        DXF_TEST(frozen_insert_hides_all_but_one_that_is_off_only_layer_0),
        DXF_TEST(paper_space_is_read_only_without_a_model),
        DXF_TEST(dimension_has_its_measure_factor_and_text),
        DXF_TEST(texts_lose_their_formatting),
        DXF_TEST(hatch_arc_that_runs_clockwise_has_mirrored_angles),
        DXF_TEST(arrowheads_and_leaders_are_kept_apart_from_curves),
        DXF_TEST(what_is_not_read_is_named_once),
        DXF_TEST(dimension_without_a_picture_says_what_its_style_makes_it),
        DXF_TEST(signs_come_from_symbol_fonts_and_from_blocks),
        DXF_TEST(embedded_object_is_not_a_paragraph_s_direction),
        DXF_TEST(tapered_segments_of_both_polylines_are_arrowheads),
        DXF_TEST(faulty_entity_costs_a_warning_and_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
