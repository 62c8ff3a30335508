#include "input/pdf/file/filters.h"
#include "support/pdf_fixture.h"

#include <zlib.h>

#define FORM "/XObject<</X 5 0 R /Y 6 0 R>>"

enum { MEGABYTE = 1 << 20 };

static void assert_decodes(void **state, PdfFilter filter, const char *packed, size_t size, const char *expected) {
    PdfBytes data = {(const unsigned char *)packed, size};
    assert_true(pdf_filter_decode(&((Fixture *)*state)->arena, &filter, MEGABYTE, &data));
    assert_int_equal(data.count, strlen(expected));
    assert_memory_equal(data.at, expected, data.count);
}
#define BYTES(literal) literal, sizeof(literal) - 1

static void every_filter_decodes(void **state) {
    assert_decodes(state, (PdfFilter){.name = "ASCIIHexDecode"}, BYTES("41 4a\n5>"), "AJP");
    assert_decodes(state, (PdfFilter){.name = "A85"}, BYTES("87cUR\nDZ~>"), "Hello");
    assert_decodes(state, (PdfFilter){.name = "RunLengthDecode"}, BYTES("\001ab\376c\200"), "abccc");
    assert_decodes(state, (PdfFilter){.name = "LZWDecode", .early_change = true},
                   BYTES("\x80\x0B\x60\x50\x22\x0C\x0C\x85\x01"), "-----A---B");
    assert_decodes(state, (PdfFilter){.name = "AHx", .predictor = 12, .columns = 2, .colours = 1, .bits = 8},
                   BYTES("014101 020202 040201"), "ABCDEF");
}

static WrittenObject packed_spaces(Arena *arena, const char *entries, size_t count) {
    unsigned char *spaces = memset(arena_reserve(arena, count, 1), ' ', count),
                  *packed = NEW(arena, unsigned char, MEGABYTE);
    uLongf size = MEGABYTE;
    assert_int_equal(compress(packed, &size, spaces, count), Z_OK);
    return (WrittenObject){arena_format(arena, "/Filter/FlateDecode %s", entries), packed, size};
}

static void stream_that_inflates_past_the_limit_takes_no_memory(void **state) {
    Fixture *fixture = *state;
    WrittenObject bomb = packed_spaces(&fixture->arena, "", 20 * MEGABYTE);
    fixture->limits.max_bytes = 19 * MEGABYTE;
    fixture->run.memory_limit = fixture->run.memory_used + 2 * MEGABYTE;
    assert_page_refused(FAILURE_LIMIT, "--max-file-size", "/X Do", .resources = FORM, .more = {bomb});
}

static void streams_that_qpdf_would_unpack_are_tried_first(void **state) {
    Arena *arena = &((Fixture *)*state)->arena;
    assert_page_refused(FAILURE_LIMIT, "16 MB", SOME_LINE,
                        .more = {packed_spaces(arena, "/Type/ObjStm /N 1 /Xobj 1 /First 4", 17 * MEGABYTE)});
    assert_page_refused(FAILURE_LIMIT, "16 MB", SOME_LINE, .more = {packed_spaces(arena, "/W[1 2 1]", 17 * MEGABYTE)});
}

static void damaged_stream_is_refused(void **state) {
    WrittenObject form = packed_spaces(&((Fixture *)*state)->arena, "", MEGABYTE);
    form.size -= sizeof(uint32_t); // only the checksum
    assert_near(PAGE(SOME_LINE "/X Do", .resources = FORM, .more = {form})->length, 1);
    form.size /= 2;
    assert_page_refused(FAILURE_BAD_INPUT, "cannot be unpacked", SOME_LINE "/X Do", .resources = FORM, .more = {form});
}

static void missing_form_is_an_omission(void **state) {
    assert_null(PAGE(SOME_LINE)->omission);
    assert_non_null(PAGE(SOME_LINE "/X Do", .resources = FORM)->omission);
}

static void file_cut_anywhere_is_refused(void **state) {
    Fixture *fixture = *state;
    Text file = file_of(&fixture->arena, &(PageText){.content = SOME_LINE});
    for (size_t size = strlen("%PDF-"); size < file.count - 1; size++) {
        assert_int_equal(read_bytes(fixture, file.at, size), FAILURE_BAD_INPUT);
        assert_said(fixture, "cut short");
    }
}

static void wrong_index_is_mended(void **state) {
    Fixture *fixture = *state;
    Text file = file_of(&fixture->arena, &(PageText){.content = SOME_LINE});
    strstr(file.at, "startxref")[strlen("startxref\n")] = '1';
    assert_int_equal(read_bytes(fixture, file.at, file.count), FAILURE_NONE);
    assert_near(fixture->drawing.length, 1);
}

static void circles_of_references_are_refused(void **state) {
    assert_page_refused(FAILURE_BAD_INPUT, "refers to itself", "/X Do", .resources = FORM,
                        .more = {STREAM("", "/Y Do"), STREAM("", "/X Do")});
    assert_page_refused(FAILURE_BAD_INPUT, "refers to itself", "/Pattern cs /P scn 0 0 9 9 re f",
                        .resources = "/Pattern<</P 5 0 R>>", .more = {STREAM("/BBox[0 0 9 9]", "/P scn 0 0 9 9 re f")});
    assert_page_refused(FAILURE_BAD_INPUT, "list of pages refers to itself", SOME_LINE, .page = "/Kids[2 0 R]");
}

static void forms_count_against_the_limit_on_entities(void **state) {
    ((Fixture *)*state)->limits.max_entities = 20;
    assert_page_refused(FAILURE_LIMIT, "--max-entities", "/X Do /X Do /X Do /X Do /X Do", .resources = FORM,
                        .more = {STREAM("", "/Y Do /Y Do /Y Do /Y Do"), STREAM("", " ")});
}

static void numbers_that_are_none_or_huge_are_refused(void **state) {
    assert_page_refused(FAILURE_BAD_INPUT, "'l' is not given 2 numbers", "0 0 m NaN 5 l S");
    assert_page_refused(FAILURE_BAD_INPUT, "'m' is not given 2 numbers", "0 1e999 m 5 5 l S");
    assert_page_refused(FAILURE_BAD_INPUT, "too large", "0 0 m 99999999999999999999 5 l S");
}

static void scan_is_named_as_such(void **state) {
    assert_page_refused(FAILURE_BAD_INPUT, "is a scan", "200 0 0 100 0 0 cm /X Do", .resources = FORM,
                        .more = {STREAM("/Subtype/Image /Filter/DCTDecode", "?")});
    assert_page_refused(FAILURE_BAD_INPUT, "no vector lines", "");
}

static void page_out_of_range_names_the_count(void **state) {
    ((Fixture *)*state)->limits.page = 2;
    assert_page_refused(FAILURE_BAD_INPUT, "has 1 page", SOME_LINE);
}

static void every_failed_allocation_is_survived(void **state) {
    Text file = file_of(&((Fixture *)*state)->arena, &(PageText){.content = SOME_LINE "BT /F 5 Tf (a) Tj ET"});
    Failure failure = FAILURE_LIMIT;
    for (int allowed = 0; failure != FAILURE_NONE; allowed++) {
        Budget budget = {.left = allowed};
        Fixture starved = {.run = {.allocate = allocate_within, .release = release_counted, .context = &budget}};
        starved.arena.run = &starved.run;
        failure = read_bytes(&starved, file.at, file.count);
        assert_true(failure == FAILURE_NONE || failure == FAILURE_LIMIT);
        arena_clear(&starved.arena);
        assert_int_equal(budget.held, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PDF_TEST(every_filter_decodes),
        PDF_TEST(stream_that_inflates_past_the_limit_takes_no_memory),
        PDF_TEST(streams_that_qpdf_would_unpack_are_tried_first),
        PDF_TEST(damaged_stream_is_refused),
        PDF_TEST(missing_form_is_an_omission),
        PDF_TEST(file_cut_anywhere_is_refused),
        PDF_TEST(wrong_index_is_mended),
        PDF_TEST(circles_of_references_are_refused),
        PDF_TEST(forms_count_against_the_limit_on_entities),
        PDF_TEST(numbers_that_are_none_or_huge_are_refused),
        PDF_TEST(scan_is_named_as_such),
        PDF_TEST(page_out_of_range_names_the_count),
        PDF_TEST(every_failed_allocation_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
