// Dimensions hold exactly where the lines allow. One that is only the rounded value of a more exact line is refused.
#include "sizes/model.h"

static const double STATED = 5;      // standard deviations by which the lines may miss a dimension
static const double POINT_REACH = 3; // in reaches: from a dimension's point to what it means

// A dimension's points as its view's plane has them.
typedef struct {
    const ModelView *view;
    const StatedSize *size;
    Vec from, to, direction;
    double reach;
    double deviations;
} Reading;

static Vec in_plane(const Plane *plane, Vec point) {
    return vec(point.at[plane->axes[0]], point.at[plane->axes[1]], 0);
}

// By where the levels were drawn: trusted dimensions may since have moved them far.
static const Level *level_near(const Model *model, int axis, double place, double reach) {
    const Level *best = NULL;
    EACH (const Level, level, model->levels[axis]) {
        double distance = fabs(level->value - place) + (level->kind == LEVEL_NODE) * model->scatter;
        if (distance < reach) {
            reach = distance;
            best = level;
        }
    }
    return best;
}

static void impose_along_axis(Model *model, const Reading *reading, int k) {
    int axis = reading->view->plane->axes[k];
    const Level *low = level_near(model, axis, lesser(reading->from.at[k], reading->to.at[k]), reading->reach),
                *high = level_near(model, axis, greater(reading->from.at[k], reading->to.at[k]), reading->reach);
    if (!low || !high)
        return;
    Condition apart = levels_apart(low, high, reading->size->nominal);
    estimate_impose(model->estimate, &apart, reading->deviations);
}

// A slanted line through the point, or that points at it, square to a direction.
static const Element *slant_through(const Model *model, const Reading *reading, Vec point, Vec direction) {
    for (int i = 0; i < model->slants.count; i++) {
        const Curve *line = &model->slants.at[i]->stroke->curve;
        if (&model->views.at[model->slants.at[i]->view] == reading->view &&
            fabs(vec_dot(line->u, direction)) < GRAZING_SINE / 2 &&
            fabs(vec_dot(vec_sub(line->origin, point), direction)) <= reading->reach)
            return model->slants.at[i];
    }
    return NULL;
}

static bool point_near(const Reading *reading, Vec place, ModelPoint *point) {
    double least = reading->reach;
    for (const Element *element = reading->view->elements;
         element < reading->view->elements + reading->view->plane->strokes.count; element++) {
        const Curve *curve = &element->stroke->curve;
        for (int i = conic_is_closed(curve) ? 2 : 0; i < 2 + element_is_arc(element); i++) {
            double distance = vec_distance(i < 2 ? curve_tip(curve, i) : curve->origin, place);
            *point = distance < least ? i < 2 ? element->ends[i] : element->centre : *point;
            least = lesser(least, distance);
        }
    }
    return least < reading->reach;
}

static void impose_aligned(Model *model, const Reading *reading) {
    const Element *lines[] = {slant_through(model, reading, reading->from, reading->direction),
                              slant_through(model, reading, reading->to, reading->direction)};
    ModelPoint points[2] = {0};
    bool found[] = {point_near(reading, reading->from, &points[0]), point_near(reading, reading->to, &points[1])};
    int base = lines[0] ? 0 : 1;
    Condition apart = points_apart(points[0], points[1], reading->size->nominal);
    if (lines[base] && (lines[!base] || found[!base])) {
        apart = point_off_line(lines[base], lines[!base] ? lines[!base]->ends[0] : points[!base], 0);
        apart.value = copysign(reading->size->nominal, estimate_residual(model->estimate, &apart));
    } else if (!found[0] || !found[1] ||
               vec_sine(vec_unit(vec_sub(reading->to, reading->from)), reading->direction) > GRAZING_SINE) {
        return;
    }
    estimate_impose(model->estimate, &apart, reading->deviations);
}

// It holds for every arc that was drawn like the one that it points at, so counts and "typical" need no reading.
static void impose_radius(Model *model, const Reading *reading) {
    double radius = reading->size->nominal / (reading->size->kind == DIMENSION_DIAMETER ? 2 : 1);
    double drawn = vec_distance(reading->from, reading->to) / (reading->size->of_arc ? 1 : 2);
    for (int i = 0; i < model->arcs.count; i++) {
        const Element *arc = model->arcs.at[i];
        const Curve *curve = &arc->stroke->curve;
        bool meant =
            &model->views.at[arc->view] == reading->view && curve_distance(curve, reading->to) <= reading->reach;
        Condition sized = {CONDITION_SUM, 1, {arc->radius}, {1}, radius};
        if (fabs(curve_radius(curve) - drawn) <= reading->reach + (meant ? drawn / 4 : 0))
            estimate_impose(model->estimate, &sized,
                            meant || reading->size->count > 1 ? reading->deviations : PROBABLY);
    }
}

static const Element *leg_through(const Reading *reading, Vec apex, Vec point) {
    for (const Element *line = reading->view->elements;
         line < reading->view->elements + reading->view->plane->strokes.count; line++) {
        const Curve *curve = &line->stroke->curve;
        Vec along = vec_unit(vec_sub(point, apex));
        if (element_is_line(line) && vec_sine(curve->u, along) < GRAZING_SINE &&
            fabs(flat_cross(along, vec_sub(curve_at_share(curve, 0.5), apex))) <= reading->reach)
            return line;
    }
    return NULL;
}

static void impose_angle(Model *model, const Reading *reading) {
    Vec apex = in_plane(reading->view->plane, reading->size->apex);
    const Element *first = leg_through(reading, apex, reading->from), *second = leg_through(reading, apex, reading->to);
    if (!first || !second || first == second)
        return;
    double turn = flat_turn(vec_sub(reading->from, apex), vec_sub(reading->to, apex));
    Condition angle = line_at_angle(model, second->ends, first->ends, 1, copysign(reading->size->nominal, turn));
    estimate_impose(model->estimate, &angle, reading->deviations);
}

static void impose_dimension(Model *model, const ViewSize *stated, bool trusted) {
    const ModelView *view = &model->views.at[stated->view];
    StatedSize own = stated->size;
    const StatedSize *size = &own;
    Reading reading = {view,
                       size,
                       in_plane(view->plane, size->from),
                       in_plane(view->plane, size->to),
                       in_plane(view->plane, size->direction),
                       POINT_REACH * model->reach,
                       STATED};
    if (trusted && !size->reference) {
        // A text that only rounds its lines holds them where they are, against the pull of the others.
        double drawn = drawn_size(size), off = fabs(drawn - size->nominal);
        if (size->kind != DIMENSION_ANGULAR && off <= size->step / 2 && off > reading.reach)
            own.nominal = drawn;
        reading.deviations = INFINITY;
    }
    int k = fabs(reading.direction.y) > fabs(reading.direction.x);
    if (size->kind == DIMENSION_ANGULAR)
        impose_angle(model, &reading);
    else if (size->of_arc || size->kind == DIMENSION_DIAMETER)
        impose_radius(model, &reading);
    if (size->kind == DIMENSION_ANGULAR || size->of_arc)
        return;
    if (fabs(reading.direction.at[!k]) < TANGENT_SINE)
        impose_along_axis(model, &reading, k);
    else
        impose_aligned(model, &reading);
}

void impose_dimensions(Model *model, bool trusted) {
    model_sort_levels(model);
    for (int certain = 1; certain >= 0; certain--)
        EACH (const ViewSize, stated, model->words->stated)
            if (stated->size.certain == certain)
                impose_dimension(model, stated, trusted);
    estimate_settle(model->estimate);
}
