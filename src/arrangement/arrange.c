// Views are grown from a front view by unfolding: each neighbour in a row or a column shares one extent with its
// parent, and shows the direction that the parent looks along. Every figure is tried as the front view.
#include "arrangement/arrange.h"

enum { MOST_CANDIDATES = 24, MOST_VIEWS = 12, LEAST_SHARED_STOPS = 2 };

static const double ROUGH_SHARE = 0.03; // extents that agree so well may be the same, badly drawn
static const double LEAST_RATIO = 0.3;  // a view that lacks lines still has this share of its true extent
static const double SHARED_STOPS = 0.6; // and this share of its stops is also its neighbour's
static const double MIRROR_GAIN = 2;    // a mirror image shares so many times more stops when it is turned over

// How much each kind of evidence for a view counts.
static const double IN_LINE = 1, OUT_OF_LINE = 0.7, PARTLY_IN_LINE = 0.45, ROUGHLY_IN_LINE = 0.35;
static const double TWIN = 0.4;           // a copy of a view lines up with it as well as a neighbour would
static const double WRONG_DEPTH = 0.3;    // its other extent is not the one that the other views give
static const double UNDIMENSIONED = 0.25; // letters of a logo line up too, but nobody gives their size
static const double TIE_BREAK = 1e-3;

typedef struct {
    const Page *page;
    Figure *figures;
    int count;
    double links[MOST_CANDIDATES][MOST_CANDIDATES][2]; // by the axis of the sheet along which the two stand
} Candidates;

static bool shares_stops(const Page *page, Figure *a, Figure *b, int axis) {
    const Doubles *few = figure_stops(page, a, axis), *many = figure_stops(page, b, axis);
    if (few->count > many->count) {
        few = many;
        many = figure_stops(page, a, axis);
    }
    int shared = 0;
    EACH (const double, stop, *few)
        shared += sorted_distance(many, *stop) <= page->touch;
    return shared >= LEAST_SHARED_STOPS && shared >= SHARED_STOPS * few->count;
}

static double link_strength(const Page *page, Figure *a, Figure *b, int along) {
    int shared = !along;
    Vec overlap = box_span(box_common(a->box, b->box));
    double shorter = lesser(figure_span(a, shared), figure_span(b, shared));
    double longer = greater(figure_span(a, shared), figure_span(b, shared));
    if (overlap.at[along] > 0 || overlap.at[shared] <= 0)
        return 0;
    if (figures_in_line(a, b, shared))
        return IN_LINE;
    if (figures_span_alike(a, shared, b, shared))
        return OUT_OF_LINE;
    if (a->pictorial || b->pictorial || overlap.at[shared] < (1 - ROUGH_SHARE) * shorter)
        return 0;
    if (shorter >= LEAST_RATIO * longer && shares_stops(page, a, b, shared))
        return PARTLY_IN_LINE;
    return shorter >= (1 - ROUGH_SHARE) * longer ? ROUGHLY_IN_LINE : 0;
}

static void unfold(Placed *view, const Placed *parent, bool third_angle) {
    view->axes[0] = parent->axes[0];
    view->axes[1] = parent->axes[1];
    if (view->opposite)
        view->axes[view->along] = vec_scale(parent->axes[view->along], -1);
    else if (!view->parallel)
        view->axes[view->along] = vec_scale(placed_normal(parent), third_angle ? -view->step : view->step);
}

void arrangement_unfold(Arrangement *arrangement) {
    EACH (Placed, view, arrangement->views)
        if (view->parent != NO_PARENT && !view->moved)
            unfold(view, &arrangement->views.at[view->parent], arrangement->third_angle);
}

bool arrangement_has(const Arrangement *arrangement, const Figure *figure) {
    EACH (const Placed, view, arrangement->views)
        if (view->figure == figure)
            return true;
    return false;
}

bool arrangement_is_dimensioned(const Arrangement *arrangement) {
    EACH (const Placed, view, arrangement->views)
        if (view->figure->dimensioned)
            return true;
    return false;
}

// How well the extent that a new view adds agrees with the views that show it already.
static double depth_agreement(const Arrangement *arrangement, const Placed *view, double link) {
    const Figure *figure = view->figure, *parent = arrangement->views.at[view->parent].figure;
    bool twin = figures_span_alike(figure, view->along, parent, view->along) && figure->hatched == parent->hatched;
    int axis = vec_longest_axis(view->axes[view->along]);
    double known = 0;
    EACH (const Placed, other, arrangement->views) {
        int shown = placed_sheet_axis(other, axis);
        if (shown >= 0 && figures_span_alike(other->figure, shown, figure, view->along))
            return twin ? TWIN : 1;
        known = shown >= 0 ? figure_span(other->figure, shown) : known;
    }
    if (known == 0)
        return twin ? TWIN : 1;
    double span = figure_span(figure, view->along), ratio = lesser(span, known) / greater(span, known);
    bool copy = twin && figures_span_alike(figure, !view->along, parent, !view->along) && ratio < 1 - ROUGH_SHARE;
    bool plausible = link == IN_LINE ? ratio >= LEAST_RATIO : ratio >= 1 - ROUGH_SHARE;
    return plausible && !copy && !figure->pictorial ? WRONG_DEPTH : 0;
}

static bool is_vacant(const Arrangement *arrangement, const Placed *view) {
    EACH (const Placed, other, arrangement->views) {
        bool same_place = other->parent == view->parent && other->along == view->along && other->step == view->step;
        bool same_sight = vec_dot(placed_normal(other), placed_normal(view)) > 0;
        if (other->figure == view->figure || same_place ||
            (same_sight && !other->figure->hatched && !view->figure->hatched))
            return false;
    }
    return true;
}

static int stops_in_common(const Page *page, Figure *a, Figure *b, int axis, bool mirrored) {
    int shared = 0;
    EACH (const double, stop, *figure_stops(page, a, axis)) {
        double offset = mirrored ? a->box.high.at[axis] - *stop : *stop - a->box.low.at[axis];
        shared += sorted_distance(figure_stops(page, b, axis), b->box.low.at[axis] + offset) <= page->touch;
    }
    return shared;
}

// The back of a flat part may stand right beside its face, with no edge view between, as its mirror image.
static bool shows_the_back(const Page *page, const Placed *view, const Placed *parent) {
    Figure *back = view->figure, *face = parent->figure;
    return figures_span_alike(back, 0, face, 0) && figures_span_alike(back, 1, face, 1) &&
           stops_in_common(page, back, face, view->along, true) >
               MIRROR_GAIN * stops_in_common(page, back, face, view->along, false);
}

// The figure as a neighbour of a view, and how much speaks for that.
static double propose(const Page *page, const Arrangement *arrangement, Placed *view, double link) {
    const Placed *parent = &arrangement->views.at[view->parent];
    const Figure *figure = view->figure;
    int along = view->along;
    view->step = figure->box.low.at[along] > parent->figure->box.low.at[along] ? 1 : -1;
    bool continues = parent->parent != NO_PARENT && parent->along == along;
    if (continues && parent->step != view->step)
        return 0;
    view->parallel = continues && (figure->hatched || parent->figure->hatched) &&
                     figures_span_alike(figure, along, parent->figure, along);
    unfold(view, parent, true);
    double agreement = view->parallel ? 1 : depth_agreement(arrangement, view, link);
    if (agreement == 0 && shows_the_back(page, view, parent)) {
        view->opposite = true;
        unfold(view, parent, true);
        agreement = TWIN;
    }
    return is_vacant(arrangement, view) ? link * agreement : 0;
}

// Adds the best neighbour of any view, the nearest among equals, and returns its strength.
static double add_best_view(const Candidates *candidates, Arrangement *arrangement) {
    Placed best = {0};
    double best_rank = 0, best_strength = 0;
    for (int parent = 0; parent < arrangement->views.count; parent++) {
        const Figure *from = arrangement->views.at[parent].figure;
        for (int i = 0; i < 2 * candidates->count; i++) {
            double link = candidates->links[from - candidates->figures][i / 2][i % 2];
            if (link == 0)
                continue;
            Placed view = {.figure = &candidates->figures[i / 2], .parent = parent, .along = i % 2};
            double strength = propose(candidates->page, arrangement, &view, link);
            double distance = vec_distance(box_middle(from->box), box_middle(view.figure->box));
            double rank = strength * (1 - TIE_BREAK * distance / (distance + figure_size(from)));
            if (rank > best_rank) {
                best = view;
                best_rank = rank;
                best_strength = strength;
            }
        }
    }
    if (best_rank > 0)
        PUSH(candidates->page->arena, arrangement->views, best);
    return best_strength;
}

// A plan above the front view means third angle. Without one, inches do.
static bool likelier_third_angle(const Page *page, const Arrangement *arrangement) {
    ProjectionAngle stated = page->options->angle ? page->options->angle : page->stated_angle;
    if (stated)
        return stated == ANGLE_THIRD;
    int plans = 0, sides = 0;
    EACH (const Placed, view, arrangement->views) {
        plans += view->parent == 0 && view->along == 1 ? view->step : 0;
        sides += view->parent == 0 && view->along == 0;
    }
    enum { INCHES = 1 };
    return plans && sides ? plans > 0 : page->drawing->units == INCHES;
}

// The front view is the one at the corner; of two, the left one, or the one that makes the other a plan.
static double front_preference(const Arrangement *arrangement) {
    int neighbours[2] = {0, 0}, usual = 0;
    EACH (const Placed, view, arrangement->views) {
        if (view->parent == 0) {
            neighbours[view->along]++;
            usual += view->step == (view->along == 0 || arrangement->third_angle ? 1 : -1);
        }
    }
    return (neighbours[0] && neighbours[1] ? 1 : 0) + TIE_BREAK * (4 * (neighbours[0] + neighbours[1]) + usual);
}

static double grow(const Candidates *candidates, int front, Arrangement *arrangement) {
    PUSH(candidates->page->arena, arrangement->views,
         (Placed){.figure = &candidates->figures[front], .axes = {vec_axis(0), vec_axis(2)}, .parent = NO_PARENT});
    double total = 0, largest = 0;
    while (arrangement->views.count < MOST_VIEWS) {
        double strength = add_best_view(candidates, arrangement);
        if (strength == 0)
            break;
        total += strength;
    }
    EACH (const Placed, view, arrangement->views)
        largest = greater(largest, figure_size(view->figure));
    arrangement->third_angle = likelier_third_angle(candidates->page, arrangement);
    largest *= arrangement_is_dimensioned(arrangement) ? 1 : UNDIMENSIONED;
    return total > 0 ? largest * (total + WRONG_DEPTH * front_preference(arrangement)) : 0;
}

Arrangement arrange_views(const Page *page, Figures *figures) {
    Candidates *candidates = NEW(page->arena, Candidates, 1);
    candidates->page = page;
    candidates->figures = figures->at;
    candidates->count = figures->count < MOST_CANDIDATES ? figures->count : MOST_CANDIDATES;
    for (int a = 0; a < candidates->count; a++)
        for (int b = 0; b < a; b++)
            for (int along = 0; along < 2; along++)
                candidates->links[a][b][along] = candidates->links[b][a][along] =
                    link_strength(page, &figures->at[a], &figures->at[b], along);

    Arrangement best = {0};
    double best_score = 0;
    for (int front = 0; front < candidates->count; front++) {
        Arrangement arrangement = {.angle_known = page->options->angle || page->stated_angle};
        double score = grow(candidates, front, &arrangement);
        if (score > best_score) {
            best = arrangement;
            best_score = score;
        }
    }
    arrangement_unfold(&best);
    return best;
}
