// Two edges that leave a vertex in one direction should only touch. Rounding makes them overlap as often as not, and
// then they cross again at the square root of that overlap from the vertex, where CAD programs find a broken loop.
#include "solid/assembly.h"

// The gap left between them, as a share of the part's size: a little more than is lost when they are written out.
static const double CLEARANCE = 1e-10;

static Vec heading(const Solid *solid, EdgeUse use, bool at_end) {
    const Curve *curve = &solid->edges.at[use.edge].curve;
    return vec_scale(curve_tangent(curve, at_end != use.reversed ? curve->to : curve->from), use.reversed ? -1 : 1);
}

static Vec nearest_to(const Curve *curve, Vec point) {
    return curve_point(curve, curve_nearest(curve, point));
}

// How far the whole line or circle passes from a point, positive on the side of `inward`.
static double offset_from(const Curve *curve, Vec point, Vec inward) {
    Curve whole = curve->kind == CURVE_LINE ? curve_part(curve, -INFINITY, INFINITY) : curve_part(curve, 0, TAU);
    return vec_dot(vec_sub(nearest_to(&whole, point), point), inward);
}

// The tighter circle shrinks, which moves it away from the other curve whichever way that one bends.
static void part_curves(Curve *tight, const Curve *other, Vec vertex, const Tolerance *tolerance) {
    Vec inward = vec_unit(vec_sub(tight->origin, vertex));
    double radius = curve_radius(tight),
           overlap = offset_from(other, vertex, inward) - offset_from(tight, vertex, inward);
    double shrink = overlap + CLEARANCE * tolerance->size;
    if (shrink <= 0 || shrink > tolerance->drawn)
        return;
    tight->u = vec_scale(tight->u, 1 - shrink / radius);
    tight->v = vec_scale(tight->v, 1 - shrink / radius);
}

// Moves the end of a traced edge away from the other edge, by as much as it may stray between its knots.
static void bend_aside(Arena *arena, Curve *spline, double end, const Curve *other, const Tolerance *tolerance) {
    double share = lesser(curve_length(other) / curve_length(spline), 1) / 2;
    Vec tip = curve_point(spline, end), back = curve_at_share(spline, end == spline->from ? share : 1 - share);
    Vec aside = vec_unit(vec_across(vec_sub(back, nearest_to(other, back)), curve_tangent(spline, end)));
    double shift = tolerance->trace - vec_dot(vec_sub(tip, nearest_to(other, tip)), aside);
    if (shift <= 0 || shift > tolerance->point)
        return;
    Knot *knots = NEW(arena, Knot, spline->knot_count);
    int before = curve_knot_before(spline, end);
    for (int k = 0; k < spline->knot_count; k++) {
        knots[k] = spline->knots[k];
        knots[k].point = vec_step(knots[k].point, aside, k == before || k == before + 1 ? shift : 0);
    }
    spline->knots = knots;
}

static void open_cusp(Arena *arena, Solid *solid, const Face *face, EdgeUse arriving, EdgeUse leaving,
                      const Tolerance *tolerance) {
    Curve *a = &solid->edges.at[arriving.edge].curve, *b = &solid->edges.at[leaving.edge].curve;
    double angle = vec_length(vec_add(heading(solid, arriving, true), heading(solid, leaving, false)));
    if (a == b || angle > GRAZING_SINE)
        return;
    if (a->kind == CURVE_SPLINE) {
        bend_aside(arena, a, arriving.reversed ? a->from : a->to, b, tolerance);
    } else if (b->kind == CURVE_SPLINE) {
        bend_aside(arena, b, leaving.reversed ? b->to : b->from, a, tolerance);
    } else if (face->surface.kind == SURFACE_PLANE && angle <= TANGENT_SINE && a->kind <= CURVE_CIRCLE &&
               b->kind <= CURVE_CIRCLE && (a->kind == CURVE_CIRCLE || b->kind == CURVE_CIRCLE)) {
        bool first_tighter = b->kind == CURVE_LINE || (a->kind == CURVE_CIRCLE && curve_radius(a) < curve_radius(b));
        Vec vertex = solid->vertices.at[solid->edges.at[leaving.edge].vertices[leaving.reversed]];
        part_curves(first_tighter ? a : b, first_tighter ? b : a, vertex, tolerance);
    }
}

void open_cusps(Arena *arena, Solid *solid, const Tolerance *tolerance) {
    EACH (const Face, face, solid->faces)
        EACH (const Loop, loop, face->loops)
            for (int i = 0; i < loop->count; i++)
                open_cusp(arena, solid, face, loop->at[i], loop->at[(i + 1) % loop->count], tolerance);
}
