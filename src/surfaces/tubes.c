// Cylinders and tori that run along a drawn line or arc at a constant depth: slanting holes and pins, and the fillets
// round the top of a wall. No view need show them in profile.
#include "surfaces/support.h"

// By this share an arc's radius may miss the half-axis of the ellipse that it stands in for.
static const double STAND_IN_ERROR = 0.15;

enum { MOST_PARTS = 5 };

// The cross-section of a tube, as far as the other views tell it.
typedef struct {
    double radius, depth;
} Gauge;
typedef ARRAY(Gauge) Gauges;

typedef struct {
    Proposal *proposal;
    const View *view;
    Doubles levels; // the depths of the lines that other views show across this one's direction
    Gauges gauges;
    ARRAY(Ints) neighbours; // for each stroke, those that continue it smoothly
} Search;

static void add_gauge(Search *search, double radius, double depth, double reach) {
    const Box *bounds = &search->proposal->bounds;
    int axis = search->view->axis;
    if (radius < 4 * reach || radius > search->proposal->evidence->tolerance.size ||
        depth + radius < bounds->low.at[axis] || depth - radius > bounds->high.at[axis])
        return;
    run_poll(search->proposal->arena->run);
    EACH (const Gauge, gauge, search->gauges)
        if (fabs(gauge->radius - radius) <= reach && fabs(gauge->depth - depth) <= reach)
            return;
    PUSH(search->proposal->arena, search->gauges, (Gauge){radius, depth});
}

// Every flat section of such a tube reaches just its radius above and below its middle.
static void gauge_from_conic(Search *search, const Stroke *stroke) {
    int axis = search->view->axis;
    double reach = stroke->slack > 0 ? stroke_reach(search->proposal->evidence, stroke)
                                     : search->proposal->evidence->tolerance.point;
    double radius = hypot(stroke->curve.u.at[axis], stroke->curve.v.at[axis]), depth = stroke->curve.origin.at[axis];
    add_gauge(search, radius, depth, reach);
    // An arc may only stand in for the ellipse, but the lines along the tube's top and bottom are exact.
    double near = STAND_IN_ERROR * radius + search->proposal->evidence->tolerance.loose;
    EACH (const double, low, search->levels)
        EACH (const double, high, search->levels)
            if (fabs(*low - (depth - radius)) <= near && fabs(*high - (depth + radius)) <= near)
                add_gauge(search, (*high - *low) / 2, (*high + *low) / 2, search->proposal->evidence->tolerance.point);
}

// The end of a fillet runs from where it leaves the top to where it joins the wall.
static void gauge_from_ends(Search *search, const Stroke *stroke) {
    const Curve *curve = &stroke->curve;
    int axis = search->view->axis;
    double reach = search->proposal->evidence->tolerance.point,
           ends[] = {curve_start(curve).at[axis], curve_end(curve).at[axis]};
    for (int end = 0; end < 2; end++) {
        double t = end ? curve->to : curve->from, rise = fabs(curve_tangent(curve, t).at[axis]),
               height = ends[!end] - ends[end];
        if (rise < 2 * GRAZING_SINE) {
            add_gauge(search, fabs(height), ends[!end], reach);
            add_gauge(search, fabs(height) / 2, (ends[0] + ends[1]) / 2, reach);
        }
        // The stroke may be only the first part of the way.
        EACH (const double, level, search->levels)
            if (rise > 1 - GRAZING_SINE && (*level - ends[end]) / height > 1 - GRAZING_SINE &&
                (*level - ends[end]) / height < MOST_PARTS)
                add_gauge(search, fabs(*level - ends[end]), ends[end], reach);
    }
}

static void gather_gauges(Search *search) {
    const Proposal *proposal = search->proposal;
    const Evidence *evidence = proposal->evidence;
    for (int pass = 0; pass < 3; pass++) // the most exact first
        for (int v = 0; v < evidence->view_count; v++)
            EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
                const Curve *curve = &stroke->curve;
                if (view_axis(evidence, v) == search->view->axis)
                    break;
                if (curve_is_conic(curve) && pass == (stroke->slack > 0 ? 2 : 0))
                    gauge_from_conic(search, stroke);
                if (curve->kind != CURVE_LINE && pass == 1)
                    gauge_from_ends(search, stroke);
            }
    if (proposal->round < ROUND_WIDE)
        return;
    EACH (const double, radius, proposal->radii)
        EACH (const double, level, search->levels)
            for (int side = -1; side <= 1; side += 2)
                add_gauge(search, *radius, *level + side * *radius, evidence->tolerance.point);
}

// The tube whose spine lies `offset` to the left of the stroke. False if there is none.
static bool tube_beside(const Search *search, const Curve *path, double offset, Gauge gauge, Surface *tube, Box *box) {
    Vec axis = vec_axis(search->view->axis), origin = vec_step(path->origin, axis, gauge.depth);
    *box = box_grow(curve_box(path), gauge.radius + fabs(offset) + search->proposal->evidence->tolerance.drawn);
    box->low.at[search->view->axis] = gauge.depth - gauge.radius;
    box->high.at[search->view->axis] = gauge.depth + gauge.radius;
    if (path->kind == CURVE_LINE) {
        *tube = surface_cylinder(vec_step(origin, vec_cross(axis, path->u), offset), path->u, gauge.radius);
        return true;
    }
    double major = curve_radius(path) - offset * vec_dot(curve_normal(path), axis);
    *tube = fabs(major) <= 2 * search->proposal->evidence->tolerance.point
                ? surface_sphere(origin, gauge.radius)
                : surface_torus(origin, axis, major, gauge.radius);
    return major > -gauge.radius / 2;
}

static Box room_around(const Search *search, Box box, double radius) {
    Box room = box_grow(box, 2 * radius + box_diagonal(box) / 4);
    room.low.at[search->view->axis] = box.low.at[search->view->axis];
    room.high.at[search->view->axis] = box.high.at[search->view->axis];
    return room;
}

// Where a fillet joins the top or the floor, every other view sees it edge-on.
static bool has_drawn_crest(const Search *search, const Curve *path, double offset, Gauge gauge) {
    const Evidence *evidence = search->proposal->evidence;
    Vec up = vec_axis(search->view->axis);
    Vec spine =
        vec_step(curve_at_share(path, 0.5), vec_cross(up, curve_tangent(path, curve_parameter(path, 0.5))), offset);
    return edge_may_pass(evidence, views_edge_on(evidence, up), vec_step(spine, up, gauge.depth + gauge.radius),
                         FIT_EXACT) ||
           edge_may_pass(evidence, views_edge_on(evidence, up), vec_step(spine, up, gauge.depth - gauge.radius),
                         FIT_EXACT);
}

// A fillet follows its wall round every smooth bend, whether or not anything shows it there.
static void follow_wall(Search *search, int index, int side, Gauge gauge, signed char *done) {
    const Strokes *strokes = &search->view->strokes;
    EACH (const int, code, search->neighbours.at[index]) {
        int next = *code / 2, next_side = *code % 2 ? -side : side, bit = next_side > 0 ? 1 : 2;
        Surface tube;
        Box box;
        if (done[next] & bit ||
            !tube_beside(search, &strokes->at[next].curve, next_side * gauge.radius, gauge, &tube, &box))
            continue;
        done[next] = (signed char)(done[next] | bit);
        if (is_square_line(&strokes->at[next].curve) && find_candidate(search->proposal, &tube, box, 0) < 0)
            continue; // it would have shown in profile
        if (!has_drawn_crest(search, &strokes->at[next].curve, next_side * gauge.radius, gauge))
            continue;
        propose_guess(search->proposal, tube, box);
        follow_wall(search, next, next_side, gauge, done);
    }
}

static void guess_along_strokes(Search *search, Gauge gauge) {
    EACH (const Stroke, stroke, search->view->strokes)
        for (int side = -1; side <= 1 && stroke->curve.kind <= CURVE_CIRCLE && !is_square_line(&stroke->curve);
             side += 2) {
            Surface tube;
            Box box;
            if (tube_beside(search, &stroke->curve, side * gauge.radius, gauge, &tube, &box))
                guess(search->proposal, tube, box, room_around(search, box, gauge.radius));
        }
}

// The gauge of a candidate that runs level in this view. False if it is no such tube.
static bool gauge_of(const Search *search, const Surface *surface, Gauge *gauge) {
    double rise = fabs(surface->axis.at[search->view->axis]);
    *gauge = (Gauge){surface->radius, surface->origin.at[search->view->axis]};
    return surface->kind == SURFACE_CYLINDER ? rise < SAME_DIRECTION_SINE
                                             : surface->kind == SURFACE_TORUS && rise > 1 - ROUNDING;
}

static void continue_from(Search *search, Candidate known, signed char *done) {
    const Strokes *strokes = &search->view->strokes;
    Gauge gauge;
    if (!gauge_of(search, &known.tiling.surface, &gauge))
        return;
    for (int i = 0; i < strokes->count; i++)
        done[i] = 0;
    for (int i = 0; i < 2 * strokes->count; i++) {
        int side = i % 2 ? 1 : -1;
        Surface tube;
        Box box;
        if (search->neighbours.at[i / 2].count > 0 &&
            tube_beside(search, &strokes->at[i / 2].curve, side * gauge.radius, gauge, &tube, &box) &&
            box_meets(known.box, box) &&
            same_surface(&known.tiling.surface, &tube, box, search->proposal->evidence->tolerance.drawn / 2))
            follow_wall(search, i / 2, side, gauge, done);
    }
}

static void find_neighbours(Search *search) {
    Arena *arena = search->proposal->arena;
    const Strokes *strokes = &search->view->strokes;
    double reach = search->proposal->evidence->tolerance.drawn;
    for (int i = 0; i < strokes->count; i++)
        PUSH(arena, search->neighbours, (Ints){0});
    for (int i = 0; i < strokes->count; i++) {
        const Curve *arc = &strokes->at[i].curve;
        for (int end = 0; end < 2 && arc->kind == CURVE_CIRCLE; end++) {
            run_poll(arena->run);
            Vec point = curve_tip(arc, end), tangent = curve_tangent(arc, end ? arc->to : arc->from);
            for (int k = 0; k < strokes->count; k++) {
                const Curve *other = &strokes->at[k].curve;
                if (k == i || other->kind > CURVE_CIRCLE || curve_distance(other, point) > reach)
                    continue;
                Vec its_tangent = curve_tangent(other, curve_nearest(other, point));
                if (vec_sine(tangent, its_tangent) < 5 * TANGENT_SINE) {
                    ints_add_once(arena, &search->neighbours.at[i], 2 * k + (vec_dot(tangent, its_tangent) < 0));
                    ints_add_once(arena, &search->neighbours.at[k], 2 * i + (vec_dot(tangent, its_tangent) < 0));
                }
            }
        }
    }
}

// Two parallel lines side by side may be the silhouettes of a cylinder, whose top or bottom is a line of another view.
static void try_silhouette_pair(Search *search, const Curve *a, const Curve *b) {
    double reach = search->proposal->evidence->tolerance.drawn;
    Vec left = vec_cross(vec_axis(search->view->axis), a->u),
        to[] = {vec_sub(curve_start(b), a->origin), vec_sub(curve_end(b), a->origin)};
    double offset = vec_dot(to[0], left) / 2, radius = fabs(offset);
    if (fabs(vec_dot(to[1], left) - 2 * offset) > reach || radius < 4 * reach ||
        greater(vec_dot(to[0], a->u), vec_dot(to[1], a->u)) < a->from - 2 * radius ||
        lesser(vec_dot(to[0], a->u), vec_dot(to[1], a->u)) > a->to + 2 * radius)
        return;
    EACH (const double, level, search->levels)
        EACH (const double, other, search->levels) {
            Surface tube;
            Box box;
            if (fabs(*other - *level - 2 * radius) <= reach &&
                tube_beside(search, a, offset, (Gauge){radius, *level + radius}, &tube, &box))
                guess(search->proposal, tube, box, room_around(search, box, radius));
        }
}

void guess_tubes(Proposal *proposal) {
    for (int v = 0; v < proposal->evidence->view_count; v++) {
        Search search = {.proposal = proposal,
                         .view = proposal->evidence->views[v].view,
                         .levels = depth_levels(proposal, view_axis(proposal->evidence, v))};
        const Strokes *strokes = &search.view->strokes;
        gather_gauges(&search);
        EACH (const Stroke, a, *strokes)
            for (const Stroke *b = strokes->at; b < a && a->curve.kind == CURVE_LINE && !is_square_line(&a->curve); b++)
                if (b->curve.kind == CURVE_LINE && vec_sine(a->curve.u, b->curve.u) < TANGENT_SINE)
                    try_silhouette_pair(&search, a->curve.to > b->curve.to ? &a->curve : &b->curve,
                                        a->curve.to > b->curve.to ? &b->curve : &a->curve);
        EACH (const Gauge, gauge, search.gauges)
            guess_along_strokes(&search, *gauge);
    }
}

void continue_tubes(Proposal *proposal) {
    int known = proposal->candidates.count;
    for (int v = 0; v < proposal->evidence->view_count; v++) {
        Search search = {.proposal = proposal, .view = proposal->evidence->views[v].view};
        signed char *done = NEW(proposal->arena, signed char, search.view->strokes.count);
        find_neighbours(&search);
        for (int i = 0; i < known; i++)
            continue_from(&search, proposal->candidates.at[i], done);
    }
}
