#include "input/dxf/reader.h"

#include "base/tolerance.h"

#include <float.h>

enum { MOST_WARNINGS = 20 };

void reader_warn(Reader *reader, const char *warning) {
    Texts *warnings = &reader->drawing.warnings;
    for (int i = 0; i < warnings->count; i++)
        if (strcmp(warnings->at[i], warning) == 0)
            return;
    if (warnings->count < MOST_WARNINGS)
        PUSH(reader->arena, *warnings, arena_format(reader->arena, "%s", warning));
}

void reader_spend(Reader *reader, double entities) {
    if (reader->spent + entities > reader->max_entities)
        run_fail(reader->arena->run, FAILURE_LIMIT,
                 "with its blocks expanded, the drawing is over the limit of %d entities; --max-entities raises it",
                 reader->max_entities);
    reader->spent += (int)entities;
}

const char *reader_text(Reader *reader, Slice raw) {
    return raw.length ? decoder_text(&reader->decoder, reader->arena, raw) : "";
}

int reader_layer(Reader *reader, Slice name) {
    int layer = names_add(reader->scratch, &reader->layer_names, name);
    if (layer == reader->drawing.layers.count)
        PUSH(reader->arena, reader->drawing.layers,
             (Layer){.name = reader_text(reader, name),
                     .unplotted = slice_is(name, "DEFPOINTS"),
                     .lineweight = LINEWEIGHT_DEFAULT,
                     .colour = COLOUR_DEFAULT});
    return layer;
}

int reader_linetype(Reader *reader, Slice name) {
    int linetype = names_add(reader->scratch, &reader->linetype_names, name);
    if (linetype == reader->drawing.linetypes.count)
        PUSH(reader->arena, reader->drawing.linetypes, (Linetype){.name = reader_text(reader, name)});
    return linetype;
}

int reader_block(Reader *reader, Slice name) {
    int block = names_add(reader->scratch, &reader->block_names, name);
    if (block == reader->blocks.count)
        PUSH(reader->scratch, reader->blocks, (Block){0});
    return block;
}

int reader_last_entity(const Reader *reader) {
    return reader->drawing.entities.count - 1;
}

void reader_check_size(const Reader *reader, double size) {
    if (!(fabs(size) <= DXF_LARGEST_COORDINATE))
        run_fail(
            reader->arena->run, FAILURE_LIMIT,
            "line %d: this %s reaches past the limit of %lld on coordinates; delete it, or move it nearer the origin",
            LAST(reader->drawing.entities).line, LAST(reader->drawing.entities).type,
            (long long)DXF_LARGEST_COORDINATE);
}

Vec reader_place_point(const Reader *reader, const Transform *map, Vec point) {
    point = transform_point(map, point);
    reader_check_size(reader, point.x);
    reader_check_size(reader, point.y);
    return point;
}

// An upper bound of the curve's extent, which is not finite if any of its numbers is not.
static double reach_of(const Curve *curve) {
    if (curve->kind != CURVE_SPLINE)
        return (vec_length(curve->u) + vec_length(curve->v)) * (curve->to - curve->from);
    double reach = 0;
    for (const Knot *knot = curve->knots; knot < curve->knots + curve->knot_count - 1; knot++)
        reach += vec_distance(knot->point, knot[1].point) +
                 (vec_length(knot->velocity) + vec_length(knot[1].velocity)) * (knot[1].t - knot->t);
    return reach;
}

bool reader_place_curve(Reader *reader, const Transform *map, Curve *curve) {
    reader_spend(reader, curve->knot_count);
    *curve = curve_transform(reader->arena, curve, map);
    Vec start = curve_start(curve);
    double reach = reach_of(curve);
    reader_check_size(reader, start.x);
    reader_check_size(reader, start.y);
    reader_check_size(reader, reach);
    return reach > ROUNDING * ROUNDING && reach > 4 * DBL_EPSILON * vec_length(start);
}

void reader_add_curve(Reader *reader, const Transform *map, Curve curve, double slack) {
    Drawing *drawing = &reader->drawing;
    if (!reader_place_curve(reader, map, &curve))
        return;
    if (slack > 0)
        slack *= greater(vec_length(map->x), vec_length(map->y));
    if (LAST(drawing->entities).curve_count++)
        reader_spend(reader, 1);
    PUSH(reader->arena, drawing->curves,
         (DrawnCurve){.curve = curve, .entity = reader_last_entity(reader), .slack = slack});
    if (!LAST(drawing->entities).annotation) {
        drawing->length += curve_length(&curve);
        drawing->box = box_join(drawing->box, curve_box(&curve));
    }
}

Vec record_normal(const Record *record) {
    Vec normal = vec_unit(record_point(record, 210));
    return vec_length(normal) > 0 ? normal : vec_axis(2);
}

Transform object_frame(const Record *record, const Transform *map) {
    Transform frame = object_axes(record_normal(record));
    return transform_chain(map, &frame);
}

bool record_places_block(const Record *record) {
    Slice type = record->type;
    return slice_is(type, "INSERT") || slice_is(type, "DIMENSION") || slice_is(type, "ARC_DIMENSION") ||
           slice_is(type, "LARGE_RADIAL_DIMENSION") || slice_is(type, "ACAD_TABLE");
}
