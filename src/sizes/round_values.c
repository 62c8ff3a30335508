// Designers choose round numbers. A measured size becomes the round value that is likeliest, given how common such
// values are and how well the size is known, unless it is likelier to be no round value at all.
#include "sizes/model.h"

enum { MOST_FAMILIES = 64 };
static const double INCH = 25.4, DEGREE = PI / 180;
static const double UNROUND_SHARE = 0.08; // of sizes
static const double FOREIGN_SHARE = 0.03; // of sizes, that are round in the unit that the sheet does not use

// For a size from a list, as for a step: its share times their spacing.
static const double NAMED_WEIGHT = 3; // the sheet's words name it
static const double THREAD_WEIGHT = 0.1, UNNAMED_THREAD_WEIGHT = 0.005;

// So large a share of sizes are multiples of the step, and of no coarser one.
typedef struct {
    double step, share;
} Grid;

static const Grid MILLIMETRES[] = {{5, 0.25}, {1, 0.35}, {0.5, 0.14}, {0.25, 0.03}, {0.1, 0.12}, {0.05, 0.03}, {0, 0}};
static const Grid INCHES[] = {{0.25, 0.2},     {0.125, 0.1}, {0.1, 0.12},   {0.0625, 0.08}, {0.05, 0.1},
                              {0.03125, 0.04}, {0.01, 0.15}, {0.005, 0.06}, {0.001, 0.07},  {0, 0}};
static const Grid DEGREES[] = {{45, 0.4}, {15, 0.2}, {5, 0.06}, {1, 0.08}, {0, 0}};

// Of coarse metric threads. Some programs give the minor diameter to a tapped hole.
static const struct {
    double major, minor;
} THREADS[] = {{2, 1.567}, {2.5, 2.013}, {3, 2.459},  {4, 3.242},  {5, 4.134},
               {6, 4.917}, {8, 6.647},   {10, 8.376}, {12, 10.106}};

typedef struct {
    double likelihood; // relative to that of no round value
    double value;
} Rounding;

static void consider(Rounding *best, double measured, double deviation, double value, double weight) {
    double off = (value - measured) / deviation;
    double likelihood = weight * exp(-off * off / 2) / (deviation * sqrt(TAU)) / UNROUND_SHARE;
    if (likelihood > best->likelihood)
        *best = (Rounding){likelihood, value};
}

static void consider_grids(Rounding *best, double measured, double deviation, const Grid *grids, double unit,
                           double share) {
    for (const Grid *grid = grids; grid->step > 0; grid++) {
        double step = grid->step * unit;
        consider(best, measured, deviation, step * rint(measured / step), share * grid->share * step);
    }
}

static bool is_named(const SizeWords *words, double diameter) {
    EACH (const double, named, words->diameters)
        if (*named == diameter)
            return true;
    return false;
}

// The condition's residual is taken for a size: its `value` is zero.
static Rounding round_size(Model *model, const Condition *size, bool diameter) {
    double deviation = estimate_deviation(model->estimate, size), measured = estimate_residual(model->estimate, size);
    Rounding best = {0, measured};
    if (deviation == 0)
        return best;
    bool inches = model->words->unit == INCH;
    consider_grids(&best, measured, deviation, MILLIMETRES, 1, inches ? FOREIGN_SHARE : 1);
    consider_grids(&best, measured, deviation, INCHES, INCH, inches ? 1 : FOREIGN_SHARE);
    for (int i = 0; i < LENGTH(THREADS) && diameter; i++)
        consider(&best, measured, deviation, THREADS[i].minor,
                 is_named(model->words, THREADS[i].major) ? THREAD_WEIGHT : UNNAMED_THREAD_WEIGHT);
    for (int i = 0; i < model->words->diameters.count && diameter; i++)
        consider(&best, measured, deviation, model->words->diameters.at[i], NAMED_WEIGHT);
    return best;
}

static bool impose_rounding(Model *model, Condition size, Rounding rounding, double least_likelihood) {
    size.value = rounding.value;
    return rounding.likelihood > least_likelihood && rounding.value != 0 &&
           estimate_impose(model->estimate, &size, PROBABLY + 1);
}

static void impose_round(Model *model, Condition size, bool diameter) {
    impose_rounding(model, size, round_size(model, &size, diameter), 1);
}

// Holes and the ends of slots are sized by their diameter, and corners by their radius.
void impose_round_arcs(Model *model) {
    for (int i = 0; i < model->arcs.count; i++) {
        const Element *arc = model->arcs.at[i];
        if (!has_telling_radius(model, arc))
            continue;
        bool diameter = arc->stroke->curve.to - arc->stroke->curve.from > 0.6 * PI;
        Condition radius = {CONDITION_SUM, 1, {arc->radius}, {1}, 0}, twice = {CONDITION_SUM, 1, {arc->radius}, {2}, 0};
        if (!diameter)
            impose_round(model, radius, false);
        impose_round(model, twice, true);
    }
    estimate_settle(model->estimate);
}

void impose_round_spans(Model *model) {
    model_sort_levels(model);
    for (int axis = 0; axis < 3; axis++)
        if (model->levels[axis].count)
            impose_round(model, levels_apart(&model->bounds[axis][0], &model->bounds[axis][1], 0), false);
}

static double angle_of(const Model *model, const Element *line) {
    Vec along = vec_sub(model_point(model, line->ends[1]), model_point(model, line->ends[0]));
    return atan2(along.y, along.x);
}

static bool round_angle(Model *model, const Element *line, double least_likelihood) {
    Condition condition = line_at_angle(model, line->ends, NULL, 0, angle_of(model, line));
    double deviation = estimate_deviation(model->estimate, &condition) / condition.factors[0];
    Rounding best = {0, 0};
    if (deviation > 0)
        consider_grids(&best, condition.value, deviation, DEGREES, DEGREE, 1);
    bool square = fabs(remainder(best.value, PI / 2)) < DEGREE / 2; // it would have been taken as level if it were
    return !square && impose_rounding(model, condition, best, least_likelihood);
}

// Lines that are parallel, at right angles or mirror images, in whichever views, have the same folded angle.
static double folded_angle(const Model *model, const Element *line) {
    return remainder(angle_of(model, line), PI / 2);
}

static bool join_family(Model *model, const Element *line, const Element *head) {
    double sense = folded_angle(model, line) * folded_angle(model, head) < 0 ? -1 : 1;
    double turn = PI / 2 * rint((angle_of(model, line) - sense * angle_of(model, head)) / (PI / 2));
    Condition related = line_at_angle(model, line->ends, head->ends, sense, turn);
    return estimate_impose(model->estimate, &related, PROBABLY);
}

static void put_in_line(Model *model, int index) {
    const Element *line = model->slants.at[index];
    for (int i = 0; i < index && i < MOST_FAMILIES; i++) {
        const Element *surer = model->slants.at[i];
        Condition on[] = {point_off_line(surer, line->ends[0], 0), point_off_line(surer, line->ends[1], 0)};
        if (surer->view == line->view && fabs(remainder(angle_of(model, line) - angle_of(model, surer), PI)) < DEGREE &&
            greater(fabs(estimate_residual(model->estimate, &on[0])),
                    fabs(estimate_residual(model->estimate, &on[1]))) <= 2 * model->reach &&
            estimate_impose(model->estimate, &on[0], PROBABLY) && estimate_impose(model->estimate, &on[1], PROBABLY))
            return;
    }
}

void impose_angles(Model *model) {
    static const double TELLING = 20; // an angle that is so likely to be round is, whatever other lines are near it
    ARRAY(const Element *) heads = {0};
    for (int i = 0; i < model->slants.count; i++) {
        const Element *line = model->slants.at[i], *nearest = NULL;
        double least = INFINITY;
        for (int k = 0; k < heads.count; k++) {
            double apart = fabs(fabs(folded_angle(model, line)) - fabs(folded_angle(model, heads.at[k])));
            nearest = apart < least ? heads.at[k] : nearest;
            least = lesser(least, apart);
        }
        bool related = round_angle(model, line, TELLING) || (nearest && join_family(model, line, nearest));
        if (!related && heads.count < MOST_FAMILIES)
            PUSH(model->arena, heads, line);
        put_in_line(model, i);
    }
    estimate_settle(model->estimate);
}

// A level is measured from either end of the part, or as half of a size about its middle.
static Rounding round_level(Model *model, const Level *level, int axis, Condition *size) {
    const Level *bounds = model->bounds[axis];
    Condition sizes[] = {levels_apart(&bounds[0], level, 0), levels_apart(level, &bounds[1], 0),
                         levels_apart(&bounds[0], level, 0)};
    condition_add_level(&sizes[2], level, 1);
    condition_add_level(&sizes[2], &bounds[1], -1);
    Rounding best = {0, 0};
    for (int i = 0; i < LENGTH(sizes); i++) {
        Rounding rounding = round_size(model, &sizes[i], false);
        if (i == 0 || rounding.likelihood > best.likelihood) {
            best = rounding;
            *size = sizes[i];
        }
    }
    return best;
}

static void round_lengths(Model *model, const ModelView *view, double least_likelihood) {
    for (const Element *line = view->elements; line < view->elements + view->plane->strokes.count; line++) {
        if (!element_is_line(line) || element_is_slanted(line))
            continue;
        int along = line->ends[0].at[0] == line->ends[1].at[0];
        Condition length = quantities_equal(line->ends[0].at[along], line->ends[1].at[along]);
        impose_rounding(model, length, round_size(model, &length, false), least_likelihood);
    }
}

// The clearest cases go first, since each makes the rest better known.
void impose_round_levels(Model *model) {
    static const double LIKELIHOODS[] = {40, 8, 1.5};
    model_sort_levels(model);
    for (int pass = 0; pass < LENGTH(LIKELIHOODS); pass++) {
        for (int axis = 0; axis < 3; axis++)
            EACH (const Level, level, model->levels[axis]) {
                if (level->kind == LEVEL_EXTREME || (level->kind == LEVEL_NODE && pass == 0))
                    continue;
                Condition size;
                Rounding rounding = round_level(model, level, axis, &size);
                if (impose_rounding(model, size, rounding, LIKELIHOODS[pass]))
                    note_use_of_bounds(model, axis);
            }
        EACH (const ModelView, view, model->views)
            round_lengths(model, view, LIKELIHOODS[pass]);
    }
    estimate_settle(model->estimate);
}
