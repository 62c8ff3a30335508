// Ends lie on the curves that they touch, and curves that nearly share a direction there are tangent.
#include "sizes/model.h"

enum { MOST_AT_NODE = 12 };
static const double WIDEST_KINK = 0.3;   // in radians
static const double UNMEANT_KINK = 0.02; // nobody designs so slight a one
static const double TANGENT = 4;         // standard deviations

static bool ends_at(const Element *element, ModelPoint node) {
    return !conic_is_closed(&element->stroke->curve) &&
           (same_point(element->ends[0], node) || same_point(element->ends[1], node));
}

static Condition lies_on(const Element *element, ModelPoint node) {
    if (!element_is_arc(element))
        return point_off_line(element, node, 0);
    Condition on = points_apart(element->centre, node, 0);
    condition_add(&on, element->radius, -1);
    return on;
}

void impose_own_ends(Model *model) {
    for (int i = 0; i < model->arcs.count; i++) {
        const Element *arc = model->arcs.at[i];
        for (int end = 0; end < 2 && !conic_is_closed(&arc->stroke->curve); end++) {
            PUSH(model->arena, model->incidences, lies_on(arc, arc->ends[end]));
            estimate_impose(model->estimate, &LAST(model->incidences), INFINITY);
        }
    }
}

static void put_on(Model *model, const Element *element, ModelPoint node) {
    if (ends_at(element, node) || !(element_is_arc(element) || element_is_slanted(element)))
        return;
    Condition on = lies_on(element, node);
    if (estimate_impose(model->estimate, &on, TANGENT))
        PUSH(model->arena, model->incidences, on);
}

static void make_tangent(Model *model, const Element *arc, const Element *other, ModelPoint node) {
    const ModelPoint spoke[] = {arc->centre, node}, other_spoke[] = {other->centre, node};
    Condition tangent = element_is_arc(other) ? line_at_angle(model, spoke, other_spoke, 1, 0)
                                              : line_at_angle(model, spoke, other->ends, 1, PI / 2);
    double kink = fabs(estimate_residual(model->estimate, &tangent)) / tangent.factors[0];
    if (kink <= WIDEST_KINK)
        estimate_impose(model->estimate, &tangent, kink < UNMEANT_KINK ? 2 * SURELY : TANGENT);
}

typedef ARRAY(const Element *) Elements;

static Elements elements_at(Model *model, const ModelView *view, ModelPoint node) {
    Elements found = {0};
    Vec point = model_point(model, node);
    Box near = box_around(point, 2 * model->reach);
    EACH_NEAR (i, view->tree, near) {
        const Element *element = &view->elements[i];
        if (element->stroke->curve.kind <= CURVE_CIRCLE && found.count < MOST_AT_NODE &&
            (ends_at(element, node) || curve_distance(&element->stroke->curve, point) <= model->reach))
            PUSH(model->arena, found, element);
    }
    return found;
}

// An arc and a slanted line or another arc that graze each other where neither ends. Levels see to the other lines.
static void make_touch(Model *model, const Element *arc, const Element *other) {
    const Curve *a = &arc->stroke->curve, *b = &other->stroke->curve;
    Vec toward = element_is_arc(other) ? vec_sub(b->origin, a->origin) : vec(-b->u.y, b->u.x, 0);
    for (int side = -1; side <= 1 && (element_is_line(other) || vec_length(toward) > 4 * model->reach); side += 2) {
        Vec point = vec_step(a->origin, vec_unit(toward), side * curve_radius(a));
        if (curve_distance(a, point) > model->reach || curve_distance(b, point) > model->reach)
            continue;
        Condition touch =
            element_is_arc(other) ? points_apart(arc->centre, other->centre, 0) : point_off_line(other, arc->centre, 0);
        condition_add(&touch, arc->radius, element_is_arc(other) ? -side : side);
        if (element_is_arc(other))
            condition_add(&touch, other->radius, copysign(1, vec_dot(vec_sub(point, b->origin), toward)));
        estimate_impose(model->estimate, &touch, PROBABLY);
    }
}

static void relate_view(Model *model, const ModelView *view) {
    Elements *at_nodes = NEW(model->arena, Elements, view->nodes.count);
    for (int i = 0; i < view->nodes.count; i++)
        at_nodes[i] = elements_at(model, view, view->nodes.at[i]);
    for (int i = 0; i < view->nodes.count; i++)
        for (int k = 0; k < at_nodes[i].count; k++)
            put_on(model, at_nodes[i].at[k], view->nodes.at[i]);
    for (int i = 0; i < view->nodes.count; i++)
        for (int a = 0; a < at_nodes[i].count; a++)
            for (int b = 0; b < at_nodes[i].count && element_is_arc(at_nodes[i].at[a]); b++)
                if (b < a || element_is_line(at_nodes[i].at[b]))
                    make_tangent(model, at_nodes[i].at[a], at_nodes[i].at[b], view->nodes.at[i]);
}

void impose_incidence(Model *model) {
    EACH (const ModelView, view, model->views)
        relate_view(model, view);
    estimate_settle(model->estimate);
    for (int a = 0; a < model->arcs.count; a++) {
        const Element *arc = model->arcs.at[a];
        const ModelView *view = &model->views.at[arc->view];
        Box near = box_grow(curve_box(&arc->stroke->curve), model->reach);
        EACH_NEAR (i, view->tree, near) {
            const Element *other = &view->elements[i];
            bool joined = ends_at(other, arc->ends[0]) || ends_at(other, arc->ends[1]);
            if (!joined && (element_is_slanted(other) || (element_is_arc(other) && other < arc)))
                make_touch(model, arc, other);
        }
    }
}
