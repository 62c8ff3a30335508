#include "base/array.h"
#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

static void reals_read_as_printf_writes_them(void **state) {
    (void)state;
    static const double VALUES[] = {1, -25, 0.1, 1.0 / 3, 99.99999999999, 1e-4, 1.5e-7, 123456789.1, 1e20, -INFINITY};
    static const int DIGITS[] = {1, 6, 12, 15, 17};
    Arena arena = {.run = &(Run){0}};
    for (int i = 0; i < LENGTH(VALUES); i++) {
        for (int j = 0; j < LENGTH(DIGITS); j++) {
            Text text = {0};
            text_real(&arena, &text, VALUES[i], DIGITS[j]);
            assert_string_equal(text.at, arena_format(&arena, "%.*g", DIGITS[j], VALUES[i]));
        }
    }
    arena_clear(&arena);
}

static void zero_has_no_sign(void **state) {
    (void)state;
    Arena arena = {.run = &(Run){0}};
    Text text = {0};
    text_real(&arena, &text, -0.0, 9);
    text_integer(&arena, &text, 0);
    text_integer(&arena, &text, -120);
    assert_string_equal(text.at, "00-120");
    arena_clear(&arena);
}

static void growing_keeps_what_was_written(void **state) {
    (void)state;
    Arena arena = {.run = &(Run){0}};
    Text text = {0};
    for (int i = 0; i < 5000; i++)
        text_add(&arena, &text, "%04d,", i);
    assert_int_equal(text.count, 25000);
    assert_int_equal(strlen(text.at), 25000);
    assert_memory_equal(text.at + 5 * 1234L, "1234,1235,", 10);
    arena_clear(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reals_read_as_printf_writes_them),
        cmocka_unit_test(zero_has_no_sign),
        cmocka_unit_test(growing_keeps_what_was_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
