// Lengths between two arrows on one line, and those that are drawn only as far as a centre line.
#include "annotation/dimensions/dimensions.h"

static const double PARALLEL_SINE = 0.05;
static const double MOST_ASIDE = 2;     // text heights between a dimension's line and its text
static const double OUTSIDE_ARROWS = 4; // a text that has no line to it lies within this many arrow lengths of the ends
static const double WIDEST_OUTSIDE = 12; // arrow lengths between arrows that stand outside with no line between them
static const double SURE_COST = 1;
static const double OUTSIDE_COST = 1.2, UNDERNEATH_COST = 0.7, CROSSWISE_COST = 0.8, WORDY_COST = 1;

// How far from its axis a point may lie that is so far along it.
static double spread(const Arrow *arrow, double distance) {
    double base = arrow->length;
    EACH (const Curve, line, arrow->route)
        if (line->kind == CURVE_LINE && vec_sine(line->u, arrow->direction) == 0)
            base = greater(base, curve_length(line));
    return 2 * arrow->reach + distance * arrow->reach / base / 2;
}

static bool is_straight(const Arrow *arrow) {
    return arrow->length > 0 && (!arrow->route.count || arrow->route.at[0].kind == CURVE_LINE);
}

// The next arrow on the same line, behind this one (-1) or ahead of it (+1), if it points the other way; else -1.
static int opposite_arrow(const Page *page, const BoxTree *tree, const Arrow *arrow, int side) {
    int nearest = -1;
    double least = box_diagonal(tree->nodes[0].box) + arrow->length, blocked = least;
    Box along = box_grow(box_add(arrow->box, vec_step(arrow->tip, arrow->direction, side * least)), arrow->length);
    EACH_NEAR (i, *tree, along) {
        const Arrow *other = &page->arrows.at[i];
        Vec offset = vec_sub(other->tip, arrow->tip);
        double distance = side * vec_dot(offset, arrow->direction);
        if (distance <= arrow->reach || !is_straight(other) ||
            vec_sine(other->direction, arrow->direction) > PARALLEL_SINE ||
            vec_length(vec_across(offset, arrow->direction)) > lesser(spread(arrow, distance), arrow->length / 2) ||
            vec_length(vec_across(offset, other->direction)) > spread(other, distance))
            continue;
        blocked = lesser(blocked, distance + 2 * arrow->length);
        if (distance < least && (vec_dot(other->direction, arrow->direction) < 0 || arrow->blunt || other->blunt)) {
            least = distance;
            nearest = i;
        }
    }
    return least <= blocked ? nearest : -1;
}

// A text belongs in the middle, on the line or just above it. Where there is no room, it goes beyond an end.
static double span_cost(const Passage *passage, const Arrow *a, const Arrow *b) {
    Vec along = vec_unit(vec_sub(b->tip, a->tip)), offset = vec_sub(passage->middle, vec_mix(a->tip, b->tip, 0.5));
    Vec aside = vec_across(offset, along);
    double gap = greater(0, vec_length(aside) - passage_extent(passage, vec(-along.y, along.x, 0))) / passage->height;
    double half = vec_distance(a->tip, b->tip) / 2, off_centre = fabs(vec_dot(offset, along));
    double beyond = off_centre - passage_extent(passage, along) - half;
    double cost = OUTSIDE_COST + lesser(route_cost(passage, a), route_cost(passage, b));
    if (gap > MOST_ASIDE || beyond > OUTSIDE_ARROWS * a->length)
        return cost;
    double near = gap / 2 + off_centre / (half + passage_extent(passage, along));
    if (gap > 0 && vec_sine(passage->along, along) > PARALLEL_SINE)
        near += CROSSWISE_COST;
    else if (gap > 0 && vec_cross(passage->along, aside).z < 0)
        near += UNDERNEATH_COST;
    return lesser(cost, beyond > 0 ? OUTSIDE_COST + gap + beyond / a->length : near);
}

static Vec squared_off(Vec direction) {
    int axis = vec_longest_axis(direction);
    return vec_sine(direction, vec_axis(axis)) <= PARALLEL_SINE / 10
               ? vec_scale(vec_axis(axis), direction.at[axis] > 0 ? 1 : -1)
               : direction;
}

static Measure between(const Page *page, Measure measure, const Arrow *a, const Arrow *b) {
    Vec along = vec_unit(vec_sub(b->tip, a->tip));
    // The direction of a short span is better known from its arrows.
    if (vec_distance(a->tip, b->tip) < 2 * a->length)
        along = vec_scale(a->direction, vec_dot(a->direction, along) > 0 ? 1 : -1);
    measure.direction = squared_off(along);
    bool square = measure.direction.x == 0 || measure.direction.y == 0;
    measure.kind = square ? DIMENSION_LINEAR : DIMENSION_ALIGNED;
    measure.from = a->foot;
    measure.to = b->foot;
    measure.measured = vec_dot(vec_sub(b->foot, a->foot), measure.direction);
    // Extension lines that slant, if only by rounding, are trusted no farther than the tips.
    double between_tips = vec_dot(vec_sub(b->tip, a->tip), measure.direction);
    if (!square || fabs(measure.measured - between_tips) > 2 * a->reach)
        measure.measured = between_tips;
    measure.error = drawing_error(page, a->entity);
    return measure;
}

// How much of the way between two arrows has no line.
static double undrawn_length(const Arrow *a, const Arrow *b) {
    Vec along = vec_unit(vec_sub(b->tip, a->tip));
    double length = vec_distance(a->tip, b->tip), from_a = 0, from_b = length;
    EACH (const Curve, line, a->route)
        for (int end = 0; end < 2; end++)
            from_a = greater(from_a, vec_dot(vec_sub(curve_tip(line, end), a->tip), along));
    EACH (const Curve, line, b->route)
        for (int end = 0; end < 2; end++)
            from_b = lesser(from_b, vec_dot(vec_sub(curve_tip(line, end), a->tip), along));
    return from_b - from_a;
}

static void claim_span(const Page *page, const Claims *blanks, int a, int b, Claims *claims) {
    const Arrow *first = &page->arrows.at[a], *second = &page->arrows.at[b];
    EACH (const Claim, blank, *blanks) {
        const Measure *said = &blank->measure;
        double cost =
            said->sized && said->size.sign == SIGN_DEGREES ? INFINITY : span_cost(blank->passage, first, second);
        if (isinf(cost))
            continue;
        Claim claim = *blank;
        bool plain = said->sized && !said->size.wordy;
        claim.cost = cost + (plain && said->size.sign != SIGN_RADIUS ? 0 : WORDY_COST);
        claim.measure = between(page, *said, first, second);
        claim.measure.certain = claim.cost <= SURE_COST && plain;
        claim.arrows[0] = a;
        claim.arrows[1] = b;
        // Two leaders, or the arrows of two cutting planes, may face each other by chance.
        bool apart = undrawn_length(first, second) >
                     2 * passage_extent(blank->passage, first->direction) + OUTSIDE_ARROWS * first->length;
        bool bare = vec_length(first->leg) == 0 && vec_length(second->leg) == 0 && page->drawing->plotted;
        claim.needs_scale = (apart && (bare || vec_dot(first->direction, vec_sub(second->tip, first->tip)) < 0 ||
                                       vec_distance(first->tip, second->tip) > WIDEST_OUTSIDE * first->length)) ||
                            (said->sized && said->size.wordy && bare);
        PUSH(page->arena, *claims, claim);
    }
}

// Half a view, or half a section, has diameters with one arrow, whose line stops somewhere past the axis.
static void claim_halves(const Page *page, const Claims *blanks, int index, Claims *claims) {
    const Arrow *arrow = &page->arrows.at[index];
    if (!arrow->route.count || vec_length(arrow->leg) == 0)
        return;
    Box near = box_grow(curve_box(&arrow->route.at[0]), arrow->length);
    EACH (const Claim, blank, *blanks) {
        double cost = blank->measure.sized ? route_cost(blank->passage, arrow) : INFINITY;
        for (int i = 0; i < page->marks.count && !isinf(cost); i++) {
            const Mark *axis = &page->marks.at[i];
            double half = vec_dot(vec_sub(arrow->tip, axis->curve.origin), arrow->direction);
            if (axis->judgement.role != ROLE_CENTRE_LINE || !mark_runs_along(axis, arrow->leg) ||
                half <= arrow->reach || !box_holds(near, vec_step(arrow->tip, arrow->direction, -half)))
                continue;
            Arrow mirrored = *arrow;
            mirrored.tip = vec_step(arrow->tip, arrow->direction, -2 * half);
            mirrored.foot = vec_step(arrow->foot, arrow->direction, -2 * half);
            Claim claim = *blank;
            claim.cost = cost + 2 * OUTSIDE_COST;
            claim.measure = between(page, blank->measure, &mirrored, arrow);
            claim.arrows[0] = index;
            claim.needs_scale = true;
            PUSH(page->arena, *claims, claim);
        }
    }
}

void claim_lengths(const Page *page, const Claims *blanks, Claims *claims) {
    BoxTree tree = BOX_TREE_OF(page->arena, page->arrows);
    for (int a = 0; a < page->arrows.count; a++) {
        const Arrow *arrow = &page->arrows.at[a];
        run_spend(page->arena->run, 1 + blanks->count / 16);
        for (int side = -1; side <= 1 && is_straight(arrow); side += 2) {
            int b = opposite_arrow(page, &tree, arrow, side);
            if (b >= 0)
                claim_span(page, blanks, a, b, claims);
            else if (side < 0)
                claim_halves(page, blanks, a, claims);
        }
    }
}
