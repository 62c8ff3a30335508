#include "sizes/estimate.h"

#include "support/dxf_fixture.h"

static const double SCATTER = 0.01;

static Estimate *estimate_of(void **state, const double *measured, int count) {
    Estimate *estimate = estimate_new(&((Fixture *)*state)->arena, SCATTER);
    for (int i = 0; i < count; i++)
        estimate_add_quantity(estimate, (Quantity){measured[i], 1, {estimate_add_cause(estimate)}, {SCATTER}});
    return estimate;
}
#define MEASURED(...) estimate_of(state, (const double[]){__VA_ARGS__}, LENGTH(((const double[]){__VA_ARGS__})))

static Condition apart(int from, int to, double distance) {
    return (Condition){CONDITION_SUM, 2, {from, to}, {-1, 1}, distance};
}

static bool impose(Estimate *estimate, Condition condition) {
    return estimate_impose(estimate, &condition, 3);
}

static void equation_within_the_errors_is_shared_between_them(void **state) {
    Estimate *estimate = MEASURED(0, 40.02);
    assert_true(impose(estimate, apart(0, 1, 40)));
    assert_near(estimate_value(estimate, 0), 0.01);
    assert_near(estimate_value(estimate, 1), 40.01);
}

static void equation_beyond_the_errors_moves_nothing(void **state) {
    Estimate *estimate = MEASURED(0, 139.7);
    assert_false(impose(estimate, apart(0, 1, 140)));
    assert_near(estimate_value(estimate, 1), 139.7);
}

static void later_equation_keeps_the_earlier_and_cannot_contradict_them(void **state) {
    Estimate *estimate = MEASURED(0, 10.01, 24.99);
    assert_true(impose(estimate, apart(0, 1, 10)) && impose(estimate, apart(1, 2, 15)));
    assert_near(estimate_value(estimate, 1) - estimate_value(estimate, 0), 10);
    Condition whole = apart(0, 2, 25);
    assert_near(estimate_deviation(estimate, &whole), 0);
    assert_true(impose(estimate, whole));
    assert_false(impose(estimate, apart(0, 2, 25.005)));
}

static void no_error_grows_far_however_lenient_the_condition(void **state) {
    Estimate *estimate = MEASURED(0, 0.16);
    Condition same = apart(0, 1, 0);
    assert_false(estimate_impose(estimate, &same, 14));
    assert_true(estimate_impose(estimate, &same, INFINITY));
}

static void settling_meets_a_curved_condition_exactly(void **state) {
    Estimate *estimate = MEASURED(0, 0, 0.31, 0.38);
    Condition distance = {CONDITION_DISTANCE, 4, {0, 1, 2, 3}, {0}, 0.5};
    assert_true(impose(estimate, distance) && impose(estimate, apart(0, 2, 0.3)));
    estimate_settle(estimate);
    assert_near(estimate_value(estimate, 3) - estimate_value(estimate, 1), 0.4);
}

static void conditions_that_tie_everything_are_given_up_but_local_ones_are_not(void **state) {
    enum { COUNT = 3000 };
    static const double measured[COUNT];
    Estimate *estimate = estimate_of(state, measured, COUNT);
    int accepted = 0;
    for (int i = 1; i < COUNT - 2; i++)
        accepted += impose(estimate, apart(0, i, i % 2 ? SCATTER : -SCATTER));
    assert_in_range(accepted, 100, COUNT / 2);
    assert_true(impose(estimate, apart(COUNT - 2, COUNT - 1, SCATTER)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(equation_within_the_errors_is_shared_between_them),
        DXF_TEST(equation_beyond_the_errors_moves_nothing),
        DXF_TEST(later_equation_keeps_the_earlier_and_cannot_contradict_them),
        DXF_TEST(no_error_grows_far_however_lenient_the_condition),
        DXF_TEST(settling_meets_a_curved_condition_exactly),
        DXF_TEST(conditions_that_tie_everything_are_given_up_but_local_ones_are_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
