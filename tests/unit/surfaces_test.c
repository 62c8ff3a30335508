// Surfaces: distances, lines of sight, intersections and tiles.
#include "geometry/cone_section.h"
#include "geometry/intersection.h"
#include "support/board.h"

static const double SIZE = 100;
static const Vec ORIGIN = {{0, 0, 0}}, X = {{1, 0, 0}}, Y = {{0, 1, 0}}, Z = {{0, 0, 1}};

enum { EXAMPLES = 8 };

// One of each kind, and the three shapes of torus: ring, apple and lemon.
static Surface example(Board *board, int index) {
    Vec at = vec(1, -2, 0.5), axis = vec_unit(vec(1, 2, 5));
    Curve *profile = NEW(&board->arena, Curve, 1);
    *profile = curve_conic(ORIGIN, vec(9, 3, 0), vec(-2, 6, 0), 0, TAU);
    const Surface all[EXAMPLES] = {
        surface_plane(at, axis),        surface_cylinder(at, axis, 7),
        surface_cone(at, axis, 0.6),    surface_sphere(at, 8),
        surface_torus(at, axis, 8, 3),  surface_torus(at, axis, 3, 7),
        surface_torus(at, axis, -3, 9), {.kind = SURFACE_SWEPT, .axis = Z, .profile = profile}};
    return all[index];
}

static Vec random_point(Board *board) {
    double x = roll(board, 2000), y = roll(board, 2000), z = roll(board, 2000);
    return vec(x / 100 - 10.003, y / 100 - 10.003, z / 100 - 10.003);
}

// Points of the surface, found by lines in all directions.
static Vecs points_on(Board *board, const Surface *surface) {
    Vecs points = {0};
    while (points.count < 100) {
        Vec start = random_point(board), direction = vec_unit(random_point(board));
        double hits[MOST_HITS];
        for (int i = 0, count = surface_hits(surface, start, direction, hits); i < count; i++)
            PUSH(&board->arena, points, vec_step(start, direction, hits[i]));
    }
    return points;
}

static void hits_lie_on_the_surface_and_normals_lead_off_it(void **state) {
    for (int i = 0; i < EXAMPLES; i++) {
        Surface surface = example(*state, i);
        Vecs points = points_on(*state, &surface);
        EACH (const Vec, point, points) {
            ASSERT_CLOSE(surface_offset(&surface, *point), 0);
            ASSERT_CLOSE(surface_offset(&surface, vec_step(*point, surface_normal(&surface, *point), 1e-3)), 1e-3);
        }
    }
}

static void a_line_hits_a_ring_four_times_and_a_cone_only_on_its_nappe(void **state) {
    (void)state;
    double hits[MOST_HITS];
    Surface ring = surface_torus(ORIGIN, Z, 8, 3), cone = surface_cone(ORIGIN, Z, PI / 4);
    assert_int_equal(surface_hits(&ring, ORIGIN, X, hits), 4);
    qsort(hits, 4, sizeof *hits, compare_doubles);
    ASSERT_CLOSE(hits[0], -11);
    ASSERT_CLOSE(hits[2], 5);
    assert_int_equal(surface_hits(&ring, ORIGIN, Z, hits), 0);
    assert_int_equal(surface_hits(&cone, vec(2, 0, 0), Z, hits), 1);
    ASSERT_CLOSE(hits[0], 2);
}

static void each_point_lies_in_one_tile_which_faces_its_viewer(void **state) {
    Board *board = *state;
    for (int i = 0; i < EXAMPLES; i++) {
        Surface surface = example(board, i);
        Tiling tiling = tiling_of(&board->arena, &surface);
        Vecs points = points_on(board, &surface);
        EACH (const Vec, point, points) {
            int holders = 0;
            for (int tile = 0; tile < tiling.count; tile++)
                if (tile_holds(&tiling, tile, *point, 1e-6)) {
                    holders++;
                    assert_true(vec_dot(tile_outward(&tiling, tile), surface_normal(&surface, *point)) > 0);
                }
            assert_int_equal(holders, 1);
        }
    }
}

static void assert_lies_on(const Curve *curve, const Surface *surface) {
    for (int i = 0; i <= 500; i++)
        ASSERT_WITHIN(surface_offset(surface, curve_at_share(curve, i / 500.0)), 0, 1e-6 * SIZE);
}

static void an_upright_cylinder_is_cut_at_its_silhouettes(void **state) {
    Board *board = *state;
    Surface cylinder = surface_cylinder(ORIGIN, Z, 7);
    Tiling tiling = tiling_of(&board->arena, &cylinder);
    Tolerance tolerance = tolerance_for(SIZE, 0, 0, GRADE_USUAL);
    Curves cuts = {0};
    tiling_add_cuts(&board->arena, &tiling, box_around(ORIGIN, 20), &tolerance, &cuts);
    assert_int_equal(cuts.count, 4);
    EACH (const Curve, cut, cuts) {
        assert_lies_on(cut, &cylinder);
        ASSERT_CLOSE(cut->origin.x * cut->origin.y, 0);
    }
}

// The surfaces must meet in `count` curves of one kind, found without tracing.
static Curves exact_curves(Board *board, Surface a, Surface b, int count, CurveKind kind) {
    Tolerance tolerance = tolerance_for(SIZE, 0, 0, GRADE_USUAL);
    Curves curves = {0};
    assert_true(intersect_exactly(&board->arena, &a, &b, box_around(ORIGIN, SIZE / 2), &tolerance, &curves));
    assert_int_equal(curves.count, count);
    EACH (const Curve, curve, curves) {
        assert_int_equal(curve->kind, kind);
        assert_lies_on(curve, &a);
        assert_lies_on(curve, &b);
    }
    return curves;
}

static void planes_meet_in_a_line_unless_parallel(void **state) {
    exact_curves(*state, surface_plane(X, X), surface_plane(Y, vec(0, 0.6, 0.8)), 1, CURVE_LINE);
    exact_curves(*state, surface_plane(X, X), surface_plane(Y, X), 0, CURVE_LINE);
}

static void a_plane_cuts_a_cylinder_in_a_circle_an_ellipse_or_lines(void **state) {
    Surface cylinder = surface_cylinder(ORIGIN, Z, 5);
    exact_curves(*state, surface_plane(Z, Z), cylinder, 1, CURVE_CIRCLE);
    Curves slanting = exact_curves(*state, surface_plane(Z, vec(0, 0.6, 0.8)), cylinder, 1, CURVE_ELLIPSE);
    ASSERT_CLOSE(vec_length(slanting.at[0].u), 6.25);
    exact_curves(*state, cylinder, surface_plane(vec(3, 0, 0), X), 2, CURVE_LINE);
    exact_curves(*state, cylinder, surface_plane(vec(5, 0, 0), X), 1, CURVE_LINE);
    exact_curves(*state, cylinder, surface_plane(vec(6, 0, 0), X), 0, CURVE_LINE);
}

static void tangent_cylinders_share_one_line(void **state) {
    Surface cylinder = surface_cylinder(ORIGIN, Z, 5);
    exact_curves(*state, cylinder, surface_cylinder(vec(8, 0, 0), Z, 3), 1, CURVE_LINE);
    exact_curves(*state, cylinder, surface_cylinder(vec(2, 0, 0), Z, 3), 1, CURVE_LINE);
    exact_curves(*state, cylinder, surface_cylinder(vec(8 - 1e-6, 0, 0), Z, 3), 1, CURVE_LINE);
}

static void equal_pipes_cross_in_two_ellipses(void **state) {
    exact_curves(*state, surface_cylinder(ORIGIN, Z, 5), surface_cylinder(ORIGIN, X, 5), 2, CURVE_ELLIPSE);
}

static void coaxial_surfaces_meet_in_circles(void **state) {
    exact_curves(*state, surface_sphere(ORIGIN, 5), surface_cylinder(ORIGIN, X, 3), 2, CURVE_CIRCLE);
    exact_curves(*state, surface_sphere(ORIGIN, 5), surface_sphere(vec(3, 3, 3), 4), 1, CURVE_CIRCLE);
    exact_curves(*state, surface_cone(ORIGIN, Z, 0.5), surface_cylinder(ORIGIN, Z, 3), 1, CURVE_CIRCLE);
}

static void a_fillet_touches_each_neighbour_in_one_circle(void **state) {
    Surface fillet = surface_torus(ORIGIN, Z, 8, 3);
    exact_curves(*state, fillet, surface_cylinder(ORIGIN, Z, 5), 1, CURVE_CIRCLE);
    exact_curves(*state, fillet, surface_plane(vec(0, 0, -3), Z), 1, CURVE_CIRCLE);
    exact_curves(*state, fillet, surface_cylinder(vec(8, 0, 0), Y, 3), 1, CURVE_CIRCLE);
    exact_curves(*state, surface_sphere(ORIGIN, 3), surface_cylinder(ORIGIN, Y, 3), 1, CURVE_CIRCLE);
}

static bool near_origin(const void *context, Vec point) {
    (void)context;
    return vec_length(point) < SIZE / 2;
}

static Curve traced(Board *board, const Surface *a, const Surface *b, Vec seed) {
    Tolerance tolerance = tolerance_for(SIZE, 0, 0, GRADE_USUAL);
    Curve curve = {0};
    assert_true(settle_on_both(a, b, &tolerance, &seed));
    assert_true(trace_intersection(&board->arena, a, b, seed, (Region){near_origin, NULL}, &tolerance, &curve));
    assert_lies_on(&curve, a);
    assert_lies_on(&curve, b);
    return curve;
}

static void a_bore_leaves_a_closed_curve_within_a_millionth_of_the_size(void **state) {
    const Surface bodies[] = {surface_cylinder(ORIGIN, Z, 20), surface_sphere(vec(0, 5, 3), 20),
                              surface_cone(vec(0, 2, -40), Z, 0.45), surface_torus(vec(0, 3, 1), Z, 12, 8)};
    Surface bore = surface_cylinder(ORIGIN, X, 4);
    for (int i = 0; i < LENGTH(bodies); i++) {
        Curve curve = traced(*state, &bodies[i], &bore, vec(19, 4, 0));
        ASSERT_CLOSE(vec_distance(curve_start(&curve), curve_end(&curve)), 0);
        ASSERT_WITHIN(box_span(curve_box(&curve)).z, 8, 1e-6 * SIZE);
    }
}

static void a_point_does_not_settle_on_surfaces_that_do_not_cross(void **state) {
    (void)state;
    Surface inner = surface_sphere(ORIGIN, 5), outer = surface_cylinder(ORIGIN, Z, 9);
    Tolerance tolerance = tolerance_for(SIZE, 0, 0, GRADE_USUAL);
    Vec point = vec(7, 0, 0.5);
    assert_false(settle_on_both(&inner, &outer, &tolerance, &point));
}

static ConeSection section_of(Board *board, Vec normal) {
    Surface cone = surface_cone(ORIGIN, Z, PI / 4), plane = surface_plane(vec(5, 0, 5), vec_unit(normal));
    Curve curve = traced(board, &cone, &plane, vec(5, 0, 5));
    ConeSection section = {0};
    assert_true(cone_section(&cone, &plane, &curve, 2e-6 * SIZE, &section));
    return section;
}

static void a_plane_cuts_a_cone_in_each_kind_of_conic(void **state) {
    ConeSection ellipse = section_of(*state, vec(1, 0, 2)), parabola = section_of(*state, vec(1, 0, 1)),
                hyperbola = section_of(*state, X);
    assert_int_equal(ellipse.kind, CONIC_ELLIPSE);
    ASSERT_AT(ellipse.origin, -5, 0, 10);
    ASSERT_CLOSE(ellipse.a, sqrt(125));
    assert_int_equal(parabola.kind, CONIC_PARABOLA);
    ASSERT_AT(parabola.origin, 5, 0, 5);
    ASSERT_CLOSE(parabola.a, 5 / sqrt(2));
    assert_int_equal(hyperbola.kind, CONIC_HYPERBOLA);
    ASSERT_AT(hyperbola.origin, 5, 0, 0);
    ASSERT_CLOSE(hyperbola.a, 5);
    ASSERT_CLOSE(hyperbola.b, 5);
}

static void a_bore_through_a_cone_is_no_conic(void **state) {
    Surface cone = surface_cone(vec(0, 0, -20), Z, PI / 4), bore = surface_cylinder(ORIGIN, X, 4);
    Curve curve = traced(*state, &cone, &bore, vec(19, 4, 0));
    ConeSection section;
    assert_false(cone_section(&cone, &bore, &curve, 2e-6 * SIZE, &section));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(hits_lie_on_the_surface_and_normals_lead_off_it),
        BOARD_TEST(a_line_hits_a_ring_four_times_and_a_cone_only_on_its_nappe),
        BOARD_TEST(each_point_lies_in_one_tile_which_faces_its_viewer),
        BOARD_TEST(an_upright_cylinder_is_cut_at_its_silhouettes),
        BOARD_TEST(planes_meet_in_a_line_unless_parallel),
        BOARD_TEST(a_plane_cuts_a_cylinder_in_a_circle_an_ellipse_or_lines),
        BOARD_TEST(tangent_cylinders_share_one_line),
        BOARD_TEST(equal_pipes_cross_in_two_ellipses),
        BOARD_TEST(coaxial_surfaces_meet_in_circles),
        BOARD_TEST(a_fillet_touches_each_neighbour_in_one_circle),
        BOARD_TEST(a_bore_leaves_a_closed_curve_within_a_millionth_of_the_size),
        BOARD_TEST(a_point_does_not_settle_on_surfaces_that_do_not_cross),
        BOARD_TEST(a_plane_cuts_a_cone_in_each_kind_of_conic),
        BOARD_TEST(a_bore_through_a_cone_is_no_conic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
