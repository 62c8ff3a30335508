#include "export/report/sheet_svg.h"

#include "base/escape.h"
#include "drawing/polyline.h"
#include "export/facts/set_aside.h"
#include "export/lettering.h"

// In the page's units.
enum { MARGIN = 30, LEGEND_PITCH = 20, VIEW_PADDING = 6, LONGEST_LEGEND = 150 };
static const double PAGE_SAG = 0.01;

// Capitals are about this share of a font's size.
static const double CAPITAL_HEIGHT = 0.72;

#define CHAIN "12 3 2 3"
static const struct {
    const char *colour, *dashes;
} PENS[ROLE_COUNT] = {
    [ROLE_VISIBLE] = {"#16202e", NULL},        [ROLE_HIDDEN] = {"#4a5a70", "5 3"},
    [ROLE_CENTRE_LINE] = {"#1a9850", CHAIN},   [ROLE_CENTRE_MARK] = {"#1a9850", NULL},
    [ROLE_DIMENSION] = {"#0b87b5", NULL},      [ROLE_LEADER] = {"#12a39a", NULL},
    [ROLE_NOTE] = {"#8a63c7", NULL},           [ROLE_FRAME] = {"#a08560", NULL},
    [ROLE_TITLE_BLOCK] = {"#b07a2a", NULL},    [ROLE_HATCH] = {"#d9a400", NULL},
    [ROLE_CUTTING_PLANE] = {"#e06c00", CHAIN}, [ROLE_THREAD] = {"#d6479b", NULL},
    [ROLE_CONSTRUCTION] = {"#7f9a2d", NULL},   [ROLE_PICTORIAL] = {"#5d6fe0", NULL},
    [ROLE_DETAIL] = {"#b04fc4", NULL},         [ROLE_UNPLACED] = {"#d1495b", NULL},
    [ROLE_UNSEEN] = {"#c3c9d1", NULL},         [ROLE_IGNORED] = {"#98a1ad", NULL},
};

// What is drawn in one colour for one reason.
typedef struct {
    Text lines, areas, texts;
} Group;

// The groups of what is set aside come first, so that the part is drawn over them.
typedef struct {
    Arena *arena;
    const SvgPage *page;
    Asides asides;
    Group *groups;
} Picture;

static Judgement judgement_of_curve(const Conversion *conversion, int curve) {
    return conversion->sheet ? conversion->sheet->curves[curve] : (Judgement){ROLE_VISIBLE, ""};
}

static Judgement judgement_of_entity(const Conversion *conversion, int entity) {
    return conversion->sheet ? conversion->sheet->entities[entity] : (Judgement){ROLE_VISIBLE, ""};
}

SvgPage svg_page_of(const Conversion *conversion) {
    const Drawing *drawing = conversion->drawing;
    Box box = box_empty();
    for (int i = 0; i < drawing->curves.count; i++)
        if (judgement_of_curve(conversion, i).role != ROLE_UNSEEN)
            box = box_join(box, curve_box(&drawing->curves.at[i].curve));
    EACH (const Label, label, drawing->labels)
        if (judgement_of_entity(conversion, label->entity).role != ROLE_UNSEEN)
            box = box_join(box, label->box);
    if (box_is_empty(box) || !(box_diagonal(box) > 0))
        box = box_around(vec(0, 0, 0), 1);
    Vec span = box_span(box);
    double scale = PAGE_SIZE / greater(span.x, span.y);
    return (SvgPage){
        {.x = vec(scale, 0, 0), .y = vec(0, -scale, 0), .shift = vec(-scale * box.low.x, scale * box.high.y, 0)},
        scale,
        scale * span.x,
        scale * span.y,
        PAGE_SAG / scale};
}

static Group *group_of(const Picture *picture, Judgement judgement) {
    int aside = set_aside_find(&picture->asides, judgement);
    return &picture->groups[aside >= 0 ? aside : picture->asides.count + (judgement.role != ROLE_HIDDEN)];
}

static void add_chain(const Picture *picture, Text *path, const Vec *points, int count) {
    run_poll(picture->arena->run);
    for (int i = 0; i < count; i++) {
        Vec point = transform_point(&picture->page->from_sheet, points[i]);
        text_put(picture->arena, path, i == 0 ? "M" : " ");
        text_real(picture->arena, path, point.x, PAGE_DIGITS);
        text_put(picture->arena, path, ",");
        text_real(picture->arena, path, point.y, PAGE_DIGITS);
    }
}

static void add_label(const Picture *picture, Text *out, const Label *label) {
    TextLines lines = lettering_of(picture->arena, label);
    EACH (const TextLine, line, lines) {
        Vec middle = transform_point(&picture->page->from_sheet, line->middle);
        text_add(picture->arena, out,
                 "<text transform=\"translate(%.3f %.3f) rotate(%.2f)\" dy=\".36em\" font-size=\"%.3g\">", middle.x,
                 middle.y, -label->angle * 360 / TAU, label->height * picture->page->scale / CAPITAL_HEIGHT);
        text_markup(picture->arena, out, line->text);
        text_put(picture->arena, out, "</text>\n");
    }
}

static void add_annotation(const Picture *picture, const Conversion *conversion) {
    const Drawing *drawing = conversion->drawing;
    EACH (const Label, label, drawing->labels)
        add_label(picture, &group_of(picture, judgement_of_entity(conversion, label->entity))->texts, label);
    EACH (const Leader, leader, drawing->leaders)
        add_chain(picture, &group_of(picture, judgement_of_entity(conversion, leader->entity))->lines,
                  leader->points.at, leader->points.count);
    EACH (const Fill, fill, drawing->fills) {
        Text *areas = &group_of(picture, judgement_of_entity(conversion, fill->entity))->areas;
        text_put(picture->arena, areas, "<path d=\"");
        add_chain(picture, areas, fill->corners, fill->corner_count);
        text_put(picture->arena, areas, "\"/>\n");
    }
    EACH (const Hatch, hatch, drawing->hatches) {
        Text *areas = &group_of(picture, judgement_of_entity(conversion, hatch->entity))->areas;
        text_put(picture->arena, areas, "<path fill-rule=\"evenodd\" fill-opacity=\".3\" d=\"");
        Polygons loops = hatch_polygons(picture->arena, hatch, picture->page->sag, picture->page->sag);
        EACH (const Vecs, loop, loops)
            add_chain(picture, areas, loop->at, loop->count);
        text_put(picture->arena, areas, "\"/>\n");
    }
}

static void add_pen(Arena *arena, Text *out, Role role) {
    text_add(arena, out, " fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" vector-effect=\"non-scaling-stroke\"",
             PENS[role].colour, role == ROLE_VISIBLE ? "1.5" : "1");
    if (PENS[role].dashes)
        text_add(arena, out, " stroke-dasharray=\"%s\"", PENS[role].dashes);
    else
        text_put(arena, out, " stroke-linecap=\"round\" stroke-linejoin=\"round\"");
}

static void write_group(const Picture *picture, int index, Text *out) {
    Arena *arena = picture->arena;
    const Group *group = &picture->groups[index];
    int beyond = index - picture->asides.count;
    Role role = beyond < 0 ? picture->asides.at[index].judgement.role : beyond == 0 ? ROLE_HIDDEN : ROLE_VISIBLE;
    text_add(arena, out, "<g fill=\"%s\" text-anchor=\"middle\" ", PENS[role].colour);
    if (beyond < 0)
        text_add(arena, out, "class=\"aside\" data-aside=\"%d\">\n", index);
    else
        text_add(arena, out, "class=\"%s\">\n", role == ROLE_HIDDEN ? "hidden" : "visible");
    text_append(arena, out, group->areas.at, group->areas.count);
    text_append(arena, out, group->texts.at, group->texts.count);
    if (group->lines.count > 0) {
        text_put(arena, out, "<path");
        add_pen(arena, out, role);
        text_add(arena, out, " d=\"%s\"/>\n", group->lines.at);
    }
    text_put(arena, out, "</g>\n");
}

void sheet_svg_add_drawing(Arena *arena, const Conversion *conversion, const SvgPage *page, Text *out) {
    const Drawing *drawing = conversion->drawing;
    Picture picture = {.arena = arena, .page = page};
    if (conversion->sheet)
        picture.asides = set_aside_list(arena, drawing, conversion->sheet);
    int group_count = picture.asides.count + 2;
    picture.groups = NEW(arena, Group, group_count);
    for (int i = 0; i < drawing->curves.count; i++) {
        Vecs points = polyline_of(arena, &drawing->curves.at[i].curve, page->sag);
        add_chain(&picture, &group_of(&picture, judgement_of_curve(conversion, i))->lines, points.at, points.count);
    }
    add_annotation(&picture, conversion);
    for (int i = 0; i < group_count; i++)
        write_group(&picture, i, out);
}

static void add_view_frames(Arena *arena, const Conversion *conversion, const SvgPage *page, Text *out) {
    EACH (const View, view, conversion->layout->views) {
        Vec corner = transform_point(&page->from_sheet, vec(view->on_sheet.low.x, view->on_sheet.high.y, 0));
        Vec span = vec_scale(box_span(view->on_sheet), page->scale);
        double left = corner.x - VIEW_PADDING, top = corner.y - VIEW_PADDING;
        text_add(arena, out,
                 "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" rx=\"4\" fill=\"#e9f1fd\"/>\n"
                 "<text x=\"%.2f\" y=\"%.2f\" font-size=\"13\" font-weight=\"bold\" fill=\"#1f5fd0\">",
                 left, top, span.x + 2 * VIEW_PADDING, span.y + 2 * VIEW_PADDING, left, top - VIEW_PADDING);
        text_markup(arena, out, view_name(view, is_mirrored(conversion)));
        text_put(arena, out, "</text>\n");
    }
}

static void add_legend_line(Arena *arena, Text *out, double y, Role role, const char *words) {
    text_put(arena, out, "<path");
    add_pen(arena, out, role);
    text_add(arena, out, " d=\"M0,%.1fh40\"/>\n<text x=\"52\" y=\"%.1f\" dy=\".36em\" font-size=\"13\">", y, y);
    text_markup(arena, out, arena_format(arena, "%.*s", LONGEST_LEGEND, words));
    text_put(arena, out, "</text>\n");
}

void sheet_svg_write(Arena *arena, const Conversion *conversion, Text *out) {
    SvgPage page = svg_page_of(conversion);
    Asides asides = set_aside_list(arena, conversion->drawing, conversion->sheet);
    double legend = page.height + MARGIN + LEGEND_PITCH;
    int width = PAGE_SIZE + 2 * MARGIN, height = (int)legend + (asides.count + 1) * LEGEND_PITCH + 2 * MARGIN;
    text_add(arena, out,
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"%d %d %d %d\" "
             "font-family=\"sans-serif\">\n<title>",
             width, height, -MARGIN, -MARGIN, width, height);
    text_markup(arena, out, conversion->file);
    text_add(arena, out, "</title>\n<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"white\"/>\n", -MARGIN,
             -MARGIN, width, height);
    if (conversion->layout)
        add_view_frames(arena, conversion, &page, out);
    sheet_svg_add_drawing(arena, conversion, &page, out);
    add_legend_line(arena, out, legend, ROLE_VISIBLE, "visible line of the part");
    add_legend_line(arena, out, legend + LEGEND_PITCH, ROLE_HIDDEN, "hidden line of the part");
    for (int i = 0; i < asides.count; i++) {
        const Aside *aside = &asides.at[i];
        add_legend_line(arena, out, legend + (i + 2) * LEGEND_PITCH, aside->judgement.role,
                        set_aside_describe(arena, aside));
    }
    text_put(arena, out, "</svg>\n");
}
