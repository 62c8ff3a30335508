// Reads small DXF files that are written on one line, with '|' for each line end.
#ifndef ORTHO_TESTS_DXF_FIXTURE_H
#define ORTHO_TESTS_DXF_FIXTURE_H

#include "input/dxf/read.h"
#include "input/input.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define SECTION(name, body) "0|SECTION|2|" name "|" body "0|ENDSEC|"
#define ENTITIES(body) SECTION("ENTITIES", body) "0|EOF|"
#define BLOCK(name, body) "0|BLOCK|2|" name "|" body "0|ENDBLK|"
#define UNIT_LINE "0|LINE|10|0|20|0|11|1|21|0|"

#define assert_near(a, b) assert_true(fabs((a) - (b)) <= 1e-6)
#define assert_at(point, at_x, at_y) assert_near(vec_distance(point, vec(at_x, at_y, 0)), 0)

typedef struct {
    Run run;
    Arena arena;
    const void *bytes;
    size_t size;
    InputOptions limits;
    Drawing drawing;
} Fixture;

static inline int set_up(void **state) {
    Fixture *fixture = *state = calloc(1, sizeof *fixture);
    if (fixture)
        fixture->arena.run = &fixture->run;
    return !fixture;
}

static inline int tear_down(void **state) {
    arena_clear(&((Fixture *)*state)->arena);
    free(*state);
    return 0;
}

#define DXF_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static inline void read_fixture(void *data) {
    Fixture *fixture = data;
    fixture->drawing = input_read(&fixture->arena, fixture->bytes, fixture->size, &fixture->limits);
}

static inline Failure read_bytes(Fixture *fixture, const void *bytes, size_t size) {
    fixture->bytes = bytes;
    fixture->size = size;
    return run_guarded(&fixture->run, read_fixture, fixture);
}

static inline char *with_line_ends(Fixture *fixture, const char *text, const char *line_end) {
    char *file = NEW(&fixture->arena, char, strlen(text) * strlen(line_end) + 1), *out = file;
    for (; *text; text++)
        for (const char *c = *text == '|' ? line_end : (const char[]){*text, 0}; *c; c++)
            *out++ = *c;
    return file;
}

static inline Failure try_text(Fixture *fixture, const char *text) {
    const char *file = with_line_ends(fixture, text, "\n");
    return read_bytes(fixture, file, strlen(file));
}

static inline const Drawing *drawing_of(void **state, const char *text) {
    Fixture *fixture = *state;
    if (try_text(fixture, text) != FAILURE_NONE)
        fail_msg("%s", fixture->run.message);
    return &fixture->drawing;
}

static inline void assert_said(const Fixture *fixture, const char *words) {
    if (!strstr(fixture->run.message, words))
        fail_msg("'%s' does not hold '%s'", fixture->run.message, words);
}

static inline void assert_refused(void **state, const char *text, Failure failure, const char *words) {
    assert_int_equal(try_text(*state, text), failure);
    assert_said(*state, words);
}

// One of the fuzzers' seeds, which lives as long as `arena`.
static inline const char *load_seed(Arena *arena, const char *name, size_t *size) {
    enum { LARGEST_SEED = 1 << 16 };
    FILE *file = fopen(arena_format(arena, "%s/../fuzz/seeds/%s", TESTS_DIR, name), "rb");
    assert_non_null(file);
    char *bytes = NEW(arena, char, LARGEST_SEED);
    *size = fread(bytes, 1, LARGEST_SEED, file);
    assert_int_equal(fclose(file), 0);
    return bytes;
}

// For an allocator that fails once it has been called so many times.
typedef struct {
    int left, held;
} Budget;

static inline void *allocate_within(void *context, size_t bytes) {
    Budget *budget = context;
    if (budget->left-- <= 0)
        return NULL;
    budget->held++;
    return malloc(bytes);
}

static inline void release_counted(void *context, void *block) {
    ((Budget *)context)->held--;
    free(block);
}

#endif
