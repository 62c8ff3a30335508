#include "input/dxf/nurbs.h"

#include "base/tolerance.h"
#include "input/dxf/read.h"

enum {
    DEEPEST_SPLIT = 7,
    RELAXATIONS = 40, // each at least halves the error
};
static const double CONVERSION_ERROR = 1e-7; // of the spline's size
static const double CORNER_SINE = 1e-6;      // a smaller kink is the rounding of the control points
static const double WIDEST_SPEED_RATIO = 1e3;

const char *nurbs_defect(const Nurbs *nurbs) {
    int count = nurbs->controls.count;
    if (nurbs->degree < 1 || count <= nurbs->degree)
        return "has too few control points for its degree";
    if (nurbs->knots.count != count + nurbs->degree + 1)
        return "has a number of knots that does not fit its control points";
    for (int i = 1; i < nurbs->knots.count; i++)
        if (nurbs->knots.at[i] < nurbs->knots.at[i - 1])
            return "has knots that are out of order";
    if (!isfinite(LAST(nurbs->knots) - nurbs->knots.at[0]))
        return "has knots that are out of range";
    if (nurbs->weights.count && nurbs->weights.count != count)
        return "has a number of weights that does not fit its control points";
    EACH (const double, weight, nurbs->weights)
        if (*weight <= 0)
            return "has a weight that is not positive";
    return NULL;
}

// De Boor's algorithm, at a share of the knot span that starts at `span`. The velocity is by that share.
static Knot evaluate(const Nurbs *nurbs, int span, double share) {
    int degree = nurbs->degree;
    const double *knots = nurbs->knots.at + span - degree;
    const Vec *controls = nurbs->controls.at + span - degree;
    double width = knots[degree + 1] - knots[degree], weights[DXF_MOST_DEGREE + 1] = {0};
    Vec points[DXF_MOST_DEGREE + 1] = {0};
    for (int i = 0; i <= degree; i++) {
        weights[i] = nurbs->weights.count ? nurbs->weights.at[span - degree + i] : 1;
        points[i] = vec_scale(vec_sub(controls[i], controls[0]), weights[i]);
    }
    for (int level = 1; level < degree; level++) {
        for (int i = degree; i >= level; i--) {
            double mix = (knots[degree] - knots[i] + share * width) / (knots[i + degree + 1 - level] - knots[i]);
            points[i] = vec_mix(points[i - 1], points[i], mix);
            weights[i] = weights[i - 1] + mix * (weights[i] - weights[i - 1]);
        }
    }
    double weight_step = weights[degree] - weights[degree - 1], weight = weights[degree - 1] + share * weight_step;
    Vec point = vec_scale(vec_mix(points[degree - 1], points[degree], share), 1 / weight);
    Vec step = vec_step(vec_sub(points[degree], points[degree - 1]), point, -weight_step);
    return (Knot){share, vec_add(controls[0], point), vec_scale(step, degree / weight)};
}

typedef struct {
    Arena *arena;
    const Nurbs *nurbs;
    double tolerance;
    bool exact;
    int knots_left;
    Knots knots; // of the stretch being made
    Curves *curves;
} Conversion;

static void end_stretch(Conversion *conversion) {
    if (conversion->knots.count > 1)
        PUSH(conversion->arena, *conversion->curves, curve_spline(conversion->knots.at, conversion->knots.count));
    conversion->knots = (Knots){0};
}

static bool runs_on(const Knot *last, const Knot *next, double tolerance) {
    Vec before = vec_unit(last->velocity), after = vec_unit(next->velocity);
    return vec_distance(last->point, next->point) <= tolerance && vec_dot(before, after) > 0 &&
           vec_sine(before, after) <= CORNER_SINE;
}

// The piece's parameter is stretched to take over the speed at which the one before it ends.
static void add_piece(Conversion *conversion, Knot from, Knot to) {
    Knots *knots = &conversion->knots;
    double span = to.t - from.t;
    double length = greater(vec_distance(from.point, to.point), span * vec_length(from.velocity) / 3), stretch = 0;
    if (length <= ROUNDING * conversion->tolerance)
        return;
    if (knots->count && runs_on(&LAST(*knots), &from, conversion->tolerance))
        stretch = vec_length(from.velocity) / vec_length(LAST(*knots).velocity);
    if (!(knots->count && stretch * span * WIDEST_SPEED_RATIO > length &&
          stretch * span < length * WIDEST_SPEED_RATIO && stretch * span > ROUNDING * LAST(*knots).t)) {
        end_stretch(conversion);
        stretch = length / span;
        PUSH(conversion->arena, *knots, (Knot){0, from.point, vec_scale(from.velocity, 1 / stretch)});
    }
    Knot next = {LAST(*knots).t + span * stretch, to.point, vec_scale(to.velocity, 1 / stretch)};
    PUSH(conversion->arena, *knots, next);
    conversion->knots_left--;
}

static bool piece_is_close(const Conversion *conversion, int span, Knot from, Knot to) {
    Knot ends[2] = {from, to};
    Curve piece = curve_spline(ends, 2);
    for (int third = 1; third <= 2; third++) {
        Knot truth = evaluate(conversion->nurbs, span, curve_parameter(&piece, third / 3.0));
        if (vec_distance(truth.point, curve_point(&piece, truth.t)) > conversion->tolerance)
            return false;
    }
    return true;
}

static void convert_piece(Conversion *conversion, int span, Knot from, Knot to, int depth) {
    if (conversion->exact || depth == DEEPEST_SPLIT || piece_is_close(conversion, span, from, to)) {
        add_piece(conversion, from, to);
        return;
    }
    Knot middle = evaluate(conversion->nurbs, span, (from.t + to.t) / 2);
    convert_piece(conversion, span, from, middle, depth + 1);
    convert_piece(conversion, span, middle, to, depth + 1);
}

bool nurbs_to_curves(Arena *arena, const Nurbs *nurbs, int most_knots, Curves *curves) {
    Box box = box_empty();
    EACH (const Vec, control, nurbs->controls)
        box = box_add(box, *control);
    Conversion conversion = {arena,      nurbs,           CONVERSION_ERROR * box_diagonal(box), nurbs->degree <= 3,
                             most_knots, .curves = curves};
    EACH (const double, weight, nurbs->weights)
        conversion.exact &= *weight == nurbs->weights.at[0];
    for (int span = nurbs->degree; span < nurbs->controls.count && conversion.knots_left >= 0; span++) {
        run_poll(arena->run);
        if (nurbs->knots.at[span] == nurbs->knots.at[span + 1])
            continue;
        if (nurbs->degree == 1)
            PUSH(arena, *curves, curve_line(nurbs->controls.at[span - 1], nurbs->controls.at[span]));
        else
            convert_piece(&conversion, span, evaluate(nurbs, span, 0), evaluate(nurbs, span, 1), 0);
    }
    end_stretch(&conversion);
    return conversion.knots_left >= 0;
}

static Vec chord_slope(const Knot *knot) {
    return vec_scale(vec_sub(knot[1].point, knot->point), 1 / (knot[1].t - knot->t));
}

// The velocity between the pieces that start at `before` and at `after` which makes their curvatures agree.
static Vec smoothest_velocity(const Knot *before, const Knot *after) {
    double back = before[1].t - before->t, ahead = after[1].t - after->t;
    Vec from_before = vec_sub(vec_scale(chord_slope(before), 3), before->velocity);
    Vec from_after = vec_sub(vec_scale(chord_slope(after), 3), after[1].velocity);
    return vec_scale(vec_mix(from_before, from_after, back / (back + ahead)), 0.5);
}

static Vec end_velocity(const Knot *piece, Vec other_velocity, Vec tangent) {
    return vec_length(tangent) > 0 ? vec_unit(tangent) : vec_mix(other_velocity, chord_slope(piece), 1.5);
}

Curve spline_through_fit_points(Arena *arena, const Vecs *points, Vec start_tangent, Vec end_tangent, double *slack) {
    Curve local = curve_through(arena, points->at, points->count);
    int last = points->count - 1;
    bool closed = last > 2 && vec_distance(points->at[0], points->at[last]) <= ROUNDING * local.to;
    Knot *knots = NEW(arena, Knot, points->count);
    for (int i = 0; i <= last; i++)
        knots[i] = local.knots[i];
    for (int pass = 0; pass < RELAXATIONS; pass++) {
        run_poll(arena->run);
        for (int i = 1; i < last; i++)
            knots[i].velocity = smoothest_velocity(&knots[i - 1], &knots[i]);
        if (closed) {
            knots[0].velocity = knots[last].velocity = smoothest_velocity(&knots[last - 1], &knots[0]);
        } else {
            knots[0].velocity = end_velocity(&knots[0], knots[1].velocity, start_tangent);
            knots[last].velocity = end_velocity(&knots[last - 1], knots[last - 1].velocity, end_tangent);
        }
    }
    Curve curve = curve_spline(knots, points->count);
    *slack = 0;
    for (int i = 0; i < last; i++) {
        double middle = (knots[i].t + knots[i + 1].t) / 2;
        *slack = greater(*slack, 2 * vec_distance(curve_point(&curve, middle), curve_point(&local, middle)));
    }
    return curve;
}
