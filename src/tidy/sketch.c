// Every coordinate and radius that the drawing gives is a reading. Readings are joined where the shapes show that they
// are one (ends that meet, a line that is nearly level), and then the groups whose means nearly agree.
#include "tidy/sketch.h"

#include "base/sets.h"
#include "tidy/readings.h"

// A conic is drawn from its centre and radius, or was fitted to many points; a line's end is one stroke of the hand.
static const double CONIC_WEIGHT = 1e4, ROUGH_WEIGHT = 4, DERIVED_WEIGHT = 0.01, LEAST_DOUBT = 0.3;
static const double THINNEST_CONIC = 3; // in units of the noise
static const double SURE_SLACK = 0.02;  // likewise

typedef struct {
    Arena *arena;
    double noise;
    Sketch sketch;
    Readings readings;
    Ints ties; // pairs of readings that are one
} Builder;

static int add_reading(Builder *builder, int scale, double value, double weight) {
    PUSH(builder->arena, builder->readings,
         (Reading){scale, value, weight, .views = 1U << builder->sketch.views.count % VIEW_BITS});
    return builder->readings.count - 1;
}

static void tie(Builder *builder, int a, int b) {
    PUSH(builder->arena, builder->ties, a);
    PUSH(builder->arena, builder->ties, b);
}

static Node add_point(Builder *builder, const Plane *plane, Vec point, double weight) {
    int x = add_reading(builder, plane->axes[0], point.x, weight);
    return (Node){{x, add_reading(builder, plane->axes[1], point.y, weight)}};
}

static Node add_node(Builder *builder, SketchView *view, Vec point, double weight) {
    PUSH(builder->arena, view->nodes, add_point(builder, view->plane, point, weight));
    return LAST(view->nodes);
}

static double weight_of(const Builder *builder, const Stroke *stroke) {
    if (stroke->curve.kind == CURVE_LINE)
        return 1;
    return curve_is_conic(&stroke->curve) && stroke->slack < SURE_SLACK * builder->noise ? CONIC_WEIGHT : ROUGH_WEIGHT;
}

static void add_extremes(Builder *builder, SketchView *view, const Shape *shape) {
    const Curve *curve = &shape->stroke->curve;
    for (int k = 0; k < 2; k++)
        for (int side = -1; side <= 1; side += 2) {
            Vec point = curve_point(curve, conic_peak(curve, k) + (side < 0 ? PI : 0));
            if (curve_distance(curve, point) > builder->noise)
                continue;
            Node node = add_node(builder, view, point, weight_of(builder, shape->stroke));
            if (curve->kind == CURVE_CIRCLE)
                tie(builder, node.at[1 - k], shape->centre.at[1 - k]);
            PUSH(builder->arena, builder->sketch.extremes, (Extreme){shape, k, side, node.at[k]});
        }
}

static void add_shape(Builder *builder, SketchView *view, const Stroke *stroke, Shape *shape) {
    const Curve *curve = &stroke->curve;
    double weight = weight_of(builder, stroke);
    bool conic = curve_is_conic(curve) &&
                 (curve->kind == CURVE_CIRCLE || vec_length(curve->v) > THINNEST_CONIC * builder->noise);
    *shape = (Shape){.kind = curve->kind == CURVE_LINE ? SHAPE_LINE
                             : conic                   ? SHAPE_CONIC
                                                       : SHAPE_FREE,
                     .stroke = stroke};
    for (int end = 0; end < 2 && !conic_is_closed(curve); end++)
        shape->ends[end] = add_node(builder, view, curve_tip(curve, end), weight);
    if (shape->kind == SHAPE_LINE) {
        int across = fabs(curve->u.x) < fabs(curve->u.y) ? 0 : 1;
        if (fabs(curve->u.at[across]) * (curve->to - curve->from) <= builder->noise) {
            tie(builder, shape->ends[0].at[across], shape->ends[1].at[across]);
            builder->readings.at[shape->ends[0].at[across]].firm = true;
        }
    } else if (conic) {
        shape->centre = add_point(builder, view->plane, curve->origin, weight);
        shape->major = shape->minor = add_reading(builder, RADIUS_SCALE, vec_length(curve->u), weight);
        if (curve->kind == CURVE_ELLIPSE)
            shape->minor = add_reading(builder, RADIUS_SCALE, vec_length(curve->v), weight);
        shape->turn = add_reading(builder, NO_SCALE, 0, weight);
        add_extremes(builder, view, shape);
    }
}

// The point of a conic at which a line or a circle would touch it.
static bool touch_point(const Curve *conic, const Curve *other, double noise, Vec *point) {
    bool circles = conic->kind == CURVE_CIRCLE && other->kind == CURVE_CIRCLE;
    Vec toward = circles ? vec_sub(other->origin, conic->origin) : vec(-other->u.y, other->u.x, 0);
    if (circles ? vec_length(toward) <= 2 * noise : other->kind != CURVE_LINE)
        return false;
    double peak = atan2(vec_dot(conic->v, toward), vec_dot(conic->u, toward));
    for (int side = 0; side < 2; side++) {
        *point = curve_point(conic, peak + side * PI);
        if (curve_distance(other, *point) <= noise && curve_distance(conic, *point) <= noise)
            return true;
    }
    return false;
}

static bool near_an_end(const Curve *curve, Vec point, double reach) {
    return !conic_is_closed(curve) &&
           lesser(vec_distance(curve_start(curve), point), vec_distance(curve_end(curve), point)) <= reach;
}

// Curves that run side by side cannot say where they touch to better than the length over which they do.
static void add_touches(Builder *builder, SketchView *view, int index) {
    const Strokes *strokes = &view->plane->strokes;
    const Curve *conic = &strokes->at[index].curve;
    Box near = box_grow(curve_box(conic), builder->noise);
    double blur = sqrt(2 * builder->noise * curve_radius(conic));
    EACH_NEAR (i, view->tree, near) {
        const Curve *other = &strokes->at[i].curve;
        Vec point;
        if ((other->kind == CURVE_LINE || i < index) && touch_point(conic, other, builder->noise, &point) &&
            !near_an_end(conic, point, blur) && !near_an_end(other, point, blur))
            add_node(builder, view, point, DERIVED_WEIGHT);
    }
}

static Vec read_point(const Builder *builder, Node node) {
    return vec(builder->readings.at[node.at[0]].value, builder->readings.at[node.at[1]].value, 0);
}

static void tie_meeting_nodes(Builder *builder, const SketchView *view) {
    Box *boxes = NEW(builder->arena, Box, view->nodes.count);
    for (int i = 0; i < view->nodes.count; i++)
        boxes[i] = box_around(read_point(builder, view->nodes.at[i]), builder->noise / 2);
    BoxTree tree = box_tree_build(builder->arena, boxes, view->nodes.count, sizeof *boxes);
    int *sets = sets_new(builder->arena, view->nodes.count);
    for (int i = 0; i < view->nodes.count; i++) {
        run_poll(builder->arena->run);
        EACH_NEAR (other, tree, boxes[i])
            sets_join(sets, i, other);
    }
    for (int i = 0; i < view->nodes.count; i++)
        for (int k = 0; k < 2; k++)
            tie(builder, view->nodes.at[i].at[k], view->nodes.at[sets_find(sets, i)].at[k]);
}

static void add_view(Builder *builder, const Plane *plane) {
    const Strokes *strokes = &plane->strokes;
    SketchView view = {plane, NEW(builder->arena, Shape, strokes->count), .tree = stroke_tree(builder->arena, strokes)};
    for (int i = 0; i < strokes->count; i++) {
        run_poll(builder->arena->run);
        add_shape(builder, &view, &strokes->at[i], &view.shapes[i]);
        if (view.shapes[i].kind == SHAPE_CONIC)
            add_touches(builder, &view, i);
    }
    tie_meeting_nodes(builder, &view);
    PUSH(builder->arena, builder->sketch.views, view);
}

static int compare_nodes(const void *first, const void *second) {
    const Node *a = first, *b = second;
    return a->at[0] != b->at[0] ? a->at[0] - b->at[0] : a->at[1] - b->at[1];
}

static Node renumbered(Node node, const int *unknown_of) {
    return (Node){{unknown_of[node.at[0]], unknown_of[node.at[1]]}};
}

static void renumber_view(SketchView *view, const int *unknown_of) {
    for (Shape *shape = view->shapes; shape < view->shapes + view->plane->strokes.count; shape++) {
        shape->ends[0] = renumbered(shape->ends[0], unknown_of);
        shape->ends[1] = renumbered(shape->ends[1], unknown_of);
        shape->centre = renumbered(shape->centre, unknown_of);
        shape->major = unknown_of[shape->major];
        shape->minor = unknown_of[shape->minor];
        shape->turn = unknown_of[shape->turn];
    }
    EACH (Node, node, view->nodes)
        *node = renumbered(*node, unknown_of);
    SORT(view->nodes, compare_nodes);
    int kept = 0;
    for (int i = 0; i < view->nodes.count; i++)
        if (!kept || !same_node(view->nodes.at[kept - 1], view->nodes.at[i]))
            view->nodes.at[kept++] = view->nodes.at[i];
    view->nodes.count = kept;
}

static void make_unknowns(Builder *builder, int *sets) {
    Sketch *sketch = &builder->sketch;
    const Reading *pools = pool_readings(builder->arena, &builder->readings, sets);
    int *unknown_of = NEW(builder->arena, int, builder->readings.count + 1);
    for (int i = 0; i < builder->readings.count; i++) {
        int first = sets_find(sets, i);
        unknown_of[i] = first == i ? sketch->values.count : unknown_of[first];
        if (first == i) {
            PUSH(builder->arena, sketch->values, pools[i].value);
            PUSH(builder->arena, sketch->doubts, clamp(sqrt(2 / pools[i].weight), LEAST_DOUBT, 1));
        }
    }
    EACH (SketchView, view, sketch->views)
        renumber_view(view, unknown_of);
    EACH (Extreme, extreme, sketch->extremes)
        extreme->unknown = unknown_of[extreme->unknown];
}

Sketch sketch_of(Arena *arena, const Planes *planes, double noise) {
    Builder builder = {arena, noise, .sketch = {.noise = noise}};
    EACH (const Plane, plane, *planes)
        add_view(&builder, plane);
    int *sets = sets_new(arena, builder.readings.count);
    for (int i = 0; i < builder.ties.count; i += 2)
        sets_join(sets, builder.ties.at[i], builder.ties.at[i + 1]);
    join_agreeing_readings(arena, &builder.readings, sets, noise);
    make_unknowns(&builder, sets);
    return builder.sketch;
}

Curve shape_curve(const Sketch *sketch, const Shape *shape) {
    if (shape->kind == SHAPE_LINE)
        return curve_line(node_point(sketch, shape->ends[0]), node_point(sketch, shape->ends[1]));
    Curve conic = whole_conic(&shape->stroke->curve);
    if (shape->kind == SHAPE_FREE)
        return shape->stroke->curve;
    Vec u = vec_unit(conic.u), v = vec_unit(conic.v);
    double turn = sketch->values.at[shape->turn] / curve_radius(&conic);
    conic.kind = shape->major == shape->minor ? CURVE_CIRCLE : CURVE_ELLIPSE;
    conic.origin = node_point(sketch, shape->centre);
    conic.u = vec_scale(vec_unit(vec_step(u, v, turn)), sketch->values.at[shape->major]);
    conic.v = vec_scale(vec_unit(vec_step(v, u, -turn)), sketch->values.at[shape->minor]);
    return conic;
}
