#include "surfaces/clues.h"

#include "surfaces/support.h"

// A spline may run on from one surface to the next with no node between, so one this many loose fits long is halved.
enum { LENGTH_TO_HALVE = 60 };

typedef ARRAY(Clue) ClueList;

typedef struct {
    Proposal *proposal;
    ClueList open, explained, outlines;
    Rims rims;
} Gathering;

static void add_clues(Gathering *gathering, const Piece *piece, bool explained, Curve part) {
    const Proposal *proposal = gathering->proposal;
    const Evidence *evidence = proposal->evidence;
    Box box = curve_box(&part);
    Vec span = box_span(box);
    Clue clue = {.breadth = span.x + span.y + span.z - span.at[vec_longest_axis(span)],
                 .view = piece->view,
                 .stroke = piece->stroke,
                 .explained = explained};
    if (clue.breadth < TELLING_LENGTH * evidence->tolerance.drawn)
        return;
    match_rims(proposal->arena, evidence, piece->view, piece_stroke(evidence, piece), &part, &gathering->rims);
    EACH (const Rim, rim, gathering->rims) {
        clue.rim = *rim;
        clue.box = box_around(rim->points[RIM_POINTS / 2], rim_reach(evidence, &clue));
        PUSH(proposal->arena, *(explained ? &gathering->explained : &gathering->open), clue);
    }
    clue.box = through_part(proposal, box, view_axis(evidence, piece->view));
    for (int i = 0; i < RIM_POINTS; i++)
        clue.rim.points[i] = curve_at_share(&part, (i + 0.5) / RIM_POINTS);
    if (part.kind != CURVE_LINE && !explained)
        PUSH(proposal->arena, gathering->outlines, clue);
}

static BoxTree add_list(Proposal *proposal, const ClueList *list) {
    EACH (const Clue, clue, *list)
        PUSH(proposal->arena, proposal->clues->all, *clue);
    return BOX_TREE_OF(proposal->arena, *list);
}

void gather_clues(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    Gathering gathering = {.proposal = proposal};
    for (int i = 0; i < evidence->pieces.count; i++) {
        const Curve *curve = &evidence->pieces.at[i].curve;
        int parts =
            curve->kind == CURVE_SPLINE && curve_length(curve) > LENGTH_TO_HALVE * evidence->tolerance.loose ? 2 : 1;
        for (int k = 0; k < parts; k++)
            add_clues(&gathering, &evidence->pieces.at[i], is_explained(proposal, i),
                      curve_between_shares(curve, (double)k / parts, (k + 1.0) / parts));
    }
    Clues *clues = proposal->clues = NEW(proposal->arena, Clues, 1);
    clues->open_tree = add_list(proposal, &gathering.open);
    clues->first_explained = clues->all.count;
    clues->explained_tree = add_list(proposal, &gathering.explained);
    clues->first_outline = clues->all.count;
    clues->outline_tree = add_list(proposal, &gathering.outlines);
    proposal->corners = find_corners(proposal->arena, evidence);
}
