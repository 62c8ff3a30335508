// Where a section is cut when no mark says so, and whether only half of it is cut.
#include "arrangement/conventions.h"
#include "drawing/polyline.h"

enum { MOST_CANDIDATES = 48, MOST_DEPTHS = 3 };
static const double CUSTOM_BONUS = 0.1; // for the middle of the part, and for a centre line
static const double NEARLY_AS_GOOD = 0.25;
static const double LONG_EDGE = 4; // times the page's `touch`: a shorter edge of the hatch may be a chord of a curve

typedef struct {
    double loss;
    double depth;
} Candidate;
typedef ARRAY(Candidate) Candidates;

static void add_candidate(const Page *page, Candidates *candidates, double depth, double bonus) {
    EACH (Candidate, candidate, *candidates) {
        if (fabs(candidate->depth - depth) <= page->touch) {
            candidate->loss = greater(candidate->loss - bonus, -2 * CUSTOM_BONUS);
            return;
        }
    }
    if (candidates->count < MOST_CANDIDATES)
        PUSH(page->arena, *candidates, (Candidate){-bonus, depth});
}

// Parts are cut through their middle, along a centre line or through the centre of a hole.
static void add_candidates(const Page *page, const Placed *view, int axis, Candidates *candidates) {
    int shown = placed_sheet_axis(view, axis);
    const Figure *figure = view->figure;
    add_candidate(page, candidates, placed_point(view, box_middle(figure->box)).at[axis], CUSTOM_BONUS / 2);
    EACH_NEAR (i, page->mark_tree, figure->box) {
        const Mark *mark = &page->marks.at[i];
        bool trace = mark->judgement.role == ROLE_CENTRE_LINE || mark->judgement.role == ROLE_CUTTING_PLANE;
        if (trace && mark_runs_along(mark, vec_axis(!shown)))
            add_candidate(page, candidates, placed_point(view, mark->curve.origin).at[axis], CUSTOM_BONUS / 2);
        else if (mark_is_part(mark) && mark->curve.kind == CURVE_CIRCLE && box_holds(figure->box, mark->curve.origin))
            add_candidate(page, candidates, placed_point(view, mark->curve.origin).at[axis], 0);
    }
}

static double share_missing(const Page *page, const Doubles *wanted, const Doubles *found) {
    int missing = 0;
    EACH (const double, place, *wanted)
        missing += sorted_distance(found, *place) > page->touch;
    return wanted->count ? (double)missing / wanted->count : 0;
}

// Each wall of the hatch should stand where the plane crosses a line of the other view, and the reverse.
static double misfit(const Page *page, const Placed *section, const Placed *view, int axis, double depth) {
    int shown = placed_sheet_axis(view, axis), shared = vec_longest_axis(view->axes[!shown]);
    int along = placed_sheet_axis(section, shared);
    Doubles crossings = figure_crossings(page, view->figure, shown, placed_on_sheet(view, axis, depth));
    Doubles walls = {0}, corners = {0};
    EACH (const Vecs, loop, section->hatch) {
        for (int i = 0; i < loop->count; i++) {
            Vec edge = vec_sub(loop->at[(i + 1) % loop->count], loop->at[i]);
            double place = placed_on_sheet(view, shared, placed_point(section, loop->at[i]).at[shared]);
            PUSH(page->arena, corners, place);
            if (fabs(edge.at[along]) <= page->touch / LONG_EDGE && vec_length(edge) >= LONG_EDGE * page->touch)
                PUSH(page->arena, walls, place);
        }
    }
    SORT(corners, compare_doubles);
    return share_missing(page, &walls, &crossings) +
           (section->half_in_doubt || section->likely_half ? 0 : share_missing(page, &crossings, &corners));
}

static void infer_depths(const Page *page, const Arrangement *arrangement, Placed *section) {
    int axis = vec_longest_axis(placed_normal(section));
    Candidates candidates = {0};
    EACH (const Placed, view, arrangement->views)
        if (placed_sheet_axis(view, axis) >= 0 && !view->cut_only)
            add_candidates(page, view, axis, &candidates);
    EACH (Candidate, candidate, candidates) {
        run_poll(page->arena->run);
        EACH (const Placed, view, arrangement->views)
            if (placed_sheet_axis(view, axis) >= 0 && !view->cut_only)
                candidate->loss += misfit(page, section, view, axis, candidate->depth);
    }
    // With one direction of view, the frame has the part's middle at zero.
    if (!candidates.count)
        PUSH(page->arena, section->depths, 0);
    for (int taken = 0; taken < MOST_DEPTHS && taken < candidates.count; taken++) {
        Candidate *best = &candidates.at[taken];
        for (Candidate *other = best; other < candidates.at + candidates.count; other++)
            best = other->loss < best->loss ? other : best;
        Candidate chosen = *best;
        *best = candidates.at[taken];
        candidates.at[taken] = chosen;
        if (chosen.loss <= candidates.at[0].loss + NEARLY_AS_GOOD)
            PUSH(page->arena, section->depths, chosen.depth);
    }
}

// A half section has all its hatching on one side of the middle, where a centre line or a plain line divides it.
static void find_half(Page *page, Placed *view) {
    Box hatched = polygons_box(&view->hatch), box = view->figure->box;
    for (int across = 0; across < 2 && !view->half_in_doubt && !view->likely_half; across++) {
        double middle = box_middle(box).at[across];
        bool high = hatched.low.at[across] >= middle - page->touch,
             low = hatched.high.at[across] <= middle + page->touch;
        const Mark *axis = figure_centre_line(page, view->figure, across, middle);
        Mark *divider = NULL;
        bool hidden = false;
        EACH (const int, index, view->figure->marks) {
            Mark *mark = &page->marks.at[*index];
            hidden |= mark->judgement.role == ROLE_HIDDEN;
            if (mark_runs_along(mark, vec_axis(!across)) && fabs(mark->box.low.at[across] - middle) <= page->touch &&
                mark_size(mark) > figure_span(view->figure, !across) / 2)
                divider = mark;
        }
        if (!(high || low) || !(divider || (axis && mark_size(axis) > figure_span(view->figure, !across) / 2)))
            continue;
        view->half_in_doubt = view->cut || !hidden; // a full section has no hidden lines
        view->likely_half = !view->cut;
        view->half = box_grow(box, page->touch);
        (high ? &view->half.low : &view->half.high)->at[across] = middle;
        if (divider && view->likely_half)
            mark_doubt(page, divider, ROLE_CUTTING_PLANE, "it divides a half section");
    }
    figure_refresh(page, view->figure);
}

void sections_measure(Page *page, Arrangement *arrangement) {
    EACH (Placed, view, arrangement->views) {
        if (!view->hatch.count)
            continue;
        if (!arrangement->half_profile)
            section_clear_faces(page, view);
        if (!view->cut_only && !arrangement->half_profile)
            find_half(page, view);
        if (view->cut)
            PUSH(page->arena, view->depths,
                 placed_point(&arrangement->views.at[view->cut_view], view->cut->from)
                     .at[vec_longest_axis(placed_normal(view))]);
        else
            infer_depths(page, arrangement, view);
    }
}
