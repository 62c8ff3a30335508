#include "reconstruct/redraw.h"

#include "tidy/merge.h"
#include "verify/viewer.h"

enum { SPLINE_SAMPLES = 64 };

// The line, or arc of less than a half turn, that a flat spline runs along, perhaps there and back. The spline itself
// if it strays from `carrier`.
static Curve part_covered(const Curve *spline, Curve carrier, double reach) {
    double from = INFINITY, to = -INFINITY;
    for (int i = 0; i <= SPLINE_SAMPLES; i++) {
        Vec point = curve_at_share(spline, (double)i / SPLINE_SAMPLES);
        double t = curve_nearest(&carrier, point);
        if (vec_distance(curve_point(&carrier, t), point) > reach)
            return *spline;
        from = lesser(from, t);
        to = greater(to, t);
    }
    return curve_part(&carrier, from, to);
}

// A traced curve on a plane or cylinder that is seen edge-on shows as that surface's line or circle.
static Curve project_link(Arena *arena, const Complex *complex, const Link *link, int axis) {
    Transform flatten = transform_flatten(axis);
    Curve flat = curve_transform(arena, &link->curve, &flatten);
    const Tolerance *tolerance = &complex->evidence->tolerance;
    for (int i = 0; i < link->surfaces.count && flat.kind == CURVE_SPLINE; i++) {
        const Surface *surface = surface_of(&complex->candidates, link->surfaces.at[i]);
        Vec middle = curve_at_share(&flat, 0.5), along = vec_cross(surface->axis, vec_axis(axis));
        if (surface->kind == SURFACE_PLANE && fabs(surface->axis.at[axis]) < EDGE_ON_COSINE) {
            Curve line =
                curve_line(vec_step(middle, along, -tolerance->size), vec_step(middle, along, tolerance->size));
            flat = part_covered(&flat, line, tolerance->point);
        } else if (surface->kind == SURFACE_CYLINDER && vec_length(along) < SAME_DIRECTION_SINE) {
            Vec centre = vec_flatten(surface->origin, axis),
                u = vec_scale(vec_unit(vec_sub(middle, centre)), surface->radius);
            flat = part_covered(&flat, curve_conic(centre, u, vec_cross(vec_axis(axis), u), -PI, PI), tolerance->point);
        }
    }
    return flat;
}

static Viewer viewer_of(Arena *arena, const Scene *scene, Choice choice, Sight sight) {
    return (Viewer){
        .arena = arena, .scene = scene, .choice = choice, .axis = sight.axis, .side = sight.side, .view = -1};
}

static bool draws_link(const Tracing *tracing, Choice choice, int link) {
    Scene scene = {.complex = tracing->complex};
    Viewer viewer = viewer_of(NULL, &scene, choice, tracing->sight);
    LineKind kind = line_kind(&viewer, link, curve_start(&tracing->complex->network.links.at[link].curve));
    return kind == LINE_DRAWN || (kind == LINE_TANGENT && tracing->sight.tangent_edges);
}

static bool any_draws_link(const Tracing *tracing, const Choices *choices, int link) {
    for (int i = 0; i < choices->count; i++)
        if (draws_link(tracing, choices->at[i], link))
            return true;
    return false;
}

// The projections of the links that are drawn, the simplest curves first, and for each link its stroke plus one.
static Strokes project_links(Arena *arena, const Tracing *tracing, const Choices *choices, int *stroke_of) {
    const Complex *complex = tracing->complex;
    Ints links = {0};
    Curves flats = {0};
    for (int link = 0; link < complex->network.links.count; link++) {
        run_poll(arena->run);
        if (!any_draws_link(tracing, choices, link))
            continue;
        Curve flat = project_link(arena, complex, &complex->network.links.at[link], tracing->sight.axis);
        if (box_diagonal(curve_box(&flat)) > complex->evidence->tolerance.drawn) {
            PUSH(arena, links, link);
            PUSH(arena, flats, flat);
        }
    }
    Strokes strokes = {0};
    for (CurveKind kind = CURVE_LINE; kind <= CURVE_SPLINE; kind++)
        for (int i = 0; i < links.count; i++)
            if (flats.at[i].kind == kind) {
                PUSH(arena, strokes, (Stroke){.curve = flats.at[i]});
                stroke_of[links.at[i]] = strokes.count;
            }
    return strokes;
}

// Where several strokes overlap, the first speaks for all.
static void add_piece(Arena *arena, Tracing *tracing, const Piece *piece, const Passings *near, const int *stroke_of) {
    Vec tangent = curve_tangent(&piece->curve, curve_parameter(&piece->curve, 0.5));
    Segment segment = {.curve = piece->curve};
    EACH (const Passing, passing, *near) {
        int stroke = stroke_of[passing->link] - 1;
        if (stroke < 0 ||
            vec_sine(vec_unit(vec_flatten(passing->tangent, tracing->sight.axis)), tangent) > GRAZING_SINE)
            continue;
        if (stroke < piece->stroke)
            return;
        PUSH(arena, segment.links, *passing);
    }
    PUSH(arena, tracing->segments, segment);
}

Tracing tracing_of(Arena *arena, const Complex *complex, const Choices *choices, Sight sight) {
    Tracing tracing = {.complex = complex, .sight = sight};
    int *stroke_of = NEW(arena, int, complex->network.links.count);
    View view = {.axis = sight.axis, .side = sight.side, .strokes = project_links(arena, &tracing, choices, stroke_of)};
    Layout layout = {.views = {&view, 1, 1}, .box = complex->evidence->layout->box};
    Arena *scratch = arena_child(arena);
    Evidence split = evidence_of(scratch, &layout, complex->evidence->tolerance);
    Scene scene = scene_of(scratch, complex, NULL);
    Passings near = {0};
    EACH (const Piece, piece, split.pieces) {
        run_poll(arena->run);
        scene_passings(scratch, &scene, sight.axis, curve_at_share(&piece->curve, 0.5), 2 * split.tolerance.point,
                       &near);
        add_piece(arena, &tracing, piece, &near, stroke_of);
    }
    arena_clear(scratch);
    return tracing;
}

int lines_on_segment(const Tracing *tracing, const Segment *segment, Choice choice) {
    int count = 0;
    EACH (const Passing, passing, segment->links)
        count += draws_link(tracing, choice, passing->link);
    return count;
}

void ink_segments(Arena *arena, const Tracing *tracing, Choice choice, Ink *inks) {
    Arena *scratch = arena_child(arena);
    Scene scene = scene_of(scratch, tracing->complex, choice);
    Viewer viewer = viewer_of(scratch, &scene, choice, tracing->sight);
    for (int i = 0; i < tracing->segments.count; i++) {
        run_poll(arena->run);
        const Passing *foremost = NULL;
        EACH (const Passing, passing, tracing->segments.at[i].links)
            if ((!foremost || viewer.side * (passing->point.at[viewer.axis] - foremost->point.at[viewer.axis]) > 0) &&
                draws_link(tracing, choice, passing->link))
                foremost = passing;
        inks[i] = !foremost ? INK_NONE : is_hidden(&viewer, foremost->link, foremost->point) ? INK_HIDDEN : INK_VISIBLE;
    }
    arena_clear(scratch);
}

void add_segments(Arena *arena, const Tracing *tracing, const Ints *segments, Pen pen, Strokes *strokes) {
    Strokes joined = {0};
    EACH (const int, index, *segments) {
        const Curve *curve = &tracing->segments.at[*index].curve;
        Curve *last = joined.count ? &LAST(joined).curve : NULL;
        if (last && curve->kind == CURVE_SPLINE && last->knots == curve->knots && last->to == curve->from)
            last->to = curve->to;
        else
            PUSH(arena, joined, (Stroke){.curve = *curve, .pen = pen});
    }
    // Strokes are merged at z = 0.
    int axis = tracing->sight.axis;
    Transform back = {.x = vec_axis((axis + 1) % 3), .y = vec_axis((axis + 2) % 3)},
              down = {vec(back.x.x, back.y.x, 0), vec(back.x.y, back.y.y, 0), vec(back.x.z, back.y.z, 0), vec(0, 0, 0)};
    EACH (Stroke, stroke, joined)
        stroke->curve = curve_transform(arena, &stroke->curve, &down);
    const Tolerance *tolerance = &tracing->complex->evidence->tolerance;
    merge_strokes(arena, &joined, 2 * tolerance->point,
                  &(Precision){.size = tolerance->size, .exact = tolerance->point, .noise = tolerance->point});
    EACH (const Stroke, stroke, joined)
        PUSH(arena, *strokes, (Stroke){.curve = curve_transform(arena, &stroke->curve, &back), .pen = pen});
}

Strokes draw_view(Arena *arena, const Complex *complex, Choice choice, Sight sight) {
    Tracing tracing = tracing_of(arena, complex, &(Choices){&choice, 1, 1}, sight);
    Ink *inks = NEW(arena, Ink, tracing.segments.count);
    ink_segments(arena, &tracing, choice, inks);
    Ints segments[INK_VISIBLE + 1] = {0};
    for (int i = 0; i < tracing.segments.count; i++)
        PUSH(arena, segments[inks[i]], i);
    Strokes strokes = {0};
    add_segments(arena, &tracing, &segments[INK_VISIBLE], PEN_VISIBLE, &strokes);
    add_segments(arena, &tracing, &segments[INK_HIDDEN], PEN_HIDDEN, &strokes);
    return strokes;
}
