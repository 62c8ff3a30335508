// Curves and surfaces as STEP records.
#include "export/step/step_records.h"
#include "geometry/cone_section.h"

// A knot nearer than this share of its piece to the end of an edge is left out.
static const double SLIVER = 0.02;

// A traced edge is written as a conic if it is one to this share of the solid's size.
static const double CONIC_FIT = 2e-6;

int step_point(StepFile *file, Vec point) {
    return step_record(file, "CARTESIAN_POINT('',^)", point);
}

static int direction(StepFile *file, Vec along) {
    return step_record(file, "DIRECTION('',^)", vec_unit(along));
}

int step_placement(StepFile *file, Vec origin, Vec axis, Vec reference) {
    int point = step_point(file, origin), z = direction(file, axis), x = direction(file, reference);
    return step_record(file, "AXIS2_PLACEMENT_3D('',#,#,#)", point, z, x);
}

static int vector(StepFile *file, Vec along) {
    return step_record(file, "VECTOR('',#,1.)", direction(file, along));
}

// A Hermite spline is a cubic B-spline with double knots.
static int spline(StepFile *file, const Curve *curve) {
    Doubles knots = {0};
    PUSH(file->arena, knots, curve->from);
    for (int k = 1; k + 1 < curve->knot_count; k++) {
        const Knot *knot = &curve->knots[k];
        if (knot->t - curve->from > SLIVER * (knot->t - knot[-1].t) &&
            curve->to - knot->t > SLIVER * (knot[1].t - knot->t))
            PUSH(file->arena, knots, knot->t);
    }
    PUSH(file->arena, knots, curve->to);
    Ints points = {0};
    for (int k = 0; k < knots.count; k++) {
        double t = knots.at[k], back = k > 0 ? knots.at[k - 1] - t : 0,
               ahead = k + 1 < knots.count ? knots.at[k + 1] - t : 0;
        PUSH(file->arena, points,
             step_point(file, vec_step(curve_point(curve, t), curve_velocity(curve, t), back / 3)));
        PUSH(file->arena, points,
             step_point(file, vec_step(curve_point(curve, t), curve_velocity(curve, t), ahead / 3)));
    }
    Text multiplicities = {0}, values = {0};
    StepFile list = {.arena = file->arena, .out = &values};
    for (int k = 0; k < knots.count; k++) {
        text_put(file->arena, &multiplicities, k == 0 ? "4" : k + 1 < knots.count ? ",2" : ",4");
        step_text(&list, k == 0 ? "%" : k % 6 ? ",%" : ",\n  %", knots.at[k] - curve->from);
    }
    return step_record(file, "B_SPLINE_CURVE_WITH_KNOTS('',3,[,.UNSPECIFIED.,.F.,.F.,(~),(~),.UNSPECIFIED.)", &points,
                       multiplicities.at, values.at);
}

static int curve_record(StepFile *file, const Curve *curve) {
    if (curve->kind == CURVE_SPLINE)
        return spline(file, curve);
    if (curve->kind == CURVE_LINE) {
        int start = step_point(file, curve_start(curve));
        return step_record(file, "LINE('',#,#)", start, vector(file, curve->u));
    }
    if (curve->kind == CURVE_CIRCLE)
        return step_record(
            file, "CIRCLE('',#,%)",
            step_placement(file, curve->origin, curve_normal(curve), vec_sub(curve_start(curve), curve->origin)),
            curve_radius(curve));
    return step_record(file, "ELLIPSE('',#,%,%)", step_placement(file, curve->origin, curve_normal(curve), curve->u),
                       vec_length(curve->u), vec_length(curve->v));
}

int step_edge_curve(StepFile *file, const Solid *solid, const Edge *edge) {
    static const char *const PATTERNS[] = {[CONIC_ELLIPSE] = "ELLIPSE('',#,%,%)",
                                           [CONIC_PARABOLA] = "PARABOLA('',#,%)",
                                           [CONIC_HYPERBOLA] = "HYPERBOLA('',#,%,%)"};
    for (int i = 0; i < 2 && edge->curve.kind == CURVE_SPLINE; i++) {
        const Surface *cone = &solid->faces.at[edge->faces[i]].surface,
                      *other = &solid->faces.at[edge->faces[!i]].surface;
        ConeSection conic;
        if (cone->kind == SURFACE_CONE &&
            cone_section(cone, other, &edge->curve, CONIC_FIT * box_diagonal(solid->box), &conic))
            return step_record(file, PATTERNS[conic.kind], step_placement(file, conic.origin, conic.normal, conic.x),
                               conic.a, conic.b);
    }
    return curve_record(file, &edge->curve);
}

// How far the face reaches from the apex. A slender cone's apex is too far away to place it by.
static double height_of(const Solid *solid, const Face *face) {
    double height = 0;
    EACH (const Loop, loop, face->loops)
        EACH (const EdgeUse, use, *loop)
            height =
                greater(height, vec_dot(vec_sub(curve_start(&solid->edges.at[use->edge].curve), face->surface.origin),
                                        face->surface.axis));
    return height;
}

// Exact, as two rational pieces, for an arc of up to a half turn. AP214 lets no trimmed curve be swept into a face.
static int bounded_arc(StepFile *file, const Curve *arc) {
    enum { CONTROL_POINTS = 5 };
    double weight = cos((arc->to - arc->from) / (CONTROL_POINTS - 1));
    Ints points = {0};
    for (int i = 0; i < CONTROL_POINTS; i++) {
        Vec on_arc = curve_at_share(arc, (double)i / (CONTROL_POINTS - 1));
        PUSH(file->arena, points, step_point(file, vec_mix(arc->origin, on_arc, i % 2 ? 1 / weight : 1)));
    }
    return step_record(
        file,
        "(BOUNDED_CURVE() B_SPLINE_CURVE(2,[,.CIRCULAR_ARC.,.F.,.F.)\n"
        "  B_SPLINE_CURVE_WITH_KNOTS((3,2,3),(0.,1.,2.),.UNSPECIFIED.) CURVE()\n"
        "  GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE((1.,%,1.,%,1.)) REPRESENTATION_ITEM(''))",
        &points, weight, weight);
}

// Readers differ on which side of a degenerate torus's inner sheet is out, so a lemon is written as its arc, revolved.
static int lemon(StepFile *file, const Face *face) {
    Curve arc = surface_meridian(&face->surface, face->reference);
    int profile = bounded_arc(file, &arc);
    int origin = step_point(file, face->surface.origin);
    int axis = step_record(file, "AXIS1_PLACEMENT('',#,#)", origin, direction(file, face->surface.axis));
    return step_record(file, "SURFACE_OF_REVOLUTION('',#,#)", profile, axis);
}

int step_surface(StepFile *file, const Solid *solid, const Face *face) {
    const Surface *surface = &face->surface;
    if (surface->kind == SURFACE_TORUS && surface->major < 0)
        return lemon(file, face);
    if (surface->kind == SURFACE_SWEPT) {
        int profile = curve_record(file, surface->profile);
        return step_record(file, "SURFACE_OF_LINEAR_EXTRUSION('',#,#)", profile, vector(file, surface->axis));
    }
    double height = surface->kind == SURFACE_CONE ? height_of(solid, face) : 0;
    int placement =
        step_placement(file, vec_step(surface->origin, surface->axis, height), surface->axis, face->reference);
    switch (surface->kind) {
    case SURFACE_PLANE:
        return step_record(file, "PLANE('',#)", placement);
    case SURFACE_CYLINDER:
        return step_record(file, "CYLINDRICAL_SURFACE('',#,%)", placement, surface->radius);
    case SURFACE_CONE:
        return step_record(file, "CONICAL_SURFACE('',#,%,%)", placement, height * tan(surface->angle), surface->angle);
    case SURFACE_SPHERE:
        return step_record(file, "SPHERICAL_SURFACE('',#,%)", placement, surface->radius);
    default:
        if (surface->major >= surface->radius - solid->tolerance - file->noise)
            return step_record(file, "TOROIDAL_SURFACE('',#,%,%)", placement, greater(surface->major, surface->radius),
                               surface->radius);
        return step_record(file, "DEGENERATE_TOROIDAL_SURFACE('',#,%,%,.T.)", placement, surface->major,
                           surface->radius);
    }
}
