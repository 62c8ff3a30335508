// A part is three views round a corner that agree in all three extents, or two views in line that belong to no other.
// Calling a figure another part stops the conversion, so whatever is doubtful is left to the nearest part.
#include "arrangement/parts.h"

#include "base/text.h"

enum { NO_PART = -1, MOST_FIGURES = 48, MOST_LISTED = 4 };

static const double LEAST_SHARE = 0.2;   // of the largest figure: two smaller ones may be a logo or two symbols
static const double SAME_SHAPE = 0.02;   // between proportions: a part shown again at another scale
static const double FARTHEST_VIEW = 2.5; // sizes of the larger, from one view to its neighbour

typedef struct {
    Box box;
    double extents[3]; // in rising order
} Part;

typedef struct {
    const Page *page;
    const Figure *figures;
    int count;
    int owners[MOST_FIGURES];
    bool fit[MOST_FIGURES]; // to found a part
    ARRAY(Part) parts;
} Sorting;

// Mere boxes round words are a table or a title block.
static bool is_table(const Page *page, const Figure *figure) {
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (!mark_is_visible(mark) || !(mark_runs_along(mark, vec_axis(0)) || mark_runs_along(mark, vec_axis(1))))
            return false;
    }
    EACH_NEAR (i, page->note_tree, figure->box)
        if (!page->notes.at[i].taken && box_encloses(figure->box, page->notes.at[i].box))
            return true;
    return false;
}

static bool is_free(const Sorting *sorting, int figure) {
    return sorting->fit[figure] && sorting->owners[figure] == NO_PART;
}

static double gap_between(const Figure *a, const Figure *b, int along) {
    return -box_span(box_common(a->box, b->box)).at[along];
}

// From one view to its neighbour in a row (0) or a column (1); infinite if they are not in line.
static double link_length(const Sorting *sorting, int first, int second, int along) {
    const Figure *a = &sorting->figures[first], *b = &sorting->figures[second];
    double gap = gap_between(a, b, along);
    bool near = gap > 0 && gap <= FARTHEST_VIEW * greater(figure_size(a), figure_size(b));
    return near && figures_in_line(a, b, !along) ? gap : INFINITY;
}

typedef struct {
    int front, beside, above; // figures; one of the last two may be NO_PART
    double length;            // of its links
} Group;

static Part part_of(const Sorting *sorting, Group group) {
    const Figure *front = &sorting->figures[group.front];
    const int others[] = {group.beside, group.above};
    Part part = {front->box, {figure_span(front, 0), figure_span(front, 1), 0}};
    for (int along = 0; along < 2; along++) {
        if (others[along] != NO_PART) {
            part.box = box_join(part.box, sorting->figures[others[along]].box);
            part.extents[2] = figure_span(&sorting->figures[others[along]], along);
        }
    }
    qsort(part.extents, LENGTH(part.extents), sizeof *part.extents, compare_doubles);
    return part;
}

static bool is_alike(double a, double b) {
    return fabs(a - b) <= SAME_SHAPE * greater(a, b);
}

// Further views of a part have its proportions, or at its scale both of its extents each.
static bool may_show_known_part(const Sorting *sorting, const Figure *figure) {
    double narrow = lesser(figure_span(figure, 0), figure_span(figure, 1));
    double wide = greater(figure_span(figure, 0), figure_span(figure, 1));
    EACH (const Part, part, sorting->parts)
        for (int i = 0; i < 3; i++)
            if (is_alike(narrow, part->extents[i / 2]) && is_alike(wide, part->extents[i ? 2 : 1]))
                return true;
    return false;
}

static bool has_known_shape(const Sorting *sorting, const Part *part) {
    EACH (const Part, known, sorting->parts)
        if (is_alike(part->extents[0] / part->extents[2], known->extents[0] / known->extents[2]) &&
            is_alike(part->extents[1] / part->extents[2], known->extents[1] / known->extents[2]))
            return true;
    return false;
}

// A part with many views has several corners. They have its shape, and hold a section or stand in line with the rest.
static bool continues_known_part(const Sorting *sorting, Group corner) {
    const int members[] = {corner.front, corner.beside, corner.above};
    Part part = part_of(sorting, corner);
    bool tied = false;
    for (int i = 0; i < LENGTH(members); i++) {
        const Figure *figure = &sorting->figures[members[i]];
        tied |= figure->hatched || figure->section;
        for (int other = 0; other < sorting->count; other++)
            tied |= sorting->owners[other] != NO_PART && figures_line_up(figure, &sorting->figures[other]);
    }
    return tied && has_known_shape(sorting, &part);
}

static Group tightest_corner(const Sorting *sorting) {
    Group best = {.length = INFINITY};
    for (int front = 0; front < sorting->count; front++) {
        for (int beside = 0; is_free(sorting, front) && beside < sorting->count; beside++) {
            double row = is_free(sorting, beside) ? link_length(sorting, front, beside, 0) : INFINITY;
            for (int above = 0; isfinite(row) && above < sorting->count; above++) {
                Group corner = {front, beside, above, row + link_length(sorting, front, above, 1)};
                if (corner.length < best.length && is_free(sorting, above) &&
                    figures_span_alike(&sorting->figures[beside], 0, &sorting->figures[above], 1) &&
                    !continues_known_part(sorting, corner))
                    best = corner;
            }
        }
    }
    return best;
}

// Logos, letters and symbols have neither hidden lines nor dimensions.
static bool is_drafted(const Page *page, const Figure *figure) {
    EACH (const int, index, figure->marks)
        if (page->marks.at[*index].judgement.role == ROLE_HIDDEN)
            return true;
    Box near = box_grow(figure->box, page->touch);
    EACH (const Measure, measure, page->measures)
        if (box_holds(near, measure->from) && box_holds(near, measure->to))
            return true;
    return false;
}

// Two views are weak evidence. A titled section is cut from another view, and two hatched figures are both.
static bool makes_a_part(const Sorting *sorting, Group pair) {
    const Figure *a = &sorting->figures[pair.front],
                 *b = &sorting->figures[pair.above == NO_PART ? pair.beside : pair.above];
    Part part = part_of(sorting, pair);
    bool bare_sheet = sorting->parts.count == 0;
    for (int i = 0; i < sorting->count; i++)
        bare_sheet &= !sorting->figures[i].dimensioned;
    bool drafted = bare_sheet || is_drafted(sorting->page, a) || is_drafted(sorting->page, b);
    return drafted && figure_size(a) >= LEAST_SHARE * figure_size(sorting->figures) && !(a->hatched && b->hatched) &&
           !(sorting->parts.count > 0 && (a->section || b->section)) && !may_show_known_part(sorting, a) &&
           !may_show_known_part(sorting, b) && !has_known_shape(sorting, &part);
}

// The figures are in order of size, so the largest are paired first.
static Group first_pair(const Sorting *sorting) {
    Group best = {.length = INFINITY};
    for (int front = 0; front < sorting->count && !isfinite(best.length); front++) {
        for (int i = 2 * (front + 1); is_free(sorting, front) && i < 2 * sorting->count; i++) {
            int other = i / 2, along = i % 2;
            Group pair = {front, along ? NO_PART : other, along ? other : NO_PART,
                          link_length(sorting, front, other, along)};
            if (pair.length < best.length && is_free(sorting, other) && makes_a_part(sorting, pair))
                best = pair;
        }
    }
    return best;
}

// Nothing tells a plate from a logo, so outlines that stand alone count only if a part and a thickness are asked for.
static Group first_plate(const Sorting *sorting) {
    const SheetOptions *options = sorting->page->options;
    for (int i = 0; options->thickness > 0 && options->part > 0 && i < sorting->count; i++) {
        const Figure *figure = &sorting->figures[i];
        if (is_free(sorting, i) && !figure->hatched &&
            figure_size(figure) >= LEAST_SHARE * figure_size(sorting->figures))
            return (Group){i, NO_PART, NO_PART, 0};
    }
    return (Group){.length = INFINITY};
}

static void find_parts(Sorting *sorting, Group (*next)(const Sorting *)) {
    for (Group group = next(sorting); isfinite(group.length); group = next(sorting)) {
        const int members[] = {group.front, group.beside, group.above};
        for (int i = 0; i < LENGTH(members); i++)
            if (members[i] != NO_PART)
                sorting->owners[members[i]] = sorting->parts.count;
        PUSH(sorting->page->arena, sorting->parts, part_of(sorting, group));
        run_poll(sorting->page->arena->run);
    }
}

// Row by row from the top, and from the left within each.
static Ints reading_order(const Sorting *sorting) {
    const Part *parts = sorting->parts.at;
    Ints order = {0};
    while (order.count < sorting->parts.count) {
        int top = NO_PART;
        for (int i = 0; i < sorting->parts.count; i++)
            if (!ints_contain(&order, i) && (top == NO_PART || parts[i].box.high.y > parts[top].box.high.y))
                top = i;
        int next = top;
        for (int i = 0; i < sorting->parts.count; i++)
            if (!ints_contain(&order, i) && parts[i].box.high.y > box_middle(parts[top].box).y &&
                parts[i].box.low.x < parts[next].box.low.x)
                next = i;
        PUSH(sorting->page->arena, order, next);
    }
    return order;
}

static int owner_of(const Sorting *sorting, int figure) {
    if (figure < sorting->count && sorting->owners[figure] != NO_PART)
        return sorting->owners[figure];
    Vec middle = box_middle(sorting->figures[figure].box);
    int nearest = 0;
    for (int i = 1; i < sorting->parts.count; i++)
        if (distance_to_box(middle, sorting->parts.at[i].box) < distance_to_box(middle, sorting->parts.at[nearest].box))
            nearest = i;
    return nearest;
}

static const char *describe_parts(const Sorting *sorting, const Ints *order) {
    const Page *page = sorting->page;
    Text text = {0};
    text_add(page->arena, &text, "The sheet shows %d parts: ", order->count);
    for (int i = 0; i < order->count && i < MOST_LISTED; i++)
        text_add(page->arena, &text, "%spart %d around %s", i ? ", " : "", i + 1,
                 page_place(page, box_middle(sorting->parts.at[order->at[i]].box)));
    text_add(page->arena, &text, "%s. Choose one with --part N.", order->count > MOST_LISTED ? " and so on" : "");
    return text.at;
}

static Sorting sort_figures(const Page *page, const Figures *figures) {
    Sorting sorting = {
        .page = page, .figures = figures->at, .count = figures->count < MOST_FIGURES ? figures->count : MOST_FIGURES};
    for (int i = 0; i < sorting.count; i++) {
        sorting.owners[i] = NO_PART;
        sorting.fit[i] = !figures->at[i].pictorial && !is_table(page, &figures->at[i]);
    }
    find_parts(&sorting, tightest_corner);
    find_parts(&sorting, first_pair);
    find_parts(&sorting, first_plate);
    return sorting;
}

void parts_choose(Page *page, Figures *figures) {
    Sorting sorting = sort_figures(page, figures);
    int wanted = page->options->part, count = sorting.parts.count;
    if (count < 2 && wanted < 2)
        return;
    Ints order = reading_order(&sorting);
    if (wanted == 0 || wanted > count) {
        page->sheet.problem =
            count < 2 ? arena_format(page->arena, "There is no part %d: only one was found on the sheet.", wanted)
                      : describe_parts(&sorting, &order);
        figures->count = 0;
        return;
    }
    Figures kept = {0};
    for (int i = 0; i < figures->count; i++) {
        if (owner_of(&sorting, i) == order.at[wanted - 1])
            PUSH(page->arena, kept, figures->at[i]);
        else
            figure_set_aside(page, &figures->at[i], ROLE_UNPLACED, "its figure shows another part");
    }
    *figures = kept;
}
