#include "export/dxf/marked.h"

#include "drawing/polyline.h"
#include "export/dxf/dxf_file.h"
#include "export/dxf/layers.h"
#include "export/lettering.h"

// As shares of the drawing's diagonal.
static const double NOTE_HEIGHT = 0.007, HATCH_SPACING = 0.006, HATCH_SAG = 1e-5;

enum { MARK_LINEWEIGHT = 70 };

static DxfStyle style_of(const Drawing *drawing, int index) {
    const Entity *entity = &drawing->entities.at[index];
    const Layer *layer = &drawing->layers.at[entity->layer];
    return (DxfStyle){layer->name,
                      entity->linetype == layer->linetype ? NULL : drawing->linetypes.at[entity->linetype].name,
                      entity->colour == layer->colour ? COLOUR_BY_LAYER : entity->colour};
}

static bool is_shown(const Conversion *conversion, int entity) {
    return conversion->sheet ? conversion->sheet->entities[entity].role != ROLE_UNSEEN
                             : !conversion->drawing->entities.at[entity].unseen;
}

static void add_tables(DxfFile *file, const Drawing *drawing) {
    dxf_add_layer(file, LAYER_MARKS, COLOUR_RED, NULL, MARK_LINEWEIGHT);
    EACH (const Linetype, linetype, drawing->linetypes)
        dxf_add_linetype(file, linetype->name, linetype->pattern.at, linetype->pattern.count);
    EACH (const Layer, layer, drawing->layers)
        dxf_add_layer(file, layer->name, layer->colour, drawing->linetypes.at[layer->linetype].name, layer->lineweight);
}

static void add_annotation(DxfFile *file, const Conversion *conversion, double size) {
    const Drawing *drawing = conversion->drawing;
    EACH (const Label, label, drawing->labels) {
        TextLines lines = is_shown(conversion, label->entity) ? lettering_of(file->arena, label) : (TextLines){0};
        EACH (const TextLine, line, lines)
            dxf_add_text(file, style_of(drawing, label->entity), line->text, line->middle, label->height, label->angle);
    }
    EACH (const Fill, fill, drawing->fills)
        if (is_shown(conversion, fill->entity))
            dxf_add_fill(file, style_of(drawing, fill->entity), fill);
    EACH (const Leader, leader, drawing->leaders) {
        for (int i = 1; is_shown(conversion, leader->entity) && i < leader->points.count; i++) {
            Curve line = curve_line(leader->points.at[i - 1], leader->points.at[i]);
            dxf_add_curve(file, style_of(drawing, leader->entity), &line);
        }
    }
    double sag = HATCH_SAG * size;
    EACH (const Hatch, hatch, drawing->hatches) {
        Polygons loops =
            is_shown(conversion, hatch->entity) ? hatch_polygons(file->arena, hatch, sag, sag) : (Polygons){0};
        dxf_add_hatch(file, style_of(drawing, hatch->entity), &loops, hatch->angle,
                      hatch->solid ? 0 : HATCH_SPACING * size);
    }
}

static void add_marks(DxfFile *file, const Marks *marks, double size) {
    static const char *const WORDS[] = {"missing",           "not explained", "should be hidden",
                                        "should be visible", "hatch",         "callout"};
    const DxfStyle style = {LAYER_MARKS, NULL, COLOUR_BY_LAYER};
    double height = NOTE_HEIGHT * size;
    for (int i = 0; i < marks->count; i++) {
        const Mark *mark = &marks->at[i];
        dxf_add_curve(file, style, &mark->curve);
        dxf_add_text(file, style, arena_format(file->arena, "%d: %s", i + 1, WORDS[mark->kind]),
                     vec_step(curve_at_share(&mark->curve, 0.5), vec_axis(1), height), height, 0);
    }
}

void marked_write(Arena *arena, const Conversion *conversion, int solid, Text *out) {
    const Drawing *drawing = conversion->drawing;
    double size = box_is_empty(drawing->box) ? 1 : box_diagonal(drawing->box);
    DxfFile file = {.arena = arena, .millimetres_per_unit = drawing->millimetres_per_unit};
    add_tables(&file, drawing);
    EACH (const DrawnCurve, drawn, drawing->curves)
        if (is_shown(conversion, drawn->entity))
            dxf_add_curve(&file, style_of(drawing, drawn->entity), &drawn->curve);
    add_annotation(&file, conversion, size);
    Marks marks = conversion_marks(arena, conversion, solid);
    add_marks(&file, &marks, size);
    dxf_finish(&file, out);
}
