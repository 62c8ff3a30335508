// Arrowheads in all their forms: filled, hatched, open, closed, the dot and the architect's tick.
#include "annotation/dimensions/dimensions.h"

const char PART_OF_ARROWHEAD[] = "it is part of an arrowhead";

static const double NARROWEST = 0.08, WIDEST = 1.2; // an arrowhead's width over its length
static const double EVEN_SHARE = 0.05;              // its two barbs differ by less
static const double MOST_HEIGHTS = 3;               // and are no longer than this many text heights
static const double JOINT_SHARE = 0.02;             // of a barb: lines this close meet
static const double GRAINS = 1.5;                   // by which rounding may part two points of a plot
static const double LONGEST_ON_PAPER = 8;           // millimetres
static const double DOT_SHARE = 0.8;                // of the longest arrowhead: the largest dot
static const double ROUND_SHARE = 0.12;             // of its radius: how far a dot's outline may stray from a circle
static const double DOT_LENGTHS = 3;                // a dot stands for an arrowhead this many times as long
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
    return true;
}

static bool on_outline(const Vec *corners, int count, Vec point, double reach) {
    for (int i = 0; i < count; i++)
        if (segment_distance(point, corners[i], corners[(i + 1) % count]) <= reach)
            return true;
    return false;
}

// Plots often stroke the shape that they fill.
static void set_aside_outline(Page *page, const Vec *corners, int count, const Arrow *arrow) {
    Box box = box_empty();
    for (int i = 0; i < count; i++)
        box = box_join(box, box_around(corners[i], arrow->reach));
    EACH_NEAR (i, page->mark_tree, box) {
        Mark *mark = &page->marks.at[i];
        if (may_be_annotation(page, mark) && box_encloses(box, mark->box) &&
            drawn_together(page, mark->entity, arrow->entity) &&
            on_outline(corners, count, mark_end(mark, 0), arrow->reach) &&
            on_outline(corners, count, mark_end(mark, 1), arrow->reach) &&
            on_outline(corners, count, curve_at_share(&mark->curve, 0.5), arrow->reach))
            mark_set_aside(mark, ROLE_DIMENSION, PART_OF_ARROWHEAD);
    }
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

// An arrowhead fills most of the triangle of its three outermost corners, and its tip is the sharpest of them.
static bool add_filled_arrow(Page *page, const Vec *corners, int count, int entity) {
    Vec outer[3];
    outer[0] = corners[farthest_from_segment(corners, count, corners[0], corners[0])];
    outer[1] = corners[farthest_from_segment(corners, count, outer[0], outer[0])];
    outer[2] = corners[farthest_from_segment(corners, count, outer[0], outer[1])];
    double area = polygon_area(corners, count), whole = polygon_area(outer, 3);
    Arrow best = {0}, arrow;
    for (int i = 0; i < 3 && area >= FULL_SHARE * whole && area <= (1 + 2 * EVEN_SHARE) * whole; i++)
        if (shape_arrow(page, outer[i], outer[(i + 1) % 3], outer[(i + 2) % 3], entity, &arrow) &&
            arrow.length > best.length)
            best = arrow;
    if (best.length == 0 || (page->drawing->plotted && best.length > LONGEST_ON_PAPER))
        return false;
    PUSH(page->arena, page->arrows, best);
    set_aside_outline(page, corners, count, &best);
    return true;
}

// A dot counts as an arrow on each line through it.
static void add_dot(Page *page, const FilledShape *shape, double longest) {
    Vec middle = box_middle(shape->box);
    double radius = box_span(shape->box).x / 2;
    if (2 * radius > DOT_SHARE * longest / DOT_LENGTHS)
        return;
    EACH (const Vec, point, shape->loops.at[0])
        if (fabs(vec_distance(*point, middle) - radius) > ROUND_SHARE * radius + rounding_of(page, shape->entity))
            return;
    Arrow dot = arrow_at(page, middle, vec(0, 0, 0), 2 * radius * DOT_LENGTHS, shape->entity);
    dot.blunt = true;
    set_aside_outline(page, shape->loops.at[0].at, shape->loops.at[0].count, &dot);
    Box near = box_around(middle, radius);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        if (mark_is_line(line) && may_be_annotation(page, line) && mark_size(line) > 2 * radius &&
            distance_from_axis(line, middle) <= dot.reach && drawn_together(page, line->entity, shape->entity)) {
            dot.direction = vec_scale(line->curve.u, mark_nearer_end(line, middle) ? 1 : -1);
            PUSH(page->arena, page->arrows, dot);
        }
    }
}

static bool is_loose(const Page *page, int entity) {
    const Entity *drawn = &page->drawing->entities.at[entity];
    return page_shows(page, entity) && !drawn->annotation && !drawn->lettering;
}

static void add_filled_arrows(Page *page, double longest) {
    EACH (const Fill, fill, page->drawing->fills)
        if (is_loose(page, fill->entity))
            add_filled_arrow(page, fill->corners, fill->corner_count, fill->entity);
    EACH (const FilledShape, shape, page->drawing->filled_shapes)
        if (is_loose(page, shape->entity) && shape->loops.count == 1 && shape->loops.at[0].count > 2 &&
            !add_filled_arrow(page, shape->loops.at[0].at, shape->loops.at[0].count, shape->entity))
            add_dot(page, shape, longest);
    EACH (const Hatch, hatch, page->drawing->hatches) {
        if (!hatch->solid || hatch->loops.count != 1 || hatch->loops.at[0].count != 3 || !is_loose(page, hatch->entity))
            continue;
        const Curve *sides = hatch->loops.at[0].at;
        Vec corners[] = {curve_start(&sides[0]), curve_end(&sides[0]), curve_start(&sides[1])};
        double side = vec_distance(corners[0], corners[1]);
        if (curve_distance(&sides[0], corners[2]) <= JOINT_SHARE * side)
            corners[2] = curve_end(&sides[1]);
        if (side <= longest)
            add_filled_arrow(page, corners, 3, hatch->entity);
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
        double sine = mark_is_line(mark) ? arrow->reach / arrow->length : 2 * EVEN_SHARE;
        if (continuous && vec_sine(tangent, arrow->direction) <= sine && same_pen(page, mark->entity, arrow->entity) &&
            lesser(curve_distance(&mark->curve, base), curve_distance(&mark->curve, arrow->tip)) <= reach)
            return true;
    }
    return false;
}

// Whether nothing of the part but the arrowhead's own base meets the barb's far end.
static bool ends_alone(const Page *page, const Mark *barb, int end, const Mark *base) {
    Vec point = mark_end(barb, end);
    Box near = box_around(point, JOINT_SHARE * mark_size(barb));
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        if (other != barb && other != base && mark_is_part(other) &&
            curve_distance(&other->curve, point) <= JOINT_SHARE * mark_size(barb))
            return false;
    }
    return true;
}

static bool add_drawn_arrow(Page *page, Mark *barb, int tip_end, double longest) {
    Vec tip = mark_end(barb, tip_end), left = mark_end(barb, !tip_end);
    double reach = JOINT_SHARE * mark_size(barb);
    Box near = box_around(tip, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *other = &page->marks.at[i];
        int end = vec_distance(mark_end(other, 1), tip) <= reach;
        Arrow arrow;
        if (other == barb || !may_be_barb(page, other, longest) || vec_distance(mark_end(other, end), tip) > reach ||
            !shape_arrow(page, tip, left, mark_end(other, !end), barb->entity, &arrow) || !has_shaft(page, &arrow))
            continue;
        Mark *base = line_between(page, left, mark_end(other, !end), reach);
        if (!ends_alone(page, barb, !tip_end, base) && !ends_alone(page, other, !end, base))
            continue;
        PUSH(page->arena, page->arrows, arrow);
        Mark *sides[] = {barb, other, base};
        for (int side = 0; side < 3 && sides[side]; side++)
            mark_set_aside(sides[side], ROLE_DIMENSION, PART_OF_ARROWHEAD);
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

void find_arrows(Page *page) {
    double longest = page->drawing->plotted ? LONGEST_ON_PAPER : MOST_HEIGHTS * usual_text_height(page);
    add_filled_arrows(page, longest);
    EACH (Mark, mark, page->marks) {
        run_poll(page->arena->run);
        if (may_be_barb(page, mark, longest) && !add_drawn_arrow(page, mark, 0, longest) &&
            !add_drawn_arrow(page, mark, 1, longest))
            add_tick(page, mark);
    }
}
