// Outlines are drawn thicker than annotation, but how thick is each office's choice. The pen of the outlines is the
// thinnest that draws closed figures rather than dimensions.
#include "annotation/annotation.h"

#include "page/pens.h"

#include <limits.h>
#include <string.h>

static const double SAME_WEIGHT = 1.12;   // pens within this factor are one
static const double LONGEST_DASH = 7;     // in millimetres: a hidden edge shorter than this may be a single stroke
static const double HIDDEN_SHARE = 0.6;   // of a pen's length, for it to be kept for hidden lines
static const double CLOSED_PER_LOOSE = 2; // arrowheads are closed figures too, but come with lines that end in the open
static const double NOTABLE_SHARE = 0.15; // of the most that any pen draws; boxes and symbols may be thicker than views

typedef struct {
    int weight, layer;
    uint32_t rgb;
    double closed, loose, hidden, centre, total; // lengths
} PenUse;
typedef ARRAY(PenUse) PenUses;

static PenUse *use_of(const Page *page, PenUses *uses, const Mark *mark) {
    const Entity *entity = &page->drawing->entities.at[mark->entity];
    EACH (PenUse, use, *uses)
        if (use->weight == entity->lineweight && use->layer == entity->layer && use->rgb == entity->rgb)
            return use;
    run_spend(page->arena->run, uses->count);
    PUSH(page->arena, *uses, (PenUse){.weight = entity->lineweight, .layer = entity->layer, .rgb = entity->rgb});
    return &LAST(*uses);
}

static bool ends_in_a_corner(const Page *page, const Mark *mark, int end) {
    Vec point = mark_end(mark, end);
    Box near = box_around(point, page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        int its_end = other == mark ? !end : mark_nearer_end(other, point);
        if (mark_is_visible(other) && pens_weight(page, other) == pens_weight(page, mark) &&
            vec_distance(mark_end(other, its_end), point) <= page->touch)
            return true;
    }
    return false;
}

// Its dashes were separate strokes, so its pattern was only measured.
static bool was_joined(const Page *page, const Mark *mark) {
    const Drawing *drawing = page->drawing;
    return mark->dashes.count > 0 || drawing->linetypes.at[drawing->entities.at[mark->entity].linetype].measured;
}

static bool runs_through_a_centre(const Page *page, const Mark *line) {
    EACH_NEAR (i, page->mark_tree, line->box) {
        const Mark *arc = &page->marks.at[i];
        if (arc != line && mark_is_visible(arc) && arc->curve.kind == CURVE_CIRCLE &&
            curve_distance(&line->curve, arc->curve.origin) <= page->touch)
            return true;
    }
    return false;
}

static PenUses survey(const Page *page) {
    PenUses uses = {0};
    EACH (const Mark, mark, page->marks) {
        run_poll(page->arena->run);
        Role role = mark->judgement.role;
        if (mark->joined || role > ROLE_LEADER)
            continue;
        PenUse *use = use_of(page, &uses, mark);
        double length = curve_length(&mark->curve);
        use->total += length;
        bool central = was_joined(page, mark) && (role == ROLE_CENTRE_LINE || runs_through_a_centre(page, mark));
        use->centre += central ? length : 0;
        use->hidden += role == ROLE_HIDDEN && !mark->unsure && !central ? length : 0;
        if (role >= ROLE_DIMENSION || (role == ROLE_VISIBLE && (mark_end_is_free(page, mark, 0, page->touch) ||
                                                                mark_end_is_free(page, mark, 1, page->touch))))
            use->loose += length;
        if (role == ROLE_VISIBLE && ends_in_a_corner(page, mark, 0) && ends_in_a_corner(page, mark, 1))
            use->closed += length;
    }
    return uses;
}

static PenUse all_of_weight(const PenUses *uses, int weight) {
    PenUse sum = {.weight = weight};
    EACH (const PenUse, use, *uses) {
        sum.closed += use->weight == weight ? use->closed : 0;
        sum.loose += use->weight == weight ? use->loose : 0;
    }
    return sum;
}

static int outline_weight(const PenUses *uses) {
    PenUse most = {0};
    EACH (const PenUse, use, *uses) {
        PenUse sum = all_of_weight(uses, use->weight);
        most = sum.closed > most.closed ? sum : most;
    }
    int thinnest = INT_MAX;
    EACH (const PenUse, use, *uses) {
        PenUse sum = all_of_weight(uses, use->weight);
        if (sum.weight < thinnest && sum.closed > CLOSED_PER_LOOSE * sum.loose &&
            sum.closed >= NOTABLE_SHARE * most.closed)
            thinnest = sum.weight;
    }
    return thinnest < INT_MAX ? thinnest : most.weight;
}

// A short centre line has too few strokes to show its pattern.
static void judge_broken_line(Page *page, const PenUse *use, Mark *mark) {
    if (use->centre <= use->hidden && use->hidden > 0)
        return;
    if (use->hidden == 0 || runs_through_a_centre(page, mark))
        mark_set_aside(mark, ROLE_CENTRE_LINE, "it is broken, and its pen draws the centre lines");
    mark->unsure = true;
}

// The arms of a centre mark do too, if they reach their circle.
static bool spans_between_edges(const Page *page, const Mark *mark) {
    return !mark_end_is_free(page, mark, 0, page->touch) && !mark_end_is_free(page, mark, 1, page->touch) &&
           !runs_through_a_centre(page, mark);
}

static void judge_thin_line(Page *page, const PenUse *use, Mark *mark) {
    bool kept_for_hidden = use->hidden > HIDDEN_SHARE * use->total;
    if (use->hidden > use->centre && curve_length(&mark->curve) <= LONGEST_DASH &&
        (kept_for_hidden || spans_between_edges(page, mark))) {
        mark_set_aside(mark, ROLE_HIDDEN, "it is a short stroke of the pen that draws the hidden lines");
        mark->unsure = true;
    } else {
        mark_doubt(page, mark, ROLE_CONSTRUCTION, "it is thinner than the outline");
    }
}

void set_aside_thin_lines(Page *page) {
    const Drawing *drawing = page->drawing;
    EACH (Mark, mark, page->marks)
        mark->unsure =
            strcmp(drawing->linetypes.at[drawing->entities.at[mark->entity].linetype].name, LINETYPE_TWO_STROKES) == 0;
    PenUses uses = survey(page);
    int outline = outline_weight(&uses);
    EACH (Mark, mark, page->marks) {
        if (!mark_is_part(mark))
            continue;
        const PenUse *use = use_of(page, &uses, mark);
        if (!mark_is_visible(mark) && was_joined(page, mark))
            judge_broken_line(page, use, mark);
        else if (mark_is_visible(mark) && use->weight * SAME_WEIGHT < outline)
            judge_thin_line(page, use, mark);
    }
}
