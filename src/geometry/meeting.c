#include "geometry/meeting.h"

#include "base/tolerance.h"

enum { LEAST_DEPTH = 3, GREATEST_DEPTH = 9, REFINEMENTS = 40, OVERLAP_SAMPLES = 3 };

typedef struct {
    const Curve *a, *b;
    double reach;
    Meeting *meetings;
    int count;
} Search;

static void offer(Search *search, Vec point) {
    if (search->count == MOST_MEETINGS)
        return;
    double a = curve_nearest(search->a, point);
    if (vec_distance(curve_point(search->a, a), point) > search->reach)
        return;
    double b = curve_nearest(search->b, point);
    if (vec_distance(curve_point(search->b, b), point) > search->reach)
        return;
    for (int i = 0; i < search->count; i++)
        if (vec_distance(search->meetings[i].point, point) <= search->reach)
            return;
    search->meetings[search->count++] =
        (Meeting){point, a, b, vec_sine(curve_tangent(search->a, a), curve_tangent(search->b, b))};
}

static void meet_lines(Search *search) {
    const Curve *a = search->a, *b = search->b;
    Vec normal = vec_cross(a->u, b->u);
    double squared = vec_dot(normal, normal);
    if (sqrt(squared) * lesser(a->to - a->from, b->to - b->from) <= search->reach / 2)
        return;
    offer(search, curve_point(a, vec_dot(vec_cross(vec_sub(b->origin, a->origin), b->u), normal) / squared));
}

// The ends of a circle's chord, or its middle if `gap`, the depth of the cut, is within reach.
static void offer_chord(Search *search, Vec middle, Vec along, double squared_half, double gap) {
    if (fabs(gap) <= search->reach) {
        offer(search, middle);
    } else if (squared_half > 0) {
        offer(search, vec_step(middle, along, sqrt(squared_half)));
        offer(search, vec_step(middle, along, -sqrt(squared_half)));
    }
}

static void meet_line_and_circle(Search *search, const Curve *line, const Curve *circle) {
    Vec normal = curve_normal(circle), to = vec_sub(circle->origin, line->origin);
    double rise = vec_dot(line->u, normal), radius = curve_radius(circle);
    if (fabs(rise) > GRAZING_SINE) {
        offer(search, curve_point(line, vec_dot(to, normal) / rise));
        return;
    }
    Vec foot = curve_point(line, vec_dot(to, line->u));
    double distance = vec_distance(foot, circle->origin);
    offer_chord(search, foot, line->u, radius * radius - distance * distance, radius - distance);
}

static void meet_parallel_circles(Search *search) {
    const Curve *a = search->a, *b = search->b;
    Vec normal = curve_normal(a), between = vec_across(vec_sub(b->origin, a->origin), normal);
    double distance = vec_length(between), r = curve_radius(a), s = curve_radius(b);
    if (distance <= search->reach)
        return;
    between = vec_scale(between, 1 / distance);
    double along = (distance * distance + r * r - s * s) / (2 * distance),
           gap = lesser(r + s - distance, distance - fabs(r - s));
    if (fabs(gap) <= search->reach)
        along = copysign(r, along);
    offer_chord(search, vec_step(a->origin, between, along), vec_cross(normal, between), r * r - along * along, gap);
}

// Circles in different planes meet on the line that the planes share. The one that it cuts deeper says where.
static void meet_circles(Search *search) {
    const Curve *circles[2] = {search->a, search->b};
    Vec normals[2] = {curve_normal(search->a), curve_normal(search->b)}, middles[2];
    double sine = vec_sine(normals[0], normals[1]), gaps[2], distances[2];
    if (sine < TANGENT_SINE) {
        meet_parallel_circles(search);
        return;
    }
    Vec along = vec_scale(vec_cross(normals[0], normals[1]), 1 / sine);
    for (int i = 0; i < 2; i++) {
        Vec aside = vec_cross(along, normals[i]);
        distances[i] =
            vec_dot(vec_sub(circles[!i]->origin, circles[i]->origin), normals[!i]) / vec_dot(aside, normals[!i]);
        middles[i] = vec_step(circles[i]->origin, aside, distances[i]);
        gaps[i] = curve_radius(circles[i]) - fabs(distances[i]);
    }
    int i = gaps[1] > gaps[0];
    offer_chord(search, middles[i], along, gaps[i] * (gaps[i] + 2 * fabs(distances[i])), gaps[i]);
}

// A point of the first curve, with its distance from the second and the rate at which half its square grows.
typedef struct {
    double t;
    Vec point, off;
    double distance, slope;
} Probe;

static Probe probe_at(const Search *search, double t) {
    Motion motion = curve_motion(search->a, t);
    Vec off = vec_sub(motion.point, curve_point(search->b, curve_nearest(search->b, motion.point)));
    double distance = vec_length(off), slope = vec_dot(off, motion.velocity);
    // In a symmetric part, probes fall just where the distance turns, and the sign of the slope would be chance.
    bool level = fabs(slope) < ROUNDING * distance * vec_length(motion.velocity);
    return (Probe){t, motion.point, off, distance, level ? 0 : slope};
}

// Alternates false position, which suits a crossing, with bisection, which suits a touch.
static Probe closest_approach(const Search *search, Probe low, Probe high) {
    for (int i = 0; i < REFINEMENTS; i++) {
        double width = vec_distance(low.point, high.point), nearest = lesser(low.distance, high.distance);
        if (width < search->reach / 16 || nearest - width > search->reach)
            break;
        double share = i % 2 ? 0.5 : low.slope / (low.slope - high.slope);
        Probe next = probe_at(search, low.t + share * (high.t - low.t));
        if (next.distance < search->reach * SAME_DIRECTION_SINE)
            return next;
        *(next.slope < 0 ? &low : &high) = next;
    }
    return low.distance < high.distance ? low : high;
}

// Through a single crossing the curve nears the other, changes sides and leaves. If it does only part of that between
// two probes, it may have dipped through the other and back.
static bool may_dip(const Search *search, const Probe *low, const Probe *high) {
    return (low->slope < 0 && high->slope > 0) == (vec_dot(low->off, high->off) > 0) &&
           greater(low->distance, high->distance) > search->reach;
}

static void subdivide(Search *search, Probe low, Probe high, int depth, double longest) {
    double chord = vec_distance(low.point, high.point);
    if (depth >= 2 && low.distance + high.distance > 1.6 * chord + 2 * search->reach)
        return;
    if (depth >= OVERLAP_SAMPLES && greater(low.distance, high.distance) < search->reach / 4)
        return;
    bool alongside = greater(low.distance, high.distance) < chord * ALONG_SINE;
    bool may_hide_two =
        may_dip(search, &low, &high) ? depth < 2 * GREATEST_DEPTH : alongside && depth < GREATEST_DEPTH - 2;
    if (depth < LEAST_DEPTH || (depth < GREATEST_DEPTH && chord > longest) || may_hide_two) {
        Probe middle = probe_at(search, (low.t + high.t) / 2);
        subdivide(search, low, middle, depth + 1, longest);
        subdivide(search, middle, high, depth + 1, longest);
    } else if (low.slope <= 0 && high.slope >= 0 && low.slope < high.slope) {
        Probe closest = closest_approach(search, low, high);
        if (closest.distance <= search->reach)
            offer(search, closest.point);
    }
}

// Walks along one curve, measuring to the other, which should be the cheaper to measure to.
static void meet_numerically(Search *search) {
    const Curve *a = search->a, *b = search->b;
    double longest = b->kind == CURVE_LINE
                         ? INFINITY
                         : greater(vec_distance(curve_start(b), curve_at_share(b, 0.25)), search->reach);
    Probe first = probe_at(search, a->from), last = probe_at(search, a->to);
    subdivide(search, first, last, 0, longest);
    // The seam of a closed curve hides a closest approach from the search.
    for (int end = 0; end < 2; end++) {
        const Probe *probe = end ? &last : &first;
        if (probe->distance <= search->reach && vec_distance(first.point, last.point) <= search->reach)
            offer(search, probe->point);
    }
}

int curves_meet(const Curve *a, const Curve *b, double reach, Meeting meetings[MOST_MEETINGS]) {
    bool swapped = a->kind < b->kind;
    Search search = {swapped ? b : a, swapped ? a : b, reach, meetings, 0};
    if (search.a->kind == CURVE_LINE)
        meet_lines(&search);
    else if (search.a->kind != CURVE_CIRCLE)
        meet_numerically(&search);
    else if (search.b->kind == CURVE_LINE)
        meet_line_and_circle(&search, search.b, search.a);
    else
        meet_circles(&search);
    for (int i = 0; i < search.count && swapped; i++)
        meetings[i] = (Meeting){meetings[i].point, meetings[i].b, meetings[i].a, meetings[i].sine};
    return search.count;
}
