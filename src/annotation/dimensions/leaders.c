// Texts at the end of one arrow's lines: radii, diameters and callouts.
#include "annotation/dimensions/dimensions.h"

static const double PARALLEL_SINE = 0.05, RADIAL_SINE = 0.15;
static const double MOST_ASIDE = 1.2, MOST_BEYOND = 2; // text heights from a line to its text
static const double END_COST = 0.3, UNDERNEATH_COST = 0.7, UNSIGNED_COST = 1, CENTRE_COST = 2, LEADER_COST = 2.5;
static const double MOST_ERROR = 0.1; // of its radius: an arc that is known less well is likely no arc at all
static const double ARC_GAP =
    2; // arrow lengths: the arrow may point at the gap between two dashes, or past an arc's end

double route_cost(const Passage *passage, const Arrow *arrow) {
    double least = INFINITY;
    EACH (const Curve, line, arrow->route) {
        for (int end = 0; end < 2; end++) {
            double distance = passage_distance(passage, curve_tip(line, end)) / passage->height;
            if (distance <= MOST_BEYOND && vec_distance(curve_tip(line, end), arrow->tip) > arrow->length / 2)
                least = lesser(least, END_COST + distance);
        }
        if (line->kind != CURVE_LINE || vec_sine(line->u, passage->along) > PARALLEL_SINE)
            continue;
        Vec aside = vec_sub(passage->middle, curve_point(line, curve_nearest(line, passage->middle)));
        double gap = (vec_length(aside) - passage->half.y) / passage->height;
        if (gap <= MOST_ASIDE)
            least = lesser(least, gap > 0 && vec_cross(passage->along, aside).z < 0 ? UNDERNEATH_COST + gap
                                                                                    : greater(gap, 0) / 2);
    }
    return least;
}

// The arcs that the arrow points at squarely.
static Ints arcs_at(const Page *page, const Arrow *arrow) {
    double reach = arrow->length > 0 ? 2 * arrow->reach : page->touch;
    Ints arcs = {0};
    Box near = box_around(arrow->tip, ARC_GAP * arrow->length + reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        Vec radial = vec_sub(arrow->tip, mark->curve.origin);
        if (mark->curve.kind == CURVE_CIRCLE && !mark->joined && mark->judgement.reason != PART_OF_ARROWHEAD &&
            fabs(vec_length(radial) - curve_radius(&mark->curve)) <= reach &&
            vec_sine(vec_unit(radial), arrow->direction) <= RADIAL_SINE)
            PUSH(page->arena, arcs, i);
    }
    return arcs;
}

static void claim_round(const Page *page, Claim claim, Vec centre, double radius, DimensionKind kind, Claims *claims) {
    Measure *measure = &claim.measure;
    measure->kind = kind;
    measure->of_arc = true;
    measure->from = centre;
    measure->direction = vec_unit(vec_sub(measure->to, centre));
    measure->to = vec_step(centre, measure->direction, radius);
    measure->measured = kind == DIMENSION_DIAMETER ? 2 * radius : radius;
    PUSH(page->arena, *claims, claim);
}

static void claim_arc(const Page *page, Claim claim, const Mark *mark, Claims *claims) {
    const SizeText *size = &claim.measure.size;
    const Curve *arc = &mark->curve;
    // An arc gives its radius through its height, which shrinks with the square of its sweep.
    claim.measure.error =
        (drawing_error(page, mark->entity) + mark->slack) / (1 - cos(lesser(arc->to - arc->from, PI) / 2));
    double most = MOST_ERROR * curve_radius(arc);
    claim.measure.certain = size->sign != SIGN_NONE && mark_is_part(mark) && claim.measure.error <= most &&
                            names_one_circle(page, &claim.measure);
    claim.measure.error = lesser(claim.measure.error, greater(most, drawing_error(page, mark->entity)));
    claim.cost += size->sign == SIGN_NONE ? UNSIGNED_COST : 0;
    // Of several arcs the nearest wins, and of a circle's pieces the longest.
    double miss = curve_distance(arc, claim.measure.to) / claim.passage->height;
    claim.cost += END_COST * (lesser(miss, 1) + 1 - (arc->to - arc->from) / TAU);
    claim_round(page, claim, arc->origin, curve_radius(arc),
                size->sign == SIGN_RADIUS ? DIMENSION_RADIUS : DIMENSION_DIAMETER, claims);
}

// Where the arc itself was not found, as in a shaded picture, the line may still run to its centre or its far side.
static void claim_from_centre(const Page *page, Claim claim, const Arrow *arrow, Claims *claims) {
    claim.needs_scale = true;
    claim.cost += CENTRE_COST;
    claim.measure.error = drawing_error(page, arrow->entity);
    EACH (const Curve, line, arrow->route) {
        for (int end = 0; end < 2 && line->kind == CURVE_LINE && vec_sine(line->u, arrow->direction) <= PARALLEL_SINE;
             end++) {
            bool across = claim.measure.size.sign == SIGN_DIAMETER;
            Vec centre = vec_mix(arrow->tip, curve_tip(line, end), across ? 0.5 : 1);
            double radius = vec_distance(centre, arrow->tip);
            if (radius > 2 * arrow->reach)
                claim_round(page, claim, centre, radius, across ? DIMENSION_DIAMETER : DIMENSION_RADIUS, claims);
        }
    }
}

void claim_arcs_and_leaders(const Page *page, const Claims *blanks, Claims *claims) {
    for (int a = 0; a < page->arrows.count; a++) {
        const Arrow *arrow = &page->arrows.at[a];
        Ints arcs = arcs_at(page, arrow);
        run_spend(page->arena->run, 1 + blanks->count / 16);
        EACH (const Claim, blank, *blanks) {
            double cost = route_cost(blank->passage, arrow);
            if (isinf(cost))
                continue;
            Claim claim = *blank;
            const SizeText *size = &blank->measure.size;
            bool length = blank->measure.sized && size->sign != SIGN_DEGREES;
            claim.cost = cost;
            claim.arrows[0] = a;
            claim.measure.from = claim.measure.to = arrow->tip;
            for (int i = 0; i < arcs.count && length; i++)
                claim_arc(page, claim, &page->marks.at[arcs.at[i]], claims);
            if (length && size->sign != SIGN_NONE)
                claim_from_centre(page, claim, arrow, claims);
            // A leader that points at a circle is no dimension line, whatever other arrow is in line with it.
            claim.cost += arcs.count && !length ? 0 : LEADER_COST;
            if (!blank->measure.sized || size->wordy || size->sign != SIGN_NONE || size->count > 1)
                PUSH(page->arena, *claims, claim);
        }
    }
}
