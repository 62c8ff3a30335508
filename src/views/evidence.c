#include "views/evidence.h"

#include "geometry/meeting.h"

enum { MOST_PIECES = 30000 };

static void add_chords(Arena *arena, const Evidence *evidence, IndexedView *indexed, int index, Doubles *parameters) {
    const Stroke *stroke = &indexed->view->strokes.at[index];
    double sag = stroke->curve.kind == CURVE_LINE ? 0 : evidence->tolerance.sag,
           band = fit_reach(evidence, stroke, FIT_LOOSE) + sag;
    parameters->count = 0;
    curve_sample(arena, &stroke->curve, evidence->tolerance.sag, parameters);
    Vec start = curve_start(&stroke->curve);
    for (int i = 1; i < parameters->count; i++) {
        Vec end = curve_point(&stroke->curve, parameters->at[i]);
        PUSH(arena, indexed->chords,
             (Chord){box_grow(box_add(box_around(start, 0), end), band), start, end, parameters->at[i - 1],
                     parameters->at[i], sag, index});
        raster_mark(&indexed->raster, start, end, band);
        start = end;
    }
}

static void add_ends_on(Arena *arena, const Curve *ending, const Curve *curve, Box box, double reach, Doubles *nodes) {
    Vec ends[] = {curve_start(ending), curve_end(ending)};
    for (int i = 0; i < 2; i++) {
        if (!box_holds(box, ends[i]))
            continue;
        double t = curve_nearest(curve, ends[i]);
        if (vec_distance(curve_point(curve, t), ends[i]) <= reach)
            PUSH(arena, *nodes, t);
    }
}

static void find_nodes(Arena *arena, const Evidence *evidence, IndexedView *indexed) {
    const Strokes *strokes = &indexed->view->strokes;
    Doubles *nodes = indexed->nodes = NEW(arena, Doubles, strokes->count);
    Box *boxes = NEW(arena, Box, strokes->count);
    for (int i = 0; i < strokes->count; i++)
        boxes[i] = box_grow(curve_box(&strokes->at[i].curve), stroke_reach(evidence, &strokes->at[i]));
    BoxTree tree = box_tree_build(arena, boxes, strokes->count, sizeof *boxes);
    for (int i = 0; i < strokes->count; i++) {
        const Curve *a = &strokes->at[i].curve;
        PUSH(arena, nodes[i], a->from);
        PUSH(arena, nodes[i], a->to);
        EACH_NEAR (k, tree, boxes[i]) {
            if (k <= i)
                continue;
            run_poll(arena->run);
            const Curve *b = &strokes->at[k].curve;
            double reach = stroke_reach(evidence, &strokes->at[i]) + strokes->at[k].slack;
            Meeting meetings[MOST_MEETINGS];
            for (int m = 0, count = curves_meet(a, b, evidence->tolerance.drawn, meetings); m < count; m++) {
                PUSH(arena, nodes[i], meetings[m].a);
                PUSH(arena, nodes[k], meetings[m].b);
            }
            add_ends_on(arena, b, a, boxes[i], reach, &nodes[i]);
            add_ends_on(arena, a, b, boxes[k], reach, &nodes[k]);
        }
        SORT(nodes[i], compare_doubles);
    }
}

static void add_pieces(Arena *arena, Evidence *evidence, int view) {
    const IndexedView *indexed = &evidence->views[view];
    for (int s = 0; s < indexed->view->strokes.count; s++)
        for (int i = 1; i < indexed->nodes[s].count; i++) {
            Curve curve =
                curve_part(&indexed->view->strokes.at[s].curve, indexed->nodes[s].at[i - 1], indexed->nodes[s].at[i]);
            if (curve.to > curve.from && curve_length(&curve) > evidence->tolerance.drawn)
                PUSH(arena, evidence->pieces, (Piece){curve, view, s});
        }
    if (evidence->pieces.count > MOST_PIECES)
        run_fail(arena->run, FAILURE_LIMIT,
                 "the lines of the views cut each other into more than %d pieces, which is a fixed limit", MOST_PIECES);
}

Fit fit_of(const Curve *edge) {
    if (edge->kind != CURVE_CIRCLE)
        return edge->kind == CURVE_LINE && !edge->rough ? FIT_EXACT : FIT_LOOSE;
    Vec normal = curve_normal(edge);
    return fabs(normal.at[vec_longest_axis(normal)]) > 1 - ROUNDING ? FIT_EXACT : FIT_LOOSE;
}

Evidence evidence_of(Arena *arena, const Layout *layout, Tolerance tolerance) {
    Evidence evidence = {.layout = layout, .tolerance = tolerance, .view_count = layout->views.count};
    if (layout->views.count > MOST_VIEWS)
        run_fail(arena->run, FAILURE_LIMIT, "the drawing has %d views of the part, and at most %d can be used",
                 layout->views.count, MOST_VIEWS);
    Doubles parameters = {0};
    for (int v = 0; v < evidence.view_count; v++) {
        IndexedView *indexed = &evidence.views[v];
        indexed->view = &layout->views.at[v];
        indexed->raster = raster_new(arena, layout->box, indexed->view->axis);
        for (int i = 0; i < indexed->view->strokes.count; i++)
            add_chords(arena, &evidence, indexed, i, &parameters);
        EACH (const Chord, chord, indexed->chords)
            if (chord->sag == 0)
                PUSH(arena, indexed->lines, *chord);
        indexed->tree = BOX_TREE_OF(arena, indexed->chords);
        indexed->line_tree = BOX_TREE_OF(arena, indexed->lines);
        find_nodes(arena, &evidence, indexed);
        add_pieces(arena, &evidence, v);
    }
    return evidence;
}

ViewSet views_edge_on(const Evidence *evidence, Vec normal) {
    ViewSet views = 0;
    for (int v = 0; v < evidence->view_count; v++)
        if (fabs(normal.at[view_axis(evidence, v)]) < EDGE_ON_COSINE)
            views |= 1U << v;
    return views;
}

int sight_directions(const Evidence *evidence) {
    unsigned axes = 0;
    for (int v = 0; v < evidence->view_count; v++)
        axes |= 1U << view_axis(evidence, v);
    return __builtin_popcount(axes);
}

// To the stroke itself, from a point near one of its chords.
static double distance_near(const Stroke *stroke, const Chord *chord, Vec point) {
    double t = curve_nearest_from(&stroke->curve, point, (chord->from + chord->to) / 2);
    return vec_distance(curve_point(&stroke->curve, t), point);
}

Ink ink_at(const Evidence *evidence, int view, Vec point, Fit fit) {
    const IndexedView *indexed = &evidence->views[view];
    if (!raster_is_marked(&indexed->raster, point))
        return INK_NONE;
    point = vec_flatten(point, indexed->view->axis);
    Box place = {point, point};
    Ink ink = INK_NONE;
    EACH_NEAR (i, indexed->tree, place) {
        const Chord *chord = &indexed->chords.at[i];
        const Stroke *stroke = &indexed->view->strokes.at[chord->stroke];
        if (ink == INK_HIDDEN && stroke->pen == PEN_HIDDEN)
            continue;
        double beyond = segment_distance(point, chord->start, chord->end) - fit_reach(evidence, stroke, fit);
        if (beyond > chord->sag)
            continue;
        if (beyond > -chord->sag && distance_near(stroke, chord, point) > fit_reach(evidence, stroke, fit))
            continue;
        if (stroke->pen == PEN_VISIBLE)
            return INK_VISIBLE;
        ink = INK_HIDDEN;
    }
    return ink;
}

double ink_distance(const Evidence *evidence, int view, Vec point) {
    const IndexedView *indexed = &evidence->views[view];
    point = vec_flatten(point, indexed->view->axis);
    Box place = {point, point};
    double least = INFINITY;
    EACH_NEAR (i, indexed->tree, place) {
        const Chord *chord = &indexed->chords.at[i];
        const Stroke *stroke = &indexed->view->strokes.at[chord->stroke];
        double reach = fit_reach(evidence, stroke, FIT_LOOSE),
               distance = segment_distance(point, chord->start, chord->end);
        if (chord->sag > 0 && distance - chord->sag <= lesser(reach, least))
            distance = distance_near(stroke, chord, point);
        least = distance <= reach ? lesser(least, distance) : least;
    }
    return least;
}

bool within_outline(const Evidence *evidence, int view, Vec point) {
    const IndexedView *indexed = &evidence->views[view];
    if (indexed->view->section.present)
        return true; // what was cut away may have been larger
    point = vec_flatten(point, indexed->view->axis);
    int open_sides = 0;
    for (int side = 0; side < 4; side++) {
        Box ray = {point, point};
        int cursor = 0, axis = (indexed->view->axis + 1 + side / 2) % 3;
        (side % 2 ? &ray.high : &ray.low)->at[axis] = side % 2 ? INFINITY : -INFINITY;
        open_sides += box_tree_next(&indexed->tree, &ray, &cursor) < 0;
    }
    return open_sides <= (view_in(evidence->trust.missing_lines, view) ? 2 : 0); // a missing line may have cut a corner
}

bool may_go_undrawn(const Evidence *evidence, ViewSet shown, ViewSet undrawn) {
    ViewSet missing = shown & undrawn & ~evidence->trust.without_hidden;
    if (!(missing & ~evidence->trust.missing_lines))
        missing &= missing - 1;
    bool seen_nowhere = shown == all_views(evidence) && (shown & undrawn) == shown && evidence->view_count > 1;
    return !missing && !seen_nowhere;
}

bool edge_may_pass(const Evidence *evidence, ViewSet shown, Vec point, Fit fit) {
    ViewSet undrawn = 0;
    for (int v = 0; v < evidence->view_count; v++) {
        if (!view_in(shown, v) || ink_at(evidence, v, point, fit) != INK_NONE)
            continue;
        undrawn |= 1U << v;
        if (!may_go_undrawn(evidence, shown, undrawn) || !within_outline(evidence, v, point))
            return false;
    }
    return true;
}

bool in_section(const View *view, Vec point) {
    return view->section.present && (view->section.cut_only || box_holds(box_flatten(view->section.region, view->axis),
                                                                         vec_flatten(point, view->axis)));
}

static bool in_loops(const View *view, const Polygons *loops, Vec point) {
    int u = (view->axis + 1) % 3, v = (view->axis + 2) % 3;
    bool inside = false;
    EACH (const Vecs, loop, *loops)
        for (int i = 0, before = loop->count - 1; i < loop->count; before = i++) {
            Vec a = loop->at[before], b = loop->at[i];
            if ((a.at[v] > point.at[v]) != (b.at[v] > point.at[v]))
                inside ^= vec_mix(a, b, (point.at[v] - a.at[v]) / (b.at[v] - a.at[v])).at[u] > point.at[u];
        }
    return inside;
}

bool in_hatch(const View *view, Vec point) {
    return in_loops(view, &view->section.hatch, point);
}

bool cut_face_hides(const Evidence *evidence, int view, Vec point) {
    const View *drawn = evidence->views[view].view;
    if (in_hatch(drawn, point))
        return true;
    // A plot's hatch is as it was drawn, and lies a little off the strokes, which were made exact.
    bool near = false;
    for (int i = 0; i < 4 && evidence->layout->scatter > 0 && !near; i++) {
        Vec beside =
            vec_step(point, vec_axis((drawn->axis + 1 + i / 2) % 3), (i % 2 ? 1 : -1) * evidence->tolerance.loose);
        near = in_hatch(drawn, beside) || in_loops(drawn, &drawn->section.unsure, beside);
    }
    return near && ink_at(evidence, view, point, FIT_EXACT) == INK_NONE;
}

bool hatch_tells(const View *view, Vec point) {
    return in_section(view, point) && !in_loops(view, &view->section.unsure, point);
}
