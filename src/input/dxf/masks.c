// Takes out what is in the file but cannot be seen: outside a viewport or a block's clipping border, or under a
// wipeout.
#include "drawing/polyline.h"
#include "geometry/box_tree.h"
#include "input/dxf/reader.h"

enum { CLIP_INVERTED = 290 };

// Of a mask's size. A line on its border is meant to be seen, however the numbers were rounded.
static const double BORDER_SHARE = 1e-6;
static const double SAG_SHARE = 1e-4;

// A wipeout is a text's backing if the text's box has this share of its area.
static const double BACKING_SHARE = 0.15;

static Vecs placed_outline(Reader *reader, const Transform *map, const Vecs *outline) {
    Vecs placed = {0};
    reader_spend(reader, outline->count);
    EACH (const Vec, corner, *outline)
        PUSH(reader->scratch, placed, reader_place_point(reader, map, *corner));
    return placed;
}

int open_window(Reader *reader, const Placement *placement, const Vecs *outline, Handle border) {
    if (placement->window == WINDOW_SHUT)
        return WINDOW_SHUT;
    Polygons loops = {0};
    PUSH(reader->scratch, loops, placed_outline(reader, &placement->map, outline));
    PUSH(reader->scratch, reader->masks.windows, (Window){clip_region(loops, true), placement->window, border});
    return reader->masks.windows.count - 1;
}

// It is a blank picture. Its border is in pixels, which are counted from the middle of the top left one.
void read_wipeout(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    const Entity *entity = &LAST(reader->drawing.entities);
    int window = LAST(reader->masks.entity_windows);
    if (entity->unseen || entity->annotation || reader->drawing.layers.at[entity->layer].unplotted)
        return;
    Vec size = vec(record_number(record, 13, 1), record_number(record, 23, 1), 0);
    Vec across = record_point(record, 11), down = vec_scale(record_point(record, 12), -1);
    Vec first = vec_step(vec_step(record_point(record, 10), across, 0.5), down, 0.5 - size.y);
    Transform pixels = transform_chain(map, &(Transform){across, down, vec(0, 0, 0), first});
    Vecs whole = rectangle_outline(reader->scratch, vec(-0.5, -0.5, 0), vec(size.x - 0.5, size.y - 0.5, 0));
    Vecs border = record_outline(reader->scratch, record, 14);
    Polygons loops = {0};
    if (border.count)
        PUSH(reader->scratch, loops, placed_outline(reader, &pixels, &border));
    if (!border.count || record_integer(record, CLIP_INVERTED, 0))
        PUSH(reader->scratch, loops, placed_outline(reader, &pixels, &whole));
    ClipRegion region = clip_region(loops, true);
    PUSH(reader->scratch, reader->masks.wipeouts,
         (Wipeout){region.box, region, reader_last_entity(reader), window, false});
}

typedef struct {
    Arena *arena;
    Drawing *drawing;
    Masks *masks;
    BoxTree wipeouts;
    Curves pieces, spare;
} Masking;

static double margin_of(const ClipRegion *region) {
    return BORDER_SHARE * box_diagonal(region->box);
}

static bool window_shows(const Masks *masks, int window, Vec point) {
    for (; window >= 0; window = masks->windows.at[window].outer) {
        const ClipRegion *region = &masks->windows.at[window].region;
        if (!clip_keeps(region, CLIP_KEEP_INSIDE, point, margin_of(region)))
            return false;
    }
    return window == WINDOW_OPEN;
}

// A wipeout covers only what was drawn before it, and does not reach out of its own window.
static bool covers(const Masks *masks, const Wipeout *wipeout, int entity) {
    int window = masks->entity_windows.at[entity];
    while (window >= 0 && window != wipeout->window)
        window = masks->windows.at[window].outer;
    return entity < wipeout->entity &&
           (window == wipeout->window || (window_shows(masks, wipeout->window, wipeout->box.low) &&
                                          window_shows(masks, wipeout->window, wipeout->box.high)));
}

static bool is_wiped(const Masking *masking, int entity, Vec point) {
    Box place = {point, point};
    EACH_NEAR (i, masking->wipeouts, place) {
        const Wipeout *wipeout = &masking->masks->wipeouts.at[i];
        if (covers(masking->masks, wipeout, entity) && !clip_keeps(&wipeout->region, CLIP_KEEP_OUTSIDE, point, 0))
            return true;
    }
    return false;
}

static bool in_window(const Masking *masking, int entity, Vec point) {
    run_poll(masking->arena->run);
    return window_shows(masking->masks, masking->masks->entity_windows.at[entity], point);
}

static bool shows(const Masking *masking, int entity, Vec point) {
    return in_window(masking, entity, point) && !is_wiped(masking, entity, point);
}

// Cuts `pieces`. With `all_or_none`, they stay whole unless nothing of them would be left.
static void cut_pieces(Masking *masking, const ClipRegion *region, ClipSide side, bool all_or_none) {
    Curves kept = masking->spare;
    kept.count = 0;
    EACH (const Curve, piece, masking->pieces)
        clip_curve(masking->arena, region, side, piece, margin_of(region), &kept);
    masking->spare = all_or_none && kept.count ? kept : masking->pieces;
    if (!all_or_none || !kept.count)
        masking->pieces = kept;
}

// Leaves them in `pieces`. A reader knows that a line goes on behind a text, so a text's backing cuts nothing.
static void find_shown_pieces(Masking *masking, const Curve *curve, int entity) {
    const Masks *masks = masking->masks;
    int window = masks->entity_windows.at[entity];
    masking->pieces.count = 0;
    run_poll(masking->arena->run);
    if (window != WINDOW_SHUT)
        PUSH(masking->arena, masking->pieces, *curve);
    for (; window >= 0; window = masks->windows.at[window].outer)
        cut_pieces(masking, &masks->windows.at[window].region, CLIP_KEEP_INSIDE, false);
    Box box = curve_box(curve);
    EACH_NEAR (i, masking->wipeouts, box) {
        const Wipeout *wipeout = &masks->wipeouts.at[i];
        run_poll(masking->arena->run);
        if (covers(masks, wipeout, entity))
            cut_pieces(masking, &wipeout->region, CLIP_KEEP_OUTSIDE, wipeout->backing);
    }
}

// A viewport that is no rectangle takes its shape from an entity on the paper, which is no line of the part.
static void shape_window(Masking *masking, Window *window) {
    const Drawing *drawing = masking->drawing;
    for (int i = 0; i < drawing->entities.count; i++) {
        const Entity *entity = &drawing->entities.at[i];
        run_poll(masking->arena->run);
        if (!entity->curve_count || handle_of(slice_of(entity->handle)) != window->border)
            continue;
        Curves loop = {0};
        for (int k = 0; k < entity->curve_count; k++)
            PUSH(masking->arena, loop, drawing->curves.at[entity->first_curve + k].curve);
        Polygons loops = hatch_polygons(masking->arena, &(Hatch){.loops = {&loop, 1, 1}},
                                        SAG_SHARE * box_diagonal(window->region.box), margin_of(&window->region));
        if (loops.count)
            window->region = clip_region(loops, true);
        masking->masks->entity_windows.at[i] = WINDOW_SHUT;
        return;
    }
}

static double area_of(Box box) {
    return box_span(box).x * box_span(box).y;
}

static void find_backings(const Masking *masking) {
    EACH (const Label, label, masking->drawing->labels) {
        Box middle = box_around(box_middle(label->box), 0);
        EACH_NEAR (i, masking->wipeouts, middle) {
            Wipeout *wipeout = &masking->masks->wipeouts.at[i];
            run_poll(masking->arena->run);
            wipeout->backing |=
                label->entity > wipeout->entity && area_of(label->box) >= BACKING_SHARE * area_of(wipeout->box);
        }
    }
}

static void mask_curves(Masking *masking, Arena *lasting) {
    Drawing *drawing = masking->drawing;
    const DrawnCurve *all = drawing->curves.at;
    drawing->curves.at = NULL;
    drawing->curves.count = drawing->curves.capacity = 0;
    drawing->length = 0;
    drawing->box = box_empty();
    for (int i = 0; i < drawing->entities.count; i++) {
        Entity *entity = &drawing->entities.at[i];
        int first = drawing->curves.count;
        for (int k = entity->first_curve; k < entity->first_curve + entity->curve_count; k++) {
            find_shown_pieces(masking, &all[k].curve, i);
            DrawnCurve drawn = all[k];
            EACH (const Curve, piece, masking->pieces) {
                drawn.curve = *piece;
                drawing_add_curve(lasting, drawing, drawn);
            }
        }
        entity->unseen |= entity->curve_count > 0 && drawing->curves.count == first;
        entity->first_curve = first;
        entity->curve_count = drawing->curves.count - first;
    }
}

// The polygon's part on the near side of a line across an axis.
static Vecs cut_polygon(Arena *arena, const Vecs *polygon, int axis, double limit, double outward) {
    Vecs kept = {0};
    for (int i = 0; i < polygon->count; i++) {
        Vec from = polygon->at[i], to = polygon->at[(i + 1) % polygon->count];
        double before = (from.at[axis] - limit) * outward, after = (to.at[axis] - limit) * outward;
        if (before <= 0)
            PUSH(arena, kept, from);
        if (before * after < 0)
            PUSH(arena, kept, vec_mix(from, to, before / (before - after)));
    }
    return kept;
}

// A hatch only says where material was cut, so it is enough that it does not reach into the neighbouring views.
static void crop_hatch(const Masking *masking, Arena *lasting, Hatch *hatch, Box box) {
    Polygons polygons = hatch_polygons(masking->arena, hatch, SAG_SHARE * box_diagonal(box), 0);
    hatch->loops = (HatchLoops){0};
    EACH (Vecs, polygon, polygons) {
        for (int axis = 0; axis < 2; axis++) {
            *polygon = cut_polygon(masking->arena, polygon, axis, box.low.at[axis], -1);
            *polygon = cut_polygon(masking->arena, polygon, axis, box.high.at[axis], 1);
        }
        Curves loop = {0};
        for (int i = 0; i < polygon->count; i++) {
            Vec from = polygon->at[i], to = polygon->at[(i + 1) % polygon->count];
            if (vec_distance(from, to) > BORDER_SHARE * box_diagonal(box))
                PUSH(lasting, loop, curve_line(from, to));
        }
        if (loop.count >= 3)
            PUSH(lasting, hatch->loops, loop);
    }
}

static bool mask_hatch(Masking *masking, Arena *lasting, Hatch *hatch) {
    const Masks *masks = masking->masks;
    Box box = box_empty();
    bool edge_shown = false;
    EACH (const Curves, loop, hatch->loops) {
        EACH (const Curve, curve, *loop) {
            box = box_join(box, curve_box(curve));
            find_shown_pieces(masking, curve, hatch->entity);
            edge_shown |= masking->pieces.count > 0;
        }
    }
    for (int i = masks->entity_windows.at[hatch->entity]; edge_shown && i >= 0; i = masks->windows.at[i].outer) {
        const ClipRegion *region = &masks->windows.at[i].region;
        if (!box_encloses(box_grow(region->box, margin_of(region)), box))
            crop_hatch(masking, lasting, hatch, region->box);
    }
    return edge_shown && hatch->loops.count > 0;
}

// One whose text is cropped off still gives the size of lines that are shown.
static bool dimension_shows(const Masking *masking, const Dimension *dimension) {
    int entity = dimension->entity;
    return !is_wiped(masking, entity, dimension->text_place) &&
           (in_window(masking, entity, dimension->text_place) ||
            (in_window(masking, entity, dimension->from) && in_window(masking, entity, dimension->to)));
}

// Keeps the items of one of the drawing's arrays that meet the condition.
#define KEEP_IF(drawing, Type, array, item, condition)                                                                 \
    do {                                                                                                               \
        int kept = 0;                                                                                                  \
        EACH (Type, item, (drawing)->array)                                                                            \
            if (condition)                                                                                             \
                (drawing)->array.at[kept++] = *item;                                                                   \
        (drawing)->array.count = kept;                                                                                 \
    } while (0)

void apply_masks(Reader *reader) {
    Drawing *drawing = &reader->drawing;
    Masks *masks = &reader->masks;
    if (!masks->windows.count && !masks->wipeouts.count && !ints_contain(&masks->entity_windows, WINDOW_SHUT))
        return;
    Masking masking = {.arena = reader->scratch,
                       .drawing = drawing,
                       .masks = masks,
                       .wipeouts = BOX_TREE_OF(reader->scratch, masks->wipeouts)};
    EACH (Window, window, masks->windows)
        if (window->border)
            shape_window(&masking, window);
    find_backings(&masking);
    mask_curves(&masking, reader->arena);
    KEEP_IF(drawing, Label, labels, label, shows(&masking, label->entity, box_middle(label->box)));
    KEEP_IF(drawing, Dimension, dimensions, dimension, dimension_shows(&masking, dimension));
    KEEP_IF(drawing, Hatch, hatches, hatch, mask_hatch(&masking, reader->arena, hatch));
    KEEP_IF(drawing, Fill, fills, fill,
            shows(&masking, fill->entity, vec_mix(fill->corners[0], fill->corners[2], 0.5)));
    KEEP_IF(drawing, Leader, leaders, leader, shows(&masking, leader->entity, leader->points.at[0]));
}
