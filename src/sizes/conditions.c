// Conditions in the terms of the views.
#include "sizes/model.h"

enum { FREE_USES_OF_BOUNDS = 24 };

void condition_add(Condition *condition, int quantity, double factor) {
    condition->operands[condition->count] = quantity;
    condition->factors[condition->count++] = factor;
}

static void add_point(Condition *condition, ModelPoint point) {
    condition_add(condition, point.at[0], 0);
    condition_add(condition, point.at[1], 0);
}

void condition_add_level(Condition *condition, const Level *level, double factor) {
    condition_add(condition, level->quantity, factor);
    if (level->side)
        condition_add(condition, level->radius, factor * level->side);
}

Condition quantities_equal(int a, int b) {
    return (Condition){CONDITION_SUM, 2, {a, b}, {1, -1}, 0};
}

Condition levels_apart(const Level *from, const Level *to, double distance) {
    Condition condition = {.kind = CONDITION_SUM, .value = distance};
    condition_add_level(&condition, to, 1);
    condition_add_level(&condition, from, -1);
    return condition;
}

Condition points_apart(ModelPoint a, ModelPoint b, double distance) {
    Condition condition = {.kind = CONDITION_DISTANCE, .value = distance};
    add_point(&condition, a);
    add_point(&condition, b);
    return condition;
}

Condition point_off_line(const Element *line, ModelPoint point, double offset) {
    Condition condition = {.kind = CONDITION_OFFSET, .value = offset};
    add_point(&condition, line->ends[0]);
    add_point(&condition, line->ends[1]);
    add_point(&condition, point);
    return condition;
}

Condition line_at_angle(const Model *model, const ModelPoint line[2], const ModelPoint *other, double sense,
                        double angle) {
    Condition condition = {.kind = CONDITION_ANGLE, .value = angle};
    double lever = INFINITY;
    for (const ModelPoint *ends = line; ends; ends = ends == line ? other : NULL) {
        add_point(&condition, ends[0]);
        add_point(&condition, ends[1]);
        lever = lesser(lever, vec_distance(model_point(model, ends[0]), model_point(model, ends[1])));
    }
    condition.factors[0] = lever;
    condition.factors[1] = sense;
    return condition;
}

double level_value(const Model *model, const Level *level) {
    return estimate_value(model->estimate, level->quantity) +
           (level->side ? level->side * estimate_value(model->estimate, level->radius) : 0);
}

bool has_telling_radius(Model *model, const Element *arc) {
    static const double VAGUEST_SHARE = 0.15;
    Condition radius = {CONDITION_SUM, 1, {arc->radius}, {1}, 0};
    return estimate_deviation(model->estimate, &radius) <= VAGUEST_SHARE * estimate_value(model->estimate, arc->radius);
}

void note_use_of_bounds(Model *model, int axis) {
    if (++model->bound_uses[axis] != FREE_USES_OF_BOUNDS)
        return;
    for (int end = 0; end < 2; end++) {
        Condition fixed = {.kind = CONDITION_SUM, .value = level_value(model, &model->bounds[axis][end])};
        condition_add_level(&fixed, &model->bounds[axis][end], 1);
        estimate_impose(model->estimate, &fixed, PROBABLY);
    }
}
