// Centre marks and other symbols that are drawn with the same pen as the part.
#include "annotation/annotation.h"
#include "page/words.h"

enum { MOST_SYMBOL_CURVES = 40, LEAST_HOLES = 3 };
static const double SYMBOL_HEIGHTS = 12; // a symbol is no larger than this many heights of its text
static const double EXACT_SHARE = 0.02;  // of the page's `touch`: programs place centre marks exactly

typedef struct {
    Ints marks;
    Box box;
    double text_height;
    bool nests; // it holds other blocks
} Block;

// Whether all the lines lie on two that cross at right angles. No view of a solid looks so.
static bool is_cross(const Page *page, const Ints *marks) {
    const Mark *arms[2] = {NULL, NULL};
    EACH (const int, index, *marks) {
        const Mark *mark = &page->marks.at[*index];
        if (!mark_is_line(mark))
            return false;
        int arm = arms[0] && !mark_runs_along(mark, arms[0]->curve.u);
        arms[arm] = arms[arm] ? arms[arm] : mark;
        if (distance_from_axis(arms[arm], box_middle(mark->box)) > page->touch ||
            (arm && !mark_runs_along(mark, vec_cross(arms[0]->curve.u, vec_axis(2)))))
            return false;
    }
    return arms[1] != NULL;
}

static bool is_centred_cross(const Page *page, const Block *block) {
    if (!is_cross(page, &block->marks))
        return false;
    EACH (const int, index, block->marks)
        if (distance_from_axis(&page->marks.at[*index], box_middle(block->box)) > page->touch)
            return false;
    return true;
}

static void judge_block(Page *page, const Entity *insert, const Block *block) {
    bool cross = !block->nests && is_centred_cross(page, block);
    bool symbol = block->marks.count <= MOST_SYMBOL_CURVES && !block->nests &&
                  box_diagonal(block->box) <= SYMBOL_HEIGHTS * block->text_height;
    Role named = cross ? ROLE_VISIBLE : words_layer_role(words_fold(page->arena, insert->block));
    EACH (const int, index, block->marks) {
        Mark *mark = &page->marks.at[*index];
        if (cross)
            mark_set_aside(mark, ROLE_CENTRE_MARK, "its block is a cross of lines");
        else if (named == ROLE_CENTRE_MARK || named == ROLE_TITLE_BLOCK)
            mark_doubt(page, mark, named, "the name of its block says so");
        else if (symbol)
            mark_doubt(page, mark, ROLE_NOTE, "its block is a small symbol with a text");
    }
}

void set_aside_symbol_blocks(Page *page) {
    const Drawing *drawing = page->drawing;
    const Entity *entities = drawing->entities.at;
    int *block_of = NEW(page->arena, int, drawing->entities.count), count = 0;
    for (int i = 0; i < drawing->entities.count; i++)
        block_of[i] = entities[i].kind == ENTITY_INSERT ? ++count : 0;
    Block *blocks = NEW(page->arena, Block, count + 1); // the first gathers what is in no insert
    for (int i = 0; i < drawing->entities.count; i++)
        if (entities[i].kind == ENTITY_INSERT && entities[i].parent != NO_ENTITY)
            blocks[block_of[entities[i].parent]].nests = true;
    for (int i = 0; i < drawing->curves.count; i++) {
        const Mark *mark = &page->marks.at[i];
        int parent = entities[mark->entity].parent;
        if (parent == NO_ENTITY || !mark_is_part(mark))
            continue;
        Block *block = &blocks[block_of[parent]];
        block->box = block->marks.count ? box_join(block->box, mark->box) : mark->box;
        PUSH(page->arena, block->marks, i);
    }
    EACH (const Note, note, page->notes) {
        int parent = entities[note->label->entity].parent;
        Block *block = &blocks[parent == NO_ENTITY ? 0 : block_of[parent]];
        block->text_height = greater(block->text_height, note->label->height);
    }
    for (int i = 0; i < drawing->entities.count; i++)
        if (block_of[i] && blocks[block_of[i]].marks.count)
            judge_block(page, &entities[i], &blocks[block_of[i]]);
}

// The continuous lines that point at the centre from within `reach`, and end in the open on their far side.
static Ints loose_radial_lines(const Page *page, Vec centre, double reach) {
    Ints found = {0};
    double exact = EXACT_SHARE * page->touch;
    Box near = box_around(centre, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        if (!mark_is_visible(mark) || !mark_is_line(mark) || distance_from_axis(mark, centre) > exact)
            continue;
        int far = vec_distance(mark_end(mark, 1), centre) > vec_distance(mark_end(mark, 0), centre);
        if (mark_end_is_free(page, mark, far, exact))
            PUSH(page->arena, found, i);
    }
    return found;
}

// Whether the line, turned half round about the centre, falls on one of the lines.
static bool has_opposite(const Page *page, const Ints *lines, const Mark *line, Vec centre) {
    Vec image = vec_mix(box_middle(line->box), centre, 2);
    EACH (const int, index, *lines) {
        const Mark *other = &page->marks.at[*index];
        if (vec_distance(box_middle(other->box), image) <= EXACT_SHARE * page->touch &&
            fabs(mark_size(other) - mark_size(line)) <= EXACT_SHARE * page->touch)
            return true;
    }
    return false;
}

static void set_aside_mark_at(Page *page, Vec centre, double radius) {
    Ints middle = loose_radial_lines(page, centre, EXACT_SHARE * page->touch);
    if (!is_cross(page, &middle))
        return;
    Ints lines = loose_radial_lines(page, centre, radius), arms = {0};
    EACH (const int, index, lines)
        if (has_opposite(page, &lines, &page->marks.at[*index], centre))
            PUSH(page->arena, arms, *index);
    if (is_cross(page, &arms))
        EACH (const int, index, arms)
            mark_set_aside(&page->marks.at[*index], ROLE_CENTRE_MARK, "it is an arm of a cross at a circle's centre");
}

void set_aside_centre_marks(Page *page) {
    EACH (const Mark, mark, page->marks) {
        run_poll(page->arena->run);
        if (mark_is_part(mark) && mark->curve.kind == CURVE_CIRCLE)
            set_aside_mark_at(page, mark->curve.origin, curve_radius(&mark->curve));
    }
}

static bool ends_at_a_centre(const Page *page, const Mark *line, int end) {
    Box place = box_around(mark_end(line, end), 0);
    EACH_NEAR (i, page->mark_tree, place) {
        const Mark *hole = &page->marks.at[i];
        if (mark_is_visible(hole) && mark_is_circle(hole) && curve_radius(&hole->curve) < mark_size(line) / 4 &&
            vec_distance(hole->curve.origin, mark_end(line, end)) <=
                lesser(page->touch, curve_radius(&hole->curve) / 8))
            return true;
    }
    return false;
}

// An edge could not run unbroken across holes that are themselves drawn whole.
void set_aside_pitch_circles(Page *page) {
    EACH (Mark, ring, page->marks) {
        if (mark_is_visible(ring) && mark_is_line(ring) && ends_at_a_centre(page, ring, 0) &&
            ends_at_a_centre(page, ring, 1))
            mark_doubt(page, ring, ROLE_CENTRE_LINE, "it runs from the centre of one hole to that of another");
        if (!mark_is_visible(ring) || !mark_is_circle(ring))
            continue;
        run_poll(page->arena->run);
        int holes = 0;
        double radius = curve_radius(&ring->curve);
        EACH_NEAR (i, page->mark_tree, ring->box) {
            const Mark *hole = &page->marks.at[i];
            holes += mark_is_visible(hole) && mark_is_circle(hole) && curve_radius(&hole->curve) < radius / 2 &&
                     fabs(vec_distance(hole->curve.origin, ring->curve.origin) - radius) <= EXACT_SHARE * page->touch;
        }
        if (holes >= LEAST_HOLES)
            mark_doubt(page, ring, ROLE_CENTRE_LINE, "it runs through the centres of a ring of holes");
    }
}
