// The solid shows no line that the drawing lacks.
#include "select/problem.h"

// The price of a missing line is shared by the edges that lie on it, known by its place on a grid this fine.
enum { CELLS_PER_SIZE = 2000 };

static Literal allow_missing_line(Problem *problem, int link, int view) {
    const Evidence *evidence = problem->complex->evidence;
    if (!evidence->trust.slips)
        return NEVER;
    const Link *missing = &problem->complex->network.links.at[link];
    Transform projection = transform_flatten(view_axis(evidence, view));
    Curve flat = curve_transform(problem->arena, &missing->curve, &projection);
    Vec anchor = flat.kind == CURVE_LINE
                     ? vec_across(vec_step(flat.origin, vec(1, 2, 3), evidence->tolerance.size), flat.u)
                     : flat.origin;
    uint64_t key =
        key_with(key_with(0, view), flat.kind == CURVE_SPLINE ? -missing->carriers.at->stretch : (int)flat.kind);
    for (int i = 0; i < 4 && flat.kind != CURVE_SPLINE; i++) {
        double length = i < 3 ? anchor.at[i] : flat.kind == CURVE_LINE ? 0 : curve_radius(&flat);
        key = key_with(key, llround(CELLS_PER_SIZE * length / evidence->tolerance.size));
    }
    int *slip = table_at(problem->arena, &problem->missing_lines, key);
    if (!*slip)
        *slip = allow_slip(problem, COST_OF_SLIP);
    return *slip;
}

static void require_unseen(Problem *problem, int link, int view, double t) {
    Sighting sighting = {.link = link, .point = curve_point(&problem->complex->network.links.at[link].curve, t)};
    Literal shows = link_shows(problem, link, view, sighting.point);
    if (formula_fold(&problem->formula, shows) == NEVER)
        return;
    look_at(problem, view, &sighting, 1);
    for (int flip = 0; flip < 2; flip++)
        if (sighting.clear[flip] != NEVER)
            REQUIRE(&problem->formula, -angle_is(problem, flip), -shows, -sighting.clear[flip],
                    allow_missing_line(problem, link, view));
}

void require_hidden_where_undrawn(Problem *problem, int link) {
    const Evidence *evidence = problem->complex->evidence;
    const Link *undrawn = &problem->complex->network.links.at[link];
    Ranges ranges = {0};
    Doubles parameters = {0};
    for (int v = 0; v < evidence->view_count; v++) {
        if (!view_in(evidence->trust.without_hidden, v))
            continue;
        undrawn_points(problem->arena, evidence, v, &undrawn->curve, &ranges, &parameters);
        EACH (const double, t, parameters)
            require_unseen(problem, link, v, *t);
    }
}

static void require_drawn(Problem *problem, int link, int view) {
    const Evidence *evidence = problem->complex->evidence;
    const Link *undrawn = &problem->complex->network.links.at[link];
    Vec middle = curve_at_share(&undrawn->curve, 0.5);
    if (box_diagonal(box_flatten(undrawn->box, view_axis(evidence, view))) <= 2 * evidence->tolerance.drawn)
        return;
    if (view_in(evidence->trust.without_hidden, view)) {
        if (ink_at(evidence, view, middle, fit_of(&undrawn->curve)) == INK_NONE)
            require_unseen(problem, link, view, curve_parameter(&undrawn->curve, 0.5));
        return;
    }
    REQUIRE(&problem->formula, -problem->tangents_drawn, -link_joint(problem, link), link_sharp(problem, link));
    Literal shows = view_in(evidence->trust.missing_lines, view) ? link_shows(problem, link, view, middle) : NEVER;
    if (formula_fold(&problem->formula, shows) != NEVER)
        REQUIRE(&problem->formula, -shows, allow_missing_line(problem, link, view));
}

void require_edges_drawn(Problem *problem) {
    for (int v = 0; v < problem->complex->evidence->view_count; v++)
        EACH (const int, link, problem->scene.links)
            if (view_in(problem->complex->network.links.at[*link].undrawn, v))
                require_drawn(problem, *link, v);
}
