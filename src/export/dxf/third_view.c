#include "export/dxf/third_view.h"

#include "drawing/polyline.h"
#include "export/dxf/dxf_file.h"
#include "export/dxf/layers.h"

// As shares of the part's diagonal.
static const double VIEW_GAP = 0.3, DASH = 0.016, HATCH_SPACING = 0.02, TITLE_HEIGHT = 0.03;

typedef struct {
    DxfFile file;
    const Layout *layout;
    Transform from_sheet; // to the new file, which is at full scale since it has no dimensions to say otherwise
    double size;          // of the part, in the new file
} Redrawing;

static void add_tables(Redrawing *to) {
    double dash = DASH * to->size, gap = -dash / 2;
    dxf_add_linetype(&to->file, "HIDDEN", (double[]){dash, gap}, 2);
    dxf_add_linetype(&to->file, "CENTER", (double[]){4 * dash, gap, dash / 2, gap}, 4);
    dxf_add_layer(&to->file, LAYER_VIEWS, COLOUR_BLACK, NULL, LINEWEIGHT_DEFAULT);
    dxf_add_layer(&to->file, LAYER_CERTAIN, COLOUR_BLACK, NULL, LINEWEIGHT_DEFAULT);
    dxf_add_layer(&to->file, LAYER_POSSIBLE, COLOUR_MAGENTA, NULL, LINEWEIGHT_DEFAULT);
}

static void add_curve(Redrawing *to, const Curve *curve, const Transform *map, const char *layer,
                      const char *linetype) {
    Curve placed = curve_transform(to->file.arena, curve, map);
    dxf_add_curve(&to->file, (DxfStyle){layer, linetype, COLOUR_BY_LAYER}, &placed);
}

static void add_strokes(Redrawing *to, Strokes strokes, const Transform *map, const char *layer) {
    EACH (const Stroke, stroke, strokes)
        add_curve(to, &stroke->curve, map, layer, stroke->pen == PEN_HIDDEN ? "HIDDEN" : NULL);
}

static void add_hatch(Redrawing *to, const Section *section, const Transform *map) {
    Polygons loops = polygons_transform(to->file.arena, &section->hatch, map);
    dxf_add_hatch(&to->file, (DxfStyle){LAYER_VIEWS, NULL, COLOUR_GREY}, &loops, PI / 4, HATCH_SPACING * to->size);
}

static Transform placement(const Redrawing *to, const View *view) {
    Transform flatten = transform_flatten(view->axis), on_sheet = transform_chain(&view->to_sheet, &flatten);
    return transform_chain(&to->from_sheet, &on_sheet);
}

static void add_view(Redrawing *to, const View *view) {
    Transform map = placement(to, view);
    add_strokes(to, view->strokes, &map, LAYER_VIEWS);
    EACH (const Curve, line, view->centre_lines)
        add_curve(to, line, &map, LAYER_VIEWS, "CENTER");
    add_hatch(to, &view->section, &map);
    if (view->title) {
        Vec under = transform_point(&to->from_sheet, vec(box_middle(view->on_sheet).x, view->on_sheet.low.y, 0));
        double height = TITLE_HEIGHT * to->size;
        dxf_add_text(&to->file, (DxfStyle){LAYER_VIEWS, NULL, COLOUR_BY_LAYER}, view->title,
                     vec_step(under, vec_axis(1), -2 * height), height, 0);
    }
}

// The front view, or failing that the first.
static const View *anchor_of(const Layout *layout) {
    EACH (const View, view, layout->views)
        if (view->axis == 1 && !view->section.cut_only)
            return view;
    return &layout->views.at[0];
}

// The new view is the anchor folded over one of its sides. It keeps the anchor's third axis, and the anchor's own axis
// of sight takes the place of the one that it looks along. It goes beyond all that has been drawn.
static Transform place_third(const Redrawing *to, const ThirdView *third) {
    const View *anchor = anchor_of(to->layout);
    Transform map = placement(to, anchor);
    Vec *columns[] = {&map.x, &map.y, &map.z};
    Vec towards_viewer = vec_scale(*columns[third->axis], third->side);
    *columns[anchor->axis] = vec_scale(towards_viewer, -anchor->side);
    *columns[third->axis] = vec(0, 0, 0);

    Vec away = vec_scale(vec_unit(towards_viewer), to->layout->third_angle ? 1 : -1);
    Vec half = vec_scale(box_span(to->file.extent), 0.5);
    double drawn = vec_dot(box_middle(to->file.extent), away) + fabs(half.x * away.x) + fabs(half.y * away.y);
    double nearest = lesser(vec_dot(transform_point(&map, to->layout->box.low), away),
                            vec_dot(transform_point(&map, to->layout->box.high), away));
    map.shift = vec_step(map.shift, away, drawn + VIEW_GAP * to->size - nearest);
    return map;
}

void third_view_write(Arena *arena, const Conversion *conversion, Text *out) {
    const Layout *layout = conversion->layout;
    bool looked_along[3] = {false};
    EACH (const View, view, layout->views)
        looked_along[view->axis] = true;
    int directions = looked_along[0] + looked_along[1] + looked_along[2];
    if (directions != 2)
        run_fail(arena->run, FAILURE_BAD_INPUT,
                 "third-view needs a drawing seen from two directions; %s is seen from %s", conversion->file,
                 directions == 1 ? "one" : "all three");

    const Sheet *sheet = conversion->sheet;
    double unit = dxf_units_code(sheet->millimetres_per_unit) ? sheet->millimetres_per_unit : 1;
    double factor = sheet->millimetres_per_unit / unit / sheet->scale;
    Redrawing to = {.file = {.arena = arena, .millimetres_per_unit = unit},
                    .layout = layout,
                    .from_sheet = {.x = vec(factor, 0, 0), .y = vec(0, factor, 0)},
                    .size = box_diagonal(layout->box) / unit};
    add_tables(&to);
    EACH (const View, view, layout->views)
        add_view(&to, view);
    const ThirdView *third = &conversion->outcome->third_view;
    Transform map = place_third(&to, third);
    add_strokes(&to, third->certain, &map, LAYER_CERTAIN);
    add_strokes(&to, third->possible, &map, LAYER_POSSIBLE);
    dxf_finish(&to.file, out);
}
