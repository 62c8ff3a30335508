// Runs, arenas, arrays, tables, sets and tolerances.
#include "base/process.h"
#include "base/sets.h"
#include "base/table.h"
#include "support/board.h"

#include <stdalign.h>

#include <sys/wait.h>
#include <unistd.h>

static void give_up(void *run) {
    run_fail(run, FAILURE_NO_SOLID, "after %d tries", 3);
}

static void survive_a_failure(void *run) {
    assert_int_equal(run_guarded(run, give_up, run), FAILURE_NO_SOLID);
}

static void a_failure_leaves_only_the_innermost_guard(void **state) {
    Run *run = &((Board *)*state)->run;
    assert_int_equal(run_guarded(run, survive_a_failure, run), FAILURE_NONE);
    assert_string_equal(run->message, "after 3 tries");
    assert_null(run->exit);
}

static void poll_for_long(void *run) {
    for (int i = 0; i < 100000; i++)
        run_poll(run);
}

static bool refuse(void *context, const char *stage) {
    (void)context;
    (void)stage;
    return false;
}

static void polling_notices_a_deadline_and_a_cancellation(void **state) {
    Run *run = &((Board *)*state)->run;
    assert_int_equal(run_guarded(run, poll_for_long, run), FAILURE_NONE);
    run->deadline = run_now() / 2;
    assert_int_equal(run_guarded(run, poll_for_long, run), FAILURE_LIMIT);
    *run = (Run){.progress = refuse};
    assert_int_equal(run_guarded(run, poll_for_long, run), FAILURE_LIMIT);
}

static void memory_comes_zeroed_and_aligned(void **state) {
    Arena *arena = &((Board *)*state)->arena;
    for (size_t size = 1; size < 100000; size = 3 * size + 1) {
        unsigned char *bytes = NEW(arena, unsigned char, size);
        assert_int_equal((uintptr_t)bytes % alignof(max_align_t), 0);
        for (size_t i = 0; i < size; i++)
            assert_int_equal(bytes[i]++, 0);
    }
}

static void count_release(void *counter) {
    ++*(int *)counter;
}

static void clearing_an_arena_releases_its_children_and_guests(void **state) {
    Board *board = *state;
    int released = 0;
    Arena *child = arena_child(&board->arena);
    *arena_guard(child, count_release) = &released;
    arena_guard(child, count_release); // never filled
    NEW(child, char, 1 << 20);
    arena_clear(&board->arena);
    assert_int_equal(released, 1);
    assert_int_equal(board->run.memory_used, 0);
    assert_true(board->run.memory_peak >= 1 << 20);
}

static void take_two_megabytes(void *arena) {
    NEW(arena, char, 2 << 20);
}

static void take_more_than_can_be_counted(void *arena) {
    NEW(arena, double, SIZE_MAX / 2);
}

static void too_much_memory_fails_the_run(void **state) {
    Board *board = *state;
    assert_int_equal(run_guarded(&board->run, take_more_than_can_be_counted, &board->arena), FAILURE_LIMIT);
    board->run.memory_limit = 1 << 20;
    assert_int_equal(run_guarded(&board->run, take_two_megabytes, &board->arena), FAILURE_LIMIT);
}

static void a_loop_sees_only_the_items_that_were_there_at_its_start(void **state) {
    Arena *arena = &((Board *)*state)->arena;
    Ints numbers = {0};
    for (int i = 100; i > 0; i--)
        PUSH(arena, numbers, i);
    EACH (const int, number, numbers)
        PUSH(arena, numbers, *number + 100);
    ints_add_once(arena, &numbers, 150);
    SORT(numbers, compare_ints);
    assert_int_equal(numbers.count, 200);
    for (int i = 0; i < numbers.count; i++)
        assert_int_equal(numbers.at[i], i + 1);
}

static void the_nearest_of_sorted_values_is_found_on_either_side(void **state) {
    (void)state;
    Doubles values = {(double[]){8, 1, 4.25, 4, 1}, 5, 5};
    sort_distinct(&values, 0.5);
    assert_int_equal(values.count, 3);
    assert_int_equal(sorted_nearest(&values, 6), 1);
    assert_true(sorted_offset(&values, -2) == 3 && sorted_offset(&values, 5) == -1);
    assert_true(sorted_distance(&values, 10) == 2 && isinf(sorted_distance(&(Doubles){0}, 10)));
}

static void a_table_keeps_its_values_as_it_grows(void **state) {
    Arena *arena = &((Board *)*state)->arena;
    Table table = {0};
    assert_int_equal(table_get(&table, key_with(0, 7)), 0);
    for (int i = 0; i < 5000; i++)
        *table_at(arena, &table, key_with(key_with(0, i / 70), i % 70)) += i;
    for (int i = 0; i < 5000; i++)
        assert_int_equal(table_get(&table, key_with(key_with(0, i / 70), i % 70)), i);
    assert_int_equal(table_get(&table, key_with(key_with(0, 1), 70)), 0);
}

static void the_least_member_names_a_set(void **state) {
    int *sets = sets_new(&((Board *)*state)->arena, 30);
    for (int i = 29; i >= 3; i--)
        sets_join(sets, i, i - 3);
    for (int i = 0; i < 30; i++)
        assert_int_equal(sets_find(sets, i), i % 3);
}

static void tolerances_scale_with_the_part_and_cover_its_noise(void **state) {
    (void)state;
    for (Grade grade = GRADE_USUAL; grade <= GRADE_ROUGH; grade++) {
        Tolerance small = tolerance_for(1, 0, 0, grade), large = tolerance_for(1000, 0, 0, grade),
                  noisy = tolerance_for(1000, 0.3, 0, grade);
        ASSERT_CLOSE(large.point, 1000 * small.point);
        ASSERT_CLOSE(large.drawn, 1000 * small.drawn);
        assert_true(large.trace < large.point && large.point < large.drawn && large.drawn <= large.loose);
        assert_true(noisy.point >= 0.3 && noisy.point < noisy.drawn && noisy.drawn <= noisy.loose);
    }
}

static void time_in_which_nothing_ran_is_not_the_run_s(void **state) {
    enum { HOUR = 3600 };
    Run *run = ((Board *)*state)->arena.run;
    run_time(run);
    double gap = lesser(HOUR, run->last_reading / 2); // as if the last reading lay so far back
    run->last_reading -= gap;
    run->sampled_at -= gap;
    double before = run->last_reading;
    assert_true(run_time(run) - before < gap / 2);
}

static int wait_for_ever(void *unused) {
    (void)unused;
    return pause();
}

static bool refuse_to_go_on(void *context, const char *stage) {
    (void)context;
    (void)stage;
    return false;
}

static void start_endless_child(void *run) {
    process_run(run, (Errand){.work = wait_for_ever});
}

static void a_child_process_ends_with_the_run(void **state) {
    (void)state;
    Run run = {.progress = refuse_to_go_on};
    assert_int_equal(run_guarded(&run, start_endless_child, &run), FAILURE_LIMIT);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(a_failure_leaves_only_the_innermost_guard),
        BOARD_TEST(polling_notices_a_deadline_and_a_cancellation),
        BOARD_TEST(memory_comes_zeroed_and_aligned),
        BOARD_TEST(clearing_an_arena_releases_its_children_and_guests),
        BOARD_TEST(too_much_memory_fails_the_run),
        BOARD_TEST(a_loop_sees_only_the_items_that_were_there_at_its_start),
        BOARD_TEST(the_nearest_of_sorted_values_is_found_on_either_side),
        BOARD_TEST(a_table_keeps_its_values_as_it_grows),
        BOARD_TEST(the_least_member_names_a_set),
        BOARD_TEST(tolerances_scale_with_the_part_and_cover_its_noise),
        BOARD_TEST(time_in_which_nothing_ran_is_not_the_run_s),
        BOARD_TEST(a_child_process_ends_with_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
