// A note's size holds exactly wherever the lines agree with it. Unlike a dimension it has no points of its own, so it
// is tried on every line that could be meant.
#include "sizes/model.h"

// A line may be known too poorly to refuse a note that is about something else.
static const double NEAR_SHARE = 0.1;

static bool agrees(Model *model, const Condition *condition) {
    double off = fabs(estimate_residual(model->estimate, condition));
    return off <= NEAR_SHARE * fabs(condition->value) &&
           off <= greater(PROBABLY * estimate_deviation(model->estimate, condition), ROUNDING * model->reach);
}

static void impose_if_agreed(Model *model, Condition condition) {
    if (agrees(model, &condition))
        estimate_impose(model->estimate, &condition, PROBABLY);
}

static void impose_radius(Model *model, double radius) {
    for (int i = 0; i < model->arcs.count && radius > 0; i++)
        impose_if_agreed(model, (Condition){CONDITION_SUM, 1, {model->arcs.at[i]->radius}, {1}, radius});
}

static Condition leg_of(const Model *model, const Element *line, int k, double length) {
    Condition leg = quantities_equal(line->ends[0].at[k], line->ends[1].at[k]);
    leg.value = copysign(length, estimate_residual(model->estimate, &leg));
    return leg;
}

static void impose_chamfer(Model *model, const EdgeNote *note) {
    for (int i = 0; i < 2 * model->slants.count; i++) {
        const Element *line = model->slants.at[i / 2];
        Condition legs[] = {leg_of(model, line, i % 2, note->size),
                            leg_of(model, line, 1 - i % 2, note->size * tan(note->angle))};
        if (agrees(model, &legs[0]) && agrees(model, &legs[1]))
            for (int k = 0; k < LENGTH(legs); k++)
                estimate_impose(model->estimate, &legs[k], SURELY);
    }
}

// A size of the stock is the part's own along some axis, or that of a wall on its outside.
static void impose_from_bounds(Model *model, int axis, double size) {
    const Level *bounds = model->bounds[axis];
    if (!model->levels[axis].count)
        return;
    impose_if_agreed(model, levels_apart(&bounds[0], &bounds[1], size));
    EACH (const Level, level, model->levels[axis])
        if (level->kind == LEVEL_LINE) {
            impose_if_agreed(model, levels_apart(&bounds[0], level, size));
            impose_if_agreed(model, levels_apart(level, &bounds[1], size));
        }
}

static void impose_stock(Model *model, const Doubles *sizes) {
    EACH (const double, size, *sizes) {
        for (int axis = 0; axis < 3; axis++)
            impose_from_bounds(model, axis, *size);
        // A pipe is named by its outer diameter and then its wall.
        impose_radius(model, size == sizes->at ? *size / 2 : sizes->at[0] / 2 - *size);
    }
}

void impose_notes(Model *model) {
    const Statements *statements = model->words->statements;
    model_sort_levels(model);
    impose_stock(model, &statements->stock);
    for (int axis = 0; axis < 3 && statements->thickness > 0; axis++)
        impose_from_bounds(model, axis, statements->thickness);
    EACH (const EdgeNote, note, statements->edge_notes) {
        run_poll(model->arena->run);
        if (note->kind == EDGE_NOTE_FILLET)
            impose_radius(model, note->size);
        else
            impose_chamfer(model, note);
    }
    estimate_settle(model->estimate);
}
