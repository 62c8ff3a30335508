#include "tracing/trail.h"

#include "tidy/fit.h"

enum { REFINEMENTS = 4, MOST_CHORDS_GIVEN_BACK = 3 };
static const double WIDEST_SAG = 0.09;    // of a chord that stands for an arc; the sides of a polygon have more
static const double SHARPEST_TURN = 0.65; // from chord to chord, in radians, where rounding does not explain it
static const double SAME_GAP = 1.6;       // the gaps of one broken line are within this factor
static const double LINE_ALLOWANCE = 1.3; // a line is drawn through two of the points, which are out themselves
static const double ROUGH_FIT = 4;        // allowances by which the first, algebraic fit may miss

static Vecs points_of(Arena *arena, const Trail *trail, int first, int last) {
    Vecs points = {NEW(arena, Vec, last + 1 - first), last + 1 - first, 0};
    for (int i = first; i <= last; i++)
        points.at[i - first] = trail->at[i].at;
    return points;
}

static double widest_allowance(const Trail *trail, int first, int last) {
    double widest = 0;
    for (int i = first; i <= last; i++)
        widest = greater(widest, trail->at[i].allowance);
    return widest;
}

static double step_length(const Trail *trail, int i) {
    return vec_distance(trail->at[i - 1].at, trail->at[i].at);
}

static bool gaps_are_even(const Trail *trail, int first, int last) {
    double least = INFINITY, most = 0;
    for (int i = first + 1; i <= last; i++)
        if (trail->at[i].step == STEP_GAP) {
            least = lesser(least, step_length(trail, i));
            most = greater(most, step_length(trail, i));
        }
    return most <= SAME_GAP * least + trail->grain;
}

static bool trail_line(Arena *scratch, const Trail *trail, int first, int last, Traced *traced) {
    Vecs points = points_of(scratch, trail, first, last);
    Fit fit;
    if (!gaps_are_even(trail, first, last) ||
        !fit_curve(CURVE_LINE, points.at, points.count, LINE_ALLOWANCE * grain_allowance(trail->grain), &fit))
        return false;
    *traced = (Traced){fit.curve, first, last, {grain_scatter(trail->grain), 2}};
    return true;
}

// One Gauss-Newton step on the distances themselves. The algebraic fit makes a short arc too tight.
static bool refine_circle(const Trail *trail, int first, int last, Vec *centre, double *radius) {
    Vec rows[3] = {0}, wanted = {0};
    for (int i = first; i <= last; i++) {
        if (!trail->at[i].measured)
            continue;
        Vec out = vec_sub(trail->at[i].at, *centre), slope = vec_add(vec_unit(out), vec_axis(2));
        for (int k = 0; k < 3; k++)
            rows[k] = vec_step(rows[k], slope, slope.at[k]);
        wanted = vec_step(wanted, slope, vec_length(out) - *radius);
    }
    double determinant = vec_dot(rows[0], vec_cross(rows[1], rows[2]));
    if (!(determinant > 0))
        return false;
    Vec move;
    for (int k = 0; k < 3; k++)
        move.at[k] = vec_dot(wanted, vec_cross(rows[(k + 1) % 3], rows[(k + 2) % 3])) / determinant;
    *centre = vec_add(*centre, vec_flatten(move, 2));
    *radius += move.z;
    return *radius > 0;
}

static bool steps_follow_circle(const Trail *trail, int first, int last, double radius) {
    int chords = 0;
    for (int i = first + 1; i <= last; i++) {
        double length = step_length(trail, i);
        chords += trail->at[i].step == STEP_CURVED ? trail->fewest_chords : 1 + (trail->at[i].step == STEP_GAP);
        if (trail->at[i].step == STEP_CHORD &&
            (length * length > 8 * radius * WIDEST_SAG || length > SHARPEST_TURN * radius + 2 * trail->grain))
            return false;
    }
    return chords >= trail->fewest_chords && gaps_are_even(trail, first, last);
}

bool trail_arc(Arena *scratch, const Trail *trail, int first, int last, Traced *traced) {
    Vecs points = points_of(scratch, trail, first, last);
    double widest = widest_allowance(trail, first, last);
    Fit fit;
    if (points.count < 3 || !fit_curve(CURVE_CIRCLE, points.at, points.count, ROUGH_FIT * widest, &fit))
        return false;
    Vec centre = fit.curve.origin;
    double radius = curve_radius(&fit.curve), squares = 0;
    for (int i = 0; i < REFINEMENTS; i++)
        if (!refine_circle(trail, first, last, &centre, &radius))
            return false;
    int samples = 0;
    for (const TrailPoint *point = &trail->at[first]; point <= &trail->at[last]; point++) {
        double off = vec_distance(point->at, centre) - radius;
        if (fabs(off) > point->allowance)
            return false;
        squares += point->measured ? off * off : 0;
        samples += point->measured;
    }
    fit.curve = curve_conic(centre, vec(radius, 0, 0), vec(0, radius, 0), 0, TAU);
    if (fit.curve.kind != CURVE_CIRCLE || !steps_follow_circle(trail, first, last, radius) ||
        !fit_spans(&fit, points.at, points.count, 2 * widest))
        return false;
    if (fit.curve.to - fit.curve.from > PI && (TAU - fit.curve.to + fit.curve.from) * radius <= widest)
        fit.curve.to = fit.curve.from + TAU;
    // Writers round a circle's centre and radius before they make Bezier curves of it, so those points err together.
    Accuracy accuracy = {greater(grain_scatter(trail->grain), sqrt(squares / samples)),
                         trail->at[last].step == STEP_CURVED ? 1 : samples};
    *traced = (Traced){fit.curve, first, last, accuracy};
    return true;
}

bool trail_ellipse(Arena *scratch, const Trail *trail, int first, int last, Traced *traced) {
    Vecs points = points_of(scratch, trail, first, last);
    Fit fit;
    if (points.count < POINTS_FOR_ELLIPSE ||
        !fit_curve(CURVE_ELLIPSE, points.at, points.count, widest_allowance(trail, first, last), &fit))
        return false;
    *traced = (Traced){fit.curve, first, last, {greater(grain_scatter(trail->grain), fit.error / 2), points.count}};
    return true;
}

typedef bool Fitter(Arena *scratch, const Trail *trail, int first, int last, Traced *traced);

// A piece ends where one of the file's curves does, and with the pen down.
static int end_at_or_before(const Trail *trail, int first, int point) {
    while (point > first && (!trail->at[point].joint || trail->at[point].step == STEP_GAP))
        point--;
    return point;
}

// The whole is tried first, and then lengths by doubling and halving. A few points may fit no arc where more do.
static Traced longest_by(Fitter *fits, Arena *scratch, const Trail *trail, int first, int last) {
    enum { SURE_STEPS = 12 };
    Traced best = {.first = first, .last = first}, trial;
    if (fits(scratch, trail, first, last, &trial))
        return trial;
    int good = 0, bad = last - first;
    for (int steps = 1; steps > good && steps < bad;) {
        int end = end_at_or_before(trail, first, first + steps);
        bool fitted = end > best.last && fits(scratch, trail, first, end, &trial);
        best = fitted ? trial : best;
        if (fitted || end <= best.last || (steps < SURE_STEPS && fits == trail_arc))
            good = steps;
        else
            bad = steps;
        steps = good < SURE_STEPS ? good + 1 : 2 * good < bad ? 2 * good : (good + bad) / 2;
    }
    return best;
}

// A long line can tilt enough to take in the first chords of the arc that it runs into, and gives them back.
static Traced without_next_chords(Arena *scratch, const Trail *trail, Traced line, int last) {
    if (line.last - line.first < 2 || trail->at[line.last + 1].step != STEP_CHORD)
        return line;
    Traced arc = longest_by(trail_arc, scratch, trail, line.last, last), shorter;
    while (arc.last > arc.first && line.last - line.first > 1 && trail->at[line.last].step == STEP_CHORD &&
           trail->at[line.last - 1].step == STEP_CHORD && arc.first - line.last < MOST_CHORDS_GIVEN_BACK &&
           trail_arc(scratch, trail, line.last - 1, arc.last, &(Traced){0}) &&
           trail_line(scratch, trail, line.first, line.last - 1, &shorter))
        line = shorter;
    return line;
}

Traced trail_longest(Arena *scratch, const Trail *trail, int first, int last) {
    Traced line = longest_by(trail_line, scratch, trail, first, last);
    if (line.last == last)
        return line;
    Traced arc = longest_by(trail_arc, scratch, trail, first, last);
    if (arc.last <= line.last)
        return without_next_chords(scratch, trail, line, last);
    // The ends of dashes may lie off an arc by more than rounding explains, so a very flat one proves nothing.
    double sag = segment_distance(curve_at_share(&arc.curve, 0.5), trail->at[first].at, trail->at[arc.last].at);
    double doubt = widest_allowance(trail, first, arc.last) - grain_allowance(trail->grain);
    return line.last > first && sag < doubt ? line : arc;
}

static void add_knot(Arena *arena, Knots *knots, Vec point, Vec heading) {
    double t = knots->count ? LAST(*knots).t + vec_distance(LAST(*knots).point, point) : 0;
    if (knots->count == 0 || t > LAST(*knots).t)
        PUSH(arena, *knots, (Knot){t, point, heading});
}

static Vec heading_at(const Trail *trail, const Traced *piece, int point) {
    Vec tangent = curve_tangent(&piece->curve, curve_nearest(&piece->curve, trail->at[point].at));
    int before = point > piece->first ? point - 1 : point, after = point < piece->last ? point + 1 : point;
    return vec_scale(tangent, copysign(1, vec_dot(tangent, vec_sub(trail->at[after].at, trail->at[before].at))));
}

Traced trail_spline(Arena *arena, const Trail *trail, const Traced *pieces, int count) {
    Knots knots = {0};
    for (const Traced *piece = pieces; piece < pieces + count; piece++) {
        Vec heading = heading_at(trail, piece, piece->first);
        if (piece > pieces)
            heading = vec_unit(vec_add(heading, heading_at(trail, piece - 1, piece->first)));
        add_knot(arena, &knots, trail->at[piece->first].at, heading);
        int parts = piece->curve.kind == CURVE_LINE ? 1 : 2 + (int)(2 * (piece->curve.to - piece->curve.from));
        for (int i = 1; i < parts; i++) {
            int point = piece->first + (piece->last - piece->first) * i / parts;
            if (point > piece->first)
                add_knot(arena, &knots, curve_point(&piece->curve, curve_nearest(&piece->curve, trail->at[point].at)),
                         heading_at(trail, piece, point));
        }
    }
    const Traced *end = &pieces[count - 1];
    add_knot(arena, &knots, trail->at[end->last].at, heading_at(trail, end, end->last));
    if (knots.count < 2)
        return *pieces;
    Traced spline = {curve_spline(knots.at, knots.count), pieces->first, end->last, {grain_scatter(trail->grain), 2}};
    for (int i = spline.first; i <= spline.last; i++)
        spline.accuracy.scatter = greater(spline.accuracy.scatter, curve_distance(&spline.curve, trail->at[i].at) / 2);
    return spline;
}
