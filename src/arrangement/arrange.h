// Which figures are the views, and from where each looks at the part.
#ifndef ORTHO_ARRANGEMENT_ARRANGE_H
#define ORTHO_ARRANGEMENT_ARRANGE_H

#include "page/figures.h"

enum { NO_PARENT = -1 };

// A figure as a view. A point (x, y) of the sheet lies at x axes[0] + y axes[1] + shift in the model, still in the
// drawing's units.
typedef struct {
    Figure *figure;
    Vec axes[2];
    Vec shift;

    int parent;      // the view that it was projected from
    int along, step; // it stands toward the +1 or the -1 end of this axis of the sheet from its parent
    bool parallel;   // it looks the same way as its parent, as one section of several does
    bool opposite;   // it shows the back of what its parent shows
    bool moved;      // it is a section that stands out of line, and was placed by its cutting plane

    const Cut *cut; // of a section, if it is marked
    int cut_view;   // where it is marked
    bool cut_only;
    bool locally_cut;     // its hidden lines are those that a local section uncovers
    Polygons hatch;       // on the sheet
    Polygons small_faces; // likewise: blank ones, which the lines of the hatching may have missed
    Doubles depths;       // of a section's plane, likeliest first; none for an ordinary view
    bool half_in_doubt, likely_half;
    Box half; // on the sheet: the part that is cut if it is a half section
} Placed;

typedef struct {
    ARRAY(Placed) views; // the front view first, and each parent before its children
    bool third_angle;
    bool angle_known;
    Convention convention;
    Curve turning_axis;          // on the sheet, in the front view
    bool half_profile;           // only one side of the turning axis is drawn
    double thickness;            // of a plate, in millimetres
    const Measure *thickness_by; // the dimension that gives it, if one does
} Arrangement;

// The best set of two figures or more that line up, or no views at all.
Arrangement arrange_views(const Page *page, Figures *figures);

bool arrangement_has(const Arrangement *arrangement, const Figure *figure);
bool arrangement_is_dimensioned(const Arrangement *arrangement);

// Sets each view's axes by the projection angle.
void arrangement_unfold(Arrangement *arrangement);

// Sets aside lines that stick out beyond the neighbouring views, and sets each view's shift.
void arrangement_align(Page *page, Arrangement *arrangement);

// How well the view's lines agree with those of the others, along its worse axis. Larger is better.
double arrangement_fit(const Page *page, const Arrangement *arrangement, const Placed *view);

// Toward the viewer.
static inline Vec placed_normal(const Placed *view) {
    return vec_cross(view->axes[0], view->axes[1]);
}

static inline Vec placed_point(const Placed *view, Vec on_sheet) {
    return vec_step(vec_step(view->shift, view->axes[0], on_sheet.x), view->axes[1], on_sheet.y);
}

// The axis of the sheet along which the view shows an axis of the model, or -1.
static inline int placed_sheet_axis(const Placed *view, int axis) {
    return view->axes[0].at[axis] != 0 ? 0 : view->axes[1].at[axis] != 0 ? 1 : -1;
}

// The coordinate on the sheet at which the view shows a coordinate of the model, along an axis that it shows.
static inline double placed_on_sheet(const Placed *view, int axis, double coordinate) {
    return (coordinate - view->shift.at[axis]) * view->axes[placed_sheet_axis(view, axis)].at[axis];
}

#endif
