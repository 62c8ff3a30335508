#include "export/facts/set_aside.h"

#include <string.h>

typedef struct {
    Judgement judgement;
    int entity;
    Box box;
} Item;
typedef ARRAY(Item) Items;

// Also compares structs whose first member is a judgement.
static int compare_judgements(const void *first, const void *second) {
    const Judgement *a = first, *b = second;
    if (a->role != b->role)
        return a->role < b->role ? -1 : 1;
    return strcmp(a->reason ? a->reason : "", b->reason ? b->reason : "");
}

static int compare_items(const void *first, const void *second) {
    int order = compare_judgements(first, second);
    return order ? order : compare_ints(&((const Item *)first)->entity, &((const Item *)second)->entity);
}

static void add_item(Arena *arena, Items *items, const Drawing *drawing, Item item) {
    if (item.judgement.role == ROLE_VISIBLE || item.judgement.role == ROLE_HIDDEN || item.judgement.role == ROLE_BLOCK)
        return;
    const Entity *entities = drawing->entities.at;
    while (entities[item.entity].parent != NO_ENTITY && entities[entities[item.entity].parent].annotation)
        item.entity = entities[item.entity].parent;
    PUSH(arena, *items, item);
}

// The extent of entities that have no curves of their own.
static Box *other_boxes(Arena *arena, const Drawing *drawing) {
    Box *boxes = NEW(arena, Box, drawing->entities.count);
    for (int i = 0; i < drawing->entities.count; i++)
        boxes[i] = box_empty();
    EACH (const Label, label, drawing->labels)
        boxes[label->entity] = box_join(boxes[label->entity], label->box);
    EACH (const Dimension, dimension, drawing->dimensions)
        boxes[dimension->entity] = box_add(box_around(dimension->from, 0), dimension->to);
    EACH (const Fill, fill, drawing->fills)
        for (int i = 0; i < fill->corner_count; i++)
            boxes[fill->entity] = box_add(boxes[fill->entity], fill->corners[i]);
    EACH (const Leader, leader, drawing->leaders)
        EACH (const Vec, point, leader->points)
            boxes[leader->entity] = box_add(boxes[leader->entity], *point);
    EACH (const Hatch, hatch, drawing->hatches)
        EACH (const Curves, loop, hatch->loops)
            EACH (const Curve, curve, *loop)
                boxes[hatch->entity] = box_join(boxes[hatch->entity], curve_box(curve));
    return boxes;
}

Asides set_aside_list(Arena *arena, const Drawing *drawing, const Sheet *sheet) {
    Items items = {0};
    for (int i = 0; i < drawing->curves.count; i++) {
        const DrawnCurve *drawn = &drawing->curves.at[i];
        add_item(arena, &items, drawing, (Item){sheet->curves[i], drawn->entity, curve_box(&drawn->curve)});
    }
    const Box *boxes = other_boxes(arena, drawing);
    for (int i = 0; i < drawing->entities.count; i++)
        if (drawing->entities.at[i].curve_count == 0)
            add_item(arena, &items, drawing, (Item){sheet->entities[i], i, boxes[i]});
    SORT(items, compare_items);

    Asides asides = {0};
    EACH (const Item, item, items) {
        if (asides.count == 0 || compare_judgements(item, &LAST(asides)) != 0)
            PUSH(arena, asides, (Aside){.judgement = item->judgement, .box = box_empty()});
        Aside *aside = &LAST(asides);
        if (!aside->judgement.reason)
            aside->judgement.reason = "";
        aside->box = box_join(aside->box, item->box);
        if (aside->entities.count == 0 || LAST(aside->entities) != item->entity)
            PUSH(arena, aside->entities, item->entity);
    }
    return asides;
}

int set_aside_find(const Asides *asides, Judgement judgement) {
    if (asides->count == 0)
        return -1;
    const Aside *found = bsearch(&judgement, asides->at, (size_t)asides->count, sizeof *asides->at, compare_judgements);
    return found ? (int)(found - asides->at) : -1;
}

const char *set_aside_describe(Arena *arena, const Aside *aside) {
    return arena_format(arena, "%s (%d): %s", role_name(aside->judgement.role), aside->entities.count,
                        aside->judgement.reason);
}
