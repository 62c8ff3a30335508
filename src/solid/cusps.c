// Two edges that leave a vertex in one direction should only touch. Rounding makes them overlap as often as not, and
// then they cross again at the square root of that overlap from the vertex, where CAD programs find a broken loop.
#include "solid/assembly.h"

// The gap left between them, as a share of the part's size: a little more than is lost when they are written out.
static const double CLEARANCE = 1e-10;

static Vec heading(const Solid *solid, EdgeUse use, bool at_end) {
    const Curve *curve = &solid->edges.at[use.edge].curve;
    return vec_scale(curve_tangent(curve, at_end != use.reversed ? curve->to : curve->from), use.reversed ? -1 : 1);
}

// How far the whole line or circle passes from a point, positive on the side of `inward`.
static double offset_from(const Curve *curve, Vec point, Vec inward) {
    Curve whole = curve->kind == CURVE_LINE ? curve_part(curve, -INFINITY, INFINITY) : curve_part(curve, 0, TAU);
    return vec_dot(vec_sub(curve_point(&whole, curve_nearest(&whole, point)), point), inward);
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

static void open_cusp(Solid *solid, EdgeUse arriving, EdgeUse leaving, const Tolerance *tolerance) {
    Curve *a = &solid->edges.at[arriving.edge].curve, *b = &solid->edges.at[leaving.edge].curve;
    Vec in = heading(solid, arriving, true), out = heading(solid, leaving, false);
    if (a->kind > CURVE_CIRCLE || b->kind > CURVE_CIRCLE || (a->kind == CURVE_LINE && b->kind == CURVE_LINE) ||
        vec_length(vec_add(in, out)) > TANGENT_SINE)
        return;
    bool first_tighter = b->kind == CURVE_LINE || (a->kind == CURVE_CIRCLE && curve_radius(a) < curve_radius(b));
    Vec vertex = solid->vertices.at[solid->edges.at[leaving.edge].vertices[leaving.reversed]];
    part_curves(first_tighter ? a : b, first_tighter ? b : a, vertex, tolerance);
}

void open_cusps(Solid *solid, const Tolerance *tolerance) {
    EACH (const Face, face, solid->faces)
        EACH (const Loop, loop, face->loops)
            for (int i = 0; i < loop->count && face->surface.kind == SURFACE_PLANE; i++)
                open_cusp(solid, loop->at[i], loop->at[(i + 1) % loop->count], tolerance);
}
