// Programs draw a hidden thread as a second pair of hidden lines beside those of its hole, with no circle in the end
// view and no thinner pen. Which pair is the hole only the other views can tell, so both are left in doubt for the
// solver.
#include "arrangement/conventions.h"
#include "arrangement/scale.h"

static const double DEEPEST_THREAD = 0.15; // of the major diameter
static const double DEEPEST_MILLIMETRES = 2;
static const double LEAST_USUAL_RATIO = 0.75, MOST_USUAL_RATIO = 0.9; // minor over major diameter

static double deepest_thread(const Page *page, double radius) {
    return lesser(2 * DEEPEST_THREAD * radius, DEEPEST_MILLIMETRES / scale_factor(page));
}

// The nearest line beside this one on its inner side, as a thread's minor diameter is beside its major.
static Mark *flank_within(const Page *page, const Mark *line, int across, double middle) {
    double place = box_middle(line->box).at[across], side = place > middle ? 1 : -1;
    double least = deepest_thread(page, fabs(place - middle));
    Box near = box_grow(line->box, least);
    Mark *nearest = NULL;
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *other = &page->marks.at[i];
        double depth = side * (place - box_middle(other->box).at[across]);
        if (mark_is_part(other) && mark_runs_along(other, line->curve.u) && depth > page->touch / 2 && depth < least &&
            !(mark_is_visible(line) && mark_is_visible(other)) &&
            box_span(box_common(other->box, line->box)).at[!across] > lesser(mark_size(line), mark_size(other)) / 2) {
            least = depth;
            nearest = other;
        }
    }
    return nearest;
}

static bool ends_at(const Page *page, const Mark *flank, int along, double place) {
    return lesser(fabs(place - flank->box.low.at[along]), fabs(place - flank->box.high.at[along])) <= page->touch;
}

// The lines across a thread where it or its hole ends. One that ends only the thread is as spare as its flanks.
static void doubt_limits(const Page *page, Mark *const flanks[4], int across) {
    for (int pair = 0; pair < 4; pair += 2) {
        Box between = box_grow(box_join(flanks[pair]->box, flanks[pair + 1]->box), 2 * page->touch);
        EACH_NEAR (i, page->mark_tree, between) {
            Mark *mark = &page->marks.at[i];
            double place = box_middle(mark->box).at[!across];
            if (mark->judgement.role != ROLE_HIDDEN || !mark_runs_along(mark, vec_axis(across)) ||
                !box_encloses(between, mark->box) || !ends_at(page, flanks[pair], !across, place))
                continue;
            mark->unsure = true;
            mark->spare |= flanks[pair]->spare && !ends_at(page, flanks[2], !across, place);
        }
    }
}

// The slant by which a thread runs out, from the end of its outer line to its inner one.
static void doubt_run_out(const Page *page, const Mark *outer, const Mark *inner, int across) {
    for (int end = 0; end < 2; end++) {
        Box place = box_around(curve_tip(&outer->curve, end), page->touch);
        EACH_NEAR (i, page->mark_tree, place) {
            Mark *mark = &page->marks.at[i];
            for (int k = 0; k < 2 && mark->judgement.role == ROLE_HIDDEN && mark->curve.kind == CURVE_LINE; k++)
                if (box_holds(place, curve_tip(&mark->curve, k)) && !mark_runs_along(mark, vec_axis(across)) &&
                    curve_distance(&inner->curve, curve_tip(&mark->curve, !k)) <= page->touch &&
                    fabs(box_span(mark->box).at[across] -
                         fabs(inner->box.low.at[across] - outer->box.low.at[across])) <= page->touch)
                    mark->unsure = true;
        }
    }
}

static bool are_opposite(const Page *page, const Mark *a, const Mark *b, int across) {
    return mark_is_part(b) && mark_runs_along(b, a->curve.u) && b->box.low.at[across] > a->box.high.at[across] &&
           box_span(box_common(a->box, b->box)).at[!across] >= greater(mark_size(a), mark_size(b)) / 2 - page->touch;
}

// Its two diameters are those of a thread that a note names. An end view may have listed it already.
static void list_if_sure(Page *page, Mark *const flanks[4], int across) {
    Vec place = box_middle(box_join(flanks[0]->box, flanks[1]->box));
    double major = 2 * scale_factor(page) * fabs(box_middle(flanks[0]->box).at[across] - place.at[across]),
           minor = 2 * scale_factor(page) * fabs(box_middle(flanks[2]->box).at[across] - place.at[across]);
    const char *note = thread_note(page, place, major, false);
    bool sure = *note && minor >= LEAST_USUAL_RATIO * major && minor <= MOST_USUAL_RATIO * major;
    for (int i = 0; i < 2; i++)
        flanks[i]->spare |= sure && !mark_is_visible(flanks[i]);
    EACH (const Thread, known, page->sheet.threads)
        sure &= known->note != note;
    if (sure)
        PUSH(page->arena, page->sheet.threads, (Thread){place, !mark_is_visible(flanks[0]), major, minor, note});
}

static void doubt_pair(Page *page, Mark *first, Mark *second, int across) {
    double middle = (box_middle(first->box).at[across] + box_middle(second->box).at[across]) / 2;
    Mark *flanks[] = {first, second, flank_within(page, first, across, middle),
                      flank_within(page, second, across, middle)};
    if (!flanks[2] || !flanks[3] ||
        fabs(box_middle(flanks[2]->box).at[across] + box_middle(flanks[3]->box).at[across] - 2 * middle) > page->touch)
        return;
    for (int i = 0; i < LENGTH(flanks); i++)
        flanks[i]->unsure |= !mark_is_visible(flanks[i]);
    list_if_sure(page, flanks, across);
    for (int i = 0; i < 2; i++)
        doubt_run_out(page, flanks[i], flanks[i + 2], across);
    doubt_limits(page, flanks, across);
}

static void doubt_ring(const Page *page, Mark *ring) {
    double radius = curve_radius(&ring->curve);
    EACH_NEAR (i, page->mark_tree, ring->box) {
        const Mark *other = &page->marks.at[i];
        double depth = fabs(radius - curve_radius(&other->curve));
        ring->unsure |= other != ring && mark_is_part(other) && other->curve.kind == CURVE_CIRCLE &&
                        vec_distance(other->curve.origin, ring->curve.origin) <= page->touch &&
                        depth > page->touch / 2 &&
                        depth < deepest_thread(page, greater(radius, curve_radius(&other->curve)));
    }
}

void doubt_hidden_threads(Page *page, const Figure *figure) {
    EACH (const int, index, figure->marks) {
        Mark *first = &page->marks.at[*index];
        int across = fabs(first->curve.u.x) > fabs(first->curve.u.y);
        if (first->judgement.role == ROLE_HIDDEN && first->curve.kind == CURVE_CIRCLE)
            doubt_ring(page, first);
        if (!mark_runs_along(first, vec_axis(!across)))
            continue;
        run_spend(page->arena->run, figure->marks.count / 16);
        EACH (const int, other, figure->marks)
            if (are_opposite(page, first, &page->marks.at[*other], across))
                doubt_pair(page, first, &page->marks.at[*other], across);
    }
}
