// Arrowheads in all their forms: filled, hatched, open, closed, and the architect's tick.
#include "annotation/annotation.h"

static const double NARROWEST = 0.08, WIDEST = 1.2; // an arrowhead's width over its length
static const double EVEN_SHARE = 0.05;              // its two barbs differ by less
static const double MOST_HEIGHTS = 3;               // and are no longer than this many text heights
static const double JOINT_SHARE = 0.02;             // of a barb: lines this close meet

static bool shape_arrow(Vec tip, Vec left, Vec right, Arrow *arrow) {
    double barb = vec_distance(tip, left), width = vec_distance(left, right);
    Vec along = vec_sub(tip, vec_mix(left, right, 0.5));
    double length = vec_length(along);
    if (fabs(barb - vec_distance(tip, right)) > EVEN_SHARE * barb || width <= NARROWEST * length ||
        width > WIDEST * length)
        return false;
    *arrow = (Arrow){box_around(tip, 0), tip, vec_unit(along), length, NO_ENTITY};
    return true;
}

// The tip of a triangle is its sharpest corner.
static bool add_triangle(Page *page, const Vec *corners, int count, int entity) {
    Vec distinct[3];
    int found = 0;
    for (int i = 0; i < count; i++) {
        if (found && (vec_distance(corners[i], distinct[found - 1]) == 0 || vec_distance(corners[i], distinct[0]) == 0))
            continue;
        if (found == 3)
            return false;
        distinct[found++] = corners[i];
    }
    Arrow best = {0}, arrow;
    for (int i = 0; i < 3 && found == 3; i++)
        if (shape_arrow(distinct[i], distinct[(i + 1) % 3], distinct[(i + 2) % 3], &arrow) &&
            arrow.length > best.length)
            best = arrow;
    best.entity = entity;
    if (best.length > 0)
        PUSH(page->arena, page->arrows, best);
    return best.length > 0;
}

static bool is_loose(const Page *page, int entity) {
    return page_shows(page, entity) && !page->drawing->entities.at[entity].annotation;
}

static void add_filled_arrows(Page *page, double longest) {
    EACH (const Fill, fill, page->drawing->fills)
        if (is_loose(page, fill->entity))
            add_triangle(page, fill->corners, fill->corner_count, fill->entity);
    EACH (const Hatch, hatch, page->drawing->hatches) {
        if (!hatch->solid || hatch->loops.count != 1 || hatch->loops.at[0].count != 3 || !is_loose(page, hatch->entity))
            continue;
        const Curve *sides = hatch->loops.at[0].at;
        Vec corners[] = {curve_start(&sides[0]), curve_end(&sides[0]), curve_start(&sides[1])};
        double side = vec_distance(corners[0], corners[1]);
        if (curve_distance(&sides[0], corners[2]) <= JOINT_SHARE * side)
            corners[2] = curve_end(&sides[1]);
        if (side <= longest)
            add_triangle(page, corners, 3, hatch->entity);
    }
    EACH (const Leader, leader, page->drawing->leaders) {
        if (leader->points.count < 2 || !page_shows(page, leader->entity))
            continue;
        Vec tip = leader->points.at[0];
        PUSH(page->arena, page->arrows,
             (Arrow){box_around(tip, 0), tip, vec_unit(vec_sub(tip, leader->points.at[1])), 0, leader->entity});
    }
}

static bool may_be_barb(const Mark *mark, double longest) {
    return mark_is_line(mark) && (mark_is_visible(mark) || mark->doubtful) && mark_size(mark) <= longest;
}

// The line that joins the two points, or NULL.
static Mark *line_between(const Page *page, Vec a, Vec b, double reach) {
    Box near = box_around(a, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        for (int end = 0; end < 2 && may_be_barb(mark, INFINITY); end++)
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
        if (continuous && vec_sine(tangent, arrow->direction) <= (mark_is_line(mark) ? JOINT_SHARE : 2 * EVEN_SHARE) &&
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
        if (other == barb || !may_be_barb(other, longest) || vec_distance(mark_end(other, end), tip) > reach ||
            !shape_arrow(tip, left, mark_end(other, !end), &arrow) || !has_shaft(page, &arrow))
            continue;
        Mark *base = line_between(page, left, mark_end(other, !end), reach);
        if (!ends_alone(page, barb, !tip_end, base) && !ends_alone(page, other, !end, base))
            continue;
        arrow.entity = barb->entity;
        PUSH(page->arena, page->arrows, arrow);
        Mark *sides[] = {barb, other, base};
        for (int side = 0; side < 3 && sides[side]; side++)
            mark_set_aside(sides[side], ROLE_DIMENSION, "it is part of an arrowhead");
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
        if (may_be_barb(line, INFINITY) && fabs(vec_sine(line->curve.u, tick->curve.u) - sqrt(0.5)) <= EVEN_SHARE &&
            curve_distance(&line->curve, middle) <= reach)
            lines[vec_cross(line->curve.u, tick->curve.u).z * vec_dot(line->curve.u, tick->curve.u) > 0] = line;
    }
    if (!lines[0] || !lines[1] || !mark_end_is_free(page, tick, 0, reach) || !mark_end_is_free(page, tick, 1, reach))
        return;
    mark_set_aside(tick, ROLE_DIMENSION, "it is the tick at the end of a dimension line");
    for (int i = 0; i < 2; i++) {
        Vec direction = vec_unit(vec_sub(middle, box_middle(lines[i]->box)));
        PUSH(page->arena, page->arrows,
             (Arrow){box_around(middle, 0), middle, direction, mark_size(tick), tick->entity});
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
    double longest = MOST_HEIGHTS * usual_text_height(page);
    add_filled_arrows(page, longest);
    EACH (Mark, mark, page->marks) {
        run_poll(page->arena->run);
        if (may_be_barb(mark, longest) && !add_drawn_arrow(page, mark, 0, longest) &&
            !add_drawn_arrow(page, mark, 1, longest))
            add_tick(page, mark);
    }
}
