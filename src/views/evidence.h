// The views, indexed to answer what is drawn where, and what may go undrawn.
#ifndef ORTHO_VIEWS_EVIDENCE_H
#define ORTHO_VIEWS_EVIDENCE_H

#include "base/tolerance.h"
#include "geometry/box_tree.h"
#include "views/layout.h"
#include "views/raster.h"

// A bit for each view.
typedef unsigned ViewSet;
enum { MOST_VIEWS = 16 };

// A straight stand-in for a short part of a stroke.
typedef struct {
    Box box; // grown to hold any curve that the stroke may stand for
    Vec start, end;
    double from, to;
    double sag;
    int stroke;
} Chord;

typedef struct {
    const View *view;
    ARRAY(Chord) chords, lines; // of all strokes, and of the straight ones
    BoxTree tree, line_tree;
    Raster raster;
    Doubles *nodes; // for each stroke, the rising parameters at which it ends or meets another
} IndexedView;

// The part of a stroke between two nodes.
typedef struct {
    Curve curve;
    int view, stroke;
} Piece;

// How far the drawing is trusted to show every edge.
typedef struct {
    ViewSet without_hidden; // views that leave out hidden lines
    ViewSet one_pen;        // views that draw their hidden lines as they do the visible ones
    bool slips;             // lines may be missing, stray or in the wrong pen
    ViewSet missing_lines;  // an edge may be missing from one of these views
    bool shared_planes;     // with plain faces: lines on one plane in two views may belong to different faces
    bool plain_faces;       // a face lies only where the views suggest one, though it could hide in other places too
} Trust;

typedef struct {
    const Layout *layout;
    Tolerance tolerance;
    IndexedView views[MOST_VIEWS];
    int view_count;
    ARRAY(Piece) pieces;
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

// Exporters draw lines and circles exactly. For other curves they may put a few arcs or lines.
typedef enum { FIT_EXACT, FIT_LOOSE } Fit;
Fit fit_of(const Curve *edge);

// How near a stroke the edge that it stands for lies. Exporters also leave out lines that run close under a spline.
static inline double fit_reach(const Evidence *evidence, const Stroke *stroke, Fit fit) {
    return fit == FIT_LOOSE ? evidence->tolerance.loose + 3 * stroke->slack
                            : evidence->tolerance.drawn + (stroke->curve.kind == CURVE_SPLINE ? 4 : 1) * stroke->slack;
}
static inline double stroke_reach(const Evidence *evidence, const Stroke *stroke) {
    return fit_reach(evidence, stroke, FIT_EXACT);
}
static inline const Stroke *piece_stroke(const Evidence *evidence, const Piece *piece) {
    return &evidence->views[piece->view].view->strokes.at[piece->stroke];
}

// The same for one of its chords.
static inline double chord_band(const Evidence *evidence, const IndexedView *indexed, const Chord *chord, Fit fit) {
    return fit_reach(evidence, &indexed->view->strokes.at[chord->stroke], fit) + chord->sag;
}

static inline bool along_an_axis(Vec direction) {
    return vec_sine(direction, vec_axis(vec_longest_axis(direction))) < SAME_DIRECTION_SINE;
}
static inline bool is_square_line(const Curve *curve) {
    return curve->kind == CURVE_LINE && along_an_axis(curve->u);
}

// The views that look along a surface with this normal.
ViewSet views_edge_on(const Evidence *evidence, Vec normal);

// The number of directions in which the views look.
int sight_directions(const Evidence *evidence);

typedef enum { INK_NONE, INK_HIDDEN, INK_VISIBLE } Ink;

// What is drawn where a point projects. Visible wins over hidden.
Ink ink_at(const Evidence *evidence, int view, Vec point, Fit fit);

// The distance to the nearest stroke where a point projects, if that is near enough for a loose fit; else infinity.
double ink_distance(const Evidence *evidence, int view, Vec point);

// False only where the point surely projects outside the part.
bool within_outline(const Evidence *evidence, int view, Vec point);

// Whether an edge that should show in the views `shown`, and is drawn in all of them but `undrawn`, can be real.
bool may_go_undrawn(const Evidence *evidence, ViewSet shown, ViewSet undrawn);

// Whether an edge that should show in the views `shown` can pass through the point.
bool edge_may_pass(const Evidence *evidence, ViewSet shown, Vec point, Fit fit);

bool in_section(const View *view, Vec point);
bool in_hatch(const View *view, Vec point);

// Whether a face that is cut, or may be, covers what lies behind the cutting plane there.
bool cut_face_hides(const Evidence *evidence, int view, Vec point);

// Whether the hatching, or the lack of it, says if the point is in the material.
bool hatch_tells(const View *view, Vec point);

#endif
