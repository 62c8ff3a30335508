// Every stroke is explained by an edge or a silhouette, which is visible or hidden as its pen says.
#include "select/problem.h"

static int compare_sightings(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const Sighting *)left)->link - ((const Sighting *)right)->link;
}

static Sightings sightings_on(Problem *problem, const Scene *lines, int view, const Span *span) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[view].view;
    Passings *passings = &problem->passings;
    scene_passings(problem->arena, lines, drawn->axis, span->point,
                   fit_reach(evidence, &drawn->strokes.at[span->stroke], FIT_LOOSE), passings);
    Sightings sightings = {NEW(problem->arena, Sighting, passings->count), 0, passings->count};
    EACH (const Passing, passing, *passings)
        if (explains(lines, view, passing, span))
            sightings.at[sightings.count++] = (Sighting){.depth = passing->point.at[drawn->axis],
                                                         .distance = passing->distance,
                                                         .point = passing->point,
                                                         .link = passing->link};
    SORT(sightings, compare_sightings);
    return sightings;
}

bool find_sightings(Problem *problem) {
    const Evidence *evidence = problem->complex->evidence;
    Scene lines = scene_of_lines(problem->arena, &problem->scene);
    for (int v = 0; v < evidence->view_count; v++) {
        Spans spans = scene_spans(problem->arena, &lines, v);
        EACH (const Span, span, spans) {
            Sightings sightings = sightings_on(problem, &lines, v, span);
            if (sightings.count == 0 && !evidence->trust.slips &&
                !evidence->views[v].view->strokes.at[span->stroke].doubtful)
                return false;
            PUSH(problem->arena, problem->demands, (Demand){.view = v, .stroke = span->stroke, .sightings = sightings});
        }
    }
    return true;
}

static Literal may_explain(Problem *problem, int view, const Sighting *sighting) {
    Formula *formula = &problem->formula;
    Literal shows = link_shows(problem, sighting->link, view, sighting->point),
            joint = link_joint(problem, sighting->link);
    if (joint == link_sharp(problem, sighting->link))
        return shows;
    return either(formula, shows,
                  both(formula, joint, either(formula, problem->tangents_drawn, problem->tangents_mixed)));
}

static void require_explained(Problem *problem, const Demand *demand) {
    const Evidence *evidence = problem->complex->evidence;
    const View *drawn = evidence->views[demand->view].view;
    // Only a section has different links to offer in the other projection angle.
    for (int flip = 0; flip < (drawn->section.present ? 2 : 1); flip++) {
        problem->literals.count = 0;
        PUSH(problem->arena, problem->literals, demand->stray);
        PUSH(problem->arena, problem->literals, drawn->section.present ? -angle_is(problem, flip) : NEVER);
        EACH (const Sighting, sighting, demand->sightings)
            if (cut_at(evidence, demand->view, flip ? -drawn->side : drawn->side, sighting->point) != CUT_AWAY)
                PUSH(problem->arena, problem->literals, may_explain(problem, demand->view, sighting));
        formula_require(&problem->formula, problem->literals.at, problem->literals.count);
    }
}

// A line that may be annotation is no departure if it goes unexplained, but a solid that explains it is the likelier.
static Literal allow_doubt(Problem *problem) {
    enum { COST_OF_DOUBT = 14 };
    Literal unexplained = formula_variable(&problem->formula);
    PUSH(problem->arena, problem->plausibility, (Wish){-unexplained, COST_OF_DOUBT});
    return unexplained;
}

void require_strokes_explained(Problem *problem) {
    EACH (Demand, demand, problem->demands) {
        bool same_stroke =
            demand > problem->demands.at && demand[-1].view == demand->view && demand[-1].stroke == demand->stroke;
        const Stroke *stroke = &problem->complex->evidence->views[demand->view].view->strokes.at[demand->stroke];
        bool one_pen = view_in(problem->complex->evidence->trust.one_pen, demand->view);
        demand->stray = same_stroke                                   ? demand[-1].stray
                        : stroke->filler && stroke->pen == PEN_HIDDEN ? ALWAYS
                        : stroke->doubtful                            ? allow_doubt(problem)
                                                                      : allow_slip(problem, COST_OF_SLIP);
        demand->wrong_pen = same_stroke ? demand[-1].wrong_pen
                            : one_pen   ? ALWAYS
                                        : allow_slip(problem, COST_OF_SLIP - 1);
        require_explained(problem, demand);
    }
}

static void require_seen(Problem *problem, const Demand *demand, int flip) {
    problem->literals.count = 0;
    PUSH(problem->arena, problem->literals, -angle_is(problem, flip));
    PUSH(problem->arena, problem->literals, demand->stray);
    PUSH(problem->arena, problem->literals, demand->wrong_pen);
    EACH (const Sighting, sighting, demand->sightings)
        if (sighting->clear[flip] != NEVER)
            PUSH(problem->arena, problem->literals,
                 both(&problem->formula, may_explain(problem, demand->view, sighting), sighting->clear[flip]));
    formula_require(&problem->formula, problem->literals.at, problem->literals.count);
}

static void require_hidden(Problem *problem, const Demand *demand, int flip) {
    const Complex *complex = problem->complex;
    EACH (const Sighting, sighting, demand->sightings) {
        if (sighting->clear[flip] == NEVER ||
            ink_at(complex->evidence, demand->view, sighting->point, link_fit(complex, sighting->link)) == INK_VISIBLE)
            continue;
        Literal other_angle = -angle_is(problem, flip), joint = link_joint(problem, sighting->link);
        REQUIRE(&problem->formula, other_angle, demand->stray, demand->wrong_pen, -sighting->clear[flip],
                -link_shows(problem, sighting->link, demand->view, sighting->point));
        if (joint != link_sharp(problem, sighting->link))
            REQUIRE(&problem->formula, other_angle, demand->stray, demand->wrong_pen, -sighting->clear[flip], -joint,
                    -problem->tangents_drawn);
    }
}

void require_pens(Problem *problem) {
    EACH (Demand, demand, problem->demands) {
        Pen pen = problem->complex->evidence->views[demand->view].view->strokes.at[demand->stroke].pen;
        look_at(problem, demand->view, demand->sightings.at, demand->sightings.count);
        for (int flip = 0; flip < 2; flip++)
            if (formula_fold(&problem->formula, angle_is(problem, flip)) != NEVER)
                (pen == PEN_VISIBLE ? require_seen : require_hidden)(problem, demand, flip);
    }
}
