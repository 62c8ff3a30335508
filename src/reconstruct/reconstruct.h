// From the views of a part to its solids.
#ifndef ORTHO_RECONSTRUCT_RECONSTRUCT_H
#define ORTHO_RECONSTRUCT_RECONSTRUCT_H

#include "select/spot.h"
#include "solid/solid.h"
#include "verify/departure.h"
#include "views/layout.h"
#include "wireframe/wireframe.h"

typedef struct {
    int max_solutions; // how many solids to build, best first; zero means one
    bool strict;       // no solid that departs from the drawing
    bool wireframes;   // fill in Outcome.wireframes
    bool third_view;   // fill in Outcome.third_view
    bool face_strokes; // fill in Solution.face_strokes
} Request;

typedef struct {
    Solid solid;
    Departures departures;     // none: the solid's views are the drawing's
    StrokeParts *face_strokes; // for each face, the drawn lines that its edges and silhouettes explain
    Ints differing_faces;      // those that the first solution does not have in the same form
    Texts assumptions;         // whole sentences
} Solution;

typedef enum { WIREFRAME_PSEUDO, WIREFRAME_HYBRID, WIREFRAME_FINAL, WIREFRAME_STAGES } WireframeStage;

// The view that a drawing of two lacks, in the layout's frame.
typedef struct {
    int axis, side;   // `side` is as in the layout's own views: reversed, if the outcome is mirrored
    Strokes certain;  // every solution shows these, listed or not
    Strokes possible; // only some do
} ThirdView;

// Solids, spots and wireframes are in the model's frame. If `mirrored`, the other projection angle proved right, and
// that frame is the layout's with Y replaced by box.high.y - Y.
typedef struct {
    int layout; // which of the layouts was used
    bool mirrored;
    bool angle_assumed; // the lines allow either angle, and they give different solids

    ARRAY(Solution) solutions; // best first; none if there is no solid
    Spots spots;
    double solution_count; // the product of the spots' choices, or the length of a complete list
    bool count_complete;   // false: there may be more
    bool list_complete;    // `solutions` holds them all

    Departures unexplained; // without a solid: the fewest lines that stand in the way
    Wireframe wireframes[WIREFRAME_STAGES];
    ThirdView third_view;
} Outcome;

// Tries the layouts in order. Having no solid is an outcome; only a limit fails the run.
Outcome reconstruct(Arena *arena, const Layout *layouts, int layout_count, const Request *request);

#endif
