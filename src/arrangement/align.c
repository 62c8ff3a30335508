// Brings the views into one frame. Extents alone will not do, since a view may be out of line, lack a line or have
// one too many: the shift is the one under which most stops of two views coincide.
#include "arrangement/arrange.h"
#include "base/tolerance.h"

enum { MOST_SAMPLES = 256, MOST_NUDGES = 12 };
static const double EXACT_SHARE = 1e-3;  // of the page's `touch`: stops this close coincide
static const double REMARK_SHARE = 5e-3; // of a view: a disagreement beyond it is worth a warning
static const double MIRROR_GAIN = 1.5;   // a view that fits so much better when turned over was drawn mirrored

// One view's stops along an axis of the model, unshifted.
typedef struct {
    const Doubles *stops;
    double sign;
    double low, high;
} Ruler;

static Ruler ruler_of(const Page *page, const Placed *view, int axis) {
    int shown = placed_sheet_axis(view, axis);
    double sign = view->axes[shown].at[axis];
    double a = sign * view->figure->box.low.at[shown], b = sign * view->figure->box.high.at[shown];
    return (Ruler){figure_stops(page, view->figure, shown), sign, lesser(a, b), greater(a, b)};
}

// Each stop counts by the number of digits to which it agrees with one of the other view.
static double agreement(const Page *page, const Ruler *fixed, const Ruler *moving, double shift) {
    double total = 0;
    int stride = moving->stops->count / MOST_SAMPLES + 1;
    for (int i = 0; i < moving->stops->count; i += stride) {
        double distance = sorted_distance(fixed->stops, fixed->sign * (moving->sign * moving->stops->at[i] + shift));
        total += greater(0, log(2 * page->touch / (distance + EXACT_SHARE * page->touch)));
    }
    return total;
}

// What to add to the moving ruler. `as_drawn` leaves the views where they stand, and is NAN if they are not in line.
static double best_shift(const Page *page, const Ruler *fixed, const Ruler *moving, double as_drawn) {
    double by_low = fixed->low - moving->low, by_high = fixed->high - moving->high;
    if (fabs(by_low - by_high) <= ROUNDING * (fixed->high - fixed->low))
        return by_low;
    Doubles shifts = {0};
    if (!isnan(as_drawn))
        PUSH(page->arena, shifts, as_drawn);
    PUSH(page->arena, shifts, (by_low + by_high) / 2);
    PUSH(page->arena, shifts, by_low);
    PUSH(page->arena, shifts, by_high);
    for (int i = 0; i < moving->stops->count; i += moving->stops->count / MOST_NUDGES + 1) {
        double place = fixed->sign * (moving->sign * moving->stops->at[i] + (by_low + by_high) / 2);
        double gap = sorted_offset(fixed->stops, place);
        if (fabs(gap) <= page->touch)
            PUSH(page->arena, shifts, (by_low + by_high) / 2 + fixed->sign * gap);
    }
    double best = shifts.at[0], most = agreement(page, fixed, moving, best);
    EACH (const double, shift, shifts) {
        double score = agreement(page, fixed, moving, *shift);
        if (score > most + 1) {
            most = score;
            best = *shift;
        }
    }
    return best;
}

double arrangement_fit(const Page *page, const Arrangement *arrangement, const Placed *view) {
    double worst = INFINITY;
    for (int shown = 0; shown < 2; shown++) {
        int axis = vec_longest_axis(view->axes[shown]), compared = 0;
        Ruler moving = ruler_of(page, view, axis);
        double fit = 0;
        EACH (const Placed, other, arrangement->views) {
            if (other == view || placed_sheet_axis(other, axis) < 0)
                continue;
            Ruler fixed = ruler_of(page, other, axis);
            fit += agreement(page, &fixed, &moving, fixed.low - moving.low);
            compared += moving.stops->count < MOST_SAMPLES ? moving.stops->count : MOST_SAMPLES;
        }
        worst = compared ? lesser(worst, fit / compared) : worst;
    }
    return isfinite(worst) ? worst : 0;
}

static const char *describe(const Page *page, const Placed *view) {
    return arena_format(page->arena, "view at %s", page_place(page, box_middle(view->figure->box)));
}

static void remark_on_misfit(Page *page, const Placed *reference, const Placed *view, int axis, double as_drawn) {
    Ruler fixed = ruler_of(page, reference, axis), moving = ruler_of(page, view, axis);
    double shift = view->shift.at[axis] - reference->shift.at[axis], limit = REMARK_SHARE * figure_size(view->figure);
    double spans[] = {fixed.high - fixed.low, moving.high - moving.low};
    if (fabs(spans[0] - spans[1]) > limit)
        WARN(page, "The %s measures %s along %c, but the %s measures %s.", describe(page, reference),
             page_number(page, spans[0]), "XYZ"[axis], describe(page, view), page_number(page, spans[1]));
    else if (fabs(shift - as_drawn) > limit)
        ASSUME(page, "The %s stands %s out of line, and was moved into line.", describe(page, view),
               page_number(page, fabs(shift - as_drawn)));
    Ruler turned = {moving.stops, -moving.sign, -moving.high, -moving.low};
    double straight = agreement(page, &fixed, &moving, shift);
    if (!isnan(as_drawn) && agreement(page, &fixed, &turned, fixed.low - turned.low) > MIRROR_GAIN * straight + 1)
        WARN(page, "The %s fits the %s far better when mirrored along %c. Mirror one of them, and try again.",
             describe(page, view), describe(page, reference), "XYZ"[axis]);
}

static void align_axis(Page *page, Arrangement *arrangement, Placed *view, int axis) {
    const Placed *reference = arrangement->views.at;
    while (placed_sheet_axis(reference, axis) < 0)
        reference++;
    Ruler moving = ruler_of(page, view, axis);
    if (view->cut_only) {
        double middle = placed_point(view, figure_round_middle(page, view->figure)).at[axis];
        Vec target =
            reference->cut_only ? figure_round_middle(page, reference->figure) : box_middle(reference->figure->box);
        view->shift.at[axis] = reference == view ? -middle : placed_point(reference, target).at[axis] - middle;
    } else if (reference == view) {
        view->shift.at[axis] = -moving.low;
    } else {
        const Placed *parent = &arrangement->views.at[view->parent];
        bool in_line = !view->moved && view->axes[!view->along].at[axis] != 0;
        reference = in_line ? parent : reference;
        Ruler fixed = ruler_of(page, reference, axis);
        view->shift.at[axis] = reference->shift.at[axis] + best_shift(page, &fixed, &moving, in_line ? 0 : NAN);
        remark_on_misfit(page, reference, view, axis, in_line ? 0 : NAN);
    }
}

static double shortest_span(const Arrangement *arrangement, int axis) {
    double shortest = INFINITY;
    EACH (const Placed, view, arrangement->views)
        if (placed_sheet_axis(view, axis) >= 0 && !view->cut_only)
            shortest = lesser(shortest, figure_span(view->figure, placed_sheet_axis(view, axis)));
    return shortest;
}

// Sets aside what sticks out of the view's core, if the core is as long as the part is in another view.
static void cut_overhangs(Page *page, const Arrangement *arrangement, const Placed *view, int shown) {
    Figure *figure = view->figure;
    double span = shortest_span(arrangement, vec_longest_axis(view->axes[shown]));
    if (figure_span(figure, shown) <= span + 2 * page->touch ||
        fabs(box_span(figure->core).at[shown] - span) > page->touch)
        return;
    EACH (const int, index, figure->marks) {
        Mark *mark = &page->marks.at[*index];
        if (mark->box.low.at[shown] < figure->core.low.at[shown] - page->touch ||
            mark->box.high.at[shown] > figure->core.high.at[shown] + page->touch) {
            mark_set_aside(mark, ROLE_CONSTRUCTION, "it sticks out beyond the other views and ends in the open");
            if (!mark_is_part(mark))
                WARN(page, "The line from %s to %s sticks out of its view, and was set aside.",
                     page_place(page, mark_end(mark, 0)), page_place(page, mark_end(mark, 1)));
        }
    }
    figure_refresh(page, figure);
}

void arrangement_align(Page *page, Arrangement *arrangement) {
    EACH (const Placed, view, arrangement->views)
        for (int shown = 0; shown < 2; shown++)
            cut_overhangs(page, arrangement, view, shown);
    EACH (Placed, view, arrangement->views)
        for (int shown = 0; shown < 2; shown++)
            align_axis(page, arrangement, view, vec_longest_axis(view->axes[shown]));
}
