// What the sheet stage hands to the reconstruction: views of one part, in one frame.
//
// The frame is the model's, in millimetres at full scale: X right in the front view, Z up, Y away from the viewer. The
// part's box starts at the origin. A view's curves lie in space, with the coordinate along its axis at zero.
#ifndef ORTHO_VIEWS_LAYOUT_H
#define ORTHO_VIEWS_LAYOUT_H

#include "base/tolerance.h"
#include "tidy/stroke.h"

// The view shows the part with everything between the viewer and the cutting plane taken away.
typedef struct {
    bool present;
    bool cut_only;   // a removed section: only the outline of the cut is drawn, and nothing behind it
    double depth;    // of the cutting plane, along the view's axis
    Box region;      // flat, like the curves; outside it the view is an ordinary one, as in a half section
    Polygons hatch;  // closed loops, last point not repeated; material is where a point lies in an odd number of them
    Polygons unsure; // faces so small that they may be cut and yet lie between two lines of the hatching
} Section;

typedef struct {
    int axis; // looked along: 0, 1 or 2 for X, Y or Z
    int side; // the viewer stands at the +1 or the -1 end of the axis
    Strokes strokes;
    Curves centre_lines;
    bool omits_hidden; // the drafter is known to have left hidden lines out; a view without any may have done so too
    Section section;
    Transform to_sheet; // from the frame to the drawing's own coordinates; it ignores the view's axis
    Box on_sheet;       // where its strokes lie, in the drawing's own coordinates
    const char *title;  // of a section: "section A-A"; otherwise NULL
} View;

// A circle, or enough of one to be a hole's though something cuts into it.
static inline bool is_hole(const Curve *curve) {
    return curve->kind == CURVE_CIRCLE && curve->to - curve->from > PI + GRAZING_SINE;
}

// A face of a hole that a callout states. It is turned about the hole's axis: a line from one radius and depth to
// another, with depths measured from the face into which the hole is drilled.
typedef struct {
    double radii[2], depths[2];
} HoleFace;

// A hole that a view shows end-on, and of which the words say more.
typedef struct {
    int view;
    Vec centre;    // flat, like the view's curves
    double radius; // of its widest part
    double bore;   // the radius of its narrowest part
    bool far_side; // it is drilled from behind
    bool through;
    bool walls_drawn; // in hidden lines; its depths may then count from the part's extent, as on a rounded face
    double depth;     // as stated, of a blind hole whose walls are drawn: it is checked, but the lines give the bottom
    ARRAY(HoleFace) faces;
    const char *text;
} CalledHole;
typedef ARRAY(CalledHole) CalledHoles;

typedef enum {
    CONVENTION_NONE,   // the views span all three directions
    CONVENTION_TURNED, // one direction of view; the part is revolved about `turning_axis`
    CONVENTION_PLATE,  // one view; the part fills the box's thickness
} Convention;

typedef struct {
    ARRAY(View) views;
    CalledHoles holes;
    Box box;
    double scatter; // of a plot's points, as a standard deviation; otherwise zero
    double noise;   // how far exact curves may still lie from where they belong; zero for a clean drawing

    // The views are placed by the likelier projection angle. The other angle gives the same curves with every `side`
    // reversed, and a solid that is then mirrored in Y.
    bool third_angle;
    bool angle_known;  // by a flag, or since one view has no angle: the other is not tried
    bool angle_marked; // by a symbol, words or arrows, which are sometimes the wrong way round

    bool finished; // it is a sheet for the workshop, whose drafter may have left out any hidden line as clutter
    Convention convention;
    Curve turning_axis;

    double tolerance;  // how inexact the drawing was found, or said, to be; zero for a clean one
    Texts assumptions; // whole sentences, which hold if this layout is the one used
} Layout;

// Makes it the view from the other side, by mirroring it along one of its axes about the middle of the part's box.
void view_turn_over(Arena *arena, View *view, Box box, int axis);

#endif
