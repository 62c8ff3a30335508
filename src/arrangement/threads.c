// A thread is drawn as its plain hole or shank with a second, thin outline: three quarters of a circle from the end,
// and two lines from the side. The second outline is set aside.
#include "arrangement/conventions.h"
#include "arrangement/scale.h"
#include "page/pens.h"
#include "phrases/phrases.h"

static const double LEAST_RATIO = 0.7, MOST_RATIO = 0.96; // minor over major diameter
static const double USUAL_RATIO = 0.85;
static const double LEAST_SWEEP = 0.55 * TAU, MOST_SWEEP = 0.95 * TAU; // of the open circle
static const double NOMINAL_SHARE = 0.03; // by which a diameter may miss the one in its note
static const double SAME_SHARE = 0.1;     // of the thread's depth: lines this close are level

// A thread as one view shows it along an axis of the sheet.
typedef struct {
    int across;
    double centre, kept, dropped; // the two radii
} Flanks;

static bool has_thread_depth(double a, double b) {
    double ratio = lesser(a, b) / greater(a, b);
    return ratio >= LEAST_RATIO && ratio <= MOST_RATIO;
}

static void gather_thread_notes(Page *page) {
    double size = 0;
    EACH (const Note, note, page->notes)
        if (phrase_thread(note->folded, &size))
            PUSH(page->arena, page->thread_notes, (ThreadNote){note->label->text, note->label->place, size});
    EACH (const Measure, measure, page->measures)
        if (phrase_thread(words_fold(page->arena, measure->text), &size))
            PUSH(page->arena, page->thread_notes, (ThreadNote){measure->text, measure->place, size});
}

const char *thread_note(const Page *page, Vec place, double major, bool any) {
    const char *best = "";
    double least = INFINITY;
    EACH (const ThreadNote, note, page->thread_notes) {
        bool fits = note->diameter > 0 ? fabs(note->diameter - major) <= NOMINAL_SHARE * note->diameter : any;
        if (fits && vec_distance(place, note->place) < least) {
            least = vec_distance(place, note->place);
            best = note->text;
        }
    }
    return best;
}

static bool lies_at(const Mark *mark, int across, double place, double reach) {
    return mark_runs_along(mark, vec_axis(!across)) && fabs(box_middle(mark->box).at[across] - place) <= reach;
}

// A line of the figure at that place which runs beside most of `line`, or NULL.
static const Mark *line_beside(const Page *page, const Mark *line, int across, double place, double reach) {
    Box near = line->box;
    near.low.at[across] = place - reach;
    near.high.at[across] = place + reach;
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        if (mark_is_part(mark) && lies_at(mark, across, place, reach) &&
            box_span(box_common(mark->box, near)).at[!across] >= lesser(mark_size(line), mark_size(mark)) / 2)
            return mark;
    }
    return NULL;
}

// The line across the major diameter where the thread stops. On a shank it ends on the sides, not at a corner.
static void drop_limit_line(Page *page, const Flanks *flanks, Vec end, double reach) {
    Box near = box_around(end, reach);
    double major = greater(flanks->kept, flanks->dropped);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        if (!mark_is_part(mark) || !mark_runs_along(mark, vec_axis(flanks->across)))
            continue;
        bool limit = true;
        for (int k = 0; k < 2; k++) {
            double radius = fabs(mark_end(mark, k).at[flanks->across] - flanks->centre);
            bool loose =
                flanks->dropped > flanks->kept ? mark_end_is_free(page, mark, k, reach) : mark_end_abuts(page, mark, k);
            limit &= radius <= reach || (fabs(radius - major) <= reach && loose);
        }
        // A thread that is drawn to the bottom of its hole ends in the same line as the hole does.
        if (limit && page->drawing->plotted && !mark_is_visible(mark))
            mark->unsure = true;
        else if (limit)
            mark_doubt(page, mark, ROLE_THREAD, "it marks where a thread ends");
    }
}

// Sets aside the thread's lines on one side of its axis, and appends their ends.
static void drop_flank(Page *page, const Figure *figure, const Flanks *flanks, int side, Vecs *ends) {
    int across = flanks->across;
    double reach = SAME_SHARE * fabs(flanks->kept - flanks->dropped), place = flanks->centre + side * flanks->dropped;
    Box near = figure->box;
    near.low.at[across] = place - reach;
    near.high.at[across] = place + reach;
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        if (mark_is_part(mark) && lies_at(mark, across, place, reach) &&
            line_beside(page, mark, across, flanks->centre + side * flanks->kept, reach)) {
            mark_doubt(page, mark, ROLE_THREAD, "it is the thin line of a thread");
            PUSH(page->arena, *ends, mark_end(mark, 0));
            PUSH(page->arena, *ends, mark_end(mark, 1));
        }
    }
}

// A side is `spared` where the end view has another use for its lines. Returns whether any were found.
static bool drop_flanks(Page *page, const Figure *figure, const Flanks *flanks, const bool spared[2]) {
    Vecs ends = {0};
    for (int side = 0; side < 2; side++)
        if (!spared[side])
            drop_flank(page, figure, flanks, side ? 1 : -1, &ends);
    EACH (const Vec, end, ends)
        drop_limit_line(page, flanks, *end, SAME_SHARE * fabs(flanks->kept - flanks->dropped));
    return ends.count > 0;
}

static void list_thread(Page *page, Vec place, double kept, double dropped, bool internal) {
    double major = 2 * scale_factor(page) * greater(kept, dropped),
           minor = 2 * scale_factor(page) * lesser(kept, dropped);
    PUSH(page->arena, page->sheet.threads,
         (Thread){place, internal, major, minor, thread_note(page, place, major, true)});
}

// Whether `ring` is the thread's circle and `plain` the hole's or the shank's.
static bool is_thread_ring(const Page *page, const Figure *figure, const Mark *ring, const Mark *plain) {
    double radius = curve_radius(&ring->curve), other = curve_radius(&plain->curve),
           sweep = ring->curve.to - ring->curve.from;
    if (!has_thread_depth(radius, other) ||
        vec_distance(ring->curve.origin, plain->curve.origin) > SAME_SHARE * fabs(radius - other))
        return false;
    if (ring->judgement.role == ROLE_THREAD)
        return true;
    if (!mark_is_circle(ring)) {
        double reach = SAME_SHARE * fabs(radius - other);
        return sweep >= LEAST_SWEEP && sweep <= MOST_SWEEP && mark_end_is_free(page, ring, 0, reach) &&
               mark_end_is_free(page, ring, 1, reach);
    }
    bool outline = box_span(ring->box).x >= lesser(figure_span(figure, 0), figure_span(figure, 1)) - page->touch;
    bool lighter = pens_weight(page, ring) < pens_weight(page, plain) || (!mark_is_visible(ring) && radius > other);
    return lighter && !outline &&
           *thread_note(page, ring->curve.origin, 2 * scale_factor(page) * greater(radius, other), false);
}

typedef struct {
    const Placed *view;
    Vec centre;
    double kept, dropped;
} Ring;
typedef ARRAY(Ring) Rings;

// Of a thread between the two circles. A clearance hole may lie nearer to the ring than the tapped one does.
static double oddness(const Mark *ring, const Mark *plain) {
    double a = curve_radius(&ring->curve), b = curve_radius(&plain->curve);
    return fabs(lesser(a, b) / greater(a, b) - USUAL_RATIO);
}

static void find_rings(Page *page, const Placed *view, Rings *rings) {
    bool noted = page->thread_notes.count > 0;
    EACH_NEAR (i, page->mark_tree, view->figure->box) {
        Mark *ring = &page->marks.at[i];
        double sweep = ring->curve.to - ring->curve.from;
        if (ring->curve.kind != CURVE_CIRCLE || sweep < LEAST_SWEEP || (mark_is_circle(ring) && !noted) ||
            !(mark_is_part(ring) || ring->doubtful || ring->judgement.role == ROLE_THREAD))
            continue;
        run_poll(page->arena->run);
        const Mark *plain = NULL;
        double radius = curve_radius(&ring->curve);
        EACH_NEAR (j, page->mark_tree, ring->box) {
            const Mark *other = &page->marks.at[j];
            if (mark_is_part(other) && mark_is_circle(other) && is_thread_ring(page, view->figure, ring, other) &&
                (!plain || oddness(ring, other) < oddness(ring, plain)))
                plain = other;
        }
        if (plain && page->drawing->plotted && mark_is_part(ring) && mark_is_circle(ring))
            ring->unsure = true; // as hidden lines go, it may as well be a bore
        else if (plain)
            mark_doubt(page, ring, ROLE_THREAD, "it is the thin circle of a thread");
        if (plain && !mark_is_part(ring))
            PUSH(page->arena, *rings, (Ring){view, ring->curve.origin, curve_radius(&plain->curve), radius});
    }
    figure_refresh(page, view->figure);
}

// Some drafters draw a tapped hole as they would a screw. Its sides are hidden all the same.
static bool has_hidden_side(const Page *page, const Figure *figure, const Flanks *flanks) {
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark->judgement.role == ROLE_HIDDEN &&
            lies_at(mark, flanks->across, flanks->centre + flanks->kept, page->touch))
            return true;
    }
    return false;
}

static void drop_ring_flanks(Page *page, const Arrangement *arrangement, const Ring *ring) {
    bool internal = ring->dropped > ring->kept;
    EACH (const Placed, view, arrangement->views) {
        for (int shown = 0; shown < 2 && vec_dot(placed_normal(view), placed_normal(ring->view)) == 0; shown++) {
            int axis = vec_longest_axis(ring->view->axes[shown]), across = placed_sheet_axis(view, axis);
            if (across < 0)
                continue;
            Flanks flanks = {across, placed_on_sheet(view, axis, placed_point(ring->view, ring->centre).at[axis]),
                             ring->kept, ring->dropped};
            double sense = vec_dot(view->axes[across], ring->view->axes[shown]);
            const Doubles *stops = figure_stops(page, ring->view->figure, shown);
            bool spared[2];
            for (int side = 0; side < 2; side++)
                spared[side] =
                    sorted_distance(stops, ring->centre.at[shown] + (side ? sense : -sense) * ring->dropped) <=
                    SAME_SHARE * SAME_SHARE * fabs(ring->kept - ring->dropped);
            drop_flanks(page, view->figure, &flanks, spared);
            internal |= has_hidden_side(page, view->figure, &flanks);
        }
    }
    list_thread(page, ring->centre, ring->kept, ring->dropped, internal);
}

// With no end view, a thread shows only as two pairs of lines about a centre line, the outer as wide as a note says.
static void drop_noted_flanks(Page *page, const Figure *figure, const Mark *axis, int across) {
    double centre = axis->curve.origin.at[across];
    run_poll(page->arena->run);
    EACH (const int, index, figure->marks) {
        const Mark *major = &page->marks.at[*index];
        double radius = fabs(major->curve.origin.at[across] - centre);
        if (!mark_is_part(major) || !mark_runs_along(major, axis->curve.u) || radius <= page->touch ||
            !*thread_note(page, box_middle(major->box), 2 * radius * scale_factor(page), false))
            continue;
        double side = major->curve.origin.at[across] > centre ? 1 : -1, span = (MOST_RATIO - LEAST_RATIO) / 2 * radius;
        const Mark *minor = line_beside(page, major, across, centre + side * (LEAST_RATIO * radius + span), span);
        if (!minor)
            continue;
        Doubles crossings = figure_crossings(page, figure, !across, box_middle(major->box).at[!across]);
        bool outside =
            crossings.count && side * ((side > 0 ? LAST(crossings) : crossings.at[0]) - centre) <= radius + page->touch;
        double inner = fabs(minor->curve.origin.at[across] - centre);
        Flanks flanks = {across, centre, outside ? radius : inner, outside ? inner : radius};
        Vec place = box_middle(major->box);
        place.at[across] = centre;
        if (drop_flanks(page, figure, &flanks, (const bool[2]){false, false}) && page->reading != READING_LITERAL)
            list_thread(page, place, flanks.kept, flanks.dropped, !outside);
    }
}

// A thin circle and a note of its size leave no doubt.
static void trust_noted_threads(Page *page) {
    bool all_noted = page->sheet.threads.count > 0;
    EACH (const Thread, thread, page->sheet.threads)
        all_noted &= *thread->note != '\0';
    EACH (Mark, mark, page->marks)
        mark->doubtful &= !all_noted || mark->judgement.role != ROLE_THREAD;
}

void set_aside_threads(Page *page, const Arrangement *arrangement) {
    gather_thread_notes(page);
    Rings rings = {0};
    EACH (const Placed, view, arrangement->views)
        find_rings(page, view, &rings);
    EACH (const Ring, ring, rings)
        drop_ring_flanks(page, arrangement, ring);
    trust_noted_threads(page);
    bool noted = !rings.count && page->thread_notes.count > 0;
    EACH (const Placed, view, arrangement->views) {
        EACH_NEAR (i, page->mark_tree, view->figure->box) {
            const Mark *axis = &page->marks.at[i];
            for (int across = 0; across < 2 && noted && axis->judgement.role == ROLE_CENTRE_LINE; across++)
                if (mark_runs_along(axis, vec_axis(!across)))
                    drop_noted_flanks(page, view->figure, axis, across);
        }
        figure_refresh(page, view->figure);
        if (page->drawing->plotted && page->thread_notes.count > 0)
            doubt_hidden_threads(page, view->figure);
    }
}
