// A cutting plane is marked by two strokes on one line, each with the same letter or an arrow beside it.
#include "annotation/annotation.h"
#include "phrases/phrases.h"

#include <string.h>

enum { MOST_ANCHORS = 128 };
static const double LETTER_REACH = 4; // text heights from a letter to the end of its stroke
static const double ARROW_REACH = 6;  // arrow lengths from an arrow's tip to that end
static const double SAME_LINE = 0.02; // of the reach
static const double ARROW_WEIGHT = 8; // beside the distance of a letter
static const double SQUARE_SINE = 0.05;

// A letter or an arrow that may stand at one end of a cutting plane.
typedef struct {
    const char *name;
    Vec place;
    double reach;
    bool used;
} Anchor;
typedef ARRAY(Anchor) Anchors;

typedef struct {
    Mark *strokes[2];
    Vec ends[2];
    int across;
    double cost;
} Trace;

// Whether the mark could be a stroke along the axis that ends near the anchor, on the side away from `other`.
static bool stroke_end(const Page *page, const Mark *mark, int along, const Anchor *anchor, const Anchor *other,
                       Vec *end) {
    Role role = mark->judgement.role;
    if (!mark_runs_along(mark, vec_axis(along)) || mark->joined || role == ROLE_FRAME || role == ROLE_TITLE_BLOCK ||
        role == ROLE_UNSEEN || (role == ROLE_DIMENSION && !mark->doubtful))
        return false;
    int outer = (mark_end(mark, 1).at[along] > mark_end(mark, 0).at[along]) ==
                (anchor->place.at[along] > other->place.at[along]);
    *end = mark_end(mark, outer);
    return vec_distance(*end, anchor->place) <= anchor->reach &&
           (!mark_is_part(mark) || mark_end_is_free(page, mark, outer, page->touch));
}

// How badly a stroke's end suits an anchor. An arrow springs from the true end, though a centre mark may be nearer.
static double end_cost(const Page *page, const Anchor *anchor, Vec end, int along) {
    double aside = anchor->reach / ARROW_WEIGHT;
    EACH (const Arrow, arrow, page->arrows)
        if (fabs(arrow->direction.at[along]) <= SQUARE_SINE && vec_distance(arrow->tip, end) <= anchor->reach)
            aside = lesser(aside, fabs(arrow->tip.at[along] - end.at[along]));
    return vec_distance(end, anchor->place) + ARROW_WEIGHT * aside;
}

static Trace best_trace(const Page *page, const Anchor *a, const Anchor *b) {
    Vec offset = vec_sub(b->place, a->place);
    int along = fabs(offset.y) > fabs(offset.x);
    Trace best = {.cost = INFINITY}, trace = {.across = !along};
    if (fabs(offset.at[!along]) > 2 * a->reach)
        return best;
    Box near_a = box_around(a->place, a->reach), near_b = box_around(b->place, b->reach);
    EACH_NEAR (i, page->mark_tree, near_a) {
        trace.strokes[0] = &page->marks.at[i];
        if (!stroke_end(page, trace.strokes[0], along, a, b, &trace.ends[0]))
            continue;
        EACH_NEAR (j, page->mark_tree, near_b) {
            trace.strokes[1] = &page->marks.at[j];
            if (!stroke_end(page, trace.strokes[1], along, b, a, &trace.ends[1]) ||
                fabs(trace.ends[0].at[!along] - trace.ends[1].at[!along]) > SAME_LINE * a->reach)
                continue;
            trace.cost = end_cost(page, a, trace.ends[0], along) + end_cost(page, b, trace.ends[1], along);
            best = trace.cost < best.cost ? trace : best;
        }
    }
    return best;
}

// The way that the arrow nearest to an end of the trace points; zero if there is none.
static int sight_at(const Page *page, const Trace *trace, int end, double reach) {
    int sight = 0;
    EACH (const Arrow, arrow, page->arrows) {
        double distance = vec_distance(arrow->tip, trace->ends[end]);
        if (distance < reach && fabs(arrow->direction.at[!trace->across]) <= SQUARE_SINE) {
            reach = distance;
            sight = arrow->direction.at[trace->across] > 0 ? 1 : -1;
        }
    }
    return sight;
}

static void add_cut(Page *page, Anchor *a, Anchor *b) {
    Trace trace = best_trace(page, a, b);
    if (!trace.strokes[0] || !trace.strokes[1])
        return;
    int sights[] = {sight_at(page, &trace, 0, a->reach), sight_at(page, &trace, 1, b->reach)};
    if (!*a->name && (sights[0] != sights[1] || !sights[0] || vec_distance(trace.ends[0], trace.ends[1]) < a->reach))
        return;
    EACH (const Cut, cut, page->cuts)
        if (!*a->name && cut->across == trace.across && segment_distance(trace.ends[0], cut->from, cut->to) <= a->reach)
            return;
    a->used = b->used = true;
    PUSH(page->arena, page->cuts,
         (Cut){a->name, trace.ends[0], trace.ends[1], trace.across, sights[0] == sights[1] ? sights[0] : 0});
    // The trace may be drawn as several lines, with a stem for an arrow at each end.
    Box line = box_grow(box_add(box_around(trace.ends[0], 0), trace.ends[1]), SAME_LINE * a->reach);
    EACH_NEAR (i, page->mark_tree, line) {
        Mark *mark = &page->marks.at[i];
        bool stroke = mark == trace.strokes[0] || mark == trace.strokes[1];
        bool stem = mark->judgement.role == ROLE_LEADER && !box_encloses(line, mark->box) &&
                    lesser(curve_distance(&mark->curve, trace.ends[0]), curve_distance(&mark->curve, trace.ends[1])) <=
                        SAME_LINE * a->reach;
        if (stem || (stroke && mark->judgement.role != ROLE_CENTRE_LINE))
            mark_set_aside(mark, ROLE_CUTTING_PLANE, "it marks where a section is cut");
    }
}

// Dimensions from one base have arrows that point the same way at one extension line, as those of a cut do.
static bool ends_a_dimension(const Page *page, const Arrow *arrow) {
    EACH (const Measure, measure, page->measures)
        if (measure->sized &&
            lesser(vec_distance(measure->from, arrow->foot), vec_distance(measure->to, arrow->foot)) <= page->touch)
            return true;
    return false;
}

static bool has_sections(const Page *page) {
    EACH (const Note, note, page->notes)
        if (phrase_section_letter(page->arena, note->label->text))
            return true;
    return page->shadings.count > 0;
}

void set_aside_cutting_planes(Page *page) {
    if (!has_sections(page))
        return;
    Anchors anchors = {0};
    EACH (const Note, note, page->notes) {
        const char *letter = phrase_letter(page->arena, note->label->text);
        if (letter && anchors.count < MOST_ANCHORS)
            PUSH(page->arena, anchors,
                 (Anchor){letter, box_middle(note->box), LETTER_REACH * note->label->height, false});
    }
    EACH (const Arrow, arrow, page->arrows)
        if (arrow->length > 0 && !ends_a_dimension(page, arrow) && anchors.count < MOST_ANCHORS)
            PUSH(page->arena, anchors, (Anchor){"", arrow->tip, ARROW_REACH * arrow->length, false});
    EACH (Anchor, a, anchors)
        for (Anchor *b = a + 1; b < anchors.at + anchors.count && !a->used; b++)
            if (!b->used && strcmp(a->name, b->name) == 0)
                add_cut(page, a, b);
}
