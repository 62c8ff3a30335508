#include "views/cover.h"

enum { SAMPLES_PER_KNOT = 3, LEAST_SAMPLES = 3, SAMPLES_PER_SIZE = 60 };

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    const IndexedView *indexed;
    int axis;
    const Curve *curve;
    Fit fit;
    Ranges *ranges;
} Cover;

static double band_of(const Cover *cover, const Chord *chord) {
    return chord_band(cover->evidence, cover->indexed, chord, cover->fit);
}

static void add_range(const Cover *cover, double from, double to) {
    from = greater(from, cover->curve->from);
    to = lesser(to, cover->curve->to);
    if (from < to)
        PUSH(cover->arena, *cover->ranges, (Range){from, to});
}

static void add_arc(const Cover *cover, double from, double to) {
    double start = angle_from(from, cover->curve->from);
    add_range(cover, start, start + to - from);
    add_range(cover, start - TAU, start - TAU + to - from);
}

// The part of a chord that runs along the line origin + s along, within `width` beyond its band, as a range of s.
static bool chord_along(const Cover *cover, const Chord *chord, Vec origin, Vec along, double width, Range *range) {
    Vec aside = vec_cross(along, vec_axis(cover->axis)), start = vec_sub(chord->start, origin),
        end = vec_sub(chord->end, origin);
    double s = vec_dot(start, along), ds = vec_dot(end, along) - s, off = vec_dot(start, aside),
           doff = vec_dot(end, aside) - off;
    double band = band_of(cover, chord) + width, low = 0, high = 1;
    if (fabs(doff) > ALONG_SINE * fabs(ds) + band)
        return false;
    if (greater(fabs(off), fabs(off + doff)) > band) {
        if (lesser(off, off + doff) > band || greater(off, off + doff) < -band)
            return false;
        low = clamp((-band - off) / doff, 0, 1);
        high = clamp((band - off) / doff, 0, 1);
    }
    // A line that ends on a rough curve is too long or too short by as much.
    double margin = band + cover->evidence->tolerance.loose;
    *range = (Range){s + lesser(low * ds, high * ds) - margin, s + greater(low * ds, high * ds) + margin};
    return true;
}

static void cover_line(const Cover *cover, int view) {
    const Curve *line = cover->curve;
    Vec along = vec_flatten(line->u, cover->axis), origin = vec_flatten(line->origin, cover->axis);
    double rate = vec_length(along);
    if (rate * (line->to - line->from) <= cover->evidence->tolerance.drawn) {
        if (ink_at(cover->evidence, view, curve_at_share(line, 0.5), FIT_EXACT) != INK_NONE)
            add_range(cover, line->from, line->to);
        return;
    }
    along = vec_scale(along, 1 / rate);
    Box box = box_flatten(curve_box(line), cover->axis);
    Range range;
    EACH_NEAR (i, cover->indexed->tree, box)
        if (chord_along(cover, &cover->indexed->chords.at[i], origin, along, 0, &range))
            add_range(cover, range.from / rate, range.to / rate);
}

// `flat` is the conic's projection, with principal axes, whose parameter lags by `turn`.
static void cover_edge_on_conic(const Cover *cover, const Curve *flat, double turn, Box box) {
    double radius = vec_length(flat->u);
    Vec along = vec_scale(flat->u, 1 / radius);
    Range range;
    EACH_NEAR (i, cover->indexed->tree, box)
        if (chord_along(cover, &cover->indexed->chords.at[i], flat->origin, along, vec_length(flat->v), &range)) {
            double near = acos(clamp(range.to / radius, -1, 1)), far = acos(clamp(range.from / radius, -1, 1));
            add_arc(cover, turn + near, turn + far);
            add_arc(cover, turn - far, turn - near);
        }
}

static void cover_open_conic(const Cover *cover, const Curve *flat, double turn, Box box) {
    Vec u = vec_scale(flat->u, 1 / vec_dot(flat->u, flat->u)), v = vec_scale(flat->v, 1 / vec_dot(flat->v, flat->v));
    double major = vec_length(flat->u), minor = vec_length(flat->v);
    EACH_NEAR (i, cover->indexed->tree, box) {
        const Chord *chord = &cover->indexed->chords.at[i];
        Vec ends[] = {vec_sub(chord->start, flat->origin), vec_sub(chord->end, flat->origin)}, units[2];
        int near = 0;
        for (int k = 0; k < 2; k++) {
            units[k] = vec(vec_dot(ends[k], u), vec_dot(ends[k], v), 0);
            Vec gradient = vec_step(vec_scale(u, units[k].x), v, units[k].y);
            double level = vec_length(units[k]);
            near += fabs(level - 1) * level <= 1.5 * band_of(cover, chord) * vec_length(gradient);
        }
        const Curve *drawn = &cover->indexed->view->strokes.at[chord->stroke].curve;
        if (near < (drawn->kind == CURVE_LINE ? 2 : 1) || vec_dot(units[0], units[1]) < 0)
            continue;
        if (near == 1 &&
            fabs(vec_length(units[0]) - vec_length(units[1])) > ALONG_SINE * vec_distance(units[0], units[1]))
            continue;
        // Where a curve runs out into a tangent stroke, either may stand for it for a while.
        double margin =
            lesser(1, 2 * band_of(cover, chord) / minor + sqrt(2 * cover->evidence->tolerance.drawn / minor));
        if (drawn->kind == CURVE_CIRCLE && drawn->to - drawn->from >= TAU &&
            vec_distance(drawn->origin, flat->origin) + major - minor < band_of(cover, chord)) {
            add_range(cover, cover->curve->from, cover->curve->to);
            return;
        }
        double first = atan2(units[0].y, units[0].x),
               sweep = atan2(vec_cross(units[0], units[1]).z, vec_dot(units[0], units[1]));
        add_arc(cover, turn + first + lesser(sweep, 0) - margin, turn + first + greater(sweep, 0) + margin);
    }
}

static void cover_conic(const Cover *cover) {
    const Curve *conic = cover->curve;
    Vec u = vec_flatten(conic->u, cover->axis), v = vec_flatten(conic->v, cover->axis);
    double turn = atan2(2 * vec_dot(u, v), vec_dot(u, u) - vec_dot(v, v)) / 2, c = cos(turn), s = sin(turn);
    Curve flat = {.origin = vec_flatten(conic->origin, cover->axis),
                  .u = vec_step(vec_scale(u, c), v, s),
                  .v = vec_step(vec_scale(v, c), u, -s)};
    Box box = box_common(box_flatten(curve_box(conic), cover->axis),
                         box_grow(cover->evidence->layout->box, cover->evidence->tolerance.loose));
    if (vec_length(flat.v) <
        2 * (cover->fit == FIT_LOOSE ? cover->evidence->tolerance.loose : cover->evidence->tolerance.drawn))
        cover_edge_on_conic(cover, &flat, turn, box);
    else
        cover_open_conic(cover, &flat, turn, box);
}

static void cover_spline(const Cover *cover, int view) {
    const Curve *spline = cover->curve;
    for (int k = curve_knot_before(spline, spline->from), last = curve_knot_before(spline, spline->to); k <= last;
         k++) {
        const Knot *knot = &spline->knots[k];
        int steps = SAMPLES_PER_KNOT + (int)(SAMPLES_PER_SIZE * vec_distance(knot->point, knot[1].point) /
                                             cover->evidence->tolerance.size);
        double step = (knot[1].t - knot->t) / steps;
        for (int i = 0; i < steps + (k == last); i++)
            if (ink_at(cover->evidence, view, curve_point(spline, knot->t + i * step), FIT_LOOSE) != INK_NONE)
                add_range(cover, knot->t + (i - 1.5) * step, knot->t + (i + 1.5) * step);
    }
}

static void merge(Ranges *ranges) {
    SORT(*ranges, compare_doubles);
    int count = 0;
    EACH (const Range, range, *ranges) {
        if (count > 0 && range->from <= ranges->at[count - 1].to)
            ranges->at[count - 1].to = greater(ranges->at[count - 1].to, range->to);
        else
            ranges->at[count++] = *range;
    }
    ranges->count = count;
}

void drawn_ranges(Arena *arena, const Evidence *evidence, int view, const Curve *curve, Ranges *ranges) {
    Cover cover = {arena, evidence, &evidence->views[view], view_axis(evidence, view), curve, fit_of(curve), ranges};
    ranges->count = 0;
    if (curve->kind == CURVE_LINE)
        cover_line(&cover, view);
    else if (curve->kind == CURVE_SPLINE)
        cover_spline(&cover, view);
    else
        cover_conic(&cover);
    merge(ranges);
}

// Keeps what `ranges` has in common with `others`.
static void narrow(Arena *arena, Ranges *ranges, const Ranges *others, Ranges *spare) {
    spare->count = 0;
    for (int i = 0, k = 0; i < ranges->count && k < others->count;) {
        Range a = ranges->at[i], b = others->at[k];
        if (greater(a.from, b.from) < lesser(a.to, b.to))
            PUSH(arena, *spare, (Range){greater(a.from, b.from), lesser(a.to, b.to)});
        *(a.to < b.to ? &i : &k) += 1;
    }
    Ranges narrowed = *spare;
    *spare = *ranges;
    *ranges = narrowed;
}

// A view along a line is the quickest to rule it out.
static int first_view_for(const Evidence *evidence, const Curve *curve) {
    int axis = vec_longest_axis(curve->kind == CURVE_LINE ? curve->u : vec_cross(curve->u, curve->v));
    for (int v = 0; v < evidence->view_count; v++)
        if ((view_axis(evidence, v) == axis) == (curve->kind == CURVE_LINE))
            return v;
    return 0;
}

void admitted_stretches(Arena *arena, const Evidence *evidence, ViewSet shown, const Curve *curve,
                        CoverScratch *scratch, Curves *stretches) {
    // `kept` is drawn in every view so far, and `excused` in all but one.
    Ranges *kept = &scratch->kept, *excused = &scratch->excused,
           *result = evidence->trust.missing_lines ? excused : kept;
    kept->count = excused->count = 0;
    PUSH(arena, *kept, (Range){curve->from, curve->to});
    PUSH(arena, *excused, kept->at[0]);
    for (int i = 0, first = first_view_for(evidence, curve); i < evidence->view_count && result->count; i++) {
        int v = (first + i) % evidence->view_count;
        if (!view_in(shown & ~evidence->trust.without_hidden, v))
            continue;
        drawn_ranges(arena, evidence, v, curve, &scratch->drawn);
        if (evidence->trust.missing_lines)
            narrow(arena, excused, &scratch->drawn, &scratch->next);
        if (view_in(evidence->trust.missing_lines, v)) {
            EACH (const Range, range, *kept)
                PUSH(arena, *excused, *range);
            merge(excused);
        }
        narrow(arena, kept, &scratch->drawn, &scratch->next);
    }
    int first = 0;
    if (curve_is_conic(curve) && result->count > 1 && LAST(*result).to - result->at->from >= TAU - ROUNDING)
        LAST(*result).to = result->at[first++].to + TAU;
    for (int i = first; i < result->count; i++)
        PUSH(arena, *stretches, curve_part(curve, result->at[i].from, result->at[i].to));
}

// An edge may overrun the end of its stroke further than it may stray to the side.
static bool is_inked(const Evidence *evidence, int view, const Curve *curve, double t) {
    Fit fit = fit_of(curve);
    if (ink_at(evidence, view, curve_point(curve, t), fit) != INK_NONE)
        return true;
    if (fit == FIT_LOOSE || ink_at(evidence, view, curve_point(curve, t), FIT_LOOSE) == INK_NONE)
        return false;
    double overrun = evidence->tolerance.loose / vec_length(curve_velocity(curve, t));
    for (int side = -1; side <= 1; side += 2) {
        Vec beyond = curve_point(curve, t + side * overrun), further = curve_point(curve, t + 2 * side * overrun);
        if (ink_at(evidence, view, beyond, fit) != INK_NONE && ink_at(evidence, view, further, fit) != INK_NONE)
            return true;
    }
    return false;
}

static bool is_drawn(Arena *arena, const Evidence *evidence, int view, const Curve *curve, bool unbroken,
                     Ranges *scratch) {
    double chord = vec_distance(curve_start(curve), curve_at_share(curve, 0.5));
    int samples =
        curve->kind == CURVE_LINE
            ? 1
            : LEAST_SAMPLES + (int)lesser(SAMPLES_PER_SIZE, SAMPLES_PER_SIZE * chord / evidence->tolerance.size / 2);
    for (int i = 1; i <= samples; i++)
        if (!is_inked(evidence, view, curve, curve_parameter(curve, (double)i / (samples + 1))))
            return false;
    if (ink_at(evidence, view, curve_start(curve), FIT_LOOSE) == INK_NONE ||
        ink_at(evidence, view, curve_end(curve), FIT_LOOSE) == INK_NONE)
        return false;
    if (unbroken || curve->kind == CURVE_SPLINE || chord < 4 * evidence->tolerance.drawn)
        return true;
    drawn_ranges(arena, evidence, view, curve, scratch);
    return scratch->count == 1 && scratch->at->from <= curve->from && scratch->at->to >= curve->to;
}

// A section through an axis shows each circle about it as two corners, though the circle itself may be hidden.
static bool shows_as_corners(const Evidence *evidence, int view, const Curve *curve) {
    const View *drawn = evidence->views[view].view;
    if (!drawn->section.present || curve->kind != CURVE_CIRCLE ||
        fabs(curve_normal(curve).at[drawn->axis]) > EDGE_ON_COSINE ||
        fabs(curve->origin.at[drawn->axis] - drawn->section.depth) > evidence->tolerance.drawn)
        return false;
    Vec outward = vec_scale(vec_cross(curve_normal(curve), vec_axis(drawn->axis)), curve_radius(curve));
    return ink_at(evidence, view, vec_add(curve->origin, outward), FIT_EXACT) != INK_NONE &&
           ink_at(evidence, view, vec_sub(curve->origin, outward), FIT_EXACT) != INK_NONE;
}

ViewSet undrawn_views(Arena *arena, const Evidence *evidence, const Curve *curve, ViewSet unbroken, Ranges *scratch) {
    ViewSet undrawn = 0;
    for (int v = 0; v < evidence->view_count; v++)
        if (!is_drawn(arena, evidence, v, curve, view_in(unbroken, v), scratch) &&
            !shows_as_corners(evidence, v, curve))
            undrawn |= 1U << v;
    return undrawn;
}

void undrawn_points(Arena *arena, const Evidence *evidence, int view, const Curve *curve, Ranges *scratch,
                    Doubles *parameters) {
    parameters->count = 0;
    double extent = box_diagonal(box_flatten(curve_box(curve), view_axis(evidence, view)));
    if (extent <= 2 * evidence->tolerance.drawn)
        return;
    scratch->count = 0;
    if (curve->kind != CURVE_SPLINE)
        drawn_ranges(arena, evidence, view, curve, scratch);
    bool whole = scratch->count == 1 && scratch->at->from <= curve->from && scratch->at->to >= curve->to;
    int samples =
        whole && curve->kind == CURVE_LINE
            ? 1
            : LEAST_SAMPLES + (int)lesser(SAMPLES_PER_SIZE, SAMPLES_PER_SIZE * extent / evidence->tolerance.size);
    for (int i = 0; i < samples; i++)
        PUSH(arena, *parameters, curve_parameter(curve, (i + 0.487) / samples));
    for (int i = 0; i <= scratch->count && scratch->count && !whole; i++)
        PUSH(arena, *parameters,
             ((i ? scratch->at[i - 1].to : curve->from) + (i < scratch->count ? scratch->at[i].from : curve->to)) / 2);
    int kept = 0;
    EACH (const double, t, *parameters)
        if (*t > curve->from && *t < curve->to && !is_inked(evidence, view, curve, *t))
            parameters->at[kept++] = *t;
    parameters->count = kept;
    SORT(*parameters, compare_doubles);
}
