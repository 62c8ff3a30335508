// Hatches. Their groups repeat with different meanings, so they are read in order.
#include "input/dxf/reader.h"

enum { PATH_IS_POLYLINE = 2, PATH_IS_TEXT_BOX = 8 };
enum { EDGE_LINE = 1, EDGE_ARC, EDGE_ELLIPSE, EDGE_SPLINE };

// The groups from `next` to before `end`.
typedef struct {
    Reader *reader;
    const Transform *frame;
    int next, end;
    Curves loop;
} Path;

static int find_code(const Record *record, int from, int end, int code) {
    while (from < end && record->groups.at[from].code != code)
        from++;
    return from;
}

// The groups in a range, as a record of their own.
static Record excerpt(const Record *record, int from, int end) {
    Record part = *record;
    part.groups.at += from;
    part.groups.count = end - from;
    return part;
}

static void add_edge(Path *path, Curve curve) {
    reader_spend(path->reader, 1);
    if (reader_place_curve(path->reader, path->frame, &curve))
        PUSH(path->reader->arena, path->loop, curve);
}

static void read_polyline_path(Path *path) {
    const Record *record = &path->reader->record;
    Vec first = vec(0, 0, 0), last = first;
    double bulge = 0;
    bool started = false;
    for (int i = path->next; i < path->end; i++) {
        if (record->groups.at[i].code == 42)
            bulge = group_number(record, &record->groups.at[i]);
        if (record->groups.at[i].code != 10)
            continue;
        Vec point = record_point_at(record, i);
        if (started)
            add_edge(path, bulged_segment(last, point, bulge));
        else
            first = point;
        started = true;
        last = point;
        bulge = 0;
    }
    add_edge(path, bulged_segment(last, first, bulge));
}

// The angles are true angles about the centre, not parameters, and are measured in the direction that the edge runs.
static void read_conic_edge(Path *path, const Record *edge, Vec major, double ratio) {
    double from = radians(record_number(edge, 50, 0)), to = radians(record_number(edge, 51, 360));
    double sweep = sweep_between(from, to), start = atan2(sin(from), ratio * cos(from));
    if (sweep > 0 && sweep < TAU)
        sweep = angle_from(atan2(sin(to), ratio * cos(to)) - start, 0);
    Vec minor = vec_scale(vec(-major.y, major.x, 0), record_integer(edge, 73, 1) ? ratio : -ratio);
    reader_check_size(path->reader, vec_length(major) + vec_length(minor));
    add_edge(path, curve_conic(record_point(edge, 10), major, minor, start, start + sweep));
}

static void read_spline_edge(Path *path, const Record *edge) {
    Arena *arena = path->reader->workspace;
    Nurbs nurbs = {.degree = record_integer(edge, 94, 3)};
    for (int i = 0; i < edge->groups.count; i++) {
        const Group *group = &edge->groups.at[i];
        if (group->code == 10)
            PUSH(arena, nurbs.controls, record_point_at(edge, i));
        else if (group->code == 40)
            PUSH(arena, nurbs.knots, group_number(edge, group));
        else if (group->code == 42)
            PUSH(arena, nurbs.weights, group_number(edge, group));
    }
    // A hatch is not worth refusing a drawing for: its control polygon stands in for a faulty spline.
    if (nurbs_defect(&nurbs))
        nurbs = (Nurbs){.degree = 1, .controls = nurbs.controls};
    if (nurbs.controls.count > 1) {
        Curves curves = reader_nurbs_curves(path->reader, arena, &nurbs);
        EACH (const Curve, curve, curves)
            add_edge(path, *curve);
    }
    arena_clear(arena);
}

static void read_edge_path(Path *path) {
    const Record *record = &path->reader->record;
    for (int at = find_code(record, path->next, path->end, 72), end = 0; at < path->end; at = end) {
        end = find_code(record, at + 1, path->end, 72);
        Record edge = excerpt(record, at, end);
        int kind = record_integer(&edge, 72, 0);
        if (kind == EDGE_LINE)
            add_edge(path, curve_line(record_point(&edge, 10), record_point(&edge, 11)));
        else if (kind == EDGE_ARC)
            read_conic_edge(path, &edge, vec(record_number(&edge, 40, 0), 0, 0), 1);
        else if (kind == EDGE_ELLIPSE)
            read_conic_edge(path, &edge, record_point(&edge, 11), record_number(&edge, 40, 1));
        else if (kind == EDGE_SPLINE)
            read_spline_edge(path, &edge);
    }
}

void read_hatch(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    Transform frame = object_frame(record, map);
    frame.shift = transform_point(&frame, vec(0, 0, record_number(record, 30, 0)));
    double angle = radians(record_number(record, 53, record_number(record, 52, 0)));
    Vec lines = place_direction(&frame, vec(cos(angle), sin(angle), 0));
    reader_check_size(reader, vec_length(lines));
    Hatch hatch = {.entity = reader_last_entity(reader),
                   .solid = record_integer(record, 70, 0) == 1,
                   .angle = atan2(lines.y, lines.x)};
    int start = find_code(record, 0, record->groups.count, 91); // before it, 92 may be the size of a cached picture
    int paths_end = find_code(record, start, find_code(record, start, record->groups.count, 98), 75);
    for (int at = find_code(record, start, paths_end, 92); at < paths_end;) {
        Path path = {reader, &frame, at + 1, find_code(record, at + 1, paths_end, 92), {0}};
        int flags = group_integer(record, &record->groups.at[at]);
        if (flags & PATH_IS_POLYLINE)
            read_polyline_path(&path);
        else
            read_edge_path(&path);
        if (path.loop.count && !(flags & PATH_IS_TEXT_BOX))
            PUSH(reader->arena, hatch.loops, path.loop);
        at = path.end;
    }
    PUSH(reader->arena, reader->drawing.hatches, hatch);
}
