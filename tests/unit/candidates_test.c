// From views to candidates: what is drawn where, surfaces, links, regions and patches.
#include "support/parts.h"
#include "views/cover.h"

// The order in which draw_block adds the views.
enum { FRONT_VIEW, TOP_VIEW, RIGHT_VIEW };

static void strokes_are_split_where_they_cross_or_end_on_another(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    Evidence evidence = board_evidence(board);
    int pieces[3] = {0};
    EACH (const Piece, piece, evidence.pieces)
        pieces[piece->view]++;
    assert_int_equal(pieces[FRONT_VIEW], 10);
    assert_int_equal(pieces[TOP_VIEW], 5);
    assert_int_equal(sight_directions(&evidence), 3);
}

static void visible_ink_wins_over_hidden(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    Evidence evidence = board_evidence(board);
    assert_int_equal(ink_at(&evidence, FRONT_VIEW, vec(10, 7, 5), FIT_EXACT), INK_HIDDEN);
    assert_int_equal(ink_at(&evidence, FRONT_VIEW, vec(10, 7, 10), FIT_EXACT), INK_VISIBLE);
    assert_int_equal(ink_at(&evidence, TOP_VIEW, vec(18, 16, 3), FIT_EXACT), INK_VISIBLE);
    assert_int_equal(ink_at(&evidence, TOP_VIEW, vec(18, 16.1, 3), FIT_EXACT), INK_NONE);
    assert_true(within_outline(&evidence, TOP_VIEW, vec(30, 20, 0)));
    assert_false(within_outline(&evidence, TOP_VIEW, vec(41, 20, 0)));
}

static void an_edge_may_go_undrawn_only_where_the_drawing_is_doubted(void **state) {
    Board *board = *state;
    draw_block(board, 10, 10, 10);
    Evidence evidence = board_evidence(board);
    ViewSet all = all_views(&evidence), front = 1U << FRONT_VIEW, top = 1U << TOP_VIEW;
    assert_true(may_go_undrawn(&evidence, top, front));
    assert_false(may_go_undrawn(&evidence, all, front));
    evidence.trust.without_hidden = front;
    assert_true(may_go_undrawn(&evidence, all, front));
    assert_false(may_go_undrawn(&evidence, all, front | top));
}

static void a_hatch_has_material_inside_an_odd_number_of_loops(void **state) {
    (void)state;
    Vec outer[] = {vec(0, 0, 0), vec(9, 0, 0), vec(9, 0, 9), vec(0, 0, 9)},
        inner[] = {vec(3, 0, 3), vec(6, 0, 3), vec(3, 0, 6)};
    Vecs loops[] = {{outer, 4, 4}, {inner, 3, 3}};
    View view = {.axis = FRONT, .section = {.present = true, .hatch = {loops, 2, 2}}};
    assert_true(in_hatch(&view, vec(1, 5, 4)));
    assert_false(in_hatch(&view, vec(4, 5, 4)));
    assert_false(in_hatch(&view, vec(10, 5, 4)));
}

static void a_line_is_covered_as_far_as_it_is_drawn_and_a_little_more(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    Evidence evidence = board_evidence(board);
    Curve across = curve_line(vec(0, 3, 4), vec(40, 3, 4));
    Ranges ranges = {0};
    drawn_ranges(&board->arena, &evidence, FRONT_VIEW, &across, &ranges);
    Range widest = {0};
    EACH (const Range, range, ranges)
        widest = range->to - range->from > widest.to - widest.from ? *range : widest;
    assert_true(widest.from <= 10 && widest.from > 9.9 && widest.to >= 20 && widest.to < 20.1);
    Curve drawn = curve_part(&across, 10, 20), longer = curve_part(&across, 10, 22);
    assert_false(view_in(undrawn_views(&board->arena, &evidence, &drawn, 0, &ranges), FRONT_VIEW));
    assert_true(view_in(undrawn_views(&board->arena, &evidence, &longer, 0, &ranges), FRONT_VIEW));
}

static void a_circle_is_admitted_only_at_a_height_that_is_drawn(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 4);
    Evidence evidence = board_evidence(board);
    for (int height = 4; height <= 10; height += 2) {
        Curve circle = circle_about(vec(15, 12, height), vec_axis(2), 5);
        Curves stretches = {0};
        admitted_stretches(&board->arena, &evidence, all_views(&evidence), &circle, &(CoverScratch){0}, &stretches);
        double length = 0;
        EACH (const Curve, stretch, stretches)
            length += curve_length(stretch);
        ASSERT_WITHIN(length, height == 4 || height == 10 ? 10 * PI : 0, 0.5);
    }
}

// Whether a candidate of the plain round is of the kind and passes through all the points.
static bool is_proposed(Board *board, SurfaceKind kind, Vec a, Vec b, Vec c) {
    Evidence evidence = board_evidence(board);
    Candidates candidates = propose_surfaces(&board->arena, &evidence, ROUND_PLAIN, &(Lead){0});
    for (int i = 0; i < candidates.count; i++) {
        const Surface *surface = surface_of(&candidates, i);
        double off =
            fabs(surface_offset(surface, a)) + fabs(surface_offset(surface, b)) + fabs(surface_offset(surface, c));
        if (surface->kind == kind && off < 1e-6 && box_holds(candidates.at[i].box, a))
            return true;
    }
    return false;
}

static void a_block_suggests_its_six_planes_once_each(void **state) {
    Board *board = *state;
    draw_block(board, 30, 20, 10);
    Evidence evidence = board_evidence(board);
    assert_int_equal(propose_surfaces(&board->arena, &evidence, ROUND_PLAIN, &(Lead){0}).count, 6);
}

static void an_arc_suggests_a_cylinder(void **state) {
    draw_rounded_block(*state);
    assert_true(is_proposed(*state, SURFACE_CYLINDER, vec(8, 0, 0), vec(0, 8, 10), vec(3.2, 1.6, 5)));
}

static void profiles_about_a_circle_suggest_cones_spheres_and_tori(void **state) {
    draw_cone(*state);
    assert_true(is_proposed(*state, SURFACE_CONE, vec(10, 10, 24), vec(16, 18, 0), vec(5, 10, 12)));
    wipe(*state);
    draw_ball(*state);
    assert_true(is_proposed(*state, SURFACE_SPHERE, vec(10, 10, 20), vec(16, 18, 10), vec(0, 10, 10)));
    wipe(*state);
    draw_ring(*state);
    assert_true(is_proposed(*state, SURFACE_TORUS, vec(37, 41, 10), vec(0, 25, 5), vec(25, 10, 5)));
}

static void slanting_lines_that_meet_suggest_an_oblique_plane(void **state) {
    draw_cut_cube(*state);
    assert_true(is_proposed(*state, SURFACE_PLANE, vec(10, 0, 20), vec(20, 10, 20), vec(20, 0, 10)));
}

static void the_network_of_a_block_is_its_twelve_edges(void **state) {
    draw_block(*state, 30, 20, 10);
    const Complex *complex = &clean_attempt(*state)->complex;
    assert_int_equal(complex->network.vertices.count, 8);
    assert_int_equal(complex->network.links.count, 12);
    assert_int_equal(complex->patches.count, 6);
    for (int link = 0; link < 12; link++) {
        assert_int_equal(complex->network.links.at[link].surfaces.count, 2);
        assert_int_equal(complex->uses[link].count, 2);
    }
}

static void a_tangent_edge_is_kept_though_it_is_not_drawn(void **state) {
    draw_rounded_block(*state);
    const Attempt *attempt = clean_attempt(*state);
    const Network *network = &attempt->complex.network;
    int tangent = 0;
    for (int link = 0; link < network->links.count; link++) {
        const Use *pair[2];
        if (chosen_uses(&attempt->complex, attempt->selection.closest, link, pair) &&
            pair[0]->sheaf == pair[1]->sheaf && network->links.at[link].curve.kind == CURVE_LINE &&
            network->links.at[link].undrawn && fabs(network->links.at[link].curve.u.z) > 0.5)
            tangent++;
    }
    assert_int_equal(tangent, 2);
}

static void links_run_between_their_vertices_on_their_surfaces(void **state) {
    draw_ring(*state);
    const Complex *complex = &clean_attempt(*state)->complex;
    assert_true(complex->network.links.count >= 32);
    EACH (const Link, link, complex->network.links) {
        ASSERT_CLOSE(vec_distance(curve_start(&link->curve), complex->network.vertices.at[link->ends[0]]), 0);
        ASSERT_CLOSE(vec_distance(curve_end(&link->curve), complex->network.vertices.at[link->ends[1]]), 0);
        EACH (const int, surface, link->surfaces)
            ASSERT_CLOSE(surface_offset(surface_of(&complex->candidates, *surface), curve_at_share(&link->curve, 0.4)),
                         0);
    }
}

static void a_hole_divides_a_face_into_a_disc_and_a_region_around_it(void **state) {
    Board *board = *state;
    draw_drilled_plate(board, 0);
    const Network *network = &clean_attempt(board)->complex.network;
    Ints on_top = {0};
    for (int link = 0; link < network->links.count; link++)
        if (network->links.at[link].box.low.z > 9)
            PUSH(&board->arena, on_top, link);
    Chart chart = chart_facing(vec_axis(2));
    Regions regions = find_regions(&board->arena, &board->arena, network, &chart, &on_top);
    assert_int_equal(regions.count, 2);
    bool disc_first = regions.at[0].count == 1;
    const Cycles *disc = &regions.at[!disc_first], *around = &regions.at[disc_first];
    assert_int_equal(around->count, 2);
    ASSERT_WITHIN(disc->at[0].area, 25 * PI, 0.01);
    ASSERT_WITHIN(around->at[0].area + around->at[1].area, 1200 - 25 * PI, 0.01);
    // The first point lies between the circle and any chord of it.
    assert_int_equal(place_in_cycles(network, &chart, around->at, 2, vec(17.999, 15.999, 10), 1e-4), PLACE_OUTSIDE);
    assert_int_equal(place_in_cycles(network, &chart, around->at, 2, vec(18, 16, 10), 1e-4), PLACE_BORDER);
    assert_int_equal(place_in_cycles(network, &chart, around->at, 2, vec(18.001, 16.001, 10), 1e-4), PLACE_INSIDE);
}

static void pruning_leaves_no_patch_with_a_free_edge(void **state) {
    draw_cut_cube(*state);
    const Complex *complex = &clean_attempt(*state)->complex;
    for (int link = 0; link < complex->network.links.count; link++)
        assert_int_not_equal(complex->uses[link].count, 1);
    for (int patch = 0; patch < complex->patches.count; patch++) {
        Vec point;
        assert_true(point_in_patch(complex, patch, 0, &point));
        assert_int_equal(place_in_patch(complex, patch, point), PLACE_INSIDE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BOARD_TEST(strokes_are_split_where_they_cross_or_end_on_another),
        BOARD_TEST(visible_ink_wins_over_hidden),
        BOARD_TEST(an_edge_may_go_undrawn_only_where_the_drawing_is_doubted),
        BOARD_TEST(a_hatch_has_material_inside_an_odd_number_of_loops),
        BOARD_TEST(a_line_is_covered_as_far_as_it_is_drawn_and_a_little_more),
        BOARD_TEST(a_circle_is_admitted_only_at_a_height_that_is_drawn),
        BOARD_TEST(a_block_suggests_its_six_planes_once_each),
        BOARD_TEST(an_arc_suggests_a_cylinder),
        BOARD_TEST(profiles_about_a_circle_suggest_cones_spheres_and_tori),
        BOARD_TEST(slanting_lines_that_meet_suggest_an_oblique_plane),
        BOARD_TEST(the_network_of_a_block_is_its_twelve_edges),
        BOARD_TEST(a_tangent_edge_is_kept_though_it_is_not_drawn),
        BOARD_TEST(links_run_between_their_vertices_on_their_surfaces),
        BOARD_TEST(a_hole_divides_a_face_into_a_disc_and_a_region_around_it),
        BOARD_TEST(pruning_leaves_no_patch_with_a_free_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
