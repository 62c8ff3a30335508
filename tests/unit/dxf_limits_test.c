// The reader on hostile and damaged files.
#include "support/dxf_fixture.h"

// A file past a limit must be refused before much is built.
enum { LITTLE_MEMORY = 1 << 20 };

static void block_that_inserts_itself_is_refused(void **state) {
    ((Fixture *)*state)->run.memory_limit = LITTLE_MEMORY;
    assert_refused(
        state, SECTION("BLOCKS", BLOCK("A", "0|INSERT|2|B|") BLOCK("B", "0|DIMENSION|2|A|")) ENTITIES("0|INSERT|2|A|"),
        FAILURE_LIMIT, "block 'A' inserts itself");
}

static void unused_block_may_insert_itself(void **state) {
    assert_near(drawing_of(state, SECTION("BLOCKS", BLOCK("A", "0|INSERT|2|A|")) ENTITIES(UNIT_LINE))->length, 1);
}

static const char *tower_of_blocks(Fixture *fixture, int levels, const char *insert_groups) {
    const char *blocks = BLOCK("0", UNIT_LINE);
    for (int i = 1; i < levels; i++)
        blocks = arena_format(&fixture->arena, "%s" BLOCK("%d", "0|INSERT|2|%d|%s"), blocks, i, i - 1, insert_groups);
    return arena_format(&fixture->arena, SECTION("BLOCKS", "%s") ENTITIES("0|INSERT|2|%d|"), blocks, levels - 1);
}

static void blocks_nest_up_to_the_limit(void **state) {
    assert_near(drawing_of(state, tower_of_blocks(*state, DXF_MOST_NESTING, ""))->length, 1);
    assert_refused(state, tower_of_blocks(*state, DXF_MOST_NESTING + 1, ""), FAILURE_LIMIT,
                   "64 levels of block nesting");
}

static void arrays_of_arrays_are_refused_before_they_are_expanded(void **state) {
    ((Fixture *)*state)->run.memory_limit = LITTLE_MEMORY;
    assert_refused(state, tower_of_blocks(*state, 60, "70|32767|71|32767|44|1|45|1|"), FAILURE_LIMIT, "--max-entities");
}

static void segments_count_as_entities(void **state) {
    ((Fixture *)*state)->limits.max_entities = 2;
    assert_near(drawing_of(state, ENTITIES("0|LWPOLYLINE|10|0|10|1|10|2|"))->length, 2);
    assert_refused(state, ENTITIES("0|LWPOLYLINE|10|0|10|1|10|2|10|3|"), FAILURE_LIMIT, "limit of 2 entities");
}

static void large_file_is_refused(void **state) {
    ((Fixture *)*state)->limits.max_bytes = 16;
    assert_refused(state, ENTITIES(UNIT_LINE), FAILURE_LIMIT, "--max-file-size");
}

static void wild_numbers_are_refused(void **state) {
    assert_refused(state, ENTITIES("0|LINE|10|nan|"), FAILURE_BAD_INPUT, "must be a finite number");
    assert_refused(state, ENTITIES("0|LINE|10|1e300|"), FAILURE_LIMIT, "line 6: this LINE reaches past the limit");
    assert_refused(state, ENTITIES("0|CIRCLE|40|1e200|"), FAILURE_LIMIT, "on coordinates");
    assert_refused(state, tower_of_blocks(*state, 8, "41|1e100|"), FAILURE_LIMIT, "on coordinates");
    assert_refused(state, ENTITIES("0|SPLINE|71|1000|10|0|10|1|"), FAILURE_LIMIT, "degree of 1000");
}

// Each cut is copied, so that a sanitizer sees any reading past it.
static void check_every_cut(Fixture *fixture, const char *name) {
    Arena kept = {.run = &(Run){0}};
    size_t size = 0;
    const char *bytes = load_seed(&kept, name, &size);
    assert_int_equal(read_bytes(fixture, bytes, size), FAILURE_NONE);
    Drawing whole = fixture->drawing;
    size_t read = 0;
    for (size_t cut = 1; cut < size; cut++) {
        arena_clear(&fixture->arena);
        Failure failure = read_bytes(fixture, memcpy(NEW(&fixture->arena, char, cut), bytes, cut), cut);
        if (failure == FAILURE_NONE) {
            assert_int_equal(fixture->drawing.entities.count, whole.entities.count);
            assert_near(fixture->drawing.length, whole.length);
            read++;
        } else {
            assert_int_equal(failure, FAILURE_BAD_INPUT);
            assert_true(strstr(fixture->run.message, "line ") || strstr(fixture->run.message, "cut short"));
        }
    }
    assert_in_range(read, 1, strlen("\n0\nEOF\n") + 1);
    arena_clear(&kept);
}

static void file_cut_at_any_byte_is_refused_or_whole(void **state) {
    check_every_cut(*state, "annotated-bush.dxf");
    check_every_cut(*state, "every-curve-binary.dxf");
}

static void any_allocation_may_fail(void **state) {
    Fixture *fixture = *state;
    Arena kept = {.run = &(Run){0}};
    size_t size = 0;
    const char *bytes = load_seed(&kept, "every-curve.dxf", &size);
    int allowed = 0;
    for (Failure failure = FAILURE_LIMIT; failure != FAILURE_NONE; allowed++) {
        Budget budget = {allowed, 0};
        fixture->run = (Run){.allocate = allocate_within, .release = release_counted, .context = &budget};
        failure = read_bytes(fixture, bytes, size);
        if (failure != FAILURE_NONE)
            assert_said(fixture, "out of memory");
        arena_clear(&fixture->arena);
        fixture->run.context = NULL;
        assert_int_equal(budget.held, 0);
    }
    assert_true(allowed > 3);
    arena_clear(&kept);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(block_that_inserts_itself_is_refused),
        DXF_TEST(unused_block_may_insert_itself),
        DXF_TEST(blocks_nest_up_to_the_limit),
        DXF_TEST(arrays_of_arrays_are_refused_before_they_are_expanded),
        DXF_TEST(segments_count_as_entities),
        DXF_TEST(large_file_is_refused),
        DXF_TEST(wild_numbers_are_refused),
        DXF_TEST(file_cut_at_any_byte_is_refused_or_whole),
        DXF_TEST(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
