// The entities of a DXF file that is being written.
#include "export/dxf/dxf_groups.h"

#include "base/tolerance.h"

static double degrees(double radians) {
    return angle_from(radians, 0) * 360 / TAU;
}

static Groups begin_entity(DxfFile *file, DxfStyle style, const char *type, const char *subclass, Box box) {
    Groups to = {file, &file->entities};
    run_poll(file->arena->run);
    file->extent = file->has_extent ? box_join(file->extent, box) : box;
    file->has_extent = true;
    begin_object(to, type, new_handle(file), HANDLE_MODEL_SPACE, "AcDbEntity");
    emit_name(to, 8, style.layer);
    if (style.linetype)
        emit_name(to, 6, style.linetype);
    if (style.colour >= 0 && style.colour < COLOUR_BY_LAYER)
        emit_integer(to, 62, style.colour);
    emit_text(to, 100, subclass);
    return to;
}

static bool is_whole(const Curve *conic) {
    return conic->to - conic->from > TAU * (1 - ROUNDING);
}

// The same conic, run the way that needs no extrusion direction if it lies flat.
static Curve seen_from_above(Curve conic) {
    if (curve_normal(&conic).z >= 0)
        return conic;
    conic.v = vec_scale(conic.v, -1);
    return curve_part(&conic, -conic.to, -conic.from);
}

static void add_normal(Groups to, Vec normal) {
    if (normal.x != 0 || normal.y != 0)
        emit_point(to, 210, normal, 3);
}

static void add_circle(DxfFile *file, DxfStyle style, Curve circle) {
    Transform axes = object_axes(curve_normal(&circle));
    Vec x = axes.x, y = axes.y, z = axes.z;
    Groups to = begin_entity(file, style, is_whole(&circle) ? "CIRCLE" : "ARC", "AcDbCircle", curve_box(&circle));
    emit_point(to, 10, vec(vec_dot(circle.origin, x), vec_dot(circle.origin, y), vec_dot(circle.origin, z)), 3);
    emit_real(to, 40, curve_radius(&circle));
    add_normal(to, z);
    if (is_whole(&circle))
        return;
    double zero = atan2(vec_dot(circle.u, y), vec_dot(circle.u, x));
    emit_text(to, 100, "AcDbArc");
    emit_real(to, 50, degrees(zero + circle.from));
    emit_real(to, 51, degrees(zero + circle.to));
}

static void add_ellipse(DxfFile *file, DxfStyle style, Curve ellipse) {
    Groups to = begin_entity(file, style, "ELLIPSE", "AcDbEllipse", curve_box(&ellipse));
    emit_point(to, 10, ellipse.origin, 3);
    emit_point(to, 11, ellipse.u, 3);
    add_normal(to, curve_normal(&ellipse));
    emit_real(to, 40, vec_length(ellipse.v) / vec_length(ellipse.u));
    emit_real(to, 41, is_whole(&ellipse) ? 0 : angle_from(ellipse.from, 0));
    emit_real(to, 42, is_whole(&ellipse) ? TAU : angle_from(ellipse.to, 0));
}

// A Hermite spline is the cubic B-spline with double knots whose control points lie a third along its tangents.
static void add_spline(DxfFile *file, DxfStyle style, const Curve *spline) {
    Doubles knots = {0};
    double margin = ROUNDING * (spline->to - spline->from);
    PUSH(file->arena, knots, spline->from);
    for (int i = curve_knot_before(spline, spline->from);
         i < spline->knot_count && spline->knots[i].t < spline->to - margin; i++)
        if (spline->knots[i].t > spline->from + margin)
            PUSH(file->arena, knots, spline->knots[i].t);
    PUSH(file->arena, knots, spline->to);

    Groups to = begin_entity(file, style, "SPLINE", "AcDbSpline", curve_box(spline));
    emit_integer(to, 70, 0);
    emit_integer(to, 71, 3);
    emit_integer(to, 72, 2 * knots.count + 4);
    emit_integer(to, 73, 2 * knots.count);
    emit_integer(to, 74, 0);
    for (int i = 0; i < knots.count; i++)
        for (int copies = i == 0 || i == knots.count - 1 ? 4 : 2; copies > 0; copies--)
            emit_real(to, 40, knots.at[i] - spline->from);
    for (int i = 0; i < knots.count; i++) {
        double t = knots.at[i], before = knots.at[i > 0 ? i - 1 : i], after = knots.at[i + 1 < knots.count ? i + 1 : i];
        Vec point = curve_point(spline, t), velocity = curve_velocity(spline, t);
        emit_point(to, 10, vec_step(point, velocity, (before - t) / 3), 3);
        emit_point(to, 10, vec_step(point, velocity, (after - t) / 3), 3);
    }
}

void dxf_add_curve(DxfFile *file, DxfStyle style, const Curve *curve) {
    if (curve->kind == CURVE_LINE) {
        Groups to = begin_entity(file, style, "LINE", "AcDbLine", curve_box(curve));
        emit_point(to, 10, curve_start(curve), 3);
        emit_point(to, 11, curve_end(curve), 3);
    } else if (curve->kind == CURVE_CIRCLE) {
        add_circle(file, style, seen_from_above(*curve));
    } else if (curve->kind == CURVE_ELLIPSE) {
        add_ellipse(file, style, seen_from_above(*curve));
    } else {
        add_spline(file, style, curve);
    }
}

void dxf_add_point(DxfFile *file, DxfStyle style, Vec point) {
    emit_point(begin_entity(file, style, "POINT", "AcDbPoint", box_around(point, 0)), 10, point, 3);
}

void dxf_add_text(DxfFile *file, DxfStyle style, const char *text, Vec middle, double height, double angle) {
    enum { CENTRED = 1, MIDDLE = 2 };
    Groups to = begin_entity(file, style, "TEXT", "AcDbText", box_around(middle, height));
    emit_point(to, 10, middle, 3);
    emit_real(to, 40, height);
    emit_text(to, 1, text);
    emit_real(to, 50, degrees(angle));
    emit_integer(to, 72, CENTRED);
    emit_point(to, 11, middle, 3);
    emit_text(to, 100, "AcDbText");
    emit_integer(to, 73, MIDDLE);
}

void dxf_add_fill(DxfFile *file, DxfStyle style, const Fill *fill) {
    const int zigzag[] = {0, 1, fill->corner_count - 1, 2};
    Groups to = begin_entity(file, style, "SOLID", "AcDbTrace", box_around(fill->corners[0], 0));
    for (int i = 0; i < LENGTH(zigzag); i++)
        emit_point(to, 10 + i, fill->corners[zigzag[i]], 3);
}

static void add_hatch_pattern(Groups to, double angle, double spacing) {
    emit_real(to, 52, degrees(angle));
    emit_real(to, 41, spacing);
    emit_integer(to, 77, 0);
    emit_integer(to, 78, 1);
    emit_real(to, 53, degrees(angle));
    emit_real(to, 43, 0);
    emit_real(to, 44, 0);
    emit_real(to, 45, -spacing * sin(angle));
    emit_real(to, 46, spacing * cos(angle));
    emit_integer(to, 79, 0);
}

void dxf_add_hatch(DxfFile *file, DxfStyle style, const Polygons *loops, double angle, double spacing) {
    enum { POLYLINE_PATH = 2 };
    if (loops->count == 0)
        return;
    bool solid = spacing == 0;
    Groups to = begin_entity(file, style, "HATCH", "AcDbHatch", box_around(loops->at[0].at[0], 0));
    emit_point(to, 10, vec(0, 0, 0), 3);
    emit_point(to, 210, vec_axis(2), 3);
    emit_text(to, 2, solid ? "SOLID" : "_USER");
    emit_integer(to, 70, solid);
    emit_integer(to, 71, 0);
    emit_integer(to, 91, loops->count);
    EACH (const Vecs, loop, *loops) {
        emit_integer(to, 92, POLYLINE_PATH);
        emit_integer(to, 72, 0);
        emit_integer(to, 73, 1);
        emit_integer(to, 93, loop->count);
        EACH (const Vec, point, *loop)
            emit_point(to, 10, *point, 2);
        emit_integer(to, 97, 0);
    }
    emit_integer(to, 75, 0);
    emit_integer(to, 76, solid);
    if (!solid)
        add_hatch_pattern(to, angle, spacing);
    emit_integer(to, 98, 0);
}
