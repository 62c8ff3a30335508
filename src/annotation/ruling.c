// The borders, title blocks and tables of a plot are nets of level and upright lines that end on each other. A plate's
// outline is such a net too, but it neither goes round the sheet's dimensions nor is filled with words.
#include "annotation/annotation.h"

#include "base/sets.h"
#include "page/pens.h"

static const double JOINT = 0.6;         // in millimetres: forms are drawn by hand, and less well than parts
static const double BORDER_SHARE = 0.35; // of the paper's area, that a border goes round
static const double ARROWS_SHARE = 0.7;  // of the arrowheads, likewise
static const double TABLE_COVER = 0.06;  // of a table's area, that its texts cover
static const double SHAPED_SHARE = 0.1;  // curves for each rule, in a net that is no mere form
static const double CELL_SHARE = 0.07;   // of the paper's area: a larger cell is room for views

typedef struct {
    Box box;
    Ints marks;
    int curves; // and slanted lines, of the same pen, that go on from it
} Net;

static bool is_rule(const Mark *mark) {
    return mark_is_visible(mark) && (mark_runs_along(mark, vec_axis(0)) || mark_runs_along(mark, vec_axis(1)));
}

static double area_of(Box box) {
    return box_span(box).x * box_span(box).y;
}

static bool goes_on_in_a_curve(const Page *page, const Mark *rule, int end) {
    Vec point = mark_end(rule, end);
    Box near = box_around(point, page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (mark_is_visible(other) && !is_rule(other) && pens_weight(page, other) == pens_weight(page, rule) &&
            vec_distance(mark_end(other, mark_nearer_end(other, point)), point) <= page->touch)
            return true;
    }
    return false;
}

static bool is_shaped(const Net *net) {
    return net->curves > SHAPED_SHARE * net->marks.count;
}

// Joins the rules of one weight or, given the nets that those make, of any. An extension line may tie a view to the
// border, so a net with the shape of a view stays apart.
static Net *join_rules(const Page *page, int *sets, const Net *by_weight) {
    int count = page->marks.count;
    bool *apart = NEW(page->arena, bool, count);
    for (int i = 0; i < count; i++)
        apart[i] = !is_rule(&page->marks.at[i]) || (by_weight && is_shaped(&by_weight[sets_find(sets, i)]));
    for (int i = 0; i < 2 * count; i++) {
        const Mark *mark = &page->marks.at[i / 2];
        if (apart[i / 2])
            continue;
        run_poll(page->arena->run);
        Box near = box_around(mark_end(mark, i % 2), JOINT);
        EACH_NEAR (k, page->mark_tree, near)
            if (!apart[k] && (by_weight || pens_weight(page, &page->marks.at[k]) == pens_weight(page, mark)))
                sets_join(sets, i / 2, k);
    }
    Net *nets = NEW(page->arena, Net, count);
    for (int i = 0; i < count; i++) {
        const Mark *mark = &page->marks.at[i];
        Net *net = &nets[sets_find(sets, i)];
        if (!is_rule(mark))
            continue;
        net->box = net->marks.count ? box_join(net->box, mark->box) : mark->box;
        net->curves += goes_on_in_a_curve(page, mark, 0) + goes_on_in_a_curve(page, mark, 1);
        PUSH(page->arena, net->marks, i);
    }
    return nets;
}

static int arrows_within(const Page *page, Box box) {
    int count = 0;
    EACH (const Arrow, arrow, page->arrows)
        count += box_holds(box, arrow->tip);
    return count;
}

static bool is_border(const Page *page, const Net *net) {
    int cursor = 0;
    Box inside = box_flatten(box_grow(net->box, -2 * JOINT), 2);
    return area_of(net->box) >= BORDER_SHARE * area_of(page->drawing->paper) &&
           box_tree_next(&page->note_tree, &inside, &cursor) >= 0 &&
           arrows_within(page, inside) >= ARROWS_SHARE * arrows_within(page, page->drawing->paper);
}

static bool is_table(const Page *page, const Net *net) {
    double covered = 0;
    int texts = 0;
    EACH_NEAR (i, page->note_tree, net->box) {
        const Note *note = &page->notes.at[i];
        if (!note->taken && box_encloses(box_grow(net->box, JOINT), note->box)) {
            covered += area_of(note->box);
            texts++;
        }
    }
    return !is_shaped(net) && texts > 0 && covered > TABLE_COVER * area_of(net->box) / (texts > 3 ? 2 : 1);
}

static bool is_ruling(const Mark *mark) {
    return mark->judgement.role == ROLE_FRAME || mark->judgement.role == ROLE_TITLE_BLOCK;
}

// Between the nearest rules on all four sides of a point, or the paper's edges.
static Box cell_around(const Page *page, const BoxTree *rules, const Box *boxes, Vec point) {
    Box cell = page->drawing->paper;
    for (int axis = 0; axis < 2; axis++) {
        Box sight = sight_box(axis, point, 0);
        EACH_NEAR (i, *rules, sight) {
            double place = box_middle(boxes[i]).at[axis];
            if (box_span(boxes[i]).at[axis] > JOINT)
                continue;
            if (place < point.at[axis])
                cell.low.at[axis] = greater(cell.low.at[axis], place);
            else
                cell.high.at[axis] = lesser(cell.high.at[axis], place);
        }
    }
    return cell;
}

// The projection symbol is left for later, with whatever else is round.
static void clear_cells(Page *page) {
    ARRAY(Box) boxes = {0};
    EACH (const Mark, mark, page->marks)
        if (is_ruling(mark))
            PUSH(page->arena, boxes, mark->box);
    BoxTree rules = box_tree_build(page->arena, boxes.at, boxes.count, sizeof(Box));
    EACH (Mark, mark, page->marks) {
        run_poll(page->arena->run);
        if (!mark_is_part(mark))
            continue;
        Box cell = cell_around(page, &rules, boxes.at, box_middle(mark->box));
        if (area_of(cell) < CELL_SHARE * area_of(page->drawing->paper) &&
            box_encloses(box_grow(cell, 4 * JOINT), mark->box))
            mark_set_aside(mark, ROLE_TITLE_BLOCK, "it lies in a cell of the title block, or in the margin");
    }
}

void set_aside_ruling(Page *page) {
    int *sets = sets_new(page->arena, page->marks.count);
    const Net *nets = join_rules(page, sets, join_rules(page, sets, NULL));
    for (const Net *net = nets; net < nets + page->marks.count; net++) {
        if (net->marks.count < 4)
            continue;
        bool border = is_border(page, net);
        if (!border && !is_table(page, net))
            continue;
        EACH (const int, index, net->marks) {
            Mark *mark = &page->marks.at[*index];
            if (border && mark_size(mark) > lesser(box_span(net->box).x, box_span(net->box).y) * ARROWS_SHARE)
                mark_set_aside(mark, ROLE_FRAME, "it is a border round the drawing");
            else
                mark_set_aside(mark, ROLE_TITLE_BLOCK, border ? "it is joined to the border" : "it rules a table");
        }
    }
    clear_cells(page);
}
