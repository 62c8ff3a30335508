#include "sheet/page.h"

#include "base/tolerance.h"
#include "sheet/pens.h"
#include "sheet/words.h"

// Of the longest curve: several times the slip of a careless drafter, and far less than the space between views.
static const double TOUCH_SHARE = 1e-3;
static const double SAG_SHARE = 0.01; // of `touch`
static const double PARALLEL_SINE = 5e-3;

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
                    .entity = drawn->entity});
    pens_assign(&page);
    EACH (const Mark, mark, page.marks)
        if (mark_is_part(mark))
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

bool mark_is_circle(const Mark *mark) {
    return mark->curve.kind == CURVE_CIRCLE && mark->curve.to - mark->curve.from >= TAU * (1 - ROUNDING);
}

bool mark_runs_along(const Mark *mark, Vec direction) {
    return mark_is_line(mark) && vec_sine(mark->curve.u, direction) <= PARALLEL_SINE;
}

void mark_set_aside(Mark *mark, Role role, const char *reason) {
    if (mark->fixed)
        return;
    mark->judgement = (Judgement){role, reason};
    mark->doubtful = false;
}

void mark_doubt(const Page *page, Mark *mark, Role role, const char *reason) {
    if (page->reading == READING_LITERAL || mark->fixed)
        return;
    mark->judgement = (Judgement){role, reason};
    mark->doubtful = true;
}

bool mark_end_is_free(const Page *page, const Mark *mark, int end, double reach) {
    Vec point = mark_end(mark, end);
    if (!mark_is_line(mark) && vec_distance(point, mark_end(mark, !end)) <= reach)
        return false;
    Box near = box_around(point, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (other == mark || !mark_is_part(other) || curve_distance(&other->curve, point) > reach)
            continue;
        if (!mark_is_line(mark) || !mark_runs_along(other, mark->curve.u))
            return false;
        Vec inward = vec_unit(vec_sub(mark_end(mark, !end), point));
        double start = vec_dot(vec_sub(mark_end(other, 0), point), inward);
        double finish = vec_dot(vec_sub(mark_end(other, 1), point), inward);
        if (greater(start, finish) <= reach)
            return false;
    }
    return true;
}

bool mark_end_abuts(const Page *page, const Mark *mark, int end) {
    Vec point = mark_end(mark, end);
    Box near = box_around(point, page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        double from_ends = lesser(vec_distance(point, mark_end(other, 0)), vec_distance(point, mark_end(other, 1)));
        if (mark_is_part(other) && from_ends > page->touch && !mark_runs_along(other, mark->curve.u) &&
            curve_distance(&other->curve, point) <= lesser(page->touch, from_ends / 2))
            return true;
    }
    return false;
}

Vecs page_flatten(const Page *page, const Curve *curve) {
    Doubles parameters = {0};
    Vecs points = {0};
    curve_sample(page->arena, curve, greater(SAG_SHARE * page->touch, ROUNDING * box_diagonal(curve_box(curve))),
                 &parameters);
    EACH (const double, t, parameters)
        PUSH(page->arena, points, curve_point(curve, *t));
    return points;
}

double distance_to_box(Vec point, Box box) {
    return vec_distance(point, vec(clamp(point.x, box.low.x, box.high.x), clamp(point.y, box.low.y, box.high.y), 0));
}
