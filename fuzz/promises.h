// Whatever the bytes, a reader gives a drawing that keeps the promises of drawing.h, or a message.
#ifndef ORTHO_FUZZ_PROMISES_H
#define ORTHO_FUZZ_PROMISES_H

#include "drawing/drawing.h"
#include "input/options.h"
#include "target.h"

enum { MOST_ENTITIES = 5000, MOST_BYTES = 256 << 20 };

typedef Drawing DrawingReader(Arena *arena, const void *bytes, size_t size, const InputOptions *options);

typedef struct {
    DrawingReader *read;
    Arena *arena;
    const uint8_t *data;
    size_t size;
} Input;

static inline void check_point(Vec point) {
    REQUIRE(isfinite(point.x) && isfinite(point.y) && point.z == 0);
}

static inline void check_curve(const Curve *curve) {
    REQUIRE(curve->from < curve->to && isfinite(curve_length(curve)));
    check_point(curve_start(curve));
    check_point(curve_at_share(curve, 0.5));
    check_point(curve_end(curve));
    for (int i = 1; i < curve->knot_count; i++)
        REQUIRE(curve->knots[i - 1].t < curve->knots[i].t);
}

static inline void check_text(const char *text) {
    for (; *text; text++)
        REQUIRE((unsigned char)*text >= ' ' || *text == '\n');
}

static inline void check_entities(const Drawing *drawing) {
    for (int i = 0; i < drawing->entities.count; i++) {
        const Entity *entity = &drawing->entities.at[i];
        REQUIRE(entity->parent >= NO_ENTITY && entity->parent < i);
        REQUIRE(entity->layer >= 0 && entity->layer < drawing->layers.count);
        REQUIRE(entity->linetype >= 0 && entity->linetype < drawing->linetypes.count);
        REQUIRE(entity->first_curve + entity->curve_count <= drawing->curves.count);
        for (int k = 0; k < entity->curve_count; k++)
            REQUIRE(drawing->curves.at[entity->first_curve + k].entity == i);
        check_text(entity->handle);
        check_text(entity->block);
    }
}

static inline void check_annotation(const Drawing *drawing) {
    EACH (const Label, label, drawing->labels) {
        check_text(label->text);
        check_point(label->place);
        REQUIRE(isfinite(label->height) && isfinite(label->angle));
    }
    EACH (const Dimension, dimension, drawing->dimensions) {
        check_text(dimension->text);
        check_point(dimension->direction);
        REQUIRE(isfinite(dimension->measured) && isfinite(dimension->factor));
    }
    EACH (const Hatch, hatch, drawing->hatches)
        EACH (const Curves, loop, hatch->loops)
            EACH (const Curve, curve, *loop)
                check_curve(curve);
}

static inline void check_paint(const Drawing *drawing) {
    EACH (const Entity, entity, drawing->entities)
        REQUIRE(isfinite(entity->grain) && entity->grain >= 0);
    EACH (const Fill, fill, drawing->fills)
        for (int i = 0; i < fill->corner_count; i++)
            check_point(fill->corners[i]);
    EACH (const FilledShape, shape, drawing->filled_shapes) {
        check_point(shape->box.low);
        check_point(shape->box.high);
        EACH (const Vecs, loop, shape->loops)
            REQUIRE(loop->count >= 3);
    }
    EACH (const RasterImage, image, drawing->images)
        check_point(box_span(image->box));
    EACH (const Linetype, linetype, drawing->linetypes)
        EACH (const double, length, linetype->pattern)
            REQUIRE(isfinite(*length));
}

static inline void read_and_check(void *data) {
    const Input *input = data;
    Drawing drawing =
        input->read(input->arena, input->data, input->size, &(InputOptions){.max_entities = MOST_ENTITIES});
    REQUIRE(isfinite(drawing.length) && drawing.entities.count <= MOST_ENTITIES);
    EACH (const DrawnCurve, drawn, drawing.curves) {
        check_curve(&drawn->curve);
        REQUIRE(isfinite(drawn->slack));
    }
    check_entities(&drawing);
    check_annotation(&drawing);
    check_paint(&drawing);
}

static inline void check_reader(DrawingReader *read, const uint8_t *data, size_t size) {
    Run run = {.memory_limit = MOST_BYTES};
    Arena arena = {.run = &run};
    if (run_guarded(&run, read_and_check, &(Input){read, &arena, data, size}) != FAILURE_NONE) {
        REQUIRE(run.message[0]);
        check_text(run.message);
    }
    arena_clear(&arena);
    REQUIRE(run.memory_used == 0);
}

#endif
