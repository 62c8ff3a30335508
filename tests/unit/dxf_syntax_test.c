#include "input/dxf/syntax/number.h"
#include "support/dxf_fixture.h"

#include <float.h>

static void numbers_are_within_one_place_of_strtod(void **state) {
    (void)state;
    static const char *const TEXTS[] = {"0",
                                        " -12.5 ",
                                        "+.5",
                                        "7.",
                                        "1e3",
                                        "2.5E-7",
                                        "0.1",
                                        "387.86927763335666",
                                        "1e-320",
                                        "0e999",
                                        "0.000000000000000000000012345678901234567890123",
                                        "123456789012345678901234567890"};
    for (int i = 0; i < LENGTH(TEXTS); i++) {
        double value = NAN, expected = strtod(TEXTS[i], NULL);
        assert_true(number_parse(slice_of(TEXTS[i]), &value));
        assert_true(fabs(value - expected) <= DBL_EPSILON * fabs(expected));
    }
}

static void other_texts_are_not_numbers(void **state) {
    (void)state;
    static const char *const TEXTS[] = {"",    "-",   ".",   "1e",      "1.2.3", "1,234.5",
                                        "1 2", "nan", "inf", "1.#QNAN", "1e999"};
    for (int i = 0; i < LENGTH(TEXTS); i++)
        assert_false(number_parse(slice_of(TEXTS[i]), &(double){0}));
}

static void any_line_end_will_do(void **state) {
    static const char *const ENDS[] = {"\r\n", "\r", "\r\r\n", " \t\n"};
    Fixture *fixture = *state;
    for (int i = 0; i < LENGTH(ENDS); i++) {
        const char *file = with_line_ends(fixture, ENTITIES(UNIT_LINE), ENDS[i]);
        assert_int_equal(read_bytes(fixture, file, strlen(file)), FAILURE_NONE);
        assert_near(fixture->drawing.length, 1);
    }
}

static void marks_comments_commas_and_a_missing_eof_are_borne(void **state) {
    const Drawing *drawing = drawing_of(state, "\xEF\xBB\xBF|999|hello|" SECTION("ENTITIES", "0|line|999|0|11|2,5|"));
    assert_near(drawing->length, 2.5);
    assert_int_equal(drawing->warnings.count, 1);
}

static void note_may_hold_a_raw_line_break(void **state) {
    assert_near(drawing_of(state, ENTITIES("0|MTEXT|1|first|and second|" UNIT_LINE))->length, 1);
}

static void wide_files_are_read_in_either_byte_order(void **state) {
    Fixture *fixture = *state;
    const char *text = with_line_ends(fixture, ENTITIES(UNIT_LINE "8|\xE9|"), "\n");
    for (size_t width = 2; width <= 4; width += 2)
        for (size_t low = 0; low < width; low += width - 1) {
            char *wide = NEW(&fixture->arena, char, width *strlen(text));
            for (size_t i = 0; text[i]; i++)
                wide[width * i + low] = text[i];
            assert_int_equal(read_bytes(fixture, wide, width * strlen(text)), FAILURE_NONE);
            assert_string_equal(LAST(fixture->drawing.layers).name, "é");
        }
}

#define IN_CODE_PAGE(page, layer) SECTION("HEADER", "9|$DWGCODEPAGE|3|" page "|") ENTITIES(UNIT_LINE "8|" layer "|")

static void names_are_decoded_by_the_code_page_unless_they_are_utf8(void **state) {
    assert_string_equal(LAST(drawing_of(state, IN_CODE_PAGE("ANSI_936", "\xD0\xE9\xCF\xDF"))->layers).name, "虚线");
    assert_string_equal(LAST(drawing_of(state, IN_CODE_PAGE("ansi_1251", "\xCE\xF1\xE8"))->layers).name, "Оси");
    assert_string_equal(LAST(drawing_of(state, IN_CODE_PAGE("ANSI_932", "虚线"))->layers).name, "虚线");
    assert_string_equal(LAST(drawing_of(state, IN_CODE_PAGE("UNDEFINED", "\x80\x1B"))->layers).name, "€ ");
}

static const char *layer_named(void **state, const char *page, const char *name) {
    return LAST(drawing_of(state, arena_format(&((Fixture *)*state)->arena, IN_CODE_PAGE("%s", "%s"), page, name))
                    ->layers)
        .name;
}

static void iso_code_pages_and_multibyte_escapes_are_decoded(void **state) {
    assert_string_equal(layer_named(state, "ISO8859-5", "\xBE\xE1\xD8"), "Оси");
    assert_string_equal(layer_named(state, "iso_8859_2", "skryt\xE1 \xE8\xE1ra"), "skrytá čára");
    assert_string_equal(layer_named(state, "ANSI_1252", "\\M+5D2FE\\M+5B2D8 \\M+194A7\\M+9"), "隐藏 肌\\M+9");
}

static void code_page_that_makes_nonsense_is_overruled(void **state) {
    assert_string_equal(layer_named(state, "ANSI_1252", "\xCD\xE5\xE2\xE8\xE4\xE8\xEC\xFB\xE5"), "Невидимые");
    assert_string_equal(layer_named(state, "ANSI_1252", "\xD6\xD0\xD0\xC4\xCF\xDF"), "中心线");
    assert_string_equal(layer_named(state, "ANSI_1252", "\x92\x86\x90\x53\x90\xFC"), "中心線");
    assert_string_equal(layer_named(state, "ANSI_1252", "\xBC\xFB\xC0\xBA\xBC\xB1"), "숨은선");
    assert_string_equal(layer_named(state, "ANSI_1251", "Bema\xDFung cach\xE9"), "Bemaßung caché");
    assert_string_equal(layer_named(state, "ANSI_1252",
                                    "Gr\xF6\xDF"
                                    "e \xD8\xB1\xB0"),
                        "Größe Ø±°");
}

static void chinese_that_happens_to_be_utf8_is_still_chinese(void **state) {
    assert_string_equal(layer_named(state, "ANSI_936", "\xCD\xBC"), "图");
    assert_string_equal(layer_named(state, "ANSI_936", "Ø8"), "Ø8");
}

static void header_gives_release_and_units(void **state) {
    const Drawing *drawing =
        drawing_of(state, SECTION("HEADER", "9|$ACADVER|1|AC1032|9|$INSUNITS|70|1|9|$MEASUREMENT|70|0|") ENTITIES(""));
    assert_string_equal(drawing->version, "R2018");
    assert_string_equal(drawing->unit_name, "inches");
    assert_int_equal(drawing->measurement, MEASUREMENT_IMPERIAL);
    assert_near(drawing->millimetres_per_unit, 25.4);
}

static void binary_file_reads_as_its_text_twin(void **state) {
    Fixture *fixture = *state;
    size_t size = 0;
    const char *bytes = load_seed(&fixture->arena, "every-curve.dxf", &size);
    assert_int_equal(read_bytes(fixture, bytes, size), FAILURE_NONE);
    Drawing text = fixture->drawing;
    bytes = load_seed(&fixture->arena, "every-curve-binary.dxf", &size);
    assert_int_equal(read_bytes(fixture, bytes, size), FAILURE_NONE);
    assert_true(fixture->drawing.binary && text.curves.count > 10);
    assert_near(fixture->drawing.length, text.length);
    assert_int_equal(LAST(fixture->drawing.entities).line, LAST(text.entities).line);
}

static void binary_r12_has_codes_of_one_byte(void **state) {
    static const char FILE_BYTES[] = "AutoCAD Binary DXF\r\n\x1A\0\0SECTION\0\2ENTITIES\0\0LINE\0"
                                     "\13\0\0\0\0\0\0\0\x40\xFF\x2E\x04\1\0\0ENDSEC\0\0EOF";
    Fixture *fixture = *state;
    assert_int_equal(read_bytes(fixture, FILE_BYTES, sizeof FILE_BYTES), FAILURE_NONE);
    assert_near(fixture->drawing.length, 2);
}

static void other_formats_are_named_with_a_way_to_a_dxf(void **state) {
    assert_refused(state, "<svg|", FAILURE_BAD_INPUT, "an SVG file, not a PDF, DXF or DWG drawing. Export a PDF");
    assert_refused(state, "\x89PNG\r\n", FAILURE_BAD_INPUT, "a PNG picture");
    assert_refused(state, "Dear Sir,|", FAILURE_BAD_INPUT, "does not look like a DXF file");
    assert_refused(state, " |", FAILURE_BAD_INPUT, "empty");
}

static void faults_are_reported_with_their_line(void **state) {
    assert_refused(state, ENTITIES("0|LINE|10|abc|"), FAILURE_BAD_INPUT, "line 8: group 10 of 'LINE'");
    assert_refused(state, ENTITIES("0|LINE|1.5|"), FAILURE_BAD_INPUT, "line 7: expected a group code, found '1.5'");
    assert_refused(state, ENTITIES("0|SPLINE|71|1|40|0|10|0|10|1|"), FAILURE_BAD_INPUT, "line 6: this spline has");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(numbers_are_within_one_place_of_strtod),
        DXF_TEST(other_texts_are_not_numbers),
        DXF_TEST(any_line_end_will_do),
        DXF_TEST(marks_comments_commas_and_a_missing_eof_are_borne),
        DXF_TEST(note_may_hold_a_raw_line_break),
        DXF_TEST(wide_files_are_read_in_either_byte_order),
        DXF_TEST(names_are_decoded_by_the_code_page_unless_they_are_utf8),
        DXF_TEST(iso_code_pages_and_multibyte_escapes_are_decoded),
        DXF_TEST(code_page_that_makes_nonsense_is_overruled),
        DXF_TEST(chinese_that_happens_to_be_utf8_is_still_chinese),
        DXF_TEST(header_gives_release_and_units),
        DXF_TEST(binary_file_reads_as_its_text_twin),
        DXF_TEST(binary_r12_has_codes_of_one_byte),
        DXF_TEST(other_formats_are_named_with_a_way_to_a_dxf),
        DXF_TEST(faults_are_reported_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
