#include "input/pdf/painting.h"

#include "base/table.h"
#include "base/text.h"
#include "drawing/polyline.h"
#include "input/pdf/text/lines.h"

enum { HUNDREDTHS = 100, WIDEST_PEN = 100 * HUNDREDTHS, DASH_DIGITS = 3 };

static const struct {
    EntityKind kind;
    const char *type;
} ENTITIES[] = {
    [PAINTED_STROKE] = {ENTITY_POLYLINE, "PATH"}, [PAINTED_FILL] = {ENTITY_SOLID, "FILL"},
    [PAINTED_SHAPE] = {ENTITY_SOLID, "FILL"},     [PAINTED_HATCH] = {ENTITY_HATCH, "PATTERN"},
    [PAINTED_IMAGE] = {ENTITY_PICTURE, "IMAGE"},  [PAINTED_GLYPH] = {ENTITY_TEXT, "TEXT"},
};

typedef struct {
    Arena *arena, *scratch;
    Drawing drawing;
    Table linetypes; // by name
} Builder;

// A pattern is named by its lengths, as in "DASHES 3 1.5", and patterns of one name are one.
static int linetype_of(Builder *builder, const Doubles *dashes) {
    if (!dashes->count)
        return 0;
    Text name = {0};
    text_put(builder->scratch, &name, "DASHES");
    EACH (const double, length, *dashes) {
        text_put(builder->scratch, &name, " ");
        text_real(builder->scratch, &name, fabs(*length), DASH_DIGITS);
    }
    uint64_t key = 0;
    for (size_t i = 0; i < name.count; i++)
        key = key_with(key, name.at[i]);
    int *index = table_at(builder->scratch, &builder->linetypes, key);
    if (!*index) {
        Linetype linetype = {.name = arena_format(builder->arena, "%s", name.at)};
        EACH (const double, length, *dashes)
            PUSH(builder->arena, linetype.pattern, *length);
        *index = builder->drawing.linetypes.count;
        PUSH(builder->arena, builder->drawing.linetypes, linetype);
    }
    return *index;
}

// A PDF gives its paths no names, so the handle is the place in the order of painting.
static int add_entity(Builder *builder, const Painted *item) {
    Drawing *drawing = &builder->drawing;
    PUSH(builder->arena, drawing->entities,
         (Entity){.kind = ENTITIES[item->kind].kind,
                  .type = ENTITIES[item->kind].type,
                  .handle = arena_format(builder->arena, "%d", drawing->entities.count + 1),
                  .block = "",
                  .parent = NO_ENTITY,
                  .layer = item->layer,
                  .lineweight = LINEWEIGHT_DEFAULT,
                  .colour = COLOUR_DEFAULT,
                  .first_curve = drawing->curves.count,
                  .rgb = item->rgb,
                  .grain = item->grain,
                  .unseen = item->unseen});
    return drawing->entities.count - 1;
}

static void add_stroke(Builder *builder, const Painted *item, int index) {
    Drawing *drawing = &builder->drawing;
    Entity *entity = &drawing->entities.at[index];
    entity->lineweight = (int)lround(lesser(item->width * HUNDREDTHS, WIDEST_PEN));
    entity->linetype = linetype_of(builder, &item->dashes);
    entity->curve_count = item->curves.count;
    EACH (const Curve, painted, item->curves) {
        Curve curve = *painted;
        if (curve.knot_count)
            curve.knots = memcpy(NEW(builder->arena, Knot, curve.knot_count), curve.knots,
                                 (size_t)curve.knot_count * sizeof(Knot));
        PUSH(builder->arena, drawing->curves, (DrawnCurve){.curve = curve, .entity = index});
        drawing->length += curve_length(&curve);
    }
    drawing->box = box_join(drawing->box, item->box);
}

static void add_hatch(Builder *builder, const Painted *item, int entity) {
    Hatch hatch = {.entity = entity, .angle = item->hatch_angle};
    EACH (const Vecs, loop, item->loops) {
        Curves sides = {0};
        for (int i = 0; i < loop->count; i++)
            PUSH(builder->arena, sides, curve_line(loop->at[i], loop->at[(i + 1) % loop->count]));
        PUSH(builder->arena, hatch.loops, sides);
    }
    PUSH(builder->arena, builder->drawing.hatches, hatch);
}

static void add_item(Builder *builder, const Painted *item) {
    Drawing *drawing = &builder->drawing;
    int entity = add_entity(builder, item);
    if (item->kind == PAINTED_STROKE) {
        add_stroke(builder, item, entity);
    } else if (item->kind == PAINTED_FILL) {
        Fill fill = {.entity = entity, .corner_count = item->loops.at->count};
        memcpy(fill.corners, item->loops.at->at, (size_t)fill.corner_count * sizeof(Vec));
        PUSH(builder->arena, drawing->fills, fill);
    } else if (item->kind == PAINTED_SHAPE) {
        Transform same = transform_identity();
        PUSH(builder->arena, drawing->filled_shapes,
             (FilledShape){entity, item->box, polygons_transform(builder->arena, &item->loops, &same)});
    } else if (item->kind == PAINTED_HATCH) {
        add_hatch(builder, item, entity);
    } else {
        PUSH(builder->arena, drawing->images, (RasterImage){entity, item->box});
    }
}

Drawing pdf_drawing_of(Arena *arena, const Painting *painting) {
    Builder builder = {
        .arena = arena,
        .scratch = arena_child(arena),
        .drawing = {.format = FORMAT_PDF, .plotted = true, .version = "", .unit_name = "", .box = box_empty()}};
    Drawing *drawing = &builder.drawing;
    PUSH(arena, drawing->linetypes, (Linetype){.name = "CONTINUOUS"});
    EACH (const Layer, layer, painting->layers) {
        PUSH(arena, drawing->layers, *layer);
        LAST(drawing->layers).name = arena_format(arena, "%s", layer->name);
    }
    for (int i = 0; i < painting->warnings.count; i++)
        PUSH(arena, drawing->warnings, arena_format(arena, "%s", painting->warnings.at[i]));
    drawing->omission = painting->omission;
    TextLines lines = pdf_text_lines(builder.scratch, painting);
    for (int i = 0, next_line = 0; i < painting->items.count; i++) {
        const Painted *item = &painting->items.at[i];
        run_poll(arena->run);
        if (item->kind != PAINTED_GLYPH && !item->covered)
            add_item(&builder, item);
        for (; next_line < lines.count && lines.at[next_line].first_item == i; next_line++) {
            Label label = lines.at[next_line].label;
            label.entity = add_entity(&builder, item);
            label.text = arena_format(arena, "%s", label.text);
            PUSH(arena, drawing->labels, label);
        }
    }
    arena_clear(builder.scratch);
    return builder.drawing;
}
