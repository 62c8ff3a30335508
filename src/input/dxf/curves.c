// The entities that are curves.
#include "base/tolerance.h"
#include "input/dxf/reader.h"

enum { CLOSED = 1, POLYLINE_3D = 8, POLYLINE_MESH = 16, POLYLINE_FACES = 64, VERTEX_OF_FRAME = 16 };

// A whole turn, printed with four decimals, is out by this much.
static const double TURN_ROUNDING = 2e-5;

// A flatter arc strays from its chord by less than the rounding of its far centre would move it.
static const double FLATTEST_BULGE = 1e-7;

// A stroke that tapers to less than this share of its width is an arrowhead.
static const double POINTED = 0.2;

double sweep_between(double from, double to) {
    if (fabs(fabs(to - from) - TAU) <= TURN_ROUNDING)
        return TAU;
    if (fabs(to - from) <= ROUNDING)
        return 0;
    double sweep = clamp(angle_from(to - from, 0), 0, TAU);
    return sweep > ROUNDING ? sweep : TAU;
}

void read_line(Reader *reader, const Transform *map) {
    Vec start = record_point(&reader->record, 10), end = record_point(&reader->record, 11);
    reader_check_size(reader, vec_distance(start, end));
    reader_add_curve(reader, map, curve_line(start, end), 0);
}

static void add_arc(Reader *reader, const Transform *map, double from, double sweep) {
    const Record *record = &reader->record;
    Transform frame = object_frame(record, map);
    double radius = fabs(record_number(record, 40, 0));
    reader_check_size(reader, radius);
    Curve arc = curve_conic(record_point(record, 10), vec(radius, 0, 0), vec(0, radius, 0), from, from + sweep);
    reader_add_curve(reader, &frame, arc, 0);
}

void read_circle(Reader *reader, const Transform *map) {
    add_arc(reader, map, 0, TAU);
}

void read_arc(Reader *reader, const Transform *map) {
    double from = radians(record_number(&reader->record, 50, 0)), to = radians(record_number(&reader->record, 51, 360));
    add_arc(reader, map, angle_from(from, 0), sweep_between(from, to));
}

void read_ellipse(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    Vec major = record_point(record, 11);
    double minor_radius = vec_length(major) * record_number(record, 40, 1);
    reader_check_size(reader, vec_length(major) + fabs(minor_radius));
    Vec minor = vec_scale(vec_unit(vec_cross(record_normal(record), major)), minor_radius);
    double from = fmod(record_number(record, 41, 0), 4 * TAU), to = fmod(record_number(record, 42, TAU), 4 * TAU);
    double sweep = from == to ? TAU : sweep_between(from, to);
    reader_add_curve(reader, map, curve_conic(record_point(record, 10), major, minor, from, from + sweep), 0);
}

static void add_fit_point(Arena *arena, Vecs *points, Vec point) {
    if (!points->count || vec_distance(LAST(*points), point) > ROUNDING * vec_distance(points->at[0], point))
        PUSH(arena, *points, point);
}

// Knots that are missing altogether are taken as evenly spaced, with the curve pinned at both ends.
static void supply_knots(Arena *arena, Nurbs *nurbs) {
    int count = nurbs->controls.count;
    for (int i = 0; i <= count + nurbs->degree; i++)
        PUSH(arena, nurbs->knots, clamp(i, nurbs->degree, count));
}

Curves reader_nurbs_curves(Reader *reader, Arena *arena, Nurbs *nurbs) {
    const Record *record = &reader->record;
    reader->oversize = nurbs->degree > DXF_MOST_DEGREE;
    if (reader->oversize)
        run_fail(arena->run, FAILURE_LIMIT, "line %d: this spline's degree of %d is over the limit of %d", record->line,
                 nurbs->degree, DXF_MOST_DEGREE);
    EACH (const Vec, control, nurbs->controls)
        reader_check_size(reader, vec_length(*control));
    if (!nurbs->knots.count && nurbs->degree > 0)
        supply_knots(arena, nurbs);
    const char *defect = nurbs_defect(nurbs);
    if (defect)
        run_fail(arena->run, FAILURE_BAD_INPUT, "line %d: this spline %s", record->line, defect);
    Curves curves = {0};
    if (!nurbs_to_curves(arena, nurbs, reader->max_entities - reader->spent, &curves))
        reader_spend(reader, INFINITY);
    return curves;
}

void read_spline(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    Arena *arena = reader->workspace;
    Nurbs nurbs = {.degree = record_integer(record, 71, 3)};
    Vecs fit = {0};
    for (int i = 0; i < record->groups.count; i++) {
        const Group *group = &record->groups.at[i];
        if (group->code == 10)
            PUSH(arena, nurbs.controls, record_point_at(record, i));
        else if (group->code == 11)
            add_fit_point(arena, &fit, record_point_at(record, i));
        else if (group->code == 40)
            PUSH(arena, nurbs.knots, group_number(record, group));
        else if (group->code == 41)
            PUSH(arena, nurbs.weights, group_number(record, group));
    }
    if (nurbs.controls.count > 1) {
        Curves curves = reader_nurbs_curves(reader, arena, &nurbs);
        EACH (const Curve, curve, curves)
            reader_add_curve(reader, map, *curve, 0);
    } else if (fit.count > 1) {
        if (record_integer(record, 70, 0) & CLOSED && fit.count > 2)
            add_fit_point(arena, &fit, fit.at[0]);
        double slack = 0;
        Curve curve =
            spline_through_fit_points(arena, &fit, record_point(record, 12), record_point(record, 13), &slack);
        reader_add_curve(reader, map, curve, slack);
    }
    arena_clear(arena);
}

// The bulge is the tangent of a quarter of the arc's angle, and positive counterclockwise.
Curve bulged_segment(Vec from, Vec to, double bulge) {
    if (fabs(bulge) < FLATTEST_BULGE)
        return curve_line(from, to);
    Vec chord = vec_sub(to, from);
    Vec centre = vec_step(vec_mix(from, to, 0.5), vec(-chord.y, chord.x, 0), (1 / bulge - bulge) / 4);
    Vec u = vec_sub(from, centre), v = vec_scale(vec(-u.y, u.x, 0), bulge > 0 ? 1 : -1);
    return curve_conic(centre, u, v, 0, 4 * atan(fabs(bulge)));
}

// A polyline that is being drawn.
typedef struct {
    Transform frame;
    int count;
    Vec first, last;
    double bulge, widths[2]; // of the segment that starts at `last`
    double usual_widths[2];
} Trail;

static void add_arrowhead(Reader *reader, const Trail *trail, Vec end) {
    double wide = greater(trail->widths[0], trail->widths[1]);
    bool points_on = trail->widths[1] < trail->widths[0];
    Vec tip = points_on ? end : trail->last, base = points_on ? trail->last : end;
    if (!(wide > 0) || trail->widths[points_on] >= POINTED * wide || vec_distance(tip, base) == 0)
        return;
    Vec along = vec_unit(vec_sub(tip, base)), barb = vec_scale(vec(-along.y, along.x, 0), wide / 2);
    Fill fill = {reader_last_entity(reader), 3, {tip, vec_add(base, barb), vec_sub(base, barb)}};
    for (int i = 0; i < fill.corner_count; i++)
        fill.corners[i] = reader_place_point(reader, &trail->frame, fill.corners[i]);
    PUSH(reader->arena, reader->drawing.fills, fill);
}

static void draw_to(Reader *reader, Trail *trail, Vec point) {
    reader_check_size(reader, vec_length(point));
    if (trail->count++) {
        reader_add_curve(reader, &trail->frame, bulged_segment(trail->last, point, trail->bulge), 0);
        add_arrowhead(reader, trail, point);
    } else {
        trail->first = point;
    }
    trail->last = point;
    trail->bulge = 0;
    memcpy(trail->widths, trail->usual_widths, sizeof trail->widths);
}

static void end_trail(Reader *reader, Trail *trail, int flags) {
    if (flags & CLOSED && trail->count > 1)
        draw_to(reader, trail, trail->first);
}

void read_light_polyline(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    Trail trail = {.frame = object_frame(record, map)};
    double elevation = record_number(record, 38, 0);
    for (int i = 0; i < record->groups.count; i++) {
        if (record->groups.at[i].code == 10) {
            Vec point = record_point_at(record, i);
            draw_to(reader, &trail, vec(point.x, point.y, elevation));
        } else if (record->groups.at[i].code == 42) {
            trail.bulge = group_number(record, &record->groups.at[i]);
        } else if (record->groups.at[i].code == 40 || record->groups.at[i].code == 41) {
            trail.widths[record->groups.at[i].code - 40] = group_number(record, &record->groups.at[i]);
        }
    }
    end_trail(reader, &trail, record_integer(record, 70, 0));
}

void read_polyline(Reader *reader, const Transform *map, Scanner *vertices) {
    Record *record = &reader->record;
    int flags = record_integer(record, 70, 0);
    if (flags & (POLYLINE_MESH | POLYLINE_FACES)) {
        reader_warn(reader, "Polylines that are 3D meshes are not read.");
        return;
    }
    bool flat = !(flags & POLYLINE_3D);
    Trail trail = {.frame = flat ? object_frame(record, map) : *map,
                   .usual_widths = {record_number(record, 40, 0), record_number(record, 41, 0)}};
    double elevation = record_number(record, 30, 0);
    while (scanner_next_is(vertices, record, "VERTEX")) {
        if (record_integer(record, 70, 0) & VERTEX_OF_FRAME)
            continue;
        Vec point = record_point(record, 10);
        draw_to(reader, &trail, vec(point.x, point.y, flat ? elevation : point.z));
        trail.bulge = flat ? record_number(record, 42, 0) : 0;
        for (int end = 0; end < 2; end++)
            trail.widths[end] = record_number(record, 40 + end, trail.usual_widths[end]);
    }
    end_trail(reader, &trail, flags);
}
