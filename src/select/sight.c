// The solid's views are the drawing's: every stroke is explained in its pen, and nothing else shows.
#include "select/problem.h"

// The price of a missing line is shared by the edges that lie on it, known by its place on a grid this fine.
enum { CELLS_PER_SIZE = 2000 };

// A link on a line of sight, and for each projection angle whether the viewer can see it there.
typedef struct {
    int link;
    Vec point;
    Literal present[2], clear[2];
} Sighting;
typedef ARRAY(Sighting) Sightings;

// What excuses a stroke.
typedef struct {
    Literal stray, wrong_pen;
} Excuses;

static Literal link_shows(Problem *problem, int link, int view, Vec point) {
    if (lies_in_cut(problem->complex, view, link, point))
        return link_used(problem, link);
    Literal shows = link_sharp(problem, link);
    EACH (const Use, use, problem->complex->uses[link])
        if (view_in(use->outline, view))
            shows = either(&problem->formula, shows, problem->patches[use->patch].chosen);
    return shows;
}

static Literal angle_is(const Problem *problem, int flip) {
    return flip ? problem->flipped : -problem->flipped;
}

// Whatever is in front hides the point, except an edge that shows: that is drawn in the same place itself.
static void find_visibility(Problem *problem, int view, int flip, Sighting *sighting) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[view].view;
    int side = flip ? -drawn->side : drawn->side;
    Cut cut = cut_at(evidence, view, side, sighting->point);
    sighting->present[flip] = cut == CUT_AWAY ? NEVER : ALWAYS;
    Literal covered = cut == CUT_AWAY || (cut == CUT_BEHIND && in_hatch(drawn, sighting->point)) ? ALWAYS : NEVER;
    for (int i = 0; i < problem->events.count && covered != ALWAYS; i++) {
        const Event *event = &problem->events.at[side > 0 ? problem->events.count - 1 - i : i];
        if (side * (event->depth - sighting->point.at[drawn->axis]) <= 3 * evidence->tolerance.point)
            break;
        Vec place = sighting->point;
        place.at[drawn->axis] = event->depth;
        if (event->link == sighting->link || cut_at(evidence, view, side, place) < CUT_BEHIND)
            continue;
        Literal covers = event->patch >= 0 ? problem->patches[event->patch].chosen
                                           : both(&problem->formula, link_used(problem, event->link),
                                                  -link_shows(problem, event->link, view, place));
        covered = either(&problem->formula, covered, covers);
    }
    sighting->clear[flip] = -covered;
}

// The line for which the problem's passings were found, and whether its events were too.
typedef struct {
    Vec point;
    bool has_events;
} SightLine;

static void look(Problem *problem, int view, Sighting *sighting, SightLine *line) {
    const Evidence *evidence = problem->complex->evidence;
    int axis = view_axis(evidence, view);
    if (!(vec_length(vec_flatten(vec_sub(sighting->point, line->point), axis)) <= evidence->tolerance.point / 2)) {
        *line = (SightLine){sighting->point, false};
        scene_passings(problem->arena, &problem->scene, axis, line->point, 4 * evidence->tolerance.point,
                       &problem->passings);
    }
    if (!line->has_events)
        scene_events(problem->arena, &problem->scene, axis, line->point, &problem->passings, &problem->events);
    line->has_events = true;
    for (int flip = 0; flip < 2; flip++)
        if (formula_fold(&problem->formula, angle_is(problem, flip)) != NEVER)
            find_visibility(problem, view, flip, sighting);
        else
            sighting->present[flip] = sighting->clear[flip] = NEVER;
}

static void require_pen(Problem *problem, int view, const Sightings *sightings, int flip, Pen pen, Excuses excuses) {
    Formula *formula = &problem->formula;
    const Evidence *evidence = problem->complex->evidence;
    Literal other_angle = -angle_is(problem, flip),
            tangents = either(formula, problem->tangents_drawn, problem->tangents_mixed);
    if (formula_fold(formula, other_angle) == ALWAYS)
        return;
    Literal explained = NEVER, seen = NEVER;
    EACH (const Sighting, sighting, *sightings) {
        Literal shows = link_shows(problem, sighting->link, view, sighting->point),
                joint = link_joint(problem, sighting->link);
        Literal may_explain = joint == link_sharp(problem, sighting->link)
                                  ? shows
                                  : either(formula, shows, both(formula, joint, tangents));
        if (pen == PEN_HIDDEN || excuses.wrong_pen != NEVER)
            explained = either(formula, explained, both(formula, may_explain, sighting->present[flip]));
        if (pen == PEN_VISIBLE) {
            seen = either(formula, seen, both(formula, may_explain, sighting->clear[flip]));
        } else if (ink_at(evidence, view, sighting->point, link_fit(problem->complex, sighting->link)) != INK_VISIBLE) {
            REQUIRE(formula, other_angle, excuses.stray, excuses.wrong_pen, -sighting->clear[flip], -shows);
            if (may_explain != shows)
                REQUIRE(formula, other_angle, excuses.stray, excuses.wrong_pen, -sighting->clear[flip], -joint,
                        -problem->tangents_drawn);
        }
    }
    if (pen == PEN_HIDDEN || excuses.wrong_pen != NEVER)
        REQUIRE(formula, other_angle, excuses.stray, explained);
    if (pen == PEN_VISIBLE)
        REQUIRE(formula, other_angle, excuses.stray, excuses.wrong_pen, seen);
}

static void require_strokes(Problem *problem, int view) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[view].view;
    Spans spans = scene_spans(problem->arena, &problem->scene, view);
    Sightings sightings = {0};
    Excuses excuses = {NEVER, NEVER};
    EACH (const Span, span, spans) {
        run_poll(problem->arena->run);
        const Stroke *stroke = &drawn->strokes.at[span->stroke];
        double reach = fit_reach(evidence, stroke, FIT_LOOSE);
        if (span == spans.at || span[-1].stroke != span->stroke)
            excuses = (Excuses){allow_slip(problem, COST_OF_SLIP), allow_slip(problem, COST_OF_SLIP - 1)};
        scene_passings(problem->arena, &problem->scene, drawn->axis, span->point, reach, &problem->passings);
        SightLine line = {span->point, false};
        sightings.count = 0;
        EACH (const Passing, passing, problem->passings)
            if (explains(&problem->scene, view, passing, span))
                PUSH(problem->arena, sightings, (Sighting){.link = passing->link, .point = passing->point});
        EACH (Sighting, sighting, sightings)
            look(problem, view, sighting, &line);
        for (int flip = 0; flip < 2; flip++)
            require_pen(problem, view, &sightings, flip, stroke->pen, excuses);
    }
}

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
    look(problem, view, &sighting, &(SightLine){vec(NAN, NAN, NAN), false});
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
        if (!view_in(undrawn->undrawn & evidence->trust.without_hidden, v))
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
    Literal shows = evidence->trust.missing_lines ? link_shows(problem, link, view, middle) : NEVER;
    if (formula_fold(&problem->formula, shows) != NEVER)
        REQUIRE(&problem->formula, -shows, allow_missing_line(problem, link, view));
}

void require_views(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    for (int v = 0; v < evidence->view_count; v++) {
        require_strokes(problem, v);
        EACH (const int, link, problem->scene.links) {
            run_poll(problem->arena->run);
            if (view_in(problem->complex->network.links.at[*link].undrawn, v))
                require_drawn(problem, *link, v);
        }
    }
}
