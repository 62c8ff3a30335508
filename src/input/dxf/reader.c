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

void reader_omit(Reader *reader, const char *warning) {
    reader_warn(reader, warning);
    if (!reader->drawing.omission)
        reader->drawing.omission = arena_format(reader->arena, "%s", warning);
}

typedef struct {
    Reader *reader;
    void (*read)(Reader *reader, void *data);
    void *data;
} Attempt;

static void run_attempt(void *data) {
    const Attempt *attempt = data;
    attempt->read(attempt->reader, attempt->data);
}

bool reader_attempt(Reader *reader, const char *thing, void (*read)(Reader *reader, void *data), void *data) {
    Run *run = reader->arena->run;
    Failure failure = run_guarded(run, run_attempt, &(Attempt){reader, read, data});
    if (failure == FAILURE_NONE)
        return true;
    if (failure != FAILURE_BAD_INPUT && !reader->oversize)
        run_fail(run, failure, "%s", run->message);
    reader->oversize = false;
    arena_clear(reader->workspace);
    if (!reader->cause) {
        reader->fault = failure;
        reader->cause = arena_format(reader->scratch, "%s", run->message);
    }
    reader_warn(reader, arena_format(reader->workspace, "A faulty %s was left out: %s.", thing, run->message));
    return false;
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
        PUSH(reader->arena, reader->drawing.linetypes,
             (Linetype){.name = reader_text(reader, name), .undefined = true});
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

void reader_check_size(Reader *reader, double size) {
    reader->oversize = !(fabs(size) <= DXF_LARGEST_COORDINATE);
    if (reader->oversize)
        run_fail(reader->arena->run, FAILURE_LIMIT, "line %d: this %s reaches past the limit of %lld on coordinates",
                 reader->entity_line, reader->entity_type, (long long)DXF_LARGEST_COORDINATE);
}

Vec reader_place_point(Reader *reader, const Transform *map, Vec point) {
    point = vec_flatten(transform_point(map, point), 2);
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
    Transform flatten = transform_flatten(2), flat = transform_chain(&flatten, map);
    *curve = curve_transform(reader->arena, curve, &flat);
    Vec start = curve_start(curve);
    double reach = reach_of(curve);
    reader_check_size(reader, start.x);
    reader_check_size(reader, start.y);
    reader_check_size(reader, reach);
    return reach > ROUNDING * ROUNDING && reach > 4 * DBL_EPSILON * vec_length(start);
}

void drawing_add_curve(Arena *arena, Drawing *drawing, DrawnCurve drawn) {
    PUSH(arena, drawing->curves, drawn);
    if (!drawing->entities.at[drawn.entity].annotation) {
        drawing->length += curve_length(&drawn.curve);
        drawing->box = box_join(drawing->box, curve_box(&drawn.curve));
    }
}

void reader_add_curve(Reader *reader, const Transform *map, Curve curve, double slack) {
    Entity *entity = &LAST(reader->drawing.entities);
    if (!entity->unseen && !entity->annotation)
        survey_curve(reader, map, &curve);
    if (!reader_place_curve(reader, map, &curve))
        return;
    if (slack > 0)
        slack *= greater(vec_length(map->x), vec_length(map->y));
    if (entity->curve_count++)
        reader_spend(reader, 1);
    drawing_add_curve(reader->arena, &reader->drawing,
                      (DrawnCurve){.curve = curve, .entity = reader_last_entity(reader), .slack = slack});
}

// It never fails, since it decides whether an entity is read at all.
bool record_on_paper(const Record *record) {
    const Group *space = record_find(record, 67);
    return space && (space->binary_number ? space->number == 1 : slice_is(slice_trim(space->text), "1"));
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
