// Choosing patches, and checking the choice.
#include "select/optimiser.h"
#include "support/parts.h"
#include "verify/verify.h"

#include <sys/resource.h>

enum { VARIABLES = 8 };

static Answer solve_with(Formula *formula, const Literal *variables, unsigned bits, Literal also) {
    Literal all[VARIABLES + 1] = {[VARIABLES] = also};
    for (int i = 0; i < VARIABLES; i++)
        all[i] = bits >> i & 1 ? variables[i] : -variables[i];
    return formula_solve(formula, (Question){.all_of = &(Ints){all, LENGTH(all), LENGTH(all)}});
}

static void a_counting_gate_holds_just_when_enough_inputs_do(void **state) {
    Formula formula = formula_new(&((Board *)*state)->arena);
    Literal variables[VARIABLES];
    for (int i = 0; i < VARIABLES; i++)
        variables[i] = formula_variable(&formula);
    for (int least = 1; least <= VARIABLES; least += 2) {
        Literal gate = formula_at_least(&formula, variables, VARIABLES, least);
        for (unsigned bits = 0; bits < 1U << VARIABLES; bits++) {
            Literal truth = __builtin_popcount(bits) >= least ? gate : -gate;
            assert_int_equal(solve_with(&formula, variables, bits, truth), ANSWER_YES);
            assert_int_equal(solve_with(&formula, variables, bits, -truth), ANSWER_NO);
        }
    }
}

static void what_is_known_folds_away(void **state) {
    Formula formula = formula_new(&((Board *)*state)->arena);
    Literal a = formula_variable(&formula), b = formula_variable(&formula), c = formula_variable(&formula);
    assert_int_equal(either(&formula, a, b), either(&formula, b, a));
    REQUIRE(&formula, -c);
    assert_int_equal(either(&formula, a, c), a);
    assert_int_equal(both(&formula, a, c), NEVER);
}

static void a_refusal_blames_the_assumptions_that_clash(void **state) {
    Formula formula = formula_new(&((Board *)*state)->arena);
    Literal assumed[3];
    for (int i = 0; i < 3; i++)
        assumed[i] = formula_variable(&formula);
    REQUIRE(&formula, -assumed[0], -assumed[2]);
    assert_int_equal(formula_solve(&formula, (Question){.all_of = &(Ints){assumed, 3, 3}}), ANSWER_NO);
    assert_true(formula_blames(&formula, assumed[0]) && formula_blames(&formula, assumed[2]));
    assert_false(formula_blames(&formula, assumed[1]));
}

// The lightest set of vertices that touches every edge of a graph, by trying all.
static int lightest_cover(const unsigned *edges, int count, const Wishes *wishes) {
    int least = INT32_MAX;
    for (unsigned set = 0; set < 1U << VARIABLES; set++) {
        int weight = 0, touched = 0;
        for (int i = 0; i < count; i++)
            touched += (edges[i] & set) != 0;
        for (int i = 0; i < VARIABLES; i++)
            weight += set >> i & 1 ? wishes->at[i].weight : 0;
        least = touched == count && weight < least ? weight : least;
    }
    return least;
}

static void the_optimiser_finds_the_lightest_cover_of_random_graphs(void **state) {
    Board *board = *state;
    draw_block(board, 30, 20, 10);
    const Complex *complex = &clean_attempt(board)->complex;
    for (int round = 0; round < 40; round++) {
        Problem *problem = problem_of(&board->arena, complex);
        Wishes wishes = {0};
        for (int i = 0; i < VARIABLES; i++) {
            Literal taken = formula_variable(&problem->formula);
            PUSH(&board->arena, wishes, (Wish){-taken, 1 + roll(board, 20)});
        }
        unsigned edges[14];
        for (int i = 0; i < LENGTH(edges); i++) {
            int a = roll(board, VARIABLES), b = roll(board, VARIABLES);
            edges[i] = 1U << a | 1U << b;
            REQUIRE(&problem->formula, -wishes.at[a].literal, -wishes.at[b].literal);
        }
        Optimiser optimiser = {.problem = problem, .wishes = &wishes, .effort_limit = INT32_MAX};
        assert_true(optimise(&optimiser));
        assert_true(optimiser.proven);
        assert_int_equal(optimiser.cost, lightest_cover(edges, LENGTH(edges), &wishes));
    }
}

static int departures_of_kind(const Departures *departures, DepartureKind kind) {
    int count = 0;
    EACH (const Departure, departure, *departures)
        count += departure->kind == kind;
    return count;
}

static void verifying_catches_a_solid_without_the_hole(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    const Complex *complex = &clean_attempt(board)->complex;
    signed char *block = NEW(&board->arena, signed char, complex->patches.count);
    for (int p = 0; p < complex->patches.count; p++) {
        const Surface *surface = patch_surface(complex, p);
        double offset = surface_offset(surface, box_middle(board->layout.box));
        if (surface->kind == SURFACE_PLANE &&
            fabs(offset) * 2 >= box_span(board->layout.box).at[vec_longest_axis(surface->axis)] - 1)
            block[p] = offset < 0 ? 1 : -1;
    }
    Departures departures = verify(&board->arena, complex, block, false, false).departures;
    assert_int_equal(departures.count, 5);
    assert_int_equal(departures_of_kind(&departures, DEPARTURE_UNEXPLAINED), 5);
}

static void verifying_catches_a_solid_seen_from_the_wrong_side(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    const Attempt *attempt = clean_attempt(board);
    Departures departures =
        verify(&board->arena, &attempt->complex, attempt->selection.closest, true, false).departures;
    assert_int_equal(departures.count, 1);
    assert_int_equal(departures.at[0].kind, DEPARTURE_SHOULD_HIDE);
    assert_int_equal(departures.at[0].curve.kind, CURVE_CIRCLE);
}

// The drilled plate must come back in spite of one slip, which must be named.
static Departure only_slip(Board *board) {
    assert_int_equal(rebuild(board, (Request){.strict = true}).solutions.count, 0);
    Outcome outcome = rebuild(board, (Request){0});
    assert_int_equal(outcome.solutions.count, 1);
    ASSERT_CLOSE(outcome.solutions.at[0].solid.volume, 12000 - 25 * PI * 6);
    assert_int_equal(outcome.solutions.at[0].departures.count, 1);
    return outcome.solutions.at[0].departures.at[0];
}

static void a_missing_line_is_named(void **state) {
    draw_drilled_plate(*state, 4);
    draw_in(*state, FRONT, PEN_HIDDEN)->strokes.count--;
    Departure slip = only_slip(*state);
    assert_int_equal(slip.kind, DEPARTURE_MISSING);
    ASSERT_WITHIN(vec_distance(curve_at_share(&slip.curve, 0.5), vec(15, 0, 4)), 0, 0.1);
}

static void a_stray_line_is_named(void **state) {
    draw_drilled_plate(*state, 4);
    const View *top = draw_in(*state, TOP, PEN_VISIBLE);
    draw_line(*state, 28, 5, 36, 22);
    Departure slip = only_slip(*state);
    assert_int_equal(slip.kind, DEPARTURE_UNEXPLAINED);
    assert_int_equal(slip.stroke, top->strokes.count - 1);
}

static void a_line_in_the_wrong_pen_is_named(void **state) {
    draw_drilled_plate(*state, 4);
    View *front = draw_in(*state, FRONT, PEN_HIDDEN);
    LAST(front->strokes).pen = PEN_VISIBLE;
    assert_int_equal(only_slip(*state).kind, DEPARTURE_SHOULD_HIDE);
}

static void two_bodies_are_not_one_solid(void **state) {
    Board *board = *state;
    for (int view = FRONT; view <= TOP; view++) {
        draw_in(board, view, PEN_VISIBLE);
        draw_rectangle(board, 0, 0, 10, 10);
        draw_rectangle(board, 20, 0, 30, 10);
    }
    draw_in(board, RIGHT, PEN_VISIBLE);
    draw_rectangle(board, 0, 0, 10, 10);
    Outcome outcome = rebuild(board, (Request){.strict = true});
    EACH (const Solution, solution, outcome.solutions)
        assert_int_equal(solution->solid.shell_count, 1);
    assert_int_equal(outcome.solutions.count, 0);
}

static void ask_for_a_huge_solver(void *arena) {
    Formula formula = formula_new(arena);
    REQUIRE(&formula, 1 << 30, 2);
}

static void a_solver_without_memory_fails_the_run_and_not_the_program(void **state) {
#ifdef __SANITIZE_ADDRESS__
    skip(); // it needs terabytes of address space
#endif
    Arena *arena = &((Board *)*state)->arena;
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_AS, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, before.rlim_max}), 0);
    Failure failure = run_guarded(arena->run, ask_for_a_huge_solver, arena);
    assert_int_equal(setrlimit(RLIMIT_AS, &before), 0);
    assert_int_equal(failure, FAILURE_LIMIT);
    assert_string_equal(arena->run->message, "out of memory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(a_counting_gate_holds_just_when_enough_inputs_do),
        BOARD_TEST(what_is_known_folds_away),
        BOARD_TEST(a_refusal_blames_the_assumptions_that_clash),
        BOARD_TEST(the_optimiser_finds_the_lightest_cover_of_random_graphs),
        BOARD_TEST(verifying_catches_a_solid_without_the_hole),
        BOARD_TEST(verifying_catches_a_solid_seen_from_the_wrong_side),
        BOARD_TEST(a_missing_line_is_named),
        BOARD_TEST(a_stray_line_is_named),
        BOARD_TEST(a_line_in_the_wrong_pen_is_named),
        BOARD_TEST(two_bodies_are_not_one_solid),
        BOARD_TEST(a_solver_without_memory_fails_the_run_and_not_the_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
