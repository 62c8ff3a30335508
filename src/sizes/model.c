// Ends that meet, the two ends of a level line, and an end on such a line share a coordinate from the start. Whatever
// is less sure is left to conditions.
#include "sizes/model.h"

#include "base/sets.h"

static const double REACH_PER_SCATTER = 4; // two roundings of one point differ by less
static const double LOOSE_END_REACH = 2.2; // in reaches: an end that meets nothing may have been rounded more than once
static const double MOST_SAMPLES = 6;      // the errors of more points repeat each other
static const double STEEPEST_LEVEL = 0.3;  // a line with more slope is slanted, however short it is
static const double SMOOTH_SINE = 0.25;    // strokes that meet at less may be tangent
static const double FIRM_SWEEP = 0.9 * PI;
static const double ROUGH_SLACK = 3; // of a curve that stays as drawn, in its scatter

// The coordinates of a view's ends: x and y of stroke i's end e are 4 i + 2 e and the one after.
typedef struct {
    Model *model;
    ModelView *view;
    int *sets;
    double *values, *deviations;
} Ends;

static double scatter_of(const Model *model, const Stroke *stroke) {
    return greater(stroke->accuracy.scatter, model->scatter);
}

// The coordinate that is the same all along a line, or -1.
static int level_coordinate(const Model *model, const Curve *curve) {
    int across = fabs(curve->u.x) < fabs(curve->u.y) ? 0 : 1;
    double slope = fabs(curve->u.at[across]);
    return curve->kind == CURVE_LINE && slope * (curve->to - curve->from) <= model->reach && slope < STEEPEST_LEVEL
               ? across
               : -1;
}

// Where the two would touch, if they are an arc and a line or two arcs.
static bool touching_point(const Curve *arc, const Curve *other, Vec near, Vec *point) {
    if (arc->kind != CURVE_CIRCLE || other->kind > CURVE_CIRCLE)
        return false;
    Vec toward =
        other->kind == CURVE_LINE ? vec(-other->u.y, other->u.x, 0) : vec_unit(vec_sub(other->origin, arc->origin));
    *point = vec_step(arc->origin, toward, copysign(curve_radius(arc), vec_dot(toward, vec_sub(near, arc->origin))));
    return true;
}

// Where one curve runs smoothly into another, the place at which the pen's trail was cut says little.
static void loosen_smooth_joint(Ends *ends, int end, int other) {
    const Stroke *strokes = ends->view->plane->strokes.at;
    const Curve *a = &strokes[end / 2].curve, *b = &strokes[other / 2].curve;
    Vec point = curve_tip(a, end & 1), touch, tangent = curve_tangent(a, end & 1 ? a->to : a->from);
    if (vec_sine(tangent, curve_tangent(b, other & 1 ? b->to : b->from)) > SMOOTH_SINE ||
        !touching_point(a, b, point, &touch))
        return;
    Curve whole = b->kind == CURVE_LINE ? curve_part(b, -INFINITY, INFINITY) : whole_conic(b);
    if (curve_distance(&whole, touch) > ends->model->reach / 2 || vec_distance(touch, point) > curve_length(a) / 2)
        return;
    for (int i = 0; i < 4; i++) {
        double *deviation = &ends->deviations[2 * (i / 2 ? other : end) + i % 2];
        *deviation = greater(*deviation, fabs(touch.at[i % 2] - point.at[i % 2]) / 2);
    }
}

// Returns whether it touches anything within that reach.
static bool tie_end(Ends *ends, int end, double reach) {
    bool touches = false;
    const Model *model = ends->model;
    const Stroke *strokes = ends->view->plane->strokes.at;
    Vec point = curve_tip(&strokes[end / 2].curve, end & 1);
    Box near = box_around(point, reach);
    EACH_NEAR (i, ends->view->tree, near) {
        const Curve *curve = &strokes[i].curve;
        touches |= i != end / 2 && curve_distance(curve, point) <= reach / 2;
        if (i == end / 2 || conic_is_closed(curve))
            continue;
        int other = 2 * i + (vec_distance(curve_end(curve), point) < vec_distance(curve_start(curve), point));
        Vec tip = curve_tip(curve, other & 1);
        bool meets = greater(fabs(tip.x - point.x), fabs(tip.y - point.y)) <= reach &&
                     vec_distance(tip, point) < lesser(curve_length(curve), curve_length(&strokes[end / 2].curve)) / 2;
        int across = level_coordinate(model, curve);
        for (int k = 0; k < 2; k++)
            if (meets || (k == across && curve_distance(curve, point) <= reach))
                sets_join(ends->sets, 2 * end + k, 2 * other + k);
        touches |= meets;
        if (meets)
            loosen_smooth_joint(ends, end, other);
    }
    return touches;
}

// The same coordinate is rounded the same way each time, so several readings of it are no better than the best.
static int *pool_coordinates(Ends *ends, int count) {
    Model *model = ends->model;
    double *sums = NEW(model->arena, double, count), *weights = NEW(model->arena, double, count);
    int *quantities = NEW(model->arena, int, count);
    for (int i = 0; i < count; i++) {
        int first = sets_find(ends->sets, i);
        const Curve *curve = &ends->view->plane->strokes.at[i / 4].curve;
        double weight = level_coordinate(model, curve) == i % 2 ? MOST_SAMPLES : 1;
        sums[first] += weight * ends->values[i];
        weights[first] += weight;
        ends->deviations[first] = lesser(ends->deviations[first], ends->deviations[i]);
    }
    for (int i = 0; i < count; i++) {
        int first = sets_find(ends->sets, i);
        if (first != i)
            quantities[i] = quantities[first];
        else if (!conic_is_closed(&ends->view->plane->strokes.at[i / 4].curve))
            quantities[i] = estimate_add_quantity(
                model->estimate,
                (Quantity){sums[i] / weights[i], 1, {estimate_add_cause(model->estimate)}, {ends->deviations[i]}});
    }
    return quantities;
}

// The errors that points spread along an arc leave independent: it may swell, roll sideways, or bend more.
static void add_circle(Model *model, Element *arc) {
    const Curve *curve = &arc->stroke->curve;
    double half = arc->stroke->all_round ? PI : (curve->to - curve->from) / 2, mean_cosine = sin(half) / half;
    double mean_square_sine = greater((1 - sin(2 * half) / (2 * half)) / 2, ROUNDING * ROUNDING);
    double cosine_variance = half < 0.1 ? pow(half, 4) / 45 : 1 - mean_square_sine - mean_cosine * mean_cosine;
    double swell = scatter_of(model, arc->stroke) / sqrt(clamp(arc->stroke->accuracy.samples, 1, MOST_SAMPLES));
    double roll = lesser(swell / sqrt(mean_square_sine), curve_radius(curve)),
           bend = lesser(swell / sqrt(cosine_variance), curve_radius(curve));
    Vec out = vec_unit(vec_sub(curve_at_share(curve, 0.5), curve->origin)), along = vec(-out.y, out.x, 0);
    int causes[3];
    for (int i = 0; i < 3; i++)
        causes[i] = estimate_add_cause(model->estimate);
    for (int k = 0; k < 2; k++)
        arc->centre.at[k] = estimate_add_quantity(
            model->estimate,
            (Quantity){curve->origin.at[k], 2, {causes[1], causes[2]}, {roll * along.at[k], bend * out.at[k]}});
    arc->radius = estimate_add_quantity(
        model->estimate, (Quantity){curve_radius(curve), 2, {causes[0], causes[2]}, {swell, -mean_cosine * bend}});
}

static int compare_points(const void *first, const void *second) {
    const ModelPoint *a = first, *b = second;
    return a->at[0] != b->at[0] ? a->at[0] - b->at[0] : a->at[1] - b->at[1];
}

static void list_nodes(Model *model, ModelView *view) {
    for (const Element *element = view->elements; element < view->elements + view->plane->strokes.count; element++)
        for (int end = 0; end < 2 && !conic_is_closed(&element->stroke->curve); end++)
            PUSH(model->arena, view->nodes, element->ends[end]);
    SORT(view->nodes, compare_points);
    int kept = 0;
    for (int i = 0; i < view->nodes.count; i++)
        if (!kept || !same_point(view->nodes.at[kept - 1], view->nodes.at[i]))
            view->nodes.at[kept++] = view->nodes.at[i];
    view->nodes.count = kept;
}

// `firm` has the quantities that are the place of a line, and `listed` those that have a level, from the view's first.
static void add_levels(Model *model, const ModelView *view, int first_quantity, int quantity_count) {
    int index = model->views.count;
    bool *firm = NEW(model->arena, bool, quantity_count), *listed = NEW(model->arena, bool, quantity_count);
    for (const Element *element = view->elements; element < view->elements + view->plane->strokes.count; element++)
        for (int k = 0; k < 2; k++) {
            Levels *levels = &model->levels[view->plane->axes[k]];
            const Curve *curve = &element->stroke->curve;
            if (element_is_line(element) && element->ends[0].at[k] == element->ends[1].at[k])
                firm[element->ends[0].at[k] - first_quantity] = true;
            for (int side = -1; side <= 1 && element_is_arc(element); side++)
                if (!side || curve_distance(curve, vec_step(curve->origin, vec_axis(k), side * curve_radius(curve))) <=
                                 model->reach)
                    PUSH(model->arena, *levels,
                         (Level){0, side ? LEVEL_EXTREME : LEVEL_CENTRE, index, element->centre.at[k], element->radius,
                                 side, curve->to - curve->from >= FIRM_SWEEP});
        }
    EACH (const ModelPoint, node, view->nodes)
        for (int k = 0; k < 2; k++) {
            int own = node->at[k] - first_quantity;
            if (!listed[own])
                PUSH(model->arena, model->levels[view->plane->axes[k]],
                     (Level){0, firm[own] ? LEVEL_LINE : LEVEL_NODE, index, node->at[k], 0, 0, firm[own]});
            listed[own] = true;
        }
}

static void add_view(Model *model, const Plane *plane) {
    Arena *arena = model->arena;
    int count = plane->strokes.count;
    ModelView view = {plane, NEW(arena, Element, count), .tree = stroke_tree(arena, &plane->strokes)};
    Ends ends = {model, &view, sets_new(arena, 4 * count), NEW(arena, double, 4 * count),
                 NEW(arena, double, 4 * count)};
    for (int i = 0; i < 4 * count; i++) {
        ends.values[i] = curve_tip(&plane->strokes.at[i / 4].curve, i / 2 % 2).at[i % 2];
        ends.deviations[i] = scatter_of(model, &plane->strokes.at[i / 4]);
    }
    for (int i = 0; i < count; i++) {
        run_poll(arena->run);
        int across = level_coordinate(model, &plane->strokes.at[i].curve);
        if (across >= 0)
            sets_join(ends.sets, 4 * i + across, 4 * i + 2 + across);
        for (int end = 0; end < 2 && !conic_is_closed(&plane->strokes.at[i].curve); end++)
            if (!tie_end(&ends, 2 * i + end, model->reach))
                tie_end(&ends, 2 * i + end, LOOSE_END_REACH * model->reach);
    }
    int first_quantity = estimate_add_quantity(model->estimate, (Quantity){0});
    const int *quantities = pool_coordinates(&ends, 4 * count);
    for (int i = 0; i < count; i++) {
        Element *element = &view.elements[i];
        *element = (Element){.stroke = &plane->strokes.at[i], .view = model->views.count};
        for (int k = 0; k < 4; k++)
            element->ends[k / 2].at[k % 2] = quantities[4 * i + k];
        if (element_is_arc(element)) {
            add_circle(model, element);
            PUSH(arena, model->arcs, element);
        } else if (element_is_slanted(element)) {
            PUSH(arena, model->slants, element);
        }
    }
    list_nodes(model, &view);
    add_levels(model, &view, first_quantity, 4 * count + 1);
    PUSH(arena, model->views, view);
}

// A long line has the surer direction, and an arc that turns far the surer centre.
static int compare_elements(const void *first, const void *second) {
    const Element *a = *(Element *const *)first, *b = *(Element *const *)second;
    double spans[] = {a->stroke->curve.to - a->stroke->curve.from, b->stroke->curve.to - b->stroke->curve.from};
    int order = compare_doubles(&spans[1], &spans[0]);
    return order ? order : a->view != b->view ? a->view - b->view : (int)(a - b);
}

static int compare_levels(const void *first, const void *second) {
    const Level *a = first, *b = second;
    int order = compare_doubles(a, b);
    return order ? order : a->quantity != b->quantity ? a->quantity - b->quantity : a->side - b->side;
}

void model_sort_levels(Model *model) {
    for (int axis = 0; axis < 3; axis++) {
        EACH (Level, level, model->levels[axis])
            level->value = level_value(model, level);
        SORT(model->levels[axis], compare_levels);
        bool first = true;
        EACH (const Level, level, model->levels[axis])
            if (level->kind != LEVEL_CENTRE) {
                model->bounds[axis][!first] = model->bounds[axis][1] = *level;
                first = false;
            }
    }
}

Model model_of(Arena *arena, const Planes *planes, const SizeWords *words, double scatter) {
    Model model = {.arena = arena,
                   .estimate = estimate_new(arena, scatter),
                   .words = words,
                   .scatter = scatter,
                   .reach = REACH_PER_SCATTER * scatter};
    EACH (const Plane, plane, *planes)
        add_view(&model, plane);
    SORT(model.arcs, compare_elements);
    SORT(model.slants, compare_elements);
    model_sort_levels(&model);
    return model;
}

static Curve fitted_arc(const Model *model, const Element *arc) {
    const Curve *drawn = &arc->stroke->curve;
    double radius = estimate_value(model->estimate, arc->radius);
    Curve circle = whole_conic(drawn);
    circle.origin = model_point(model, arc->centre);
    circle.u = vec_scale(vec_unit(drawn->u), radius);
    circle.v = vec_scale(vec_unit(drawn->v), radius);
    if (conic_is_closed(drawn))
        return circle;
    double from = curve_nearest(&circle, model_point(model, arc->ends[0]));
    double to = curve_nearest(&circle, model_point(model, arc->ends[1]));
    return curve_part(&circle, from, from + clamp(angle_from(to - from, drawn->to - drawn->from - PI), 0, TAU));
}

// A free curve goes with its ends, by the turn and the stretch that take them where they now are.
static Curve carried_along(const Model *model, Arena *arena, const Element *element) {
    const Curve *drawn = &element->stroke->curve;
    Vec start = curve_start(drawn), chord = vec_sub(curve_end(drawn), start);
    if (conic_is_closed(drawn) || vec_length(chord) < curve_length(drawn) / 4)
        return *drawn;
    Vec moved = model_point(model, element->ends[0]), new_chord = vec_sub(model_point(model, element->ends[1]), moved);
    Vec x = vec_scale(vec(vec_dot(chord, new_chord), flat_cross(chord, new_chord), 0), 1 / vec_dot(chord, chord));
    Transform map = {x, vec(-x.y, x.x, 0), vec_axis(2), vec(0, 0, 0)};
    map.shift = vec_sub(moved, transform_direction(&map, start));
    return curve_transform(arena, drawn, &map);
}

void model_apply(const Model *model, Arena *arena, Planes *planes) {
    for (int v = 0; v < planes->count; v++)
        for (int i = 0; i < planes->at[v].strokes.count; i++) {
            const Element *element = &model->views.at[v].elements[i];
            Stroke *stroke = &planes->at[v].strokes.at[i];
            if (element_is_line(element)) {
                stroke->curve = curve_line(model_point(model, element->ends[0]), model_point(model, element->ends[1]));
            } else if (element_is_arc(element)) {
                stroke->curve = fitted_arc(model, element);
            } else {
                stroke->curve = carried_along(model, arena, element);
                stroke->slack += ROUGH_SLACK * stroke->accuracy.scatter;
            }
        }
}
