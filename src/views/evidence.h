// The views, indexed to answer what is drawn where, and what may go undrawn.
#ifndef ORTHO_VIEWS_EVIDENCE_H
#define ORTHO_VIEWS_EVIDENCE_H

#include "base/tolerance.h"
#include "geometry/box_tree.h"
#include "sheet/layout.h"

// A bit for each view.
typedef unsigned ViewSet;
enum { MOST_VIEWS = 16 };

// A straight stand-in for a short part of a stroke.
typedef struct {
    Box box; // grown by `band`
    Vec start, end;
    double from, to;
    double band; // a curve that the stroke stands for stays this near the chord
    int stroke;
} Chord;

typedef struct {
    const View *view;
    ARRAY(Chord) chords;
    BoxTree tree;
    Doubles *nodes; // for each stroke, the rising parameters at which it ends or meets another
    double widest_band;
} IndexedView;

// How far the drawing is trusted to show every edge.
typedef struct {
    ViewSet without_hidden; // views that leave out hidden lines
    bool slips;             // lines may be missing, stray or in the wrong pen
    bool missing_lines;     // an edge may be missing from one view
} Trust;

typedef struct {
    const Layout *layout;
    Tolerance tolerance;
    IndexedView views[MOST_VIEWS];
    int view_count;
    Trust trust;
} Evidence;

Evidence evidence_of(Arena *arena, const Layout *layout, Tolerance tolerance);

static inline ViewSet all_views(const Evidence *evidence) {
    return (1U << evidence->view_count) - 1;
}
static inline bool view_in(ViewSet set, int view) {
    return set >> view & 1U;
}
static inline int view_axis(const Evidence *evidence, int view) {
    return evidence->views[view].view->axis;
}

// How near a stroke the curve that it stands for lies.
static inline double stroke_reach(const Evidence *evidence, const Stroke *stroke) {
    return evidence->tolerance.drawn + stroke->slack;
}

// The views that look along a surface with this normal.
ViewSet views_edge_on(const Evidence *evidence, Vec normal);

// The number of directions in which the views look.
int sight_directions(const Evidence *evidence);

typedef enum { INK_NONE, INK_HIDDEN, INK_VISIBLE } Ink;

// What is drawn where a point projects. Visible wins over hidden.
Ink ink_at(const Evidence *evidence, int view, Vec point);

// False only where the point surely projects outside the part.
bool within_outline(const Evidence *evidence, int view, Vec point);

// Whether an edge that should show in the views `shown`, and is drawn in all of them but `undrawn`, can be real.
bool may_go_undrawn(const Evidence *evidence, ViewSet shown, ViewSet undrawn);

// Whether an edge that should show in the views `shown` can pass through the point.
bool edge_may_pass(const Evidence *evidence, ViewSet shown, Vec point);

bool in_section(const View *view, Vec point);
bool in_hatch(const View *view, Vec point);

#endif
