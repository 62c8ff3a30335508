// Links short curves across the gaps between them, where they might be dashes of one line.
#ifndef ORTHO_TIDY_DASH_LINKS_H
#define ORTHO_TIDY_DASH_LINKS_H

#include "geometry/box_tree.h"
#include "geometry/curve.h"

// Ends are numbered as in links.h.
typedef struct {
    const Curve *curves;
    const int *pens;
    int count;
    double exact, longest_dash;
    double *lengths;
    Box *tips; // a point for each end
    BoxTree tree, tip_tree;
    int *original; // for a curve that is drawn twice, the first copy; otherwise itself
    int *links;
} DashLinks;

// The arguments are those of find_dashed_lines.
DashLinks link_dashes(Arena *arena, const Curve *curves, const int *pens, int count);

static inline Vec dash_tip(const DashLinks *dashes, int end) {
    return dashes->tips[end].low;
}

// No other curve passes within `reach` of the end.
bool dash_end_is_free(const DashLinks *dashes, int end, double reach);

// How far the curves of two ends that face each other are from lying on one line or circle.
double dash_offset(const DashLinks *dashes, int end, int other);

#endif
