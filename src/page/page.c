#include "page/page.h"

#include "page/pens.h"
#include "page/words.h"

// Of the longest curve: several times the slip of a careless drafter, and far less than the space between views.
static const double TOUCH_SHARE = 1e-3;
static const double PLOT_TOUCH = 0.12; // in millimetres: a few steps of a printer's grid, and half a thin line's width
static const double SAG_SHARE = 0.01;  // of `touch`

bool page_shows(const Page *page, int entity) {
    const Entity *drawn = &page->drawing->entities.at[entity];
    return page->unseen_shown || !(drawn->unseen || page->drawing->layers.at[drawn->layer].unplotted);
}

static void add_leader_marks(Page *page) {
    EACH (const Leader, leader, page->drawing->leaders) {
        for (int i = 1; i < leader->points.count && page_shows(page, leader->entity); i++) {
            Mark mark = {.curve = curve_line(leader->points.at[i - 1], leader->points.at[i]),
                         .entity = leader->entity,
                         .judgement = {ROLE_LEADER, "it is a leader"}};
            mark.box = curve_box(&mark.curve);
            if (mark.curve.to > 0)
                PUSH(page->arena, page->marks, mark);
        }
    }
}

static void add_notes(Page *page) {
    const Entity *entities = page->drawing->entities.at;
    EACH (const Label, label, page->drawing->labels) {
        const Entity *entity = &entities[label->entity];
        bool of_dimension = entity->parent != NO_ENTITY && entities[entity->parent].kind == ENTITY_DIMENSION;
        if (*label->text && !of_dimension && page_shows(page, label->entity))
            PUSH(page->arena, page->notes, (Note){label->box, label, words_fold(page->arena, label->text), false});
    }
    page->note_tree = BOX_TREE_OF(page->arena, page->notes);
}

Page page_open(Arena *arena, const Drawing *drawing, const SheetOptions *options, Reading reading) {
    Page page = {.arena = arena, .drawing = drawing, .options = options, .reading = reading};
    page.marks.at = NEW(arena, Mark, drawing->curves.count);
    page.marks.capacity = drawing->curves.count;
    EACH (const DrawnCurve, drawn, drawing->curves)
        PUSH(arena, page.marks,
             (Mark){.box = curve_box(&drawn->curve),
                    .curve = drawn->curve,
                    .slack = drawn->slack,
                    .accuracy = drawn->accuracy,
                    .entity = drawn->entity});
    pens_assign(&page);
    page.touch = drawing->plotted ? PLOT_TOUCH : 0;
    EACH (const Mark, mark, page.marks)
        if (mark_is_part(mark) && !drawing->plotted)
            page.touch = greater(page.touch, TOUCH_SHARE * mark_size(mark));
    add_leader_marks(&page);
    add_notes(&page);
    page_index(&page);
    return page;
}

void page_index(Page *page) {
    page->mark_tree = BOX_TREE_OF(page->arena, page->marks);
}

static Judgement judgement_by_kind(const Page *page, int index) {
    const Entity *entity = &page->drawing->entities.at[index];
    if (!page_shows(page, index))
        return (Judgement){ROLE_UNSEEN, "its layer is off, frozen or not plotted"};
    if (entity->annotation && entity->parent != NO_ENTITY && page->sheet.entities[entity->parent].role != ROLE_BLOCK)
        return page->sheet.entities[entity->parent];
    if (entity->traced_with && entity->traced_with - 1 < index)
        return page->sheet.entities[entity->traced_with - 1];
    switch (entity->kind) {
    case ENTITY_INSERT:
        return (Judgement){ROLE_BLOCK, "its entities are judged one by one"};
    case ENTITY_DIMENSION:
        return (Judgement){ROLE_DIMENSION, "it is a dimension"};
    case ENTITY_LEADER:
        return (Judgement){ROLE_LEADER, "it is a leader"};
    case ENTITY_HATCH:
        return (Judgement){ROLE_HATCH, "it is a hatch"};
    case ENTITY_SOLID:
        return (Judgement){ROLE_NOTE, "it is a filled shape, such as an arrowhead"};
    case ENTITY_PICTURE:
        return (Judgement){ROLE_PICTORIAL, "it is a picture, which has no exact lines"};
    case ENTITY_TEXT:
        return (Judgement){ROLE_NOTE, "it is text"};
    default:
        return (Judgement){ROLE_CONSTRUCTION, "it has no length"};
    }
}

void page_close(Page *page) {
    const Drawing *drawing = page->drawing;
    Sheet *sheet = &page->sheet;
    EACH (const Mark, mark, page->marks)
        EACH (const int, dash, mark->dashes)
            page->marks.at[*dash].judgement = mark->judgement;
    sheet->curves = NEW(page->arena, Judgement, drawing->curves.count);
    for (int i = 0; i < drawing->curves.count; i++)
        sheet->curves[i] = page->marks.at[i].judgement;
    sheet->entities = NEW(page->arena, Judgement, drawing->entities.count);
    for (int i = 0; i < drawing->entities.count; i++) {
        const Entity *entity = &drawing->entities.at[i];
        sheet->entities[i] = entity->curve_count ? sheet->curves[entity->first_curve] : judgement_by_kind(page, i);
    }
}

const char *page_number(const Page *page, double value) {
    enum { THOUSAND = 1000 };
    return arena_format(page->arena, "%.12g", round(value * THOUSAND) / THOUSAND + 0.0);
}

const char *page_place(const Page *page, Vec point) {
    return arena_format(page->arena, "(%s, %s)", page_number(page, point.x), page_number(page, point.y));
}

double page_sag(const Page *page) {
    return SAG_SHARE * page->touch;
}

double distance_to_box(Vec point, Box box) {
    return vec_distance(point, vec(clamp(point.x, box.low.x, box.high.x), clamp(point.y, box.low.y, box.high.y), 0));
}
