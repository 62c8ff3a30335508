// Dimensions and leaders that were exploded into plain lines are traced back from their arrowheads.
#include "annotation/dimensions/dimensions.h"

enum { MOST_BENDS = 3, NEIGHBOURS = 8 }; // a plot draws one dimension in fewer lines than that
static const double ON_ARC = 0.15;       // of an arrow's length: how far the arc of an angle curves away from the arrow
static const double OVERSHOOT = 2;       // arrow lengths by which an extension line may pass the tip
static const double GAP = 1.2;           // and by which it may stop short of the part
static const double TEXT_HEIGHTS = 2;    // a text lies within this many of its heights of its line

bool may_be_annotation(const Page *page, const Mark *mark) {
    const Entity *entity = &page->drawing->entities.at[mark->entity];
    bool traced = mark->judgement.role == ROLE_DIMENSION || mark->judgement.role == ROLE_LEADER;
    return (mark_is_visible(mark) || mark->doubtful || traced) && !mark->joined && !entity->annotation &&
           !entity->lettering && mark->judgement.reason != PART_OF_ARROWHEAD;
}

bool same_pen(const Page *page, int a, int b) {
    const Entity *entities = page->drawing->entities.at;
    return !page->drawing->plotted ||
           (entities[a].lineweight == entities[b].lineweight && entities[a].rgb == entities[b].rgb);
}

bool drawn_together(const Page *page, int a, int b) {
    return !page->drawing->plotted || abs(page->turns[a] - page->turns[b]) <= NEIGHBOURS;
}

// In a plot, the pen and the order of drawing show that a line goes with another, whatever else it touches.
static bool is_companion(const Page *page, const Mark *mark, const Mark *other) {
    return page->drawing->plotted && same_pen(page, mark->entity, other->entity) &&
           drawn_together(page, mark->entity, other->entity);
}

static Vec arrow_base(const Arrow *arrow) {
    return vec_step(arrow->tip, arrow->direction, -arrow->length);
}

// A shaft lies along the arrow, and ends at it or runs through it.
static bool is_shaft(const Mark *mark, const Arrow *arrow) {
    Vec base = arrow_base(arrow);
    double near = (arrow->blunt ? arrow->width / 2 : ON_ARC * arrow->length) + arrow->reach;
    if (mark_is_line(mark)) {
        double stray = arrow->reach * (1 + lesser(1, arrow->length / mark_size(mark)));
        bool beneath = curve_distance(&mark->curve, vec_mix(arrow->tip, base, 0.5)) <= near;
        return vec_sine(mark->curve.u, arrow->direction) * lesser(arrow->length, mark_size(mark)) <= arrow->reach &&
               distance_from_axis(mark, arrow->tip) <= stray &&
               (beneath ||
                lesser(curve_distance(&mark->curve, arrow->tip), curve_distance(&mark->curve, base)) <= near);
    }
    Vec tangent = curve_tangent(&mark->curve, curve_nearest(&mark->curve, base));
    bool to_tip =
        mark->curve.kind == CURVE_CIRCLE
            ? fabs(vec_distance(arrow->tip, mark->curve.origin) - curve_radius(&mark->curve)) <= 2 * arrow->reach
            : vec_distance(mark_end(mark, mark_nearer_end(mark, base)), base) <= arrow->length + near;
    return !arrow->blunt && !mark_is_circle(mark) && to_tip && vec_sine(tangent, arrow->direction) <= 2 * ON_ARC &&
           curve_distance(&mark->curve, base) <= near;
}

// The shafts that have the pen of the one drawn nearest to the arrowhead. Any other is an edge that lies in line.
static Ints find_shafts(const Page *page, const Arrow *arrow) {
    Ints found = {0}, shafts = {0};
    const Mark *own = NULL;
    Box near = box_around(arrow->tip, (1 + ON_ARC) * arrow->length + arrow->reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        if (!may_be_annotation(page, mark) || !is_shaft(mark, arrow))
            continue;
        PUSH(page->arena, found, i);
        if (!own || abs(mark->entity - arrow->entity) < abs(own->entity - arrow->entity))
            own = mark;
    }
    EACH (const int, index, found) {
        const Mark *mark = &page->marks.at[*index];
        if (own && same_pen(page, mark->entity, own->entity) &&
            (drawn_together(page, mark->entity, own->entity) || !mark_is_visible(mark) ||
             curve_distance(&mark->curve, arrow_base(arrow)) <= 2 * arrow->reach))
            PUSH(page->arena, shafts, *index);
    }
    return shafts;
}

// Takes the lines that go on from an end and that no edge meets there, such as a leader's landing.
static void follow_bends(Page *page, const Mark *from, int from_end, double reach, Ints *lines) {
    Vec point = mark_end(from, from_end);
    for (int bend = 0; bend < MOST_BENDS; bend++) {
        int next = -1;
        Box near = box_around(point, reach);
        EACH_NEAR (i, page->mark_tree, near) {
            const Mark *mark = &page->marks.at[i];
            int end = mark_nearer_end(mark, point);
            if (mark != from && may_be_annotation(page, mark) && mark_is_line(mark) && !ints_contain(lines, i) &&
                same_pen(page, mark->entity, from->entity) && vec_distance(mark_end(mark, end), point) <= reach &&
                (mark->entity == from->entity || mark_end_is_free(page, mark, end, reach)))
                next = i;
        }
        if (next < 0)
            return;
        Mark *mark = &page->marks.at[next];
        if (mark_is_visible(mark) || mark->doubtful)
            mark_set_aside(mark, from->judgement.role, "it goes on from a line with an arrowhead");
        PUSH(page->arena, *lines, next);
        point = mark_end(mark, !mark_nearer_end(mark, point));
    }
}

Vec foot_of(const Page *page, const Mark *extension, int end, double gap) {
    Vec point = mark_end(extension, end), ahead = vec_scale(extension->curve.u, end ? 1 : -1);
    double least = gap, reach = gap * ON_ARC / 2;
    Box near = box_around(point, gap);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        for (int k = 0; k < 3 && mark_is_part(mark) && mark != extension; k++) {
            bool centre = k == 2 && mark->curve.kind == CURVE_CIRCLE;
            Vec offset = vec_sub(centre ? mark->curve.origin : mark_end(mark, k % 2), point);
            double distance = vec_dot(offset, ahead);
            if (distance >= -reach && distance < least && vec_length(vec_across(offset, ahead)) <= reach)
                least = distance;
        }
    }
    return least < gap ? vec_step(point, ahead, least) : point;
}

// An extension line crosses the arrow's tip, and ends in the open just beyond it.
static bool is_extension(const Page *page, const Mark *mark, const Arrow *arrow, const Mark *shaft) {
    if (!may_be_annotation(page, mark) ||
        (shaft ? !same_pen(page, mark->entity, shaft->entity) : page->drawing->plotted))
        return false;
    int end = mark_nearer_end(mark, arrow->tip);
    double beyond = vec_distance(mark_end(mark, end), arrow->tip);
    return beyond <= OVERSHOOT * arrow->length &&
           (mark_end_is_free(page, mark, end, arrow->reach) || (shaft && is_companion(page, mark, shaft)));
}

static void set_aside_extensions(Page *page, const Arrow *arrow, const Ints *shafts) {
    const Mark *shaft = shafts->count ? &page->marks.at[shafts->at[0]] : NULL;
    double slant = shaft && !mark_is_line(shaft) ? 2 * ON_ARC : ON_ARC;
    Box near = box_around(arrow->tip, arrow->reach);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        if (mark_is_line(mark) && fabs(vec_dot(mark->curve.u, arrow->direction)) <= slant &&
            curve_distance(&mark->curve, arrow->tip) <= arrow->reach && is_extension(page, mark, arrow, shaft))
            mark_set_aside(mark, ROLE_DIMENSION, "it is the extension line at an arrowhead");
    }
}

// Finds the line that the arrow points at, and says whether it is an extension line.
static bool find_leg(const Page *page, Arrow *arrow, bool curved) {
    const Mark *leg = NULL;
    double least = INFINITY;
    Box near = box_around(arrow->tip, arrow->reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        double distance = curve_distance(&mark->curve, arrow->tip);
        if (!mark_is_line(mark) || mark->joined || mark->judgement.reason == PART_OF_ARROWHEAD ||
            fabs(vec_dot(mark->curve.u, arrow->direction)) > (curved ? 2 : 1) * ON_ARC || distance > arrow->reach)
            continue;
        distance += mark->judgement.role == ROLE_DIMENSION ? 0 : arrow->reach;
        if (distance < least) {
            least = distance;
            leg = mark;
        }
    }
    if (!leg)
        return false;
    bool extension = leg->judgement.role == ROLE_DIMENSION;
    arrow->leg = leg->curve.u;
    arrow->foot = extension ? foot_of(page, leg, !mark_nearer_end(leg, arrow->tip), GAP * arrow->length)
                            : curve_point(&leg->curve, curve_nearest(&leg->curve, arrow->tip));
    return extension;
}

// A radius starts at the centre of its arc, where an edge of the part may well fade out.
static bool is_centre_for(const Page *page, Vec point, const Arrow *arrow) {
    Box near = box_around(arrow->tip, arrow->reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Curve *curve = &page->marks.at[i].curve;
        if (curve->kind == CURVE_CIRCLE && vec_distance(curve->origin, point) <= arrow->reach)
            return true;
    }
    return false;
}

static void trace_route(Page *page, Arrow *arrow, Ints lines) {
    const Mark *longest = NULL;
    for (int i = 0, shafts = lines.count; i < shafts; i++) {
        const Mark *shaft = &page->marks.at[lines.at[i]];
        if (!longest || mark_size(shaft) > mark_size(longest))
            longest = shaft;
        for (int end = 0; end < 2; end++) {
            Vec point = mark_end(shaft, end);
            if (vec_distance(point, arrow->tip) > arrow->length / 2 && !is_centre_for(page, point, arrow))
                follow_bends(page, shaft, end, arrow->reach, &lines);
        }
    }
    EACH (const int, index, lines)
        PUSH(page->arena, arrow->route, page->marks.at[*index].curve);
    // A long line has a more exact direction than a small triangle.
    if (longest && mark_is_line(longest) && mark_size(longest) > arrow->length)
        arrow->direction = vec_scale(longest->curve.u, vec_dot(longest->curve.u, arrow->direction) > 0 ? 1 : -1);
}

void set_aside_dimensions(Page *page) {
    Ints *shafts = NEW(page->arena, Ints, page->arrows.count);
    for (int a = 0; a < page->arrows.count; a++) {
        run_poll(page->arena->run);
        if (page->arrows.at[a].length > 0)
            shafts[a] = find_shafts(page, &page->arrows.at[a]);
    }
    for (int a = 0; a < page->arrows.count; a++)
        EACH (const int, shaft, shafts[a])
            mark_set_aside(&page->marks.at[*shaft], ROLE_LEADER, "it carries an arrowhead");
    // Extension lines may end on each other, so that one is free only when the other is gone.
    for (int pass = 0; pass < 2; pass++)
        for (int a = 0; a < page->arrows.count; a++)
            if (page->arrows.at[a].length > 0)
                set_aside_extensions(page, &page->arrows.at[a], &shafts[a]);
    for (int a = 0; a < page->arrows.count; a++) {
        bool curved = shafts[a].count && !mark_is_line(&page->marks.at[shafts[a].at[0]]);
        if (page->arrows.at[a].length > 0 && find_leg(page, &page->arrows.at[a], curved))
            EACH (const int, shaft, shafts[a])
                mark_set_aside(&page->marks.at[*shaft], ROLE_DIMENSION, "it carries an arrowhead");
    }
    for (int a = 0; a < page->arrows.count; a++)
        trace_route(page, &page->arrows.at[a], shafts[a]);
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
                Ints lines = {0};
                follow_bends(page, line, !end, page->touch, &lines);
                return;
            }
        }
    }
}
