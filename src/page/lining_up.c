// Whether two figures have the same extents, as neighbouring views do.
#include "page/figures.h"

static const double SAME_SHARE = 3e-3; // of the larger figure: extents that agree so well are the same
static const double THIN_SHARE = 0.25; // but never by more than this share of the extent itself

static double allowance(const Figure *a, const Figure *b, int axis) {
    return lesser(SAME_SHARE * greater(figure_size(a), figure_size(b)),
                  THIN_SHARE * greater(figure_span(a, axis), figure_span(b, axis)));
}

// The least difference between the two figures' ends, with or without what sticks out of them.
static double end_gap(const Figure *a, const Figure *b, int axis, bool high) {
    const Box *first[] = {&a->box, &a->core}, *second[] = {&b->box, &b->core};
    double least = INFINITY;
    for (int i = 0; i < 4; i++) {
        const Box *p = first[i / 2], *q = second[i % 2];
        least = lesser(least, fabs(high ? p->high.at[axis] - q->high.at[axis] : p->low.at[axis] - q->low.at[axis]));
    }
    return least;
}

bool figures_span_alike(const Figure *a, int a_axis, const Figure *b, int b_axis) {
    double allowed = lesser(SAME_SHARE * greater(figure_size(a), figure_size(b)), THIN_SHARE * figure_span(a, a_axis));
    return fabs(figure_span(a, a_axis) - figure_span(b, b_axis)) <= allowed ||
           fabs(box_span(a->core).at[a_axis] - box_span(b->core).at[b_axis]) <= allowed;
}

bool figures_in_line(const Figure *a, const Figure *b, int shared) {
    return greater(end_gap(a, b, shared, false), end_gap(a, b, shared, true)) <= allowance(a, b, shared);
}

bool figures_line_up(const Figure *a, const Figure *b) {
    return figures_in_line(a, b, 0) || figures_in_line(a, b, 1);
}
