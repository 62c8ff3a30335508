// Dimensions and leaders that were exploded into plain lines are traced back from their arrowheads.
#include "annotation/annotation.h"

enum { MOST_BENDS = 3 };
static const double ON_AXIS = 0.02;   // of an arrow's length: a line this close to a point goes through it
static const double ON_ARC = 0.15;    // the same for the arc of an angle, which curves away from the arrow
static const double OVERSHOOT = 2;    // arrow lengths by which an extension line may pass the tip
static const double TEXT_HEIGHTS = 2; // a text lies within this many of its heights of its line

static bool may_be_annotation(const Mark *mark) {
    return mark_is_visible(mark) || mark->doubtful;
}

// A shaft lies along the arrow, and ends at it or runs through it.
static bool is_shaft(const Mark *mark, const Arrow *arrow) {
    Vec base = vec_step(arrow->tip, arrow->direction, -arrow->length);
    if (mark_is_line(mark))
        return mark_runs_along(mark, arrow->direction) &&
               distance_from_axis(mark, arrow->tip) <= ON_AXIS * arrow->length &&
               lesser(curve_distance(&mark->curve, arrow->tip), curve_distance(&mark->curve, base)) <=
                   ON_ARC * arrow->length;
    if (mark->curve.kind != CURVE_CIRCLE || mark_is_circle(mark))
        return false;
    Vec radial = vec_sub(arrow->tip, mark->curve.origin);
    return fabs(vec_length(radial) - curve_radius(&mark->curve)) <= ON_AXIS * arrow->length &&
           fabs(vec_dot(vec_unit(radial), arrow->direction)) <= 2 * ON_ARC &&
           vec_distance(mark_end(mark, mark_nearer_end(mark, base)), base) <= (1 + ON_ARC) * arrow->length &&
           curve_distance(&mark->curve, base) <= ON_ARC * arrow->length;
}

// Takes the lines that go on from a point and that nothing else meets there, such as a leader's landing.
static void follow_bends(Page *page, Vec point, double reach, Role role) {
    for (int bend = 0; bend < MOST_BENDS; bend++) {
        Mark *next = NULL;
        Box near = box_around(point, reach);
        EACH_NEAR (i, page->mark_tree, near) {
            Mark *mark = &page->marks.at[i];
            int end = mark_nearer_end(mark, point);
            if (may_be_annotation(mark) && mark_is_line(mark) && vec_distance(mark_end(mark, end), point) <= reach &&
                mark_end_is_free(page, mark, end, reach))
                next = mark;
        }
        if (!next)
            return;
        mark_set_aside(next, role, "it goes on from a line with an arrowhead");
        point = mark_end(next, !mark_nearer_end(next, point));
    }
}

// An extension line crosses the arrow's tip at right angles, and ends in the open just beyond it.
static bool set_aside_extensions(Page *page, const Arrow *arrow) {
    bool found = false;
    double reach = ON_AXIS * arrow->length;
    Box near = box_around(arrow->tip, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        if (!mark_is_line(mark) || fabs(vec_dot(mark->curve.u, arrow->direction)) > ON_ARC ||
            curve_distance(&mark->curve, arrow->tip) > reach)
            continue;
        for (int end = 0; end < 2 && may_be_annotation(mark); end++)
            if (vec_distance(mark_end(mark, end), arrow->tip) <= OVERSHOOT * arrow->length &&
                mark_end_is_free(page, mark, end, reach))
                mark_set_aside(mark, ROLE_DIMENSION, "it is the extension line at an arrowhead");
        found |= mark->judgement.role == ROLE_DIMENSION;
    }
    return found;
}

// A radius starts at the centre of its arc, where an edge of the part may well fade out.
static bool is_centre_for(const Page *page, Vec point, const Arrow *arrow) {
    Box near = box_around(arrow->tip, ON_AXIS * arrow->length);
    EACH_NEAR (i, page->mark_tree, near) {
        const Curve *curve = &page->marks.at[i].curve;
        if (curve->kind == CURVE_CIRCLE && vec_distance(curve->origin, point) <= ON_AXIS * arrow->length)
            return true;
    }
    return false;
}

void set_aside_dimensions(Page *page) {
    Ints *shafts = NEW(page->arena, Ints, page->arrows.count);
    for (int a = 0; a < page->arrows.count; a++) {
        const Arrow *arrow = &page->arrows.at[a];
        Box near = box_around(arrow->tip, (1 + ON_ARC) * arrow->length);
        run_poll(page->arena->run);
        EACH_NEAR (i, page->mark_tree, near) {
            Mark *mark = &page->marks.at[i];
            if (arrow->length > 0 && may_be_annotation(mark) && is_shaft(mark, arrow)) {
                mark_set_aside(mark, ROLE_LEADER, "it carries an arrowhead");
                PUSH(page->arena, shafts[a], i);
            }
        }
    }
    for (int a = 0; a < page->arrows.count; a++)
        if (page->arrows.at[a].length > 0 && set_aside_extensions(page, &page->arrows.at[a]))
            EACH (const int, shaft, shafts[a])
                mark_set_aside(&page->marks.at[*shaft], ROLE_DIMENSION, "it carries an arrowhead");
    for (int a = 0; a < page->arrows.count; a++) {
        EACH (const int, index, shafts[a]) {
            const Mark *shaft = &page->marks.at[*index];
            Vec tail = mark_end(shaft, !mark_nearer_end(shaft, page->arrows.at[a].tip));
            if (!is_centre_for(page, tail, &page->arrows.at[a]))
                follow_bends(page, tail, ON_AXIS * page->arrows.at[a].length, shaft->judgement.role);
        }
    }
}

// A line that ends in the open beside a text leads from it, and so do the lines that go on from that one. Edges too
// may end in the open, where they fade into a fillet, but only within their view.
void set_aside_plain_leader(Page *page, Mark *line, Box view) {
    for (int end = 0; end < 2; end++) {
        Vec point = mark_end(line, end);
        if (box_holds(box_grow(view, page->touch), point) || !mark_end_is_free(page, line, end, page->touch))
            continue;
        EACH (const Note, note, page->notes) {
            if (distance_to_box(point, note->box) <= TEXT_HEIGHTS * note->label->height) {
                mark_set_aside(line, ROLE_LEADER, "it ends in the open beside a text");
                follow_bends(page, mark_end(line, !end), page->touch, ROLE_LEADER);
                return;
            }
        }
    }
}
