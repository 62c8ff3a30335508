// Whether a link shows in a view, and whether anything hides it, in terms of the chosen patches.
#include "select/problem.h"

Literal link_shows(Problem *problem, int link, int view, Vec point) {
    if (lies_in_cut(problem->complex, view, link, point))
        return link_used(problem, link);
    Literal *shows = &problem->shows[link * problem->complex->evidence->view_count + view];
    if (!*shows) {
        *shows = link_sharp(problem, link);
        EACH (const Use, use, problem->complex->uses[link])
            if (view_in(use->outline, view))
                *shows = either(&problem->formula, *shows, problem->patches[use->patch].chosen);
    }
    return *shows;
}

// A walk through the problem's events, away from the viewer.
typedef struct {
    int view, side;
    int passed;
    Literal covered; // by one of those passed
} Walk;

// Whatever is in front hides a point, except an edge that shows: that is drawn in the same place itself.
static Literal event_covers(Problem *problem, const Walk *walk, const Event *event, Vec line) {
    const Evidence *evidence = problem->complex->evidence;
    line.at[view_axis(evidence, walk->view)] = event->depth;
    if (cut_at(evidence, walk->view, walk->side, line) < CUT_BEHIND)
        return NEVER;
    if (event->patch >= 0)
        return problem->patches[event->patch].chosen;
    return both(&problem->formula, link_used(problem, event->link),
                -link_shows(problem, event->link, walk->view, line));
}

static Literal walk_up_to(Problem *problem, Walk *walk, const Sighting *sighting) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[walk->view].view;
    const Events *events = &problem->events;
    Cut cut = cut_at(evidence, walk->view, walk->side, sighting->point);
    if (cut == CUT_AWAY || walk->covered == ALWAYS ||
        (cut == CUT_BEHIND && cut_face_hides(evidence, walk->view, sighting->point)))
        return ALWAYS;
    problem->literals.count = 0;
    PUSH(problem->arena, problem->literals, walk->covered);
    for (; walk->passed < events->count; walk->passed++) {
        const Event *event = &events->at[walk->side > 0 ? events->count - 1 - walk->passed : walk->passed];
        if (event->link == sighting->link ||
            walk->side * (event->depth - sighting->point.at[drawn->axis]) <= 3 * evidence->tolerance.point)
            break;
        Literal covers = event_covers(problem, walk, event, sighting->point);
        PUSH(problem->arena, problem->literals, covers);
    }
    return walk->covered = formula_any(&problem->formula, problem->literals.at, problem->literals.count);
}

// Deals with all the sightings that share the first one's line of sight.
static void look_along_line(Problem *problem, int view, Sighting *sightings, int count) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[view].view;
    Vec line = sightings->point;
    scene_passings(problem->arena, &problem->scene, drawn->axis, line, 4 * evidence->tolerance.point,
                   &problem->passings);
    scene_events(problem->arena, &problem->scene, drawn->axis, line, &problem->passings, &problem->events);
    for (int flip = 0; flip < 2; flip++) {
        Walk walk = {.view = view, .side = flip ? -drawn->side : drawn->side, .covered = NEVER};
        if (formula_fold(&problem->formula, angle_is(problem, flip)) == NEVER)
            walk.covered = ALWAYS;
        for (int i = 0; i < count; i++) {
            Sighting *sighting = &sightings[walk.side > 0 ? count - 1 - i : i];
            if (!sighting->clear[flip] &&
                vec_length(vec_flatten(vec_sub(sighting->point, line), drawn->axis)) <= evidence->tolerance.point / 2)
                sighting->clear[flip] = -walk_up_to(problem, &walk, sighting);
        }
    }
}

void look_at(Problem *problem, int view, Sighting *sightings, int count) {
    for (int i = 0; i < count; i++)
        if (!sightings[i].clear[0])
            look_along_line(problem, view, sightings + i, count - i);
}
