// Seeded random solids, drawn by simple means of the test's own and rebuilt.
#include "reconstruct/redraw.h"
#include "support/blocks.h"
#include "support/parts.h"
#include "support/soundness.h"

#include <string.h>

enum { MOST_LISTED = 32 };

static Blocks random_blocks(Board *board, int x, int y, int z, int tenths_filled) {
    Blocks blocks = {{x, y, z}, 0};
    while (!is_one_solid(&blocks)) {
        blocks.cubes = 0;
        for (int i = 0; i < cube_count(&blocks); i++)
            blocks.cubes |= (uint64_t)(roll(board, 10) < tenths_filled) << i;
    }
    return blocks;
}

// The views from `first_view` on: all three from RIGHT, or two from FRONT.
static bool look_alike(const Blocks *a, const Blocks *b, int first_view) {
    for (int view = first_view; view <= TOP; view++) {
        GridView ours = grid_view(a, view), theirs = grid_view(b, view);
        if (memcmp(&ours, &theirs, sizeof ours) != 0)
            return false;
    }
    return true;
}

static void draw_afresh(Board *board, const Blocks *shape, int first_view) {
    arena_clear(&board->arena);
    wipe(board);
    for (int view = first_view; view <= TOP; view++)
        draw_blocks(board, shape, view);
}

// Rebuilds the shape drawn. It must be among the solutions, and these must differ and show its views. Returns how many
// of them are made of cubes: two views also allow wedges.
static int block_solutions(Board *board, const Blocks *shape, int first_view) {
    Outcome outcome = rebuild(board, (Request){.max_solutions = MOST_LISTED});
    assert_true(outcome.list_complete && outcome.count_complete);
    ASSERT_CLOSE(outcome.solution_count, outcome.solutions.count);
    uint64_t seen[MOST_LISTED];
    int count = 0, matches = 0;
    EACH (const Solution, solution, outcome.solutions) {
        assert_int_equal(solution->departures.count, 0);
        assert_sound(&board->arena, &solution->solid);
        Blocks found = *shape;
        if (!fill_from_solid(&found, &solution->solid))
            continue;
        assert_true(is_one_solid(&found) && look_alike(&found, shape, first_view));
        ASSERT_CLOSE(solution->solid.volume, __builtin_popcountll(found.cubes));
        for (int i = 0; i < count; i++)
            assert_true(seen[i] != found.cubes);
        seen[count++] = found.cubes;
        matches += found.cubes == shape->cubes;
    }
    assert_int_equal(matches, 1);
    return count;
}

static void random_block_shapes_come_back_from_three_views(void **state) {
    for (int round = 0; round < 60; round++) {
        Blocks shape = random_blocks(*state, 3, 3, 2 + round % 3, 8);
        draw_afresh(*state, &shape, RIGHT);
        assert_true(block_solutions(*state, &shape, RIGHT) >= 1);
    }
}

static int count_by_brute_force(const Blocks *shape, int first_view) {
    Blocks other = *shape;
    int count = 0;
    for (other.cubes = 1; other.cubes < (uint64_t)1 << cube_count(shape); other.cubes++)
        count += look_alike(&other, shape, first_view) && is_one_solid(&other);
    return count;
}

// Shapes with too many solutions to list are passed over.
static void the_count_of_block_shapes_is_that_of_brute_force(void **state) {
    static const int GRIDS[][3] = {{1, 3, 3}, {1, 3, 4}, {1, 4, 3}, {2, 2, 3}, {3, 2, 2}};
    int ambiguous = 0;
    for (int round = 0; round < 40; round++) {
        const int *size = GRIDS[round % LENGTH(GRIDS)];
        Blocks shape = random_blocks(*state, size[0], size[1], size[2], 6);
        int first_view = round % 4 ? FRONT : RIGHT, count = count_by_brute_force(&shape, first_view);
        draw_afresh(*state, &shape, first_view);
        if (rebuild(*state, (Request){0}).solution_count >= MOST_LISTED)
            continue;
        assert_int_equal(block_solutions(*state, &shape, first_view), count);
        ambiguous += count > 1;
    }
    assert_in_range(ambiguous, 5, 40);
}

// A row of steps, 10 wide each and extruded along Y. Corners may be chamfered or rounded, and each step may be drilled.
enum { STEPS = 4, DEPTH = 24, CORNER = 3 };
static const double HOLE_RADIUS = 1.5;
typedef enum { SHARP, CHAMFERED, ROUNDED, FINISHES } Finish;
typedef enum { UNDRILLED, DRILLED_ALONG, DRILLED_DOWN, DRILLINGS } Drilling;

typedef struct {
    int heights[STEPS + 2]; // zero before the first and after the last
    Finish corners[STEPS + 2][2];
    Drilling holes[STEPS + 2];
} Stairs;

static Stairs random_stairs(Board *board) {
    Stairs stairs = {0};
    for (int i = 1; i <= STEPS; i++) {
        do
            stairs.heights[i] = 10 + 10 * roll(board, 3);
        while (stairs.heights[i] == stairs.heights[i - 1]);
        stairs.holes[i] = (Drilling)roll(board, DRILLINGS);
    }
    for (int i = 1; i <= STEPS; i++)
        for (int side = 0; side < 2; side++)
            if (stairs.heights[i] > stairs.heights[i + 2 * side - 1])
                stairs.corners[i][side] = (Finish)roll(board, FINISHES);
    return stairs;
}

static double volume_of(const Stairs *stairs) {
    static const double LOST[FINISHES] = {0, CORNER * CORNER / 2.0, CORNER * CORNER * (1 - PI / 4)};
    double volume = 0;
    for (int i = 1; i <= STEPS; i++) {
        const int drilled[DRILLINGS] = {0, DEPTH, stairs->heights[i]};
        volume += DEPTH * (10 * stairs->heights[i] - LOST[stairs->corners[i][0]] - LOST[stairs->corners[i][1]]) -
                  PI * HOLE_RADIUS * HOLE_RADIUS * drilled[stairs->holes[i]];
    }
    return volume;
}

static void draw_profile(Board *board, const Stairs *stairs) {
    draw_in(board, FRONT, PEN_VISIBLE);
    draw_line(board, 0, 0, 10 * STEPS, 0);
    for (int i = 1; i <= STEPS; i++) {
        double top = stairs->heights[i], ends[2];
        for (int side = 0; side < 2; side++) {
            Finish finish = stairs->corners[i][side];
            double x = 10 * (i - 1 + side), cut = finish == SHARP ? 0 : CORNER;
            ends[side] = side ? x - cut : x + cut;
            if (top > stairs->heights[i + 2 * side - 1])
                draw_line(board, x, stairs->heights[i + 2 * side - 1], x, top - cut);
            if (finish == CHAMFERED)
                draw_line(board, x, top - cut, ends[side], top);
            if (finish == ROUNDED)
                draw_arc(board, ends[side], top - cut, cut, side ? 0 : 90, side ? 90 : 180);
        }
        draw_line(board, ends[0], top, ends[1], top);
    }
}

// Lines along Y lie at whole or half millimetres, and each is drawn once: visible if any edge there is.
static void note_level(Ink *levels, double at, bool visible) {
    Ink *ink = &levels[lround(2 * at)];
    *ink = visible || *ink == INK_VISIBLE ? INK_VISIBLE : INK_HIDDEN;
}

static void draw_lines_along_depth(Board *board, const Stairs *stairs) {
    Ink across[20 * STEPS + 1] = {INK_VISIBLE}, up[20 * STEPS + 1] = {INK_VISIBLE};
    int in_front = 0; // the highest step nearer to the viewer on the right
    for (int i = STEPS; i >= 1; i--) {
        int top = stairs->heights[i];
        note_level(across, 10 * i, true);
        note_level(up, top, top >= in_front);
        for (int side = 0; side < 2; side++) {
            if (stairs->corners[i][side] == CHAMFERED) {
                note_level(across, side ? 10 * i - CORNER : 10 * i - 10 + CORNER, true);
                note_level(up, top - CORNER, side && top > in_front);
            }
            if (stairs->holes[i] == DRILLED_ALONG) {
                note_level(across, 10 * i - 5 + (2 * side - 1) * HOLE_RADIUS, false);
                note_level(up, 4 + (2 * side - 1) * HOLE_RADIUS, false);
            }
        }
        in_front = top > in_front ? top : in_front;
    }
    for (int level = 0; level < LENGTH(across); level++) {
        draw_in(board, TOP, across[level] == INK_VISIBLE ? PEN_VISIBLE : PEN_HIDDEN);
        if (across[level] != INK_NONE)
            draw_line(board, level / 2.0, 0, level / 2.0, DEPTH);
        draw_in(board, RIGHT, up[level] == INK_VISIBLE ? PEN_VISIBLE : PEN_HIDDEN);
        if (up[level] != INK_NONE)
            draw_line(board, 0, level / 2.0, DEPTH, level / 2.0);
    }
    for (int y = 0; y <= DEPTH; y += DEPTH) {
        draw_in(board, TOP, PEN_VISIBLE);
        draw_line(board, 0, y, 10 * STEPS, y);
        draw_in(board, RIGHT, PEN_VISIBLE);
        draw_line(board, y, 0, y, in_front);
    }
}

static void draw_holes(Board *board, const Stairs *stairs) {
    for (int i = 1; i <= STEPS; i++) {
        double x = 10 * i - 5, y = 5 * i;
        if (stairs->holes[i] == DRILLED_ALONG) {
            draw_in(board, FRONT, PEN_VISIBLE);
            draw_circle(board, x, 4, HOLE_RADIUS);
        } else if (stairs->holes[i] == DRILLED_DOWN) {
            draw_in(board, TOP, PEN_VISIBLE);
            draw_circle(board, x, y, HOLE_RADIUS);
            draw_hole_sides(board, FRONT, x, HOLE_RADIUS, 0, stairs->heights[i]);
            draw_hole_sides(board, RIGHT, y, HOLE_RADIUS, 0, stairs->heights[i]);
        }
    }
}

// A third of a turn about the diagonal, so that each axis has its share of everything.
static void turn_drawing(Board *board) {
    Transform turn = {vec_axis(1), vec_axis(2), vec_axis(0), vec(0, 0, 0)};
    board->layout.box.high = transform_point(&turn, board->layout.box.high);
    EACH (View, view, board->layout.views) {
        view->axis = (view->axis + 1) % 3;
        EACH (Stroke, stroke, view->strokes)
            stroke->curve = curve_transform(&board->arena, &stroke->curve, &turn);
    }
}

static void assert_solutions_redraw(Board *board) {
    Attempt *attempt = clean_attempt(board);
    select_spots(&attempt->selection);
    for (Choice choice = NULL; (choice = select_next(&attempt->selection));)
        EACH (const View, view, board->layout.views) {
            Strokes redrawn =
                draw_view(&board->arena, &attempt->complex, choice, (Sight){.axis = view->axis, .side = view->side});
            assert_same_lines(&redrawn, &view->strokes);
        }
}

static void random_parts_with_chamfers_fillets_and_holes_come_back_first(void **state) {
    Board *board = *state;
    for (int round = 0; round < 45; round++) {
        arena_clear(&board->arena);
        wipe(board);
        Stairs stairs = random_stairs(board);
        draw_profile(board, &stairs);
        draw_lines_along_depth(board, &stairs);
        draw_holes(board, &stairs);
        for (int turn = 0; turn < round % 3; turn++)
            turn_drawing(board);
        Outcome outcome = rebuild(board, (Request){.max_solutions = MOST_LISTED});
        assert_true(outcome.solutions.count > 0);
        ASSERT_CLOSE(outcome.solutions.at[0].solid.volume, volume_of(&stairs));
        EACH (const Solution, solution, outcome.solutions)
            assert_sound(&board->arena, &solution->solid);
        assert_solutions_redraw(board);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(random_block_shapes_come_back_from_three_views),
        BOARD_TEST(the_count_of_block_shapes_is_that_of_brute_force),
        BOARD_TEST(random_parts_with_chamfers_fillets_and_holes_come_back_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
