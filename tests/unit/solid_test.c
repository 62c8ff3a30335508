// Assembling solids, and writing them as STEP.
#include "export/step/step.h"
#include "export/step/step_records.h"
#include "geometry/intersection.h"
#include "solid/assembly.h"
#include "solid/flaws.h"
#include "support/parts.h"
#include "support/soundness.h"

static int seams_of(const Solid *solid) {
    int count = 0;
    EACH (const Edge, edge, solid->edges)
        count += edge->faces[0] == edge->faces[1];
    return count;
}

static void a_drilled_plate_has_whole_circles_and_one_seam(void **state) {
    draw_drilled_plate(*state, 0);
    Solid solid = only_solid(*state);
    assert_int_equal(solid.faces.count, 7);
    assert_int_equal(solid.edges.count, 12 + 2 + 1);
    assert_int_equal(seams_of(&solid), 1);
    assert_int_equal(genus_of(&solid), 1);
    ASSERT_CLOSE(solid.volume, 12000 - 250 * PI);
    ASSERT_CLOSE(solid.area, 3800 + 50 * PI);
    EACH (const Face, face, solid.faces)
        if (face->loops.count == 2)
            assert_int_equal(face->loops.at[0].count, 4);
}

static void a_cut_corner_is_a_triangle(void **state) {
    draw_cut_cube(*state);
    Solid solid = rebuild(*state, (Request){0}).solutions.at[0].solid;
    assert_sound(&((Board *)*state)->arena, &solid);
    assert_int_equal(solid.faces.count, 7);
    assert_int_equal(genus_of(&solid), 0);
    ASSERT_CLOSE(solid.volume, 8000 - 1000.0 / 6);
}

static void a_fillet_has_two_smooth_edges_and_no_seam(void **state) {
    draw_rounded_block(*state);
    Solid solid = only_solid(*state);
    int smooth = 0;
    EACH (const Edge, edge, solid.edges)
        smooth += edge->smooth;
    assert_int_equal(smooth, 2);
    assert_int_equal(seams_of(&solid), 0);
    ASSERT_CLOSE(solid.volume, 6000 - 640 + 160 * PI);
}

static void the_seam_of_a_cone_ends_at_its_apex(void **state) {
    draw_cone(*state);
    Solid solid = only_solid(*state);
    assert_int_equal(solid.faces.count, 2);
    assert_int_equal(solid.edges.count, 2);
    assert_int_equal(genus_of(&solid), 0);
    ASSERT_CLOSE(solid.volume, 800 * PI);
}

static void a_ball_is_one_face(void **state) {
    draw_ball(*state);
    Solid solid = rebuild(*state, (Request){0}).solutions.at[0].solid;
    assert_sound(&((Board *)*state)->arena, &solid);
    assert_int_equal(solid.faces.count, 1);
    assert_int_equal(genus_of(&solid), 0);
    ASSERT_CLOSE(solid.volume, 4000 * PI / 3);
}

static void a_ring_is_one_face_with_two_seams(void **state) {
    draw_ring(*state);
    Solid solid = only_solid(*state);
    assert_int_equal(solid.faces.count, 1);
    assert_int_equal(seams_of(&solid), 2);
    assert_int_equal(genus_of(&solid), 1);
    ASSERT_CLOSE(solid.volume, 1000 * PI * PI);
}

static void a_face_that_goes_far_round_a_pole_on_its_border_is_halved(void **state) {
    Board *board = *state;
    draw_ball(board);
    for (int view = RIGHT; view <= TOP; view++) { // the octant towards all three viewers is gone
        draw_in(board, view, PEN_VISIBLE);
        DRAW_PATH(board, view == RIGHT ? 0 : 20, 10, 10, 10, 10, view == TOP ? 0 : 20);
    }
    Solid solid = rebuild(board, (Request){0}).solutions.at[0].solid;
    assert_sound(&board->arena, &solid);
    ASSERT_CLOSE(solid.volume, 3500 * PI / 3);
    assert_int_equal(faces_of_kind(&solid, SURFACE_SPHERE), 2);
    assert_int_equal(seams_of(&solid), 0);
}

static void tangent_arcs_at_a_cusp_do_not_cross(void **state) {
    Board *board = *state;
    const double overlap = 1e-8;
    draw_block(board, 10, 20, 5);
    draw_in(board, RIGHT, PEN_HIDDEN);
    draw_line(board, 10, 0, 10, 5);
    draw_in(board, TOP, PEN_VISIBLE)->strokes.count = 0;
    draw_arc(board, 0, overlap, 10, 0, 90);
    draw_arc(board, 0, 20, 10, 270, 360);
    draw_line(board, 10, 0, 10, 20);
    Solid solid = only_solid(board);
    EACH (const Edge, a, solid.edges)
        EACH (const Edge, b, solid.edges)
            if (a != b && a->curve.kind == CURVE_CIRCLE && b->curve.kind == CURVE_CIRCLE &&
                fabs(a->curve.origin.z - b->curve.origin.z) < 1)
                assert_true(vec_distance(a->curve.origin, b->curve.origin) >
                            curve_radius(&a->curve) + curve_radius(&b->curve));
    ASSERT_CLOSE(solid.volume, 5 * (200 - 50 * PI));
}

static void a_spline_at_a_cusp_is_bent_clear_of_the_other_edge(void **state) {
    Board *board = *state;
    Tolerance tolerance = tolerance_for(100, 0, 0, GRADE_USUAL);
    Knot knots[] = {{0, vec(10, 1, 0), vec(-1, -0.2, 0)}, {10, vec(0, -tolerance.trace, 0), vec(-1, 0, 0)}};
    Edge edges[] = {{.curve = curve_line(vec(0, 0, 0), vec(10, 0, 0))},
                    {.curve = curve_line(vec(10, 0, 0), vec(10, 1, 0))},
                    {.curve = curve_spline(knots, 2)}};
    Loop loop = {(EdgeUse[]){{0, false}, {1, false}, {2, false}}, 3, 3};
    Face face = {.surface = surface_plane(vec(0, 0, 0), vec_axis(2)), .loops = {&loop, 1, 1}};
    open_cusps(&board->arena, &(Solid){.edges = {edges, 3, 3}, .faces = {&face, 1, 1}}, &tolerance);
    ASSERT_WITHIN(curve_end(&edges[2].curve).y, tolerance.trace, tolerance.trace / 10);
}

static void a_dimple_with_a_blended_rim_needs_no_circle(void **state) {
    Board *board = *state;
    const double reach = sqrt(12 * 12 - 9 * 9), angle = asin(reach / 12) * 180 / PI;
    draw_block(board, 40, 40, 10);
    for (int view = RIGHT; view <= FRONT; view++) {
        draw_in(board, view, PEN_HIDDEN);
        draw_arc(board, 20, 17, 10, 270 - angle, 270 + angle);
        draw_arc(board, 20 - reach, 8, 2, 90 - angle, 90);
        draw_arc(board, 20 + reach, 8, 2, 90, 90 + angle);
    }
    Outcome outcome = rebuild(board, (Request){.max_solutions = 1});
    assert_int_equal(outcome.solutions.count, 1);
    assert_int_equal(outcome.solutions.at->departures.count, 0);
    int kinds[SURFACE_KINDS] = {0};
    EACH (const Face, face, outcome.solutions.at->solid.faces)
        kinds[face->surface.kind]++;
    assert_int_equal(kinds[SURFACE_SPHERE], 1);
    assert_int_equal(kinds[SURFACE_TORUS], 1);
}

static void an_edge_that_is_lost_in_the_tolerance_is_removed(void **state) {
    Board *board = *state;
    draw_block(board, 30, 20, 10);
    Solid solid = only_solid(board);
    assert_false(remove_specks(&board->arena, &solid));
    Edge *speck = &solid.edges.at[5];
    speck->curve.to = speck->curve.from + 1e-3;
    solid.vertices.at[speck->vertices[1]] = curve_end(&speck->curve);
    solid.tolerance = 1e-3;
    assert_true(remove_specks(&board->arena, &solid));
    assert_int_equal(solid.edges.count, 11);
    assert_int_equal(genus_of(&solid), 0);
    int uses[2 * 11] = {0};
    for (int f = 0; f < solid.faces.count; f++)
        assert_loops_close(&solid.faces.at[f].loops, &solid.edges, f, uses);
}

static void a_cavity_is_a_second_shell(void **state) {
    draw_hollow_cube(*state);
    Solid solid = only_solid(*state);
    assert_int_equal(solid.shell_count, 2);
    assert_int_equal(genus_of(&solid), 0);
    ASSERT_CLOSE(solid.volume, 7000);
    EACH (const Face, face, solid.faces)
        ASSERT_CLOSE(face->area, face->shell == 0 ? 400 : 100);
}

static void a_mirrored_solid_is_still_sound(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    Solid solid = only_solid(board);
    mirror_solid(&board->arena, &solid, 30);
    assert_sound(&board->arena, &solid);
    ASSERT_AT(solid.box.high, 40, 30, 10);
    EACH (const Face, face, solid.faces)
        if (face->surface.kind == SURFACE_CYLINDER)
            ASSERT_CLOSE(face->surface.origin.y, 18);
}

static const char *step_of(Board *board, const char *name) {
    Solid solid = rebuild(board, (Request){0}).solutions.at[0].solid;
    Text text = {0};
    step_write(&board->arena, &solid, name, NULL, &text);
    return text.at;
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part))
        count++;
    return count;
}

static void step_has_a_product_in_millimetres_with_shared_edges(void **state) {
    draw_drilled_plate(*state, 0);
    const char *text = step_of(*state, "plate");
    assert_int_equal(occurrences(text, "PRODUCT('plate','plate'"), 1);
    assert_int_equal(occurrences(text, "SI_UNIT(.MILLI.,.METRE.)"), 1);
    assert_int_equal(occurrences(text, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE("), 1);
    assert_int_equal(occurrences(text, "=MANIFOLD_SOLID_BREP("), 1);
    assert_int_equal(occurrences(text, "=EDGE_CURVE("), 15);
    assert_int_equal(occurrences(text, "=ORIENTED_EDGE("), 30);
    assert_int_equal(occurrences(text, "=CIRCLE("), 2);
    assert_string_equal(text, step_of(*state, "plate"));
}

static void step_writes_a_cavity_as_a_void(void **state) {
    draw_hollow_cube(*state);
    const char *text = step_of(*state, "hollow");
    assert_int_equal(occurrences(text, "=BREP_WITH_VOIDS("), 1);
    assert_int_equal(occurrences(text, "=CLOSED_SHELL("), 2);
    assert_int_equal(occurrences(text, "=ORIENTED_CLOSED_SHELL("), 1);
}

static void a_name_stays_text_in_step(void **state) {
    Text text = {0};
    StepFile file = {.arena = &((Board *)*state)->arena, .out = &text};
    step_text(&file, "@", "it's \\ #1;\n\xc3\xa9\xf0\x9f\x94\xa9\xff");
    assert_string_equal(text.at, "'it''s \\\\ \\X2\\0023\\X0\\1\\X2\\003B\\X0\\\\X2\\000A\\X0\\\\X2\\00E9\\X0\\"
                                 "\\X4\\0001F529\\X0\\\\X2\\FFFD\\X0\\'");
}

static void a_real_always_has_a_point_in_step(void **state) {
    Text text = {0};
    StepFile file = {.arena = &((Board *)*state)->arena, .out = &text};
    step_text(&file, "% % % % % %", 25.0, -0.0, -0.125, 1e-7, 1.5e-7, 1e20);
    assert_string_equal(text.at, "25. 0. -0.125 1.E-07 1.5E-07 1.E+20");
}

static bool near_origin(const void *context, Vec point) {
    (void)context;
    return vec_length(point) < 40;
}

// The records of the edge between a cone and a surface through its point (5, 0, 5).
static const char *cone_edge_records(Board *board, Surface other) {
    Face faces[] = {{.surface = surface_cone(vec(0, 0, 0), vec_axis(2), PI / 4)}, {.surface = other}};
    Solid solid = {.faces = {faces, 2, 2}, .box = box_around(vec(0, 0, 0), 40)};
    Tolerance tolerance = tolerance_for(box_diagonal(solid.box), 0, 0, GRADE_USUAL);
    Edge edge = {.faces = {0, 1}};
    assert_true(trace_intersection(&board->arena, &faces[0].surface, &other, vec(5, 0, 5), (Region){near_origin, NULL},
                                   &tolerance, &edge.curve));
    Text text = {0};
    step_edge_curve(&(StepFile){.arena = &board->arena, .out = &text}, &solid, &edge);
    return text.at;
}

static void traced_conics_are_written_as_such(void **state) {
    Vec point = vec(5, 0, 5);
    assert_non_null(strstr(cone_edge_records(*state, surface_plane(point, vec_unit(vec(1, 0, 2)))), "=ELLIPSE("));
    assert_non_null(strstr(cone_edge_records(*state, surface_plane(point, vec_unit(vec(1, 0, 1)))), "=PARABOLA("));
    assert_non_null(strstr(cone_edge_records(*state, surface_plane(point, vec_axis(0))), "=HYPERBOLA("));
    assert_non_null(strstr(cone_edge_records(*state, surface_cylinder(vec(0, 0, 8), vec_axis(0), 3)),
                           "=B_SPLINE_CURVE_WITH_KNOTS("));
}

static const char *torus_records(Board *board, double major) {
    Face face = {.surface = surface_torus(vec(0, 0, 0), vec_axis(2), major, 5), .reference = vec_axis(0)};
    Text text = {0};
    step_surface(&(StepFile){.arena = &board->arena, .out = &text}, &(Solid){0}, &face);
    return text.at;
}

static void a_torus_that_crosses_its_axis_is_an_apple_or_a_lemon(void **state) {
    assert_non_null(strstr(torus_records(*state, 8), "=TOROIDAL_SURFACE('',#4,8.,5.)"));
    assert_non_null(strstr(torus_records(*state, 3), "=DEGENERATE_TOROIDAL_SURFACE('',#4,3.,5.,.T.)"));
    assert_non_null(strstr(torus_records(*state, -3), "=SURFACE_OF_REVOLUTION("));
}

static void a_vertex_off_its_edges_is_a_flaw(void **state) {
    draw_drilled_plate(*state, 0);
    Solid solid = only_solid(*state);
    Tolerance tolerance = board_tolerance(*state);
    Arena *arena = &((Board *)*state)->arena;
    assert_int_equal(find_flaws(arena, &solid, &tolerance).count, 0);
    solid.tolerance = 0.5;
    solid.vertices.at[0].z += solid.tolerance;
    assert_true(find_flaws(arena, &solid, &tolerance).count > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(a_drilled_plate_has_whole_circles_and_one_seam),
        BOARD_TEST(a_cut_corner_is_a_triangle),
        BOARD_TEST(a_fillet_has_two_smooth_edges_and_no_seam),
        BOARD_TEST(the_seam_of_a_cone_ends_at_its_apex),
        BOARD_TEST(a_ball_is_one_face),
        BOARD_TEST(a_ring_is_one_face_with_two_seams),
        BOARD_TEST(a_face_that_goes_far_round_a_pole_on_its_border_is_halved),
        BOARD_TEST(tangent_arcs_at_a_cusp_do_not_cross),
        BOARD_TEST(a_spline_at_a_cusp_is_bent_clear_of_the_other_edge),
        BOARD_TEST(a_dimple_with_a_blended_rim_needs_no_circle),
        BOARD_TEST(an_edge_that_is_lost_in_the_tolerance_is_removed),
        BOARD_TEST(a_cavity_is_a_second_shell),
        BOARD_TEST(a_mirrored_solid_is_still_sound),
        BOARD_TEST(step_has_a_product_in_millimetres_with_shared_edges),
        BOARD_TEST(step_writes_a_cavity_as_a_void),
        BOARD_TEST(a_name_stays_text_in_step),
        BOARD_TEST(a_real_always_has_a_point_in_step),
        BOARD_TEST(traced_conics_are_written_as_such),
        BOARD_TEST(a_torus_that_crosses_its_axis_is_an_apple_or_a_lemon),
        BOARD_TEST(a_vertex_off_its_edges_is_a_flaw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
