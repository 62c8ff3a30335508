// Escaping, and the DXF writer read back by the reader.
#include "base/escape.h"
#include "export/dxf/dxf_file.h"
#include "input/dxf/read.h"

#include <stdarg.h>

#include <cmocka.h>

static void bytes_that_are_not_printable_utf8_are_replaced(void **state) {
    (void)state;
    Arena arena = {.run = &(Run){0}};
    assert_string_equal(printable(&arena, "Ø12 孔\tx\n"), "Ø12 孔 x ");
    assert_string_equal(printable(&arena, "a\033[2J\xFF"), "a\uFFFD[2J\uFFFD");
    char overlong_surrogate_and_cut[] = "\xC0\xAF|\xED\xA0\x80|\xE5\xAD";
    assert_string_equal(make_printable(overlong_surrogate_and_cut), "??|???|??");
    Text text = {0};
    text_markup(&arena, &text, "<a b='&'>");
    assert_string_equal(text.at, "&#60;a b=&#39;&#38;&#39;&#62;");
    arena_clear(&arena);
}

static Drawing read_back(DxfFile *file) {
    Text text = {0};
    dxf_finish(file, &text);
    return dxf_read(file->arena, text.at, text.count, NULL);
}

// The reader looks along Z, so a curve in space comes back as its shadow.
static void assert_survives(Arena *arena, Curve curve) {
    DxfFile file = {.arena = arena};
    dxf_add_curve(&file, (DxfStyle){"0", NULL, COLOUR_BY_LAYER}, &curve);
    // Alone, a flat curve would be read in its own plane.
    Curve in_plan = curve_conic(vec(0, 0, 0), vec(50, 0, 0), vec(0, 50, 0), 0, TAU);
    dxf_add_curve(&file, (DxfStyle){"0", NULL, COLOUR_BY_LAYER}, &in_plan);
    Drawing drawing = read_back(&file);
    assert_int_equal(drawing.curves.count, 2);
    Transform flatten = transform_flatten(2);
    Curve shadow = curve_transform(arena, &curve, &flatten);
    for (int i = 0; i <= 10; i++)
        assert_true(curve_distance(&drawing.curves.at[0].curve, curve_at_share(&shadow, i / 10.0)) < 1e-6);
    assert_true(fabs(curve_length(&drawing.curves.at[0].curve) / curve_length(&shadow) - 1) < 1e-4);
}

static void every_kind_of_curve_survives_in_any_plane(void **state) {
    (void)state;
    Arena arena = {.run = &(Run){0}};
    Vec centre = vec(3, -4, 5);
    assert_survives(&arena, curve_line(centre, vec(9, 1, 0)));
    assert_survives(&arena, curve_conic(centre, vec(5, 0, 0), vec(0, 5, 0), 1, 1 + TAU));
    assert_survives(&arena, curve_conic(centre, vec(3, 4, 0), vec(4, -3, 0), -0.5, 2));
    assert_survives(&arena, curve_conic(centre, vec(0, 5, 0), vec(3, 0, 4), 0.3, 4));
    assert_survives(&arena, curve_conic(centre, vec(6, 8, 0), vec(4, -3, 0), 5, 7));
    assert_survives(&arena, curve_conic(centre, vec(0, 9, 0), vec(-3, 0, 4), 0, TAU));
    Curve spline = curve_through(&arena, (Vec[]){vec(0, 0, 0), vec(4, 3, 1), vec(9, 2, 2), vec(12, 8, 0)}, 4);
    assert_survives(&arena, curve_part(&spline, curve_parameter(&spline, 0.1), curve_parameter(&spline, 0.8)));
    arena_clear(&arena);
}

static void names_and_texts_cannot_break_out_of_their_groups(void **state) {
    (void)state;
    Arena arena = {.run = &(Run){0}};
    DxfFile file = {.arena = &arena, .millimetres_per_unit = 25.4};
    const DxfStyle style = {"Maß|1", NULL, COLOUR_BY_LAYER};
    dxf_add_layer(&file, style.layer, COLOUR_RED, NULL, LINEWEIGHT_DEFAULT);
    dxf_add_text(&file, style, "孔\n0\nEOF", vec(1, 2, 0), 3, 0);
    Curve line = curve_line(vec(0, 0, 0), vec(1, 0, 0));
    dxf_add_curve(&file, style, &line);
    Drawing drawing = read_back(&file);
    assert_int_equal(drawing.entities.count, 2);
    assert_string_equal(drawing.labels.at[0].text, "孔 0 EOF");
    const Layer *layer = &drawing.layers.at[drawing.entities.at[1].layer];
    assert_string_equal(layer->name, "Maß_1");
    assert_int_equal(layer->colour, COLOUR_RED);
    assert_string_equal(drawing.unit_name, "inches");
    arena_clear(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_that_are_not_printable_utf8_are_replaced),
        cmocka_unit_test(every_kind_of_curve_survives_in_any_plane),
        cmocka_unit_test(names_and_texts_cannot_break_out_of_their_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
