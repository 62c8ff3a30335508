#include "verify/verify.h"

#include "verify/callouts.h"
#include "views/cover.h"

typedef struct {
    Arena *arena;
    const Complex *complex;
    Viewer viewer;
    Scene lines;
    Verdict verdict;
    Passings near;
    Ranges ranges;
    Doubles parameters;
} Check;

static void note_stroke(Check *check, DepartureKind kind, const Span *span) {
    int view = check->viewer.view;
    Departures *departures = &check->verdict.departures;
    Departure *last = departures->count ? &LAST(*departures) : NULL;
    if (last && last->kind == kind && last->view == view && last->stroke == span->stroke &&
        last->curve.to == span->from) {
        last->curve.to = span->to;
        return;
    }
    const Curve *curve = &check->complex->evidence->views[view].view->strokes.at[span->stroke].curve;
    PUSH(check->arena, *departures, (Departure){kind, view, span->stroke, curve_part(curve, span->from, span->to)});
}

static void credit(Check *check, int link, const Span *span) {
    const Use *pair[2];
    for (int i = 0; i < 2 && check->verdict.explained && chosen_uses(check->complex, check->viewer.choice, link, pair);
         i++)
        PUSH(check->arena, check->verdict.explained[pair[i]->patch],
             (StrokePart){check->viewer.view, span->stroke, span->from, span->to});
}

static void check_span(Check *check, const Span *span) {
    const Evidence *evidence = check->complex->evidence;
    Viewer *viewer = &check->viewer;
    const Stroke *stroke = &evidence->views[viewer->view].view->strokes.at[span->stroke];
    scene_passings(viewer->arena, &check->lines, viewer->axis, span->point, fit_reach(evidence, stroke, FIT_LOOSE),
                   &check->near);
    bool explained = false, seen = false, exposed = false;
    EACH (const Passing, passing, check->near) {
        LineKind kind = explains(viewer->scene, viewer->view, passing, span)
                            ? line_kind(viewer, passing->link, passing->point)
                            : LINE_NONE;
        if (kind == LINE_NONE)
            continue;
        explained = true;
        credit(check, passing->link, span);
        // Of links on one line of sight, only the foremost can decide.
        bool behind = false;
        EACH (const Passing, other, check->near)
            behind = behind || (viewer->side * (other->point.at[viewer->axis] - passing->point.at[viewer->axis]) >
                                    evidence->tolerance.drawn &&
                                vec_length(vec_flatten(vec_sub(other->point, passing->point), viewer->axis)) <=
                                    evidence->tolerance.point &&
                                explains(viewer->scene, viewer->view, other, span) &&
                                line_kind(viewer, other->link, other->point) >= kind);
        if (behind || (stroke->pen == PEN_VISIBLE && seen) || is_hidden(viewer, passing->link, passing->point))
            continue;
        seen = true;
        exposed |=
            kind == LINE_DRAWN && stroke->pen == PEN_HIDDEN &&
            ink_at(evidence, viewer->view, passing->point, link_fit(check->complex, passing->link)) != INK_VISIBLE;
    }
    if (stroke->doubtful || (explained && view_in(evidence->trust.one_pen, viewer->view)))
        return;
    if (!explained)
        note_stroke(check, DEPARTURE_UNEXPLAINED, span);
    else if (stroke->pen == PEN_VISIBLE && !seen)
        note_stroke(check, DEPARTURE_SHOULD_HIDE, span);
    else if (exposed)
        note_stroke(check, DEPARTURE_SHOULD_SHOW, span);
}

// Makes one line of two that lie on the same line or circle and touch.
static bool absorb(Curve *line, const Curve *more, double reach) {
    if (line->kind != more->kind || line->kind == CURVE_SPLINE)
        return false;
    Curve whole = line->kind == CURVE_LINE ? curve_part(line, -INFINITY, INFINITY)
                                           : curve_part(line, line->from - PI / 2, line->from + TAU - PI / 2);
    double from = line->from, to = line->to;
    for (int i = 0; i <= 2; i++) {
        Vec point = curve_at_share(more, i / 2.0);
        if (curve_distance(&whole, point) > reach)
            return false;
        from = lesser(from, curve_nearest(&whole, point));
        to = greater(to, curve_nearest(&whole, point));
    }
    Curve joined = curve_part(line, from, to);
    if (curve_length(&joined) > curve_length(line) + curve_length(more) + 8 * reach)
        return false;
    *line = joined;
    return true;
}

static void note_missing(Check *check, Curve missing) {
    Transform projection = transform_flatten(check->viewer.axis);
    Departure departure = {DEPARTURE_MISSING, check->viewer.view, -1,
                           curve_transform(check->arena, &missing, &projection)};
    Departures *departures = &check->verdict.departures;
    for (int i = departures->count - 1;
         i >= 0 && departures->at[i].kind == DEPARTURE_MISSING && departures->at[i].view == departure.view; i--) {
        Curve known = departures->at[i].curve;
        if (absorb(&known, &departure.curve, 4 * check->complex->evidence->tolerance.drawn)) {
            departure.curve = known;
            departures->at[i] = departures->at[--departures->count];
            i = departures->count;
        }
    }
    PUSH(check->arena, *departures, departure);
}

static void check_link(Check *check, int link) {
    const Evidence *evidence = check->complex->evidence;
    Viewer *viewer = &check->viewer;
    const Curve *curve = &check->complex->network.links.at[link].curve;
    if (line_kind(viewer, link, curve_at_share(curve, 0.5)) != LINE_DRAWN)
        return;
    undrawn_points(viewer->arena, evidence, viewer->view, curve, &check->ranges, &check->parameters);
    EACH (const double, t, check->parameters) {
        if (view_in(evidence->trust.without_hidden, viewer->view) && is_hidden(viewer, link, curve_point(curve, *t)))
            continue;
        Curve gap = *curve;
        EACH (const Range, drawn, check->ranges) {
            gap.from = drawn->to < *t ? drawn->to : gap.from;
            gap.to = drawn->from > *t ? lesser(gap.to, drawn->from) : gap.to;
        }
        note_missing(check, gap);
        if (gap.to >= LAST(check->parameters))
            return;
    }
}

static void check_hatch(Check *check) {
    const Evidence *evidence = check->complex->evidence;
    int view = check->viewer.view;
    Vecs points = {0};
    hatch_probes(check->viewer.arena, evidence, view, &points);
    EACH (const Vec, point, points) {
        bool material = false;
        if (material_at_cut(&check->viewer, *point, &material) &&
            material != in_hatch(evidence->views[view].view, *point)) {
            Curve ring = circle_about(*point, vec_axis(check->viewer.axis), 10 * evidence->tolerance.sag);
            PUSH(check->arena, check->verdict.departures, (Departure){DEPARTURE_HATCH, view, -1, ring});
        }
    }
}

Verdict verify(Arena *arena, const Complex *complex, Choice choice, bool flipped, bool list_explained) {
    Arena *scratch = arena_child(arena);
    Scene scene = scene_of(scratch, complex, choice);
    Check check = {.arena = arena,
                   .complex = complex,
                   .lines = scene_of_lines(scratch, &scene),
                   .verdict.explained = list_explained ? NEW(arena, StrokeParts, complex->patches.count) : NULL};
    for (int v = 0; v < complex->evidence->view_count; v++) {
        const View *view = complex->evidence->views[v].view;
        check.viewer = (Viewer){.arena = scratch,
                                .scene = &scene,
                                .choice = choice,
                                .axis = view->axis,
                                .side = flipped ? -view->side : view->side,
                                .view = v};
        Spans spans = scene_spans(scratch, &check.lines, v);
        EACH (const Span, span, spans) {
            run_poll(arena->run);
            check_span(&check, span);
        }
        EACH (const int, link, scene.links)
            check_link(&check, *link);
        check_hatch(&check);
        check_callouts(arena, &check.viewer, flipped, &check.verdict.departures);
    }
    arena_clear(scratch);
    return check.verdict;
}
