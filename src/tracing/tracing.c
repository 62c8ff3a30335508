// Writers draw one edge after another, and the dashes of a line in order. So the file's order strings the curves into
// trails, which are then cut into the longest lines and arcs that fit.
#include "tracing/tracing.h"

#include "tracing/tracer.h"

enum { BEZIER_STEPS = 4, FEWEST_LOOSE_CHORDS = 3, FEWEST_UNUSUAL_CHORDS = 6, LINES_PER_WHOLE_ARC = 100 };
static const double WIDEST_GAP = 5;      // between dashes, in millimetres
static const double GAP_COSINE = 0.8;    // from a dash to its gap
static const double BEZIER_ERROR = 6e-4; // of its length: how far a Bezier curve strays from the arc meant
static const double DASH_END_SAG = 0.04; // a dash may end in the middle of a chord

static bool is_traced(const Entity *entity) {
    return entity->curve_count > 0 && !entity->lettering;
}

static const Curve *curve_of(const Drawing *drawing, const Entity *entity, int index) {
    return &drawing->curves.at[entity->first_curve + index].curve;
}

static bool is_one_line(const Drawing *drawing, const Entity *entity) {
    return entity->curve_count == 1 && curve_of(drawing, entity, 0)->kind == CURVE_LINE;
}

static bool points_along(const Curve *curve, double t, Vec gap, double grain) {
    return curve_length(curve) <= 4 * grain || vec_dot(curve_tangent(curve, t), vec_unit(gap)) >= GAP_COSINE;
}

// Whether the second goes on from the first, as the next chord or the next dash.
static bool continues(const Drawing *drawing, const Entity *before, const Entity *entity) {
    const Curve *last = curve_of(drawing, before, before->curve_count - 1), *next = curve_of(drawing, entity, 0);
    Vec gap = vec_sub(curve_start(next), curve_end(last));
    if (!same_pen(before, entity))
        return false;
    if (vec_length(gap) <= 2 * grain_allowance(entity->grain))
        return is_one_line(drawing, before) && is_one_line(drawing, entity);
    return entity->linetype == 0 && vec_length(gap) <= WIDEST_GAP && points_along(last, last->to, gap, entity->grain) &&
           points_along(next, next->from, gap, entity->grain);
}

static void add_points(Tracer *tracer, int index) {
    const Entity *entity = &tracer->drawing->entities.at[index];
    double allowance = grain_allowance(entity->grain);
    Vec start = curve_start(curve_of(tracer->drawing, entity, 0));
    bool first = tracer->points.count == 0;
    if (first || vec_distance(LAST(tracer->points).at, start) > 2 * allowance) {
        if (!first)
            LAST(tracer->points).allowance += DASH_END_SAG;
        PUSH(tracer->scratch, tracer->points,
             (TrailPoint){start, STEP_GAP, index, allowance + (first ? 0 : DASH_END_SAG), true, true});
    }
    for (int i = 0; i < entity->curve_count; i++) {
        const Curve *curve = curve_of(tracer->drawing, entity, i);
        int steps = curve->kind == CURVE_LINE ? 1 : BEZIER_STEPS;
        double stray = steps > 1 ? BEZIER_ERROR * curve_length(curve) : 0;
        for (int k = 1; k <= steps; k++)
            PUSH(tracer->scratch, tracer->points,
                 (TrailPoint){curve_at_share(curve, (double)k / steps), steps > 1 ? STEP_CURVED : STEP_CHORD, index,
                              allowance + (k < steps ? stray : 0), k == steps, k == steps || 2 * k == steps});
    }
}

// A Bezier curve that is no arc is taken as it is.
static Traced next_piece(Tracer *tracer, const Trail *trail, int first, int last) {
    Traced traced = trail_longest(tracer->workspace, trail, first, last);
    if (traced.last > first)
        return traced;
    while (!trail->at[++traced.last].joint)
        continue;
    const Entity *entity = &tracer->drawing->entities.at[trail->at[traced.last].entity];
    for (int i = 0; i < entity->curve_count; i++) {
        const Curve *curve = curve_of(tracer->drawing, entity, i);
        if (i == 0 || vec_distance(curve_at_share(curve, 0.5), trail->at[(first + traced.last) / 2].at) == 0)
            traced = (Traced){*curve, first, traced.last, {grain_scatter(trail->grain), 2}};
    }
    return traced;
}

static void cut_trail(Tracer *tracer) {
    Drawing *drawing = tracer->drawing;
    const Entity *head = &drawing->entities.at[tracer->points.at->entity];
    Trail trail = {tracer->points.at, tracer->points.count, head->grain, FEWEST_OWN_CHORDS};
    if (is_one_line(drawing, head))
        trail.fewest_chords = tracer->draws_whole_arcs ? FEWEST_UNUSUAL_CHORDS : FEWEST_LOOSE_CHORDS;
    int from = tracer->found.count;
    for (int first = 0, last = trail.count - 1; first < trail.count - 1;) {
        run_poll(tracer->arena->run);
        arena_clear(tracer->workspace);
        if (trail.at[first + 1].step == STEP_GAP) {
            first++;
            continue;
        }
        TracedCurve piece = {.trail = trail, .entity = trail.at[first + 1].entity, .linetype = head->linetype};
        piece.traced = next_piece(tracer, &trail, first, last);
        last = judge_gaps(tracer, &piece);
        if (last)
            continue;
        PUSH(tracer->scratch, tracer->found, piece);
        for (int i = first + 1; i <= piece.traced.last; i++)
            drawing->entities.at[trail.at[i].entity].traced_with = piece.entity + 1;
        first = piece.traced.last;
        last = trail.count - 1;
    }
    join_free_curves(tracer, from);
    tracer->points = (TrailPoints){0};
}

static void replace_curves(Tracer *tracer) {
    Drawing *drawing = tracer->drawing;
    const DrawnCurve *raw = drawing->curves.at;
    drawing->curves.count = drawing->curves.capacity = 0;
    for (int i = 0, next = 0; i < drawing->entities.count; i++) {
        Entity *entity = &drawing->entities.at[i];
        int first = drawing->curves.count;
        for (int k = 0; k < entity->curve_count && !is_traced(entity); k++)
            PUSH(tracer->arena, drawing->curves, raw[entity->first_curve + k]);
        for (; next < tracer->found.count && tracer->found.at[next].entity == i; next++) {
            const TracedCurve *found = &tracer->found.at[next];
            if (found->merged || !(curve_length(&found->traced.curve) > 0))
                continue;
            entity->linetype = found->linetype ? found->linetype : entity->linetype;
            PUSH(tracer->arena, drawing->curves, (DrawnCurve){found->traced.curve, i, 0, found->traced.accuracy});
        }
        entity->first_curve = first;
        entity->curve_count = drawing->curves.count - first;
    }
}

// Some writers give every chord a path of its own. Where arcs have paths, lines that have theirs are edges.
static bool draws_whole_arcs(const Drawing *drawing) {
    long whole = 0, single = 0;
    EACH (const Entity, entity, drawing->entities) {
        single += is_traced(entity) && is_one_line(drawing, entity);
        whole += is_traced(entity) &&
                 (entity->curve_count > FEWEST_UNUSUAL_CHORDS || curve_of(drawing, entity, 0)->kind != CURVE_LINE);
    }
    return whole * LINES_PER_WHOLE_ARC > single;
}

void trace_plot(Arena *arena, Drawing *drawing) {
    if (!drawing->plotted)
        return;
    Arena *scratch = arena_child(arena);
    Box *boxes = NEW(scratch, Box, drawing->curves.count);
    for (int i = 0; i < drawing->curves.count; i++)
        boxes[i] = curve_box(&drawing->curves.at[i].curve);
    Tracer tracer = {arena,
                     scratch,
                     arena_child(scratch),
                     drawing,
                     box_tree_build(scratch, boxes, drawing->curves.count, sizeof *boxes),
                     .draws_whole_arcs = draws_whole_arcs(drawing)};
    const Entity *before = NULL;
    for (int i = 0; i < drawing->entities.count; i++) {
        const Entity *entity = &drawing->entities.at[i];
        if (!is_traced(entity))
            continue;
        if (before && !continues(drawing, before, entity))
            cut_trail(&tracer);
        add_points(&tracer, i);
        before = entity;
    }
    if (before)
        cut_trail(&tracer);
    join_parts_of_circles(&tracer);
    replace_curves(&tracer);
    arena_clear(scratch);
}
