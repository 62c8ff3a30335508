// Arrowheads in all their forms: filled, hatched, open, closed, the dot and the architect's tick.
#include "annotation/dimensions/dimensions.h"

const char PART_OF_ARROWHEAD[] = "it is part of an arrowhead";

enum { RUN_GAP = 3 };                               // entities
static const double NARROWEST = 0.08, WIDEST = 1.2; // an arrowhead's width over its length
static const double EVEN_SHARE = 0.05;              // its two barbs differ by less
static const double MOST_HEIGHTS = 3;               // and are no longer than this many text heights
static const double JOINT_SHARE = 0.02;             // of a barb: lines this close meet
static const double CURVED_SINE = 0.3;              // by which the arc of an angle may turn away from its arrowhead
static const double GRAINS = 1.5;                   // by which rounding may part two points of a plot
static const double LONGEST_ON_PAPER = 8;           // millimetres
static const double DOT_SHARE = 0.3;                // of the longest arrowhead: the largest dot
static const double ROUND_SHARE = 0.12;             // of its radius: how far a dot's outline may stray from a circle
static const double DOT_LENGTHS = 2.5;              // a dot stands for an arrowhead this many times as long
static const double FULL_SHARE = 0.6;               // of its triangle: what a notched arrowhead fills at least

static double rounding_of(const Page *page, int entity) {
    return GRAINS * page->drawing->entities.at[entity].grain;
}

static Arrow arrow_at(const Page *page, Vec tip, Vec direction, double length, int entity) {
    return (Arrow){.box = box_around(tip, 0),
                   .tip = tip,
                   .direction = direction,
                   .length = length,
                   .entity = entity,
                   .reach = JOINT_SHARE * length + rounding_of(page, entity),
                   .foot = tip};
}

static bool shape_arrow(const Page *page, Vec tip, Vec left, Vec right, int entity, Arrow *arrow) {
    double barb = vec_distance(tip, left), width = vec_distance(left, right);
    Vec along = vec_sub(tip, vec_mix(left, right, 0.5));
    double length = vec_length(along);
    if (fabs(barb - vec_distance(tip, right)) > EVEN_SHARE * barb + rounding_of(page, entity) ||
        width <= NARROWEST * length || width > WIDEST * length)
        return false;
    *arrow = arrow_at(page, tip, vec_unit(along), length, entity);
    arrow->width = width;
    return true;
}

static bool arrow_covers(const Arrow *arrow, Vec point) {
    Vec offset = vec_sub(arrow->tip, point);
    if (arrow->blunt)
        return vec_length(offset) <= arrow->width / 2 + arrow->reach;
    double back = vec_dot(offset, arrow->direction);
    return back >= -arrow->reach && back <= arrow->length + arrow->reach &&
           vec_length(vec_across(offset, arrow->direction)) <= arrow->width / 2 * back / arrow->length + arrow->reach;
}

static bool lies_within(const Mark *mark, const Arrow *arrow) {
    return arrow_covers(arrow, mark_end(mark, 0)) && arrow_covers(arrow, mark_end(mark, 1)) &&
           arrow_covers(arrow, curve_at_share(&mark->curve, 0.5));
}

// Plots stroke the shapes that they fill, or fill them with strokes. These come in one run with the shape, unlike an
// edge that happens to lie beneath it.
static void set_aside_filling(Page *page, const Arrow *arrow) {
    Ints entities = {0}, marks = {0};
    Box near = box_around(arrow->tip, arrow->length);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role != ROLE_HIDDEN && lies_within(mark, arrow)) {
            PUSH(page->arena, marks, i);
            PUSH(page->arena, entities, mark->entity);
        }
    }
    SORT(entities, compare_ints);
    int first = arrow->entity, last = arrow->entity;
    for (int i = 0; i < entities.count; i++) {
        int rising = entities.at[i], falling = entities.at[entities.count - 1 - i];
        last = rising > last && rising <= last + RUN_GAP ? rising : last;
        first = falling < first && falling >= first - RUN_GAP ? falling : first;
    }
    EACH (const int, index, marks)
        if (page->marks.at[*index].entity >= first && page->marks.at[*index].entity <= last)
            mark_set_aside(&page->marks.at[*index], ROLE_DIMENSION, PART_OF_ARROWHEAD);
}

static int farthest_from_segment(const Vec *corners, int count, Vec a, Vec b) {
    int farthest = 0;
    for (int i = 1; i < count; i++)
        if (segment_distance(corners[i], a, b) > segment_distance(corners[farthest], a, b))
            farthest = i;
    return farthest;
}

static double polygon_area(const Vec *corners, int count) {
    double twice = 0;
    for (int i = 2; i < count; i++)
        twice += vec_cross(vec_sub(corners[i - 1], corners[0]), vec_sub(corners[i], corners[0])).z;
    return fabs(twice) / 2;
}

// The corners of a filled shape, which may have been drawn as many triangles.
typedef struct {
    Vecs corners;
    double area;
    int entity;
} Blot;

// An arrowhead fills most of the triangle of its three outermost corners, and its tip is the sharpest of them.
static bool add_filled_arrow(Page *page, const Blot *blot) {
    const Vec *corners = blot->corners.at;
    int count = blot->corners.count;
    Vec outer[3];
    outer[0] = corners[farthest_from_segment(corners, count, corners[0], corners[0])];
    outer[1] = corners[farthest_from_segment(corners, count, outer[0], outer[0])];
    outer[2] = corners[farthest_from_segment(corners, count, outer[0], outer[1])];
    double whole = polygon_area(outer, 3);
    Arrow best = {0}, arrow;
    for (int i = 0; i < 3 && blot->area >= FULL_SHARE * whole && blot->area <= (1 + 2 * EVEN_SHARE) * whole; i++)
        if (shape_arrow(page, outer[i], outer[(i + 1) % 3], outer[(i + 2) % 3], blot->entity, &arrow) &&
            arrow.length > best.length)
            best = arrow;
    if (best.length == 0 || (page->drawing->plotted && best.length > LONGEST_ON_PAPER))
        return false;
    PUSH(page->arena, page->arrows, best);
    set_aside_filling(page, &best);
    return true;
}

// A dot has no direction until the lines through it are known.
static void add_blot(Page *page, const Blot *blot, double longest, Arrows *dots) {
    if (blot->corners.count < 3 || add_filled_arrow(page, blot))
        return;
    Box box = box_empty();
    EACH (const Vec, corner, blot->corners)
        box = box_add(box, *corner);
    double radius = box_diagonal(box) / sqrt(8);
    if (radius == 0 || 2 * radius > DOT_SHARE * longest || blot->area < FULL_SHARE * PI * radius * radius)
        return;
    EACH (const Vec, corner, blot->corners)
        if (vec_distance(*corner, box_middle(box)) > (1 + ROUND_SHARE) * radius + rounding_of(page, blot->entity))
            return;
    Arrow dot = arrow_at(page, box_middle(box), vec(0, 0, 0), 2 * radius * DOT_LENGTHS, blot->entity);
    dot.blunt = true;
    dot.width = 2 * radius;
    set_aside_filling(page, &dot);
    PUSH(page->arena, *dots, dot);
}

// A dot counts as an arrow on each line that runs into it.
static void add_dot(Page *page, Arrow dot) {
    Box near = box_around(dot.tip, dot.width / 2 + dot.reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        if (mark_is_line(line) && may_be_annotation(page, line) && distance_from_axis(line, dot.tip) <= dot.reach &&
            drawn_together(page, line->entity, dot.entity)) {
            dot.direction = vec_scale(line->curve.u, mark_nearer_end(line, dot.tip) ? 1 : -1);
            PUSH(page->arena, page->arrows, dot);
        }
    }
}

static bool is_loose(const Page *page, int entity) {
    const Entity *drawn = &page->drawing->entities.at[entity];
    return page_shows(page, entity) && !drawn->annotation && !drawn->lettering;
}

static bool shares_a_side(const Fill *a, const Fill *b) {
    int shared = 0;
    for (int i = 0; i < a->corner_count; i++)
        for (int k = 0; k < b->corner_count; k++)
            shared += vec_distance(a->corners[i], b->corners[k]) == 0;
    return shared == 2 && b->entity - a->entity <= RUN_GAP;
}

static void add_filled_arrows(Page *page, double longest, Arrows *dots) {
    const Drawing *drawing = page->drawing;
    Blot blot = {0};
    EACH (const Fill, fill, drawing->fills) {
        if (!is_loose(page, fill->entity))
            continue;
        if (!blot.corners.count || !shares_a_side(fill - 1, fill)) {
            add_blot(page, &blot, longest, dots);
            blot = (Blot){.entity = fill->entity};
        }
        for (int i = 0; i < fill->corner_count; i++)
            PUSH(page->arena, blot.corners, fill->corners[i]);
        blot.area += polygon_area(fill->corners, fill->corner_count);
    }
    add_blot(page, &blot, longest, dots);
    EACH (const FilledShape, shape, drawing->filled_shapes) {
        const Vecs *loop = shape->loops.at;
        if (is_loose(page, shape->entity) && shape->loops.count == 1)
            add_blot(page, &(Blot){*loop, polygon_area(loop->at, loop->count), shape->entity}, longest, dots);
    }
    EACH (const Hatch, hatch, page->drawing->hatches) {
        if (!hatch->solid || hatch->loops.count != 1 || hatch->loops.at[0].count != 3 || !is_loose(page, hatch->entity))
            continue;
        const Curve *sides = hatch->loops.at[0].at;
        Vec corners[] = {curve_start(&sides[0]), curve_end(&sides[0]), curve_start(&sides[1])};
        double side = vec_distance(corners[0], corners[1]);
        if (curve_distance(&sides[0], corners[2]) <= JOINT_SHARE * side)
            corners[2] = curve_end(&sides[1]);
        if (side <= longest)
            add_filled_arrow(page, &(Blot){{corners, 3, 3}, polygon_area(corners, 3), hatch->entity});
    }
    EACH (const Leader, leader, page->drawing->leaders) {
        if (leader->points.count < 2 || !page_shows(page, leader->entity))
            continue;
        Vec tip = leader->points.at[0];
        Arrow arrow = arrow_at(page, tip, vec_unit(vec_sub(tip, leader->points.at[1])), 0, leader->entity);
        for (int i = 1; i < leader->points.count; i++)
            if (vec_distance(leader->points.at[i - 1], leader->points.at[i]) > 0)
                PUSH(page->arena, arrow.route, curve_line(leader->points.at[i - 1], leader->points.at[i]));
        PUSH(page->arena, page->arrows, arrow);
    }
}

static bool may_be_barb(const Page *page, const Mark *mark, double longest) {
    return mark_is_line(mark) && (mark_is_visible(mark) || mark->doubtful) && mark_size(mark) <= longest &&
           !page->drawing->entities.at[mark->entity].lettering;
}

// The line that joins the two points, or NULL.
static Mark *line_between(const Page *page, Vec a, Vec b, double reach) {
    Box near = box_around(a, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        for (int end = 0; end < 2 && may_be_barb(page, mark, INFINITY); end++)
            if (vec_distance(mark_end(mark, end), a) <= reach && vec_distance(mark_end(mark, !end), b) <= reach)
                return mark;
    }
    return NULL;
}

// Whether a continuous line or arc runs along the arrowhead, to its tip or its base.
static bool has_shaft(const Page *page, const Arrow *arrow) {
    Vec base = vec_step(arrow->tip, arrow->direction, -arrow->length);
    double reach = EVEN_SHARE * arrow->length;
    Box near = box_grow(box_add(arrow->box, base), reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        Vec tangent = curve_tangent(&mark->curve, curve_nearest(&mark->curve, base));
        bool continuous = mark_is_visible(mark) || mark->doubtful || mark->judgement.role == ROLE_DIMENSION;
        double sine = mark_is_line(mark) ? arrow->reach / arrow->length : CURVED_SINE;
        if (continuous && !lies_within(mark, arrow) && vec_sine(tangent, arrow->direction) <= sine &&
            same_pen(page, mark->entity, arrow->entity) &&
            lesser(curve_distance(&mark->curve, base), curve_distance(&mark->curve, arrow->tip)) <=
                (mark_is_line(mark) ? 1 : 3) * reach)
            return true;
    }
    return false;
}

// Whether nothing of the part but the arrowhead's own lines meets the barb's far end.
static bool ends_alone(const Page *page, const Mark *barb, int end, const Arrow *arrow) {
    Vec point = mark_end(barb, end);
    Box near = box_around(point, JOINT_SHARE * mark_size(barb));
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (mark_is_part(other) && !lies_within(other, arrow) &&
            curve_distance(&other->curve, point) <= JOINT_SHARE * mark_size(barb))
            return false;
    }
    return true;
}

// The filled arrowhead of which this one is the outline, or NULL.
static Arrow *filling_of(const Page *page, const BoxTree *filled, const Arrow *arrow) {
    Box near = box_around(arrow->tip, arrow->reach);
    EACH_NEAR (i, *filled, near) {
        Arrow *other = &page->arrows.at[i];
        if (vec_distance(other->direction, arrow->direction) <= CURVED_SINE &&
            fabs(other->length - arrow->length) <= 2 * arrow->reach)
            return other;
    }
    return NULL;
}

static bool add_drawn_arrow(Page *page, const BoxTree *filled, Mark *barb, int tip_end, double longest) {
    Vec tip = mark_end(barb, tip_end), left = mark_end(barb, !tip_end);
    double reach = JOINT_SHARE * mark_size(barb);
    Box near = box_around(tip, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *other = &page->marks.at[i];
        int end = vec_distance(mark_end(other, 1), tip) <= reach;
        Arrow arrow;
        if (other == barb || !may_be_barb(page, other, longest) || !drawn_together(page, barb->entity, other->entity) ||
            vec_distance(mark_end(other, end), tip) > reach ||
            !shape_arrow(page, tip, left, mark_end(other, !end), barb->entity, &arrow))
            continue;
        Mark *base = line_between(page, left, mark_end(other, !end), reach);
        Arrow *filling = filling_of(page, filled, &arrow);
        if (!filling && (!has_shaft(page, &arrow) ||
                         (!ends_alone(page, barb, !tip_end, &arrow) && !ends_alone(page, other, !end, &arrow))))
            continue;
        // A plot may fill its arrowheads long after it stroked them with their dimensions.
        if (!filling)
            PUSH(page->arena, page->arrows, arrow);
        else if (page->drawing->plotted)
            filling->entity = arrow.entity;
        Mark *sides[] = {barb, other, base};
        for (int side = 0; side < 3 && sides[side]; side++)
            mark_set_aside(sides[side], ROLE_DIMENSION, PART_OF_ARROWHEAD);
        set_aside_filling(page, &arrow);
        return true;
    }
    return false;
}

// A tick is a short stroke at 45 degrees across the end of a dimension line. It counts as an arrow on each line there.
static void add_tick(Page *page, Mark *tick) {
    Vec middle = box_middle(tick->box);
    double reach = JOINT_SHARE * mark_size(tick);
    Box near = box_around(middle, reach);
    const Mark *lines[2] = {NULL, NULL};
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        if (may_be_barb(page, line, INFINITY) &&
            fabs(vec_sine(line->curve.u, tick->curve.u) - sqrt(0.5)) <= EVEN_SHARE &&
            curve_distance(&line->curve, middle) <= reach && drawn_together(page, line->entity, tick->entity))
            lines[vec_cross(line->curve.u, tick->curve.u).z * vec_dot(line->curve.u, tick->curve.u) > 0] = line;
    }
    if (!lines[0] || !lines[1] || !mark_end_is_free(page, tick, 0, reach) || !mark_end_is_free(page, tick, 1, reach))
        return;
    mark_set_aside(tick, ROLE_DIMENSION, "it is the tick at the end of a dimension line");
    for (int i = 0; i < 2; i++) {
        Vec direction = vec_unit(vec_sub(middle, box_middle(lines[i]->box)));
        Arrow arrow = arrow_at(page, middle, direction, mark_size(tick), tick->entity);
        arrow.blunt = true;
        arrow.width = arrow.length / 3;
        PUSH(page->arena, page->arrows, arrow);
    }
}

static double usual_text_height(const Page *page) {
    Doubles heights = {0};
    EACH (const Note, note, page->notes)
        PUSH(page->arena, heights, note->label->height);
    SORT(heights, compare_doubles);
    return heights.count ? heights.at[heights.count / 2] : 0;
}

// Letters and the fillings of arrowheads take many entities, which must not part the lines of one dimension.
static void count_turns(Page *page) {
    const Drawing *drawing = page->drawing;
    bool *counts = NEW(page->arena, bool, drawing->entities.count);
    EACH (const Mark, mark, page->marks)
        counts[mark->entity] |=
            mark->judgement.reason != PART_OF_ARROWHEAD && !drawing->entities.at[mark->entity].lettering;
    page->turns = NEW(page->arena, int, drawing->entities.count);
    for (int i = 1; i < drawing->entities.count; i++)
        page->turns[i] = page->turns[i - 1] + counts[i];
}

void find_arrows(Page *page) {
    double longest = page->drawing->plotted ? LONGEST_ON_PAPER : MOST_HEIGHTS * usual_text_height(page);
    Arrows dots = {0};
    add_filled_arrows(page, longest, &dots);
    count_turns(page);
    BoxTree filled = BOX_TREE_OF(page->arena, page->arrows);
    EACH (Mark, mark, page->marks) {
        run_poll(page->arena->run);
        if (may_be_barb(page, mark, longest) && !add_drawn_arrow(page, &filled, mark, 0, longest) &&
            !add_drawn_arrow(page, &filled, mark, 1, longest))
            add_tick(page, mark);
    }
    count_turns(page);
    EACH (const Arrow, dot, dots)
        add_dot(page, *dot);
}
