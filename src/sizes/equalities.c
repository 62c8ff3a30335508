// What is nearly the same is the same: a place in two views, the centres and radii of arcs, the two sides of a part.
#include "sizes/model.h"

enum { MOST_COMPARED = 64 };
static const double FARTHEST_PARTNER = 2.5; // in reaches
static const double SYMMETRIC_SHARE = 0.6;  // of the levels, that have a mirror image
static const double VAGUEST_LEVEL = 4;      // in scatters; a vaguer place would match any other by chance

typedef struct {
    double distance;
    const Level *a, *b;
} LevelPair;
typedef ARRAY(LevelPair) LevelPairs;

static int compare_pairs(const void *first, const void *second) {
    const LevelPair *p = first, *q = second;
    int order = compare_doubles(p, q);
    return order ? order : p->a != q->a ? (int)(p->a - q->a) : (int)(p->b - q->b);
}

// The nearest level of that view at which something could show as a line. A line is preferred to a mere point.
static const Level *partner_in(const Model *model, const Levels *levels, const Level *level, int view, bool firm) {
    const Level *best = NULL;
    double least = FARTHEST_PARTNER * model->reach;
    for (int step = -1; step <= 1; step += 2)
        for (const Level *other = level + step;
             other >= levels->at && other < levels->at + levels->count && fabs(other->value - level->value) < least;
             other += step) {
            double distance = fabs(other->value - level->value) + (other->kind == LEVEL_NODE) * model->scatter / 2;
            if (other->view == view && other->kind != LEVEL_CENTRE && other->firm >= firm && distance < least) {
                least = distance;
                best = other;
            }
        }
    return best;
}

void impose_agreement(Model *model, bool firm) {
    model_sort_levels(model);
    LevelPairs pairs = {0};
    for (int axis = 0; axis < 3; axis++)
        EACH (const Level, level, model->levels[axis])
            for (int view = 0; view < model->views.count && level->firm && level->kind != LEVEL_CENTRE; view++) {
                const Level *partner =
                    view == level->view ? NULL : partner_in(model, &model->levels[axis], level, view, firm);
                if (partner)
                    PUSH(model->arena, pairs, (LevelPair){fabs(partner->value - level->value), level, partner});
            }
    SORT(pairs, compare_pairs);
    EACH (const LevelPair, pair, pairs) {
        Condition same = levels_apart(pair->a, pair->b, 0);
        estimate_impose(model->estimate, &same, firm ? PROBABLY : (PROBABLY + SURELY) / 2);
    }
}

// Circles are concentric so often that it takes more to doubt it.
static bool is_probable(Model *model, const Condition *condition) {
    return fabs(estimate_residual(model->estimate, condition)) <=
           (PROBABLY + 1) * estimate_deviation(model->estimate, condition) + ROUNDING * model->scatter;
}

static void make_concentric(Model *model, const Element *arc) {
    const ModelView *view = &model->views.at[arc->view];
    const Curve *curve = &arc->stroke->curve;
    Box near = box_around(curve->origin, 2 * curve_radius(curve));
    EACH_NEAR (i, view->tree, near) {
        const Element *other = &view->elements[i];
        const Curve *its = &other->stroke->curve;
        double surer = its->to - its->from - (curve->to - curve->from);
        if (!element_is_arc(other) || surer < 0 || (surer == 0 && other >= arc) ||
            vec_distance(model_point(model, arc->centre), model_point(model, other->centre)) >
                2 * model->reach + curve_radius(curve) / 2)
            continue;
        Condition x = quantities_equal(arc->centre.at[0], other->centre.at[0]),
                  y = quantities_equal(arc->centre.at[1], other->centre.at[1]);
        if (is_probable(model, &x) && is_probable(model, &y) && estimate_impose(model->estimate, &x, SURELY) &&
            estimate_impose(model->estimate, &y, SURELY))
            return;
    }
}

void impose_equal_arcs(Model *model) {
    Ints radii = {0};
    for (int i = 0; i < model->arcs.count; i++) {
        const Element *arc = model->arcs.at[i];
        make_concentric(model, arc);
        if (!has_telling_radius(model, arc))
            continue;
        double radius = estimate_value(model->estimate, arc->radius);
        const int *nearest = radii.at;
        EACH (const int, known, radii)
            if (fabs(estimate_value(model->estimate, *known) - radius) <
                fabs(estimate_value(model->estimate, *nearest) - radius))
                nearest = known;
        Condition same = quantities_equal(arc->radius, nearest ? *nearest : arc->radius);
        if ((!nearest || !estimate_impose(model->estimate, &same, PROBABLY)) && radii.count < MOST_COMPARED)
            PUSH(model->arena, radii, arc->radius);
    }
    estimate_settle(model->estimate);
}

static const Level *mirror_image(const Model *model, const Levels *levels, const Level *level, double middle,
                                 int *cursor) {
    double place = 2 * middle - level->value, least = 2 * model->reach;
    while (*cursor > 0 && levels->at[*cursor].value > place + least)
        --*cursor;
    const Level *best = NULL;
    for (const Level *other = levels->at + *cursor; other >= levels->at && other->value > place - least; other--)
        if (other->view == level->view && other->kind == level->kind && fabs(other->value - place) < least) {
            least = fabs(other->value - place);
            best = other;
        }
    return best;
}

static void mirror_along(Model *model, int axis) {
    const Levels *levels = &model->levels[axis];
    const Level *bounds = model->bounds[axis];
    double middle = (bounds[0].value + bounds[1].value) / 2;
    LevelPairs pairs = {0};
    int cursor = levels->count - 1, mirrored = 0;
    EACH (const Level, level, *levels) {
        const Level *image = mirror_image(model, levels, level, middle, &cursor);
        mirrored += image != NULL;
        if (image && image >= level)
            PUSH(model->arena, pairs, (LevelPair){fabs(level->value + image->value - 2 * middle), level, image});
    }
    SORT(pairs, compare_pairs);
    EACH (const LevelPair, pair, pairs) {
        // Even a part that is not symmetric has things on its middle.
        if (mirrored < SYMMETRIC_SHARE * levels->count && pair->a != pair->b)
            continue;
        Condition symmetric = levels_apart(&bounds[0], pair->a, 0);
        condition_add_level(&symmetric, pair->b, 1);
        condition_add_level(&symmetric, &bounds[1], -1);
        if (estimate_deviation(model->estimate, &symmetric) > 0 &&
            estimate_impose(model->estimate, &symmetric, PROBABLY))
            note_use_of_bounds(model, axis);
    }
}

// An arc that is as wide as the part is round both ways, and so are the steps behind it, which only lines may show.
static void match_diameters(Model *model, int first, int second) {
    const Level *origins[] = {model->bounds[first], model->bounds[second]};
    const Levels *others = &model->levels[second];
    const Level *other = others->at;
    EACH (const Level, level, model->levels[first]) {
        double place = level->value - origins[0]->value + origins[1]->value;
        while (other < others->at + others->count &&
               (other->kind != LEVEL_LINE || other->value < place - FARTHEST_PARTNER * model->reach))
            other++;
        if (level->kind != LEVEL_LINE || other == others->at + others->count ||
            other->value > place + FARTHEST_PARTNER * model->reach)
            continue;
        Condition same = levels_apart(origins[0], level, 0);
        condition_add_level(&same, other, -1);
        condition_add_level(&same, origins[1], 1);
        if (estimate_deviation(model->estimate, &same) > 0 && estimate_impose(model->estimate, &same, SURELY)) {
            note_use_of_bounds(model, first);
            note_use_of_bounds(model, second);
        }
    }
}

void impose_roundness(Model *model) {
    model_sort_levels(model);
    for (int i = 0; i < model->arcs.count; i++) {
        const Element *arc = model->arcs.at[i];
        const int *across = model->views.at[arc->view].plane->axes;
        bool outline = true;
        for (int k = 0; k < 2; k++)
            outline &= fabs(model->bounds[across[k]][1].value - model->bounds[across[k]][0].value -
                            2 * estimate_value(model->estimate, arc->radius)) <= model->reach;
        if (outline) {
            match_diameters(model, across[0], across[1]);
            return;
        }
    }
}

void impose_symmetry(Model *model) {
    model_sort_levels(model);
    for (int axis = 0; axis < 3; axis++)
        mirror_along(model, axis);
}

void impose_equal_levels(Model *model, bool firm, double deviations) {
    model_sort_levels(model);
    LevelPairs pairs = {0};
    for (int axis = 0; axis < 3; axis++) {
        const Level *before = NULL;
        EACH (const Level, level, model->levels[axis]) {
            if (firm && !level->firm)
                continue;
            if (before && level->value - before->value <= (firm ? 1 : FARTHEST_PARTNER) * model->reach)
                PUSH(model->arena, pairs, (LevelPair){level->value - before->value, before, level});
            before = level;
        }
    }
    SORT(pairs, compare_pairs);
    EACH (const LevelPair, pair, pairs) {
        Condition same = levels_apart(pair->a, pair->b, 0);
        if (estimate_deviation(model->estimate, &same) <= VAGUEST_LEVEL * model->scatter)
            estimate_impose(model->estimate, &same, deviations);
    }
    estimate_settle(model->estimate);
}
