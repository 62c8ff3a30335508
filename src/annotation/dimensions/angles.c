// An angle has two arrows on one circle, whose centre is where the lines that they point at meet.
#include "annotation/dimensions/dimensions.h"

static const double SAME_CIRCLE = 0.3; // of an arrow's length
static const double MOST_ASIDE = 2.5;  // text heights between the circle and the text
static const double OUTSIDE_COST = 1, ASTRAY_COST = 3;
static const double LEAST_SINE = 0.01;

static Vec leg_of(const Arrow *arrow) {
    if (vec_length(arrow->leg) == 0 && arrow->route.count && arrow->route.at[0].kind == CURVE_CIRCLE)
        return vec_unit(vec_sub(arrow->tip, arrow->route.at[0].origin));
    return arrow->leg;
}

static double turn_between(Vec from, Vec to) {
    return angle_from(atan2(vec_cross(from, to).z, vec_dot(from, to)), 0);
}

// The angle runs counterclockwise from `a` to `b`.
static void claim_angle(const Page *page, const Claim *blank, int a, int b, Claims *claims) {
    const Arrow *first = &page->arrows.at[a], *second = &page->arrows.at[b];
    Vec u = leg_of(first), v = leg_of(second);
    double sine = vec_cross(u, v).z;
    if (fabs(sine) < LEAST_SINE)
        return;
    Vec apex = vec_step(first->tip, u, vec_cross(vec_sub(second->tip, first->tip), v).z / sine);
    Vec from = vec_sub(first->tip, apex), to = vec_sub(second->tip, apex), text = vec_sub(blank->passage->middle, apex);
    double radius = vec_length(from), sweep = turn_between(from, to);
    double gap = fabs(vec_length(text) - radius) - passage_extent(blank->passage, vec_unit(text));
    double cost =
        lesser(gap > MOST_ASIDE * blank->passage->height ? INFINITY : greater(0, gap) / blank->passage->height,
               lesser(route_cost(blank->passage, first), route_cost(blank->passage, second)));
    if (fabs(vec_length(to) - radius) > SAME_CIRCLE * first->length || radius < first->length || isinf(cost) ||
        vec_cross(from, first->direction).z * vec_cross(to, second->direction).z > 0)
        return;
    Claim claim = *blank;
    Measure *measure = &claim.measure;
    measure->kind = DIMENSION_ANGULAR;
    measure->from = first->foot;
    measure->to = second->foot;
    // The foot may lie at the apex or beyond it, where it would not show the leg.
    if (vec_dot(vec_sub(measure->from, apex), from) < radius * first->length)
        measure->from = first->tip;
    if (vec_dot(vec_sub(measure->to, apex), to) < radius * first->length)
        measure->to = second->tip;
    measure->apex = apex;
    measure->measured = sweep;
    measure->error = 2 * drawing_error(page, first->entity) / lesser(radius, 2 * first->length);
    const Number *stated = &measure->size.number;
    bool fits = fabs(sweep - stated->value * DEGREE) <= stated->step * DEGREE / 2 + measure->error;
    bool within = turn_between(from, text) < sweep;
    measure->certain = fits || (within && vec_cross(from, first->direction).z < 0);
    claim.cost = cost + (within ? 0 : OUTSIDE_COST) + (fits ? 0 : ASTRAY_COST);
    claim.arrows[0] = a;
    claim.arrows[1] = b;
    if (measure->certain)
        PUSH(page->arena, *claims, claim);
}

void claim_angles(const Page *page, const Claims *blanks, Claims *claims) {
    EACH (const Claim, blank, *blanks) {
        if (!blank->measure.sized || blank->measure.size.sign != SIGN_DEGREES)
            continue;
        for (int a = 0; a < page->arrows.count; a++) {
            run_spend(page->arena->run, 1 + page->arrows.count / 16);
            for (int b = 0; b < page->arrows.count; b++)
                claim_angle(page, blank, a, b, claims);
        }
    }
}
