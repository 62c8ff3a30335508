// Hatching, as HATCH entities or as plain lines. The lines of a hatch are slanted, evenly spaced, and end on the
// sides of their face. Slanted edges of a part may be evenly spaced too, but they end in corners.
#include "annotation/annotation.h"
#include "drawing/polyline.h"

enum { LEAST_LINES = 4, SEARCH_WINDOW = 64 };
static const double SAME_ANGLE = 2e-3;
static const double SPARSE_SINE = 0.1;     // between short lines whose ends were rounded
static const double LEAST_SLANT = 0.15;    // the sine of a hatch's angle to either axis
static const double LARGEST_DOT = 10;      // times the page's `touch`
static const double CORNER_SHARE = 0.1;    // of `touch`: ends this close make a corner
static const double FINEST_PLOTTED = 0.5;  // in millimetres; closer lines fill an arrowhead or a logo
static const double EVEN_SHARE = 0.03;     // of the spacing
static const double ABUTTING_SHARE = 0.65; // of the ends of a hatch's lines

typedef struct {
    double key;      // its angle, and later its distance from the first line of that angle
    double from, to; // along that angle
    Mark *mark;
    int before, after; // the nearest lines beside it, or -1
} Ruling;
typedef ARRAY(Ruling) Rulings;

static bool is_slanted(const Mark *mark) {
    return mark_is_line(mark) && lesser(fabs(mark->curve.u.x), fabs(mark->curve.u.y)) >= LEAST_SLANT;
}

static void add_hatch_entities(Page *page) {
    bool *is_arrow = NEW(page->arena, bool, page->drawing->entities.count);
    EACH (const Arrow, arrow, page->arrows)
        is_arrow[arrow->entity] = true;
    EACH (const Hatch, hatch, page->drawing->hatches) {
        if (!page_shows(page, hatch->entity) || page->drawing->entities.at[hatch->entity].annotation ||
            is_arrow[hatch->entity])
            continue;
        Shading shading = {.loops = hatch_polygons(page->arena, hatch, page_sag(page), page->touch / 2)};
        shading.box = polygons_box(&shading.loops);
        // A dot, such as ends a leader, is solid and has no outline.
        bool dot = hatch->solid && hatch->loops.count == 1 && hatch->loops.at[0].count <= 2 &&
                   box_diagonal(shading.box) < LARGEST_DOT * page->touch;
        if (shading.loops.count && !dot)
            PUSH(page->arena, page->shadings, shading);
    }
}

static int compare_rulings(const void *a, const void *b) {
    const Ruling *first = a, *second = b;
    int order = compare_doubles(&first->key, &second->key);
    return order ? order : (first->mark > second->mark) - (first->mark < second->mark);
}

static int neighbour(const Page *page, const Rulings *lines, int index, int step) {
    const Ruling *line = &lines->at[index];
    for (int i = index + step; i >= 0 && i < lines->count && abs(i - index) <= SEARCH_WINDOW; i += step)
        if (lines->at[i].from < line->to && lines->at[i].to > line->from &&
            vec_sine(lines->at[i].mark->curve.u, line->mark->curve.u) <= SAME_ANGLE &&
            fabs(lines->at[i].key - line->key) > page->touch)
            return i;
    return -1;
}

static bool ends_in_corner(const Page *page, const Mark *mark, int end) {
    Vec point = mark_end(mark, end);
    Box near = box_around(point, CORNER_SHARE * page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (other != mark && mark_is_part(other) &&
            (box_holds(near, mark_end(other, 0)) || box_holds(near, mark_end(other, 1))))
            return true;
    }
    return false;
}

static int abutting_ends(const Page *page, const Mark *mark) {
    int count = 0;
    for (int end = 0; end < 2; end++)
        count += mark_end_abuts(page, mark, end) && !ends_in_corner(page, mark, end);
    return count;
}

static void add_hatch_line(Page *page, Mark *mark) {
    mark_doubt(page, mark, ROLE_HATCH, "it is one of many evenly spaced lines that fill a face");
    if (!mark_is_part(mark))
        PUSH(page->arena, page->shadings, (Shading){.box = mark->box});
}

// Takes the evenly spaced run of lines that starts at `first`, if it is a hatch, and the other lines of its grid.
static void take_run(Page *page, const Rulings *lines, int first) {
    const Ruling *at = lines->at;
    int last = at[first].after, count = 2;
    double spacing = at[last].key - at[first].key, longest = 0;
    for (; at[last].after >= 0 && fabs(at[at[last].after].key - at[last].key - spacing) <= EVEN_SHARE * spacing;
         count++)
        last = at[last].after;
    int abutting = 0;
    Box box = box_empty();
    for (int i = first, n = 0; count >= LEAST_LINES && n < count; i = at[i].after, n++) {
        abutting += abutting_ends(page, at[i].mark);
        longest = greater(longest, mark_size(at[i].mark));
        box = box_join(box, at[i].mark->box);
    }
    if (count < LEAST_LINES || abutting < ABUTTING_SHARE * 2 * count || longest < spacing / 2 ||
        (page->drawing->plotted && spacing < FINEST_PLOTTED))
        return;
    spacing = (at[last].key - at[first].key) / (count - 1);
    box = box_grow(box, 2 * spacing);
    EACH (const Ruling, line, *lines)
        if (mark_is_part(line->mark) && fabs(remainder(line->key - at[first].key, spacing)) <= EVEN_SHARE * spacing &&
            abutting_ends(page, line->mark) >= (box_meets(box, line->mark->box) ? 1 : 2))
            add_hatch_line(page, line->mark);
}

static void find_hatches_among(Page *page, Rulings lines) {
    const Curve *first = &lines.at[0].mark->curve;
    EACH (Ruling, line, lines) {
        Vec start = vec_sub(mark_end(line->mark, 0), first->origin),
            end = vec_sub(mark_end(line->mark, 1), first->origin);
        line->key = vec_cross(first->u, vec_mix(start, end, 0.5)).z;
        line->from = lesser(vec_dot(start, first->u), vec_dot(end, first->u));
        line->to = greater(vec_dot(start, first->u), vec_dot(end, first->u));
    }
    SORT(lines, compare_rulings);
    for (int i = 0; i < lines.count; i++) {
        lines.at[i].before = neighbour(page, &lines, i, -1);
        lines.at[i].after = neighbour(page, &lines, i, 1);
    }
    for (int i = 0; i < lines.count; i++) {
        const Ruling *line = &lines.at[i];
        if (line->after < 0 || !mark_is_part(line->mark))
            continue;
        run_poll(page->arena->run);
        double spacing = lines.at[line->after].key - line->key;
        if (line->before < 0 || fabs(line->key - lines.at[line->before].key - spacing) > EVEN_SHARE * spacing)
            take_run(page, &lines, i);
    }
}

void set_aside_hatching(Page *page) {
    add_hatch_entities(page);
    Rulings slanted = {0};
    EACH (Mark, mark, page->marks) {
        if (!is_slanted(mark))
            continue;
        if (mark->judgement.role == ROLE_HATCH)
            PUSH(page->arena, page->shadings, (Shading){.box = mark->box});
        else if (mark_is_visible(mark))
            PUSH(page->arena, slanted, (Ruling){.key = atan(mark->curve.u.y / mark->curve.u.x), .mark = mark});
    }
    SORT(slanted, compare_rulings);
    for (int first = 0, end = 0; first < slanted.count; first = end) {
        for (end = first + 1; end < slanted.count && slanted.at[end].key - slanted.at[end - 1].key <= SAME_ANGLE;)
            end++;
        if (end - first >= LEAST_LINES)
            find_hatches_among(page, (Rulings){slanted.at + first, end - first, 0});
    }
}

bool set_aside_sparse_hatching(Page *page, Box figure) {
    const Mark *first = NULL;
    EACH_NEAR (i, page->mark_tree, figure) {
        Mark *mark = &page->marks.at[i];
        if (mark->judgement.role != ROLE_CONSTRUCTION || !is_slanted(mark) ||
            (first && vec_sine(first->curve.u, mark->curve.u) > SPARSE_SINE) || !abutting_ends(page, mark) ||
            mark_end_is_free(page, mark, 0, page->touch) || mark_end_is_free(page, mark, 1, page->touch))
            continue;
        first = first ? first : mark;
        mark_set_aside(mark, ROLE_HATCH, "it is thin, and runs across a face of a section");
        PUSH(page->arena, page->shadings, (Shading){.box = mark->box});
    }
    return first != NULL;
}
