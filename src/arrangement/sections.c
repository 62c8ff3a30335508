// Which cutting plane each section belongs to, and so which way it looks.
#include "arrangement/conventions.h"

#include <string.h>

static const double SAME_SHARE = 0.01; // of a section's size: extents that agree so well are the same
static const double CLEAR_GAIN = 1.1;  // sections that fit the views so much better outrank their place on the sheet

// The view, other than the section itself, that the trace runs through; -1 if there is none.
static int view_of_cut(const Arrangement *arrangement, const Cut *cut, const Figure *section) {
    Box trace = box_add(box_around(cut->from, 0), cut->to);
    int best = -1;
    double longest = 0;
    for (int i = 0; i < arrangement->views.count; i++) {
        const Figure *figure = arrangement->views.at[i].figure;
        double overlap = box_span(box_common(trace, figure->box)).at[!cut->across];
        if (figure != section && box_meets(trace, figure->box) && overlap > longest) {
            longest = overlap;
            best = i;
        }
    }
    return best;
}

static int cut_axis(const Arrangement *arrangement, const Placed *view) {
    return vec_longest_axis(arrangement->views.at[view->cut_view].axes[view->cut->across]);
}

static bool is_taken(const Arrangement *arrangement, const Cut *cut) {
    EACH (const Placed, view, arrangement->views)
        if (view->cut == cut)
            return true;
    return false;
}

// By its letter, or else the nearest free one that is parallel to it. A section not yet placed has no axes.
static void find_cut(const Page *page, const Arrangement *arrangement, Placed *view) {
    const Figure *figure = view->figure;
    Placed trial = *view;
    double least = INFINITY;
    EACH (const Cut, cut, page->cuts) {
        trial.cut = cut;
        trial.cut_view = view_of_cut(arrangement, cut, figure);
        if (trial.cut_view < 0 || is_taken(arrangement, cut))
            continue;
        bool lettered = figure->section && *cut->name, placed = vec_length(placed_normal(view)) > 0;
        if (lettered ? strcmp(figure->section, cut->name) != 0
                     : placed && placed_normal(view).at[cut_axis(arrangement, &trial)] == 0)
            continue;
        double distance = lettered ? 0 : fabs(box_middle(figure->box).at[cut->across] - cut->from.at[cut->across]);
        if (distance < least) {
            least = distance;
            view->cut = cut;
            view->cut_view = trial.cut_view;
        }
    }
}

// Positive if the arrows of its cutting plane point at the section's viewer; zero if they do not tell.
static double facing_arrows(const Arrangement *arrangement, const Placed *view) {
    return view->cut->sight *
           vec_dot(arrangement->views.at[view->cut_view].axes[view->cut->across], placed_normal(view));
}

// Arrows point away from the viewer. A section stands behind them in third angle, and before them in first.
static void take_angle_from_arrows(const Page *page, Arrangement *arrangement) {
    EACH (const Placed, view, arrangement->views) {
        if (!view->cut || !view->cut->sight || page->options->angle)
            continue;
        double facing = facing_arrows(arrangement, view);
        if (facing == 0)
            continue;
        arrangement->third_angle ^= facing > 0;
        arrangement->angle_known = true;
        arrangement_unfold(arrangement);
        return;
    }
}

// Turns a section as it would stand beside the view in which it is marked.
static void orient_by_cut(const Arrangement *arrangement, Placed *view) {
    const Placed *marked = &arrangement->views.at[view->cut_view];
    int across = view->cut->across, usual = (across == 0) != arrangement->third_angle ? 1 : -1;
    view->moved = true;
    view->parent = view->cut_view;
    view->along = across;
    view->axes[!across] = marked->axes[!across];
    view->axes[across] = vec_scale(placed_normal(marked), view->cut->sight ? view->cut->sight : usual);
}

static bool same_length(const Placed *view, double a, double b) {
    return fabs(a - b) <= SAME_SHARE * figure_size(view->figure);
}

static bool has_full_extents(const Arrangement *arrangement, const Placed *view) {
    for (int shown = 0; shown < 2; shown++) {
        EACH (const Placed, other, arrangement->views) {
            int axis = placed_sheet_axis(other, vec_longest_axis(view->axes[shown]));
            if (axis >= 0 && other->figure != view->figure && !other->cut_only &&
                !same_length(view, figure_span(other->figure, axis), figure_span(view->figure, shown)))
                return false;
        }
    }
    return true;
}

// A removed section is as wide as the part is where it is cut, or a keyway's depth less.
static bool fits_locally(const Page *page, const Arrangement *arrangement, const Placed *view) {
    int across = view->cut->across;
    Doubles crossings =
        figure_crossings(page, arrangement->views.at[view->cut_view].figure, across, view->cut->from.at[across]);
    double width = crossings.count ? LAST(crossings) - crossings.at[0] : 0;
    return same_length(view, width, figure_span(view->figure, !across)) ||
           same_length(view, width, figure_span(view->figure, across));
}

static bool has_children(const Arrangement *arrangement, int index) {
    EACH (const Placed, view, arrangement->views)
        if (view->parent == index)
            return true;
    return false;
}

// The marks outrank the place: a section may have been put wherever there was room.
static void turn_misplaced(Arrangement *arrangement) {
    for (int i = 1; i < arrangement->views.count; i++) {
        Placed turned = arrangement->views.at[i];
        if (!turned.cut || (placed_normal(&turned).at[cut_axis(arrangement, &turned)] != 0 &&
                            facing_arrows(arrangement, &turned) <= 0))
            continue;
        orient_by_cut(arrangement, &turned);
        if (turned.cut_view < i && !has_children(arrangement, i) && has_full_extents(arrangement, &turned))
            arrangement->views.at[i] = turned;
    }
    EACH (Placed, view, arrangement->views)
        if (view->cut && placed_normal(view).at[cut_axis(arrangement, view)] == 0)
            view->cut = NULL;
}

// A shaft's section needs no mark if it stands straight across from where it is cut.
static void imply_cut(const Page *page, const Arrangement *arrangement, Placed *view) {
    if (arrangement->convention != CONVENTION_TURNED)
        return;
    Box shaft = arrangement->views.at[0].figure->box;
    Cut *cut = NEW(page->arena, Cut, 1);
    *cut =
        (Cut){"", shaft.low, shaft.high, fabs(arrangement->turning_axis.u.y) > fabs(arrangement->turning_axis.u.x), 0};
    cut->from.at[cut->across] = cut->to.at[cut->across] = figure_round_middle(page, view->figure).at[cut->across];
    view->cut = box_holds(shaft, cut->from) ? cut : NULL;
    view->cut_view = 0;
}

static void add_loose_sections(const Page *page, Arrangement *arrangement, Figures *figures) {
    EACH (Figure, figure, *figures) {
        if (!figure->hatched || figure->pictorial || arrangement_has(arrangement, figure))
            continue;
        Placed view = {.figure = figure, .hatch = section_hatch(page, figure)};
        find_cut(page, arrangement, &view);
        if (!view.cut)
            imply_cut(page, arrangement, &view);
        if (!view.cut || !view.hatch.count)
            continue;
        orient_by_cut(arrangement, &view);
        view.cut_only = !has_full_extents(arrangement, &view);
        if (!view.cut_only || fits_locally(page, arrangement, &view))
            PUSH(page->arena, arrangement->views, view);
    }
}

// A copy of the arrangement in that projection angle, with every section turned as its arrows say.
static Arrangement place_in_angle(const Page *page, const Arrangement *given, Figures *figures, bool third_angle) {
    Arrangement arrangement = *given;
    arrangement.views.at = NULL;
    arrangement.views.count = arrangement.views.capacity = 0;
    EACH (const Placed, view, given->views)
        PUSH(page->arena, arrangement.views, *view);
    arrangement.third_angle = third_angle;
    arrangement_unfold(&arrangement);
    turn_misplaced(&arrangement);
    add_loose_sections(page, &arrangement, figures);
    return arrangement;
}

static double fit_of_sections(const Page *page, const Arrangement *arrangement) {
    double fit = 0;
    EACH (const Placed, view, arrangement->views)
        if (view->cut && view->cut->sight && !view->cut_only)
            fit += arrangement_fit(page, arrangement, view);
    return fit;
}

void sections_place(Page *page, Arrangement *arrangement, Figures *figures) {
    EACH (Placed, view, arrangement->views) {
        if (view->figure->hatched)
            view->hatch = section_hatch(page, view->figure);
        if (view->figure->hatched && view->hatch.count)
            find_cut(page, arrangement, view);
        if (view->figure->hatched && view->hatch.count && !view->cut)
            section_open_local(page, view);
    }
    take_angle_from_arrows(page, arrangement);
    Arrangement other = place_in_angle(page, arrangement, figures, !arrangement->third_angle);
    *arrangement = place_in_angle(page, arrangement, figures, arrangement->third_angle);
    if (!page->options->angle && fit_of_sections(page, &other) > CLEAR_GAIN * fit_of_sections(page, arrangement)) {
        *arrangement = other;
        arrangement->angle_known = true;
    }
}
