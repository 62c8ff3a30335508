// The whole pipeline, through the public functions, on damaged and hostile files and without memory.
#include "support/dxf_fixture.h"

#include "base/text.h"
#include "orthosolid.h"

static const ortho_options DEFAULTS = ORTHO_OPTIONS_INIT;

static void file_cut_at_any_line_gives_its_solid_or_the_line(void **state) {
    Fixture *fixture = *state;
    size_t size = 0;
    const char *bytes = load_seed(&fixture->arena, "slanted-block.dxf", &size);
    const ortho_result *whole = ortho_build_memory(bytes, size, NULL);
    assert_int_equal(whole->status, ORTHO_OK);
    for (size_t cut = 1; cut < size; cut++) {
        if (bytes[cut - 1] != '\n')
            continue;
        const ortho_result *result = ortho_build_memory(bytes, cut, NULL);
        if (result->status == ORTHO_OK) {
            assert_near(ortho_result_solid(result, 0)->volume, ortho_result_solid(whole, 0)->volume);
        } else {
            assert_int_equal(result->status, ORTHO_BAD_INPUT);
            assert_non_null(strstr(result->message, "line "));
        }
        ortho_result_free(result);
    }
    ortho_result_free(whole);
}

// True if there was memory for the solid and its STEP file.
static bool converts_within(const char *bytes, size_t size, int allocations) {
    Budget budget = {allocations, 0};
    ortho_options options = DEFAULTS;
    options.allocate = allocate_within;
    options.release = release_counted;
    options.context = &budget;
    const ortho_result *result = ortho_build_memory(bytes, size, &options);
    const ortho_output *step = result->status == ORTHO_OK ? ortho_export(result, ORTHO_FORMAT_STEP, NULL) : NULL;
    bool converted = step && step->status == ORTHO_OK;
    if (!converted) {
        assert_int_equal(step ? step->status : result->status, ORTHO_LIMIT);
        assert_non_null(strstr(step ? step->message : result->message, "out of memory"));
    }
    ortho_output_free(step);
    ortho_result_free(result);
    assert_int_equal(budget.held, 0);
    return converted;
}

// Under AddressSanitizer every small object is an allocation of its own, so the steps grow.
static void any_allocation_may_fail(void **state) {
    enum { ONE_BY_ONE = 300 };
    static const char *const SEEDS[] = {"slanted-block.dxf", "chords.dxf"};
    for (int i = 0; i < LENGTH(SEEDS); i++) {
        size_t size = 0;
        const char *bytes = load_seed(&((Fixture *)*state)->arena, SEEDS[i], &size);
        int allowed = 0;
        while (!converts_within(bytes, size, allowed))
            allowed += allowed < ONE_BY_ONE ? 1 : allowed / 16;
        assert_true(allowed > 10);
    }
}

static int random_below(uint64_t *random, int limit) {
    *random = *random * 6364136223846793005U + 1442695040888963407U;
    return (int)((*random >> 33) % (uint64_t)limit);
}

// Three squares, where views would stand, full of lines from side to side.
static Text random_views(Arena *arena, int lines) {
    static const int CORNERS[][2] = {{0, 0}, {0, 1500}, {1500, 0}};
    uint64_t random = 1;
    Text file = {0};
    text_put(arena, &file, "0\nSECTION\n2\nENTITIES\n");
    for (int view = 0; view < LENGTH(CORNERS); view++) {
        int x = CORNERS[view][0], y = CORNERS[view][1];
        text_add(arena, &file, "0\nLWPOLYLINE\n70\n1\n10\n%d\n20\n%d\n10\n%d\n20\n%d\n10\n%d\n20\n%d\n10\n%d\n20\n%d\n",
                 x, y, x + 1000, y, x + 1000, y + 1000, x, y + 1000);
        for (int i = 0; i < lines; i++) {
            int from = random_below(&random, 1000), to = random_below(&random, 1000);
            text_add(arena, &file, "0\nLINE\n10\n%d\n20\n%d\n11\n%d\n21\n%d\n", x + (i % 2 ? 0 : from),
                     y + (i % 2 ? from : 0), x + (i % 2 ? 1000 : to), y + (i % 2 ? to : 1000));
        }
    }
    text_put(arena, &file, "0\nENDSEC\n0\nEOF\n");
    return file;
}

static void sheet_of_random_lines_ends_within_the_limits(void **state) {
    ortho_options options = DEFAULTS;
    options.time_limit = 1;
    options.memory_limit = (size_t)64 << 20;
    for (int lines = 10; lines <= 1000; lines *= 10) {
        Text file = random_views(&((Fixture *)*state)->arena, lines);
        const ortho_result *result = ortho_build_memory(file.at, file.count, &options);
        assert_true(result->status != ORTHO_OK && result->status != ORTHO_BAD_INPUT);
        if (result->status == ORTHO_LIMIT)
            assert_non_null(strstr(result->message, "limit"));
        ortho_result_free(result);
    }
}

static void tangle_of_lines_is_refused_by_name(void **state) {
    const struct {
        int lines;
        const char *cause;
    } tangles[] = {{300, "pieces"}, {3000, "cross"}};
    for (int i = 0; i < LENGTH(tangles); i++) {
        Text file = random_views(&((Fixture *)*state)->arena, tangles[i].lines);
        const ortho_result *result = ortho_build_memory(file.at, file.count, &DEFAULTS);
        assert_int_equal(result->status, ORTHO_LIMIT);
        assert_non_null(strstr(result->message, tangles[i].cause));
        ortho_result_free(result);
    }
}

static void limits_of_the_reader_reach_the_caller(void **state) {
    const char *file = with_line_ends(*state, ENTITIES(UNIT_LINE UNIT_LINE), "\n");
    ortho_options options = DEFAULTS;
    options.max_entities = 1;
    const ortho_result *result = ortho_build_memory(file, strlen(file), &options);
    assert_int_equal(result->status, ORTHO_LIMIT);
    assert_non_null(strstr(result->message, "--max-entities"));
    ortho_result_free(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(file_cut_at_any_line_gives_its_solid_or_the_line),
        DXF_TEST(any_allocation_may_fail),
        DXF_TEST(sheet_of_random_lines_ends_within_the_limits),
        DXF_TEST(tangle_of_lines_is_refused_by_name),
        DXF_TEST(limits_of_the_reader_reach_the_caller),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
