#include "tidy/merge.h"

enum { CONIC_PROBES = 5, SPLINE_PROBES = 9 };

// The centre of a refitted arc is far less sure than its points, but still within this share of its radius.
static const double CENTRE_DOUBT = 0.2;

typedef struct {
    double from, to; // parameters of the carrier
    double from_slack, to_slack;
    Ints members;
} Span;
typedef ARRAY(Span) Spans;

typedef struct {
    Arena *arena, *scratch;
    const Strokes *strokes;
    double tolerance;
    BoxTree tree;
    bool *taken;
    Strokes *results; // by the first stroke of the group that gave them
} Merger;

// Strokes on one curve.
typedef struct {
    Curve carrier;
    double slack;
    Ints members;
} Group;

static double off_line(const Curve *line, Vec point) {
    return fabs(flat_cross(line->u, vec_sub(point, line->origin)));
}

// The carrier is redrawn between the outermost ends, since a short line's own direction is unsure.
static bool extend_line(Curve *carrier, const Curve *line, double tolerance) {
    Vec points[] = {curve_start(carrier), curve_end(carrier), curve_start(line), curve_end(line)};
    double near = vec_dot(vec_sub(points[2], points[0]), carrier->u), length = carrier->to - carrier->from;
    double far = vec_dot(vec_sub(points[3], points[0]), carrier->u);
    if (lesser(near, far) > length + tolerance || greater(near, far) < -tolerance ||
        2 * fabs(far - near) < line->to - line->from)
        return false;
    Curve longer = curve_line(lesser(near, far) < 0 ? points[near < far ? 2 : 3] : points[0],
                              greater(near, far) > length ? points[near < far ? 3 : 2] : points[1]);
    for (int i = 0; i < LENGTH(points); i++)
        if (off_line(&longer, points[i]) > tolerance)
            return false;
    *carrier = longer;
    return true;
}

static bool lies_on_conic(const Curve *carrier, const Stroke *stroke, double tolerance) {
    double doubt = stroke->slack + stroke->accuracy.scatter > 0 ? CENTRE_DOUBT * curve_radius(carrier) : 0;
    if (vec_distance(stroke->curve.origin, carrier->origin) > 2 * tolerance + doubt)
        return false;
    for (int i = 0; i < CONIC_PROBES; i++)
        if (curve_distance(carrier, curve_at_share(&stroke->curve, i / (CONIC_PROBES - 1.0) * 0.9 + 0.05)) > tolerance)
            return false;
    return true;
}

static bool joins(const Merger *merger, Group *group, int index) {
    const Stroke *stroke = &merger->strokes->at[index];
    double tolerance = merger->tolerance + stroke->slack + group->slack;
    const Stroke *seed = &merger->strokes->at[group->members.at[0]];
    if (stroke->doubtful != seed->doubtful || stroke->filler != seed->filler)
        return false;
    if (group->carrier.kind == CURVE_LINE)
        return stroke->curve.kind == CURVE_LINE && extend_line(&group->carrier, &stroke->curve, tolerance);
    return curve_is_conic(&stroke->curve) && lies_on_conic(&group->carrier, stroke, tolerance);
}

// A conic gathers all that lies on it anywhere. A line gathers what touches it, and looks again wherever it has grown.
static void gather(Merger *merger, Group *group) {
    ARRAY(Box) places = {0};
    PUSH(merger->scratch, places, curve_box(&group->carrier));
    for (int i = 0; i < places.count; i++) {
        Box near = box_grow(places.at[i], merger->tolerance + group->slack);
        run_poll(merger->arena->run);
        EACH_NEAR (other, merger->tree, near) {
            double reach = group->carrier.to;
            if (merger->taken[other] || !joins(merger, group, other))
                continue;
            merger->taken[other] = true;
            PUSH(merger->scratch, group->members, other);
            if (group->carrier.to > reach)
                PUSH(merger->scratch, places, curve_box(&merger->strokes->at[other].curve));
        }
    }
}

static Span span_of(const Group *group, const Stroke *stroke) {
    const Curve *carrier = &group->carrier, *curve = &stroke->curve;
    double a = curve_nearest(carrier, curve_start(curve)), b = curve_nearest(carrier, curve_end(curve));
    Span span = {lesser(a, b), greater(a, b), stroke->slack, stroke->slack, {0}};
    if (carrier->kind == CURVE_LINE)
        return span;
    bool along = flat_cross(curve->u, curve->v) * flat_cross(carrier->u, carrier->v) > 0;
    double own = curve->to - curve->from, sweep = along ? b - a : a - b;
    span.from = along ? a : b;
    span.to = span.from + (conic_is_closed(curve) ? TAU : clamp(angle_from(sweep, own - PI), 0, TAU));
    return span;
}

static void absorb(Arena *arena, Span *span, const Span *next, double shift) {
    if (next->to + shift > span->to) {
        span->to = next->to + shift;
        span->to_slack = next->to_slack;
    }
    EACH (const int, member, next->members)
        PUSH(arena, span->members, *member);
}

static bool is_speck(const Group *group, double from, double to, double tolerance) {
    Curve part = curve_part(&group->carrier, from, to);
    return to <= from || curve_length(&part) <= tolerance;
}

static bool reaches(const Merger *merger, const Group *group, const Span *span, const Span *next, double shift) {
    return is_speck(group, span->to, next->from + shift, merger->tolerance + span->to_slack + next->from_slack);
}

static Spans covered_spans(Merger *merger, const Group *group, Pen pen) {
    Spans spans = {0}, joined = {0};
    EACH (const int, member, group->members)
        if (merger->strokes->at[*member].pen == pen) {
            PUSH(merger->scratch, spans, span_of(group, &merger->strokes->at[*member]));
            PUSH(merger->scratch, LAST(spans).members, *member);
        }
    SORT(spans, compare_doubles);
    EACH (const Span, span, spans) {
        if (joined.count && reaches(merger, group, &LAST(joined), span, 0))
            absorb(merger->scratch, &LAST(joined), span, 0);
        else
            PUSH(merger->scratch, joined, *span);
    }
    if (group->carrier.kind == CURVE_LINE || !joined.count)
        return joined;
    for (; joined.count > 1 && reaches(merger, group, &LAST(joined), joined.at, TAU); joined.at++, joined.count--)
        absorb(merger->scratch, &LAST(joined), joined.at, TAU);
    if (reaches(merger, group, &LAST(joined), &LAST(joined), TAU))
        LAST(joined).to = LAST(joined).from + TAU;
    return joined;
}

static void add_span(Merger *merger, const Group *group, const Span *span, Pen pen, Strokes *out) {
    if (is_speck(group, span->from, span->to, merger->tolerance + lesser(span->from_slack, span->to_slack)))
        return;
    Curve curve = curve_part(&group->carrier, span->from, span->to);
    if (curve.kind == CURVE_LINE)
        curve = curve_line(curve_start(&curve), curve_end(&curve));
    double slack = greater(group->slack, conic_is_closed(&curve) ? 0 : greater(span->from_slack, span->to_slack));
    Stroke stroke = stroke_like(&merger->strokes->at[group->members.at[0]], curve, slack);
    stroke.pen = pen;
    stroke.entities = entities_of(merger->arena, merger->strokes, span->members.at, span->members.count);
    PUSH(merger->scratch, *out, stroke);
}

static void add_uncovered(Merger *merger, const Group *group, Span rest, const Spans *visible, Strokes *out) {
    int turns = group->carrier.kind == CURVE_LINE ? 0 : 1;
    if (turns && visible->count && rest.to - rest.from >= TAU - merger->tolerance / curve_radius(&group->carrier)) {
        rest.from = visible->at[0].from;
        rest.to = rest.from + TAU;
    }
    for (int turn = -turns; turn <= turns; turn++) {
        EACH (const Span, cover, *visible) {
            if (cover->to + turn * TAU <= rest.from || cover->from + turn * TAU >= rest.to)
                continue;
            Span before = {rest.from, cover->from + turn * TAU, rest.from_slack, cover->from_slack, rest.members};
            add_span(merger, group, &before, PEN_HIDDEN, out);
            rest.from = cover->to + turn * TAU;
            rest.from_slack = cover->to_slack;
        }
    }
    add_span(merger, group, &rest, PEN_HIDDEN, out);
}

static void merge_group(Merger *merger, int seed) {
    const Stroke *stroke = &merger->strokes->at[seed];
    Group group = {curve_is_conic(&stroke->curve) ? whole_conic(&stroke->curve) : stroke->curve, stroke->slack, {0}};
    PUSH(merger->scratch, group.members, seed);
    gather(merger, &group);
    Strokes *out = &merger->results[seed];
    if (group.members.count == 1) {
        *out = (Strokes){(Stroke *)stroke, 1, 0};
        return;
    }
    Spans visible = covered_spans(merger, &group, PEN_VISIBLE), hidden = covered_spans(merger, &group, PEN_HIDDEN);
    EACH (const Span, span, visible)
        add_span(merger, &group, span, PEN_VISIBLE, out);
    EACH (const Span, span, hidden)
        add_uncovered(merger, &group, *span, &visible, out);
}

static bool lies_on_spline(const Curve *spline, const Curve *curve, double tolerance) {
    for (int i = 0; i < SPLINE_PROBES; i++) {
        int probe = (i + SPLINE_PROBES / 2) % SPLINE_PROBES; // the middle first: it tells most
        if (curve_distance(spline, curve_at_share(curve, probe / (SPLINE_PROBES - 1.0))) > tolerance)
            return false;
    }
    return true;
}

// Splines come longest first, so a doubled one finds the one that it doubles among those kept.
static void keep_unless_doubled(Merger *merger, int index, double tolerance) {
    const Stroke *stroke = &merger->strokes->at[index];
    Box near = box_around(curve_at_share(&stroke->curve, 0.5), tolerance);
    EACH_NEAR (other, merger->tree, near) {
        const Stroke *kept = &merger->strokes->at[other];
        if (merger->results[other].count && kept->curve.kind == CURVE_SPLINE && kept->pen <= stroke->pen &&
            lies_on_spline(&kept->curve, &stroke->curve, tolerance))
            return;
    }
    merger->results[index] = (Strokes){(Stroke *)stroke, 1, 0};
}

typedef struct {
    int rank; // exact strokes are the best carriers; a visible spline takes the place of a hidden one
    double length;
    int stroke;
} Seed;

static int compare_seeds(const void *first, const void *second) {
    const Seed *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank - b->rank;
    return a->length != b->length ? (a->length < b->length) - (a->length > b->length) : a->stroke - b->stroke;
}

void merge_strokes(Arena *arena, Strokes *strokes, double tolerance, const Precision *precision) {
    Arena *scratch = arena_child(arena);
    Merger merger = {arena,
                     scratch,
                     strokes,
                     tolerance,
                     stroke_tree(scratch, strokes),
                     NEW(scratch, bool, strokes->count),
                     NEW(scratch, Strokes, strokes->count)};
    ARRAY(Seed) seeds = {0};
    for (int i = 0; i < strokes->count; i++) {
        const Stroke *stroke = &strokes->at[i];
        int rank = stroke->curve.kind == CURVE_SPLINE ? 2 + (int)stroke->pen : stroke->slack > 0;
        PUSH(scratch, seeds, (Seed){rank, curve_length(&stroke->curve), i});
    }
    SORT(seeds, compare_seeds);
    EACH (const Seed, seed, seeds) {
        if (merger.taken[seed->stroke] || seed->length <= tolerance)
            continue;
        merger.taken[seed->stroke] = true;
        if (strokes->at[seed->stroke].curve.kind == CURVE_SPLINE)
            keep_unless_doubled(&merger, seed->stroke, greater(tolerance, REFIT_SHARE * precision->size));
        else
            merge_group(&merger, seed->stroke);
    }
    Strokes merged = {0};
    for (int i = 0; i < strokes->count; i++)
        EACH (const Stroke, stroke, merger.results[i])
            PUSH(arena, merged, *stroke);
    *strokes = merged;
    arena_clear(scratch);
}
