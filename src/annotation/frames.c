// A border is told from the outline of a plate by what it holds: a title block, dimensions, or views.
#include "annotation/annotation.h"
#include "page/figures.h"

enum { MOST_CANDIDATES = 16, LEAST_CELLS = 2 };
static const double SIDE_SHARE = 0.75;  // of its box, that each side of a border spans; ticks may stick out
static const double MARGIN_SHARE = 0.1; // of its box, within which a border's sides lie
static const double CELL_HEIGHTS = 5;   // a cell's rules lie within this many text heights of its text
static const double LEAST_SHARE = 0.2;  // a border is at least this share of the largest figure

static bool in_margin(const Figure *figure, const Mark *mark, int axis, int side) {
    double margin = MARGIN_SHARE * figure_span(figure, axis);
    return side ? mark->box.low.at[axis] >= figure->box.high.at[axis] - margin
                : mark->box.high.at[axis] <= figure->box.low.at[axis] + margin;
}

static bool has_four_sides(const Page *page, const Figure *figure) {
    for (int axis = 0; axis < 2; axis++) {
        for (int side = 0; side < 2; side++) {
            double length = 0;
            EACH (const int, index, figure->marks) {
                const Mark *mark = &page->marks.at[*index];
                if (mark_is_visible(mark) && mark_runs_along(mark, vec_axis(!axis)) &&
                    in_margin(figure, mark, axis, side))
                    length += mark_size(mark);
            }
            if (length < SIDE_SHARE * figure_span(figure, !axis))
                return false;
        }
    }
    return true;
}

// Whether the figure has level lines close above and below the text, which are not just its own two sides.
static bool rules_off(const Page *page, const Figure *figure, const Note *note) {
    Vec middle = box_middle(note->box);
    Vec reach = vec(0, box_span(note->box).y / 2 + CELL_HEIGHTS * note->label->height, 0);
    Box column = {vec_sub(middle, reach), vec_add(middle, reach)};
    bool above = false, below = false, inner = false;
    EACH_NEAR (i, page->mark_tree, column) {
        const Mark *mark = &page->marks.at[i];
        if (mark_runs_along(mark, vec_axis(0)) &&
            bsearch(&i, figure->marks.at, (size_t)figure->marks.count, sizeof i, compare_ints)) {
            above |= mark->box.low.y > middle.y;
            below |= mark->box.low.y < middle.y;
            inner |= mark_size(mark) < figure_span(figure, 0) - 2 * page->touch ||
                     lesser(mark->box.low.y - figure->box.low.y, figure->box.high.y - mark->box.low.y) > page->touch;
        }
    }
    return above && below && inner;
}

static bool has_title_block(const Page *page, const Figure *figure) {
    EACH (const int, index, figure->marks)
        if (page->marks.at[*index].judgement.role == ROLE_HIDDEN)
            return false;
    int cells = 0;
    EACH_NEAR (i, page->note_tree, figure->box)
        if (!page->notes.at[i].taken && cells < LEAST_CELLS)
            cells += rules_off(page, figure, &page->notes.at[i]);
    return cells >= LEAST_CELLS;
}

static bool holds_all_dimensions(const Page *page, Box inside) {
    EACH (const Measure, measure, page->measures)
        if (!box_holds(inside, measure->from) || !box_holds(inside, measure->to) || !box_holds(inside, measure->place))
            return false;
    return page->measures.count > 0;
}

static bool is_plain_outline(const Page *page, const Figure *figure) {
    enum { SIDES_OF_A_SLOT = 4 };
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (!mark_is_visible(mark) || (mark_is_circle(mark) && figure->marks.count > 1))
            return false;
    }
    return figure->marks.count <= SIDES_OF_A_SLOT;
}

// Holes in a plate line up too, but they are alike, or plain outlines with no text among them.
static bool holds_views(const Page *page, const Figures *contents, Box inside) {
    int cursor = 0;
    bool texts = box_tree_next(&page->note_tree, &inside, &cursor) >= 0;
    for (int i = 1; i < contents->count && i < MOST_CANDIDATES && page->options->thickness == 0; i++) {
        for (const Figure *a = contents->at, *b = &contents->at[i]; a < b; a++)
            if (figures_line_up(a, b) && a->marks.count != b->marks.count &&
                (texts || !is_plain_outline(page, a) || !is_plain_outline(page, b)))
                return true;
    }
    return false;
}

// A view has a neighbour in line with it. So has a border, if sheets lie side by side, but then both have title blocks.
static bool has_neighbour(const Page *page, const Figures *figures, const Figure *figure) {
    EACH (const Figure, other, *figures)
        if (!box_meets(other->box, figure->box) && figures_line_up(figure, other) && !has_title_block(page, other))
            return true;
    return false;
}

static bool is_border(const Page *page, const Figures *figures, const Figure *figure) {
    Box inside = box_grow(figure->box, -page->touch);
    inside.low.z = inside.high.z = 0;
    if (!has_four_sides(page, figure) || has_neighbour(page, figures, figure))
        return false;
    Figures pieces = {0};
    EACH (const Figure, other, *figures) {
        if (other == figure || !box_encloses(inside, other->box))
            continue;
        if (page->marks.at[other->marks.at[0]].judgement.role == ROLE_FRAME ||
            page->marks.at[other->marks.at[0]].judgement.role == ROLE_TITLE_BLOCK)
            return true;
        PUSH(page->arena, pieces, *other);
    }
    if (!pieces.count)
        return false;
    if (has_title_block(page, figure) || (pieces.at[0].marks.count > 1 && holds_all_dimensions(page, inside)))
        return true;
    Figures contents = figures_merge(page, pieces);
    return holds_views(page, &contents, inside);
}

static void set_border_aside(Page *page, const Figure *figure) {
    figure_set_aside(page, figure, ROLE_TITLE_BLOCK, "it is joined to the border");
    EACH (const int, index, figure->marks) {
        Mark *mark = &page->marks.at[*index];
        for (int axis = 0; axis < 2; axis++)
            if ((in_margin(figure, mark, axis, 0) || in_margin(figure, mark, axis, 1)) &&
                box_span(mark->box).at[!axis] >= SIDE_SHARE * figure_span(figure, !axis))
                mark->judgement = (Judgement){ROLE_FRAME, "it is a border round the drawing"};
    }
}

void set_aside_frames(Page *page) {
    Figures figures = figures_touching(page);
    // From the inside out, since whatever goes round a border is one too.
    for (int i = (figures.count < MOST_CANDIDATES ? figures.count : MOST_CANDIDATES) - 1; i >= 0; i--)
        if (figure_size(&figures.at[i]) >= LEAST_SHARE * figure_size(&figures.at[0]) &&
            is_border(page, &figures, &figures.at[i]))
            set_border_aside(page, &figures.at[i]);
}
