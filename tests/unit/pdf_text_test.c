#include "support/pdf_fixture.h"

// In /F a digit is 0.556 em wide, and a capital 0.72 em high.
#define FONTS(more) "/Font<</F<</Subtype/Type1 /BaseFont/Helvetica /Encoding/WinAnsiEncoding>> " more ">>"
#define TEXT(operators) SOME_LINE "BT /F 5 Tf " operators " ET"

static void assert_labels(void **state, const Drawing *drawing, const char *expected) {
    Text all = {0};
    Arena *arena = &((Fixture *)*state)->arena;
    text_put(arena, &all, "");
    EACH (const Label, label, drawing->labels)
        text_add(arena, &all, "%s|", label->text);
    assert_string_equal(all.at, expected);
}

static void label_has_its_baseline_height_and_box(void **state) {
    const Label *label = PAGE(TEXT("0 1 -1 0 50 20 Tm 50 Tz (120) Tj"), .resources = FONTS(""))->labels.at;
    assert_at(label->place, 50, 20);
    assert_near(label->angle, PI / 2);
    assert_near(label->height, 3.6);
    assert_at(label->box.low, 46.4, 20);
    assert_at(label->box.high, 50, 20 + 3 * 0.556 * 5 / 2);
}

static void letters_join_in_any_order(void **state) {
    assert_labels(state,
                  PAGE(TEXT("12.78 10 Td (2) Tj ET BT 10 10 Td (1) Tj ET BT 17 10 Td (\\260) Tj ET BT 10 30 Td (x) Tj"),
                       .resources = FONTS("")),
                  "12 °|x|");
}

static void gaps_are_kerning_spaces_or_the_end_of_a_label(void **state) {
    assert_labels(state, PAGE(TEXT("9 9 Td [( A) 80 (V) -300 (B  C) -900 (D )] TJ"), .resources = FONTS("")),
                  "AV B C|D|");
}

static void stacked_tolerances_are_labels_of_their_own(void **state) {
    assert_labels(state, PAGE(TEXT("9 9 Td (8) Tj /F 3 Tf 3 3 Td (+0.1) Tj 3 TL (-0.2) '"), .resources = FONTS("")),
                  "8|+0.1|-0.2|");
}

static void text_that_does_not_show_is_left_out(void **state) {
    assert_labels(state,
                  PAGE(TEXT("9 9 Td (bold) Tj .1 0 Td (bold) Tj 3 Tr 0 20 Td (unseen) Tj 0 Tr 0 20 Td (covered) Tj "
                            "0 200 Td (outside) Tj") " 1 g 0 45 90 20 re f",
                       .resources = FONTS("")),
                  "bold|");
}

static void differences_name_characters(void **state) {
    assert_labels(state,
                  PAGE(TEXT("/D 5 Tf 9 9 Td (\\1\\2\\3\\4\\241) Tj"),
                       .resources = FONTS("/D<</Encoding<</BaseEncoding/MacRomanEncoding "
                                          "/Differences[1/diameter/seven.alt/uni21A7/plusminus]>> >>")),
                  "Ø7↧±°|");
}

static void composite_font_maps_codes_and_widths(void **state) {
    const Drawing *drawing =
        PAGE(TEXT("/U 5 Tf 9 9 Td <0001 0012 0020 0021> Tj"),
             .resources = FONTS("/U<</Subtype/Type0 /Encoding/Identity-H /ToUnicode 5 0 R "
                                "/DescendantFonts[<</DW 400 /W[1[700] 16 25 500]>>]>>"),
             .more = {STREAM("", "1 beginbfchar <0001> <004D> endbfchar 2 beginbfrange <0010> <0019> <0030> "
                                 "<0020> <0021> [<6DF1> <00660069>] endbfrange")});
    assert_labels(state, drawing, "M2深fi|");
    assert_near(drawing->labels.at[0].box.high.x, 9 + 5 * (0.7 + 0.5 + 0.4 + 0.4));
}

static void symbol_fonts_give_signs_in_the_line(void **state) {
    assert_labels(state,
                  PAGE(TEXT("9 9 Td /G 6 Tf -1 Ts (vn) Tj /F 5 Tf 0 Ts (9 ) Tj /E 5 Tf (`) Tj /F 5 Tf (4) Tj "
                            "/S 5 Tf (\\264) Tj"),
                       .resources = FONTS("/G<</BaseFont/ABCDEF+AIGDT>> /S<</BaseFont/Symbol>> "
                                          "/E<</BaseFont/Solid#20Edge#20ISO1#20Symbols /Encoding/WinAnsiEncoding>>")),
                  "⌴Ø9 ↧4×|");
}

static void type_3_glyph_is_text_if_named_and_else_a_shape(void **state) {
    const Drawing *drawing =
        PAGE(TEXT("/T 5 Tf 9 9 Td (ab) Tj"),
             .resources = FONTS("/T<</Subtype/Type3 /FontMatrix[.1 0 0 .1 0 0] /FirstChar 97 /Widths[8 8] "
                                "/Encoding<</Differences[97/R/g2]>> /CharProcs<</R 5 0 R /g2 5 0 R>> >>"),
             .more = {STREAM("", "8 0 0 0 6 6 d1 0 0 m 6 0 l 6 4 l 3 6 l 0 4 l f")});
    assert_labels(state, drawing, "R|");
    assert_near(drawing->labels.at[0].height, 3);
    assert_int_equal(drawing->filled_shapes.count, 1);
    assert_at(drawing->filled_shapes.at[0].box.low, 13, 9);
}

// The font that the tests of the report need.
static WrittenObject embedded_font(Arena *arena) {
    enum { LARGEST_FONT = 1 << 20 };
    FILE *file = fopen("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "rb");
    assert_non_null(file);
    char *bytes = NEW(arena, char, LARGEST_FONT);
    size_t size = fread(bytes, 1, LARGEST_FONT, file);
    assert_int_equal(fclose(file), 0);
    return (WrittenObject){"", bytes, size};
}

static void embedded_font_gives_meaning_and_height_or_outlines(void **state) {
    const Drawing *drawing =
        PAGE(TEXT("/U 10 Tf 9 9 Td <002B> Tj /W 10 Tf 30 0 Td (8) Tj"),
             .resources = FONTS("/U<</Subtype/Type0 /Encoding/Identity-H /DescendantFonts[<</FontDescriptor 5 0 R>>]>> "
                                "/W<</BaseFont/Wingdings /Encoding/WinAnsiEncoding /FontDescriptor 5 0 R>>"),
             .more = {{.text = "<</CapHeight 600 /FontFile2 6 0 R>>"}, embedded_font(&((Fixture *)*state)->arena)});
    assert_labels(state, drawing, "H|");
    assert_true(fabs(drawing->labels.at[0].height - 7.29) < 0.01);
    assert_int_equal(drawing->filled_shapes.count, 1);
    assert_int_equal(drawing->filled_shapes.at[0].loops.count, 3);
}

static void text_of_no_meaning_and_no_shape_is_warned_of(void **state) {
    const Drawing *drawing =
        PAGE(TEXT("/U 5 Tf 9 9 Td <0024> Tj"), .resources = FONTS("/U<</Subtype/Type0 /Encoding/Identity-H>>"));
    assert_labels(state, drawing, "");
    assert_int_equal(drawing->warnings.count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PDF_TEST(label_has_its_baseline_height_and_box),
        PDF_TEST(letters_join_in_any_order),
        PDF_TEST(gaps_are_kerning_spaces_or_the_end_of_a_label),
        PDF_TEST(stacked_tolerances_are_labels_of_their_own),
        PDF_TEST(text_that_does_not_show_is_left_out),
        PDF_TEST(differences_name_characters),
        PDF_TEST(composite_font_maps_codes_and_widths),
        PDF_TEST(symbol_fonts_give_signs_in_the_line),
        PDF_TEST(type_3_glyph_is_text_if_named_and_else_a_shape),
        PDF_TEST(embedded_font_gives_meaning_and_height_or_outlines),
        PDF_TEST(text_of_no_meaning_and_no_shape_is_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
