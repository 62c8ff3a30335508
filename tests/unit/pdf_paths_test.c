#include "drawing/clip.h"
#include "support/pdf_fixture.h"

#define POINT (25.4 / 72)

static const Curve *curve_of(const Drawing *drawing, int index) {
    assert_true(index < drawing->curves.count);
    return &drawing->curves.at[index].curve;
}

static void each_subpath_is_an_entity_with_its_pen(void **state) {
    const Drawing *drawing =
        PAGE("q 2 0 0 2 10 0 cm .25 w 1 0 0 RG [2 .5] 0 d 0 0 m 5 0 l 5 0 l 5 5 l h 1 1 2 3 re S Q "
             "0 50 m 9 50 l S");
    assert_int_equal(drawing->entities.count, 3);
    const Entity *first = drawing->entities.at;
    assert_int_equal(first->curve_count, 3);
    assert_int_equal(first->lineweight, 50);
    assert_int_equal(first->rgb, 0xFF0000);
    assert_near(drawing->linetypes.at[first->linetype].pattern.at[0], 4);
    assert_near(drawing->linetypes.at[first->linetype].pattern.at[1], -1);
    assert_int_equal(first[1].linetype, first->linetype);
    assert_int_equal(first[2].linetype, 0);
    assert_at(curve_end(curve_of(drawing, 1)), 20, 10);
    assert_near(drawing->length, 20 + sqrt(200) + 20 + 9);
}

static void bezier_curves_keep_their_shape(void **state) {
    const Drawing *drawing = PAGE("0 0 m 0 8 8 8 8 0 c 16 8 16 0 v 24 8 24 0 y 25 0 26 0 27 0 c S");
    assert_at(curve_at_share(curve_of(drawing, 0), 0.5), 4, 6);
    assert_true(vec_distance(curve_at_share(curve_of(drawing, 1), 0.5), vec(12, 3, 0)) < 1e-4);
    assert_true(vec_distance(curve_at_share(curve_of(drawing, 2), 0.5), vec(23, 3, 0)) < 1e-4);
    assert_int_equal(curve_of(drawing, 3)->kind, CURVE_LINE);
}

static void page_is_cropped_turned_and_scaled_as_displayed(void **state) {
    const Drawing *drawing = PAGE("25.4 0 m 50.8 25.4 l S", .page = "/CropBox[72 0 288 144] /Rotate -270 /UserUnit 2");
    assert_at(drawing->paper.high, 101.6, 152.4);
    assert_at(curve_start(curve_of(drawing, 0)), 0, 152.4);
    assert_at(curve_end(curve_of(drawing, 0)), 50.8, 101.6);
}

static void form_is_placed_and_cut_to_its_box(void **state) {
    const Drawing *drawing =
        PAGE("/X Do 0 0 m 30 0 l S", .resources = "/XObject<</X 5 0 R>>",
             .more = {STREAM("/Subtype/Form /BBox[0 0 10 10] /Matrix[0 1 -1 0 50 20]", "Q 3 w 0 5 m 40 5 l S q")});
    assert_at(curve_end(curve_of(drawing, 0)), 45, 30);
    assert_at(curve_end(curve_of(drawing, 1)), 30, 0);
    assert_int_equal(drawing->entities.at[1].lineweight, 100);
}

static void clipping_cuts_lines_but_keeps_one_on_its_border(void **state) {
    const Drawing *drawing = PAGE(".1 w 10 10 40 40 re 20 20 20 20 re W* n 0 30 m 60 30 l 0 9.98 m 60 9.98 l "
                                  "0 5 m 60 5 l 15 0 m 15 10 l S");
    assert_int_equal(drawing->curves.count, 3);
    assert_at(curve_start(curve_of(drawing, 1)), 40, 30);
    assert_near(drawing->length, 10 + 10 + 40);
}

static void circle_is_cut_exactly_on_either_side(void **state) {
    Arena *arena = &((Fixture *)*state)->arena;
    Vecs corners = {(Vec[]){vec(0.5, -9, 0), vec(9, -9, 0), vec(9, 9, 0), vec(0.5, 9, 0)}, 4, 4};
    ClipRegion region = clip_region((Polygons){&corners, 1, 1}, false);
    Curve circle = curve_conic(vec(0, 0, 0), vec(0, 1, 0), vec(1, 0, 0), 0, TAU);
    Curves inside = {0}, outside = {0};
    clip_curve(arena, &region, CLIP_KEEP_INSIDE, &circle, 1e-3, &inside);
    clip_curve(arena, &region, CLIP_KEEP_OUTSIDE, &circle, 1e-3, &outside);
    assert_int_equal(inside.count, 1);
    assert_int_equal(outside.count, 2);
    assert_near(curve_length(inside.at), TAU / 3);
    assert_near(curve_length(outside.at) + curve_length(outside.at + 1), TAU * 2 / 3);
}

static void fills_are_arrowheads_shapes_or_lines(void **state) {
    const Drawing *drawing =
        PAGE("10 10 m 13 11 l 13 9 l b 20 20 9 9 re 22 22 5 5 re f* 0 50 80 .5 re f 5 70 .3 3 re f");
    assert_int_equal(drawing->fills.count, 2);
    assert_int_equal(drawing->fills.at[0].corner_count, 3);
    assert_int_equal(drawing->filled_shapes.count, 1);
    assert_int_equal(drawing->filled_shapes.at[0].loops.count, 2);
    assert_int_equal(drawing->curves.count, 4);
    assert_at(curve_end(curve_of(drawing, 3)), 80, 50.25);
    assert_int_equal(drawing->entities.at[drawing->curves.at[3].entity].lineweight, 50);
}

static void white_removes_only_what_it_wholly_covers(void **state) {
    const char *under = "12 12 m 18 18 l S 0 15 m 40 15 l S 10 10 m 20 10 l S 13 13 m 14 13 l 14 14 l f ";
    Arena *arena = &((Fixture *)*state)->arena;
    const Drawing *drawing = PAGE(arena_format(arena, "%s 1 g 10 10 10 10 re f 0 0 0 0 K 0 0 m 9 9 l S", under));
    assert_near(drawing->length, 50);
    assert_int_equal(drawing->fills.count, 0);
    drawing =
        PAGE(arena_format(arena, "%s /G gs 1 g 10 10 10 10 re f", under), .resources = "/ExtGState<</G<</ca .5>> >>");
    assert_int_equal(drawing->entities.count, 4);
}

static void full_tint_of_a_spot_colour_is_ink(void **state) {
    const Drawing *drawing = PAGE("/S CS 1 SCN 0 0 m 5 0 l S 0 SCN 0 0 m 7 0 l S /I CS 1 SC 0 0 m 9 0 l S",
                                  .resources = "/ColorSpace<</S[/Separation/Black/DeviceGray null] "
                                               "/I[/Indexed/DeviceRGB 1<ffffff0000ff>]>>");
    assert_near(drawing->length, 14);
    assert_int_equal(LAST(drawing->entities).rgb, 0xFF);
}

static void pattern_of_lines_is_a_hatch(void **state) {
    const Drawing *drawing =
        PAGE(SOME_LINE "/Pattern cs /P scn 10 10 20 20 re f", .resources = "/Pattern<</P 5 0 R>>",
             .more = {STREAM("/PatternType 1 /BBox[0 0 8 8] /Matrix[-1 0 0 1 0 0]", "0 0 m 8 8 l S")});
    assert_int_equal(drawing->curves.count, 1);
    assert_int_equal(drawing->hatches.count, 1);
    assert_near(drawing->hatches.at[0].angle, 3 * PI / 4);
    assert_int_equal(drawing->hatches.at[0].loops.at[0].count, 4);
}

static void inline_image_is_skipped_whatever_its_data_spell(void **state) {
    const Drawing *drawing = PAGE("q 30 0 0 20 5 5 cm BI /W 20 /H 1 /BPC 8 /CS/G ID  EI 0 0 m 1 1 l S   \nEI "
                                  "BI /W 9 /H 9 /F/Fl ID x EI \x80\x81 0 0 m 1 1 l S EI Q 0 0 9 9 re S " SOME_LINE);
    assert_int_equal(drawing->images.count, 2);
    assert_at(drawing->images.at[0].box.high, 35, 25);
    assert_int_equal(drawing->curves.count, 5);
}

static void optional_content_gives_layers(void **state) {
    const Drawing *drawing =
        PAGE("/OC/A BDC /Span BMC EMC " SOME_LINE "EMC /OC/B BDC /OC/A BDC " SOME_LINE "EMC EMC /OC/M BDC " SOME_LINE
             "EMC " SOME_LINE,
             .resources = "/Properties<</A 5 0 R /B 6 0 R /M<</Type/OCMD /OCGs[5 0 R 6 0 R] /P/AllOn>> >>",
             .catalog = "/OCProperties<</D<</OFF[6 0 R]>> >>",
             .more = {{.text = "<</Name<FEFF004D006100DF>>>"}, {.text = "<</Name(Sketch)>>"}});
    const Entity *entities = drawing->entities.at;
    assert_string_equal(drawing->layers.at[entities[0].layer].name, "Maß");
    assert_true(drawing->layers.at[2].off);
    assert_true(!entities[0].unseen && entities[1].unseen && entities[2].unseen && !entities[3].unseen);
    assert_int_equal(entities[3].layer, 0);
}

// Of lines with uneven lengths that are rounded to `step` millimetres, each from an origin of its own.
static double grain_of_lines(void **state, double step, int decimals) {
    Arena *arena = &((Fixture *)*state)->arena;
    Text content = {0};
    for (int i = 1; i <= 30; i++)
        text_add(arena, &content, "q 1 0 0 1 %.4f 5 cm 0 0 m %.*f %.*f l S Q ", sqrt(i), decimals,
                 step * round(17 * sqrt(i + 0.3) / step), decimals, step * round(9 * cbrt(i + 0.7) / step));
    return PAGE(content.at)->entities.at[0].grain;
}

static void grain_is_the_grid_or_the_last_digit(void **state) {
    assert_true(fabs(grain_of_lines(state, 0.12 * POINT, 6) - 0.12 * POINT) < 1e-5);
    assert_true(fabs(grain_of_lines(state, 0.1 * POINT * 0.707, 3) - 0.1 * POINT * 0.707) < 1e-5);
    assert_near(grain_of_lines(state, 1e-9, 3), 0.001);
    assert_near(grain_of_lines(state, 1e-9, 9), 0);
}

static void whole_millimetres_are_no_grid(void **state) {
    assert_near(grain_of_lines(state, 1, 4), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PDF_TEST(each_subpath_is_an_entity_with_its_pen),
        PDF_TEST(bezier_curves_keep_their_shape),
        PDF_TEST(page_is_cropped_turned_and_scaled_as_displayed),
        PDF_TEST(form_is_placed_and_cut_to_its_box),
        PDF_TEST(clipping_cuts_lines_but_keeps_one_on_its_border),
        PDF_TEST(circle_is_cut_exactly_on_either_side),
        PDF_TEST(fills_are_arrowheads_shapes_or_lines),
        PDF_TEST(white_removes_only_what_it_wholly_covers),
        PDF_TEST(full_tint_of_a_spot_colour_is_ink),
        PDF_TEST(pattern_of_lines_is_a_hatch),
        PDF_TEST(inline_image_is_skipped_whatever_its_data_spell),
        PDF_TEST(optional_content_gives_layers),
        PDF_TEST(grain_is_the_grid_or_the_last_digit),
        PDF_TEST(whole_millimetres_are_no_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
