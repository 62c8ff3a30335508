// What the proposers share. Each adds one family of surfaces, and may build on those proposed before.
#ifndef ORTHO_SURFACES_PROPOSAL_H
#define ORTHO_SURFACES_PROPOSAL_H

#include "surfaces/corners.h"

typedef struct {
    Vec origin, direction;
    Curves circles; // those drawn about it; none if they would not show
    ViewSet marked; // the view whose centre line it is, if only that suggests it
} Axis;
typedef ARRAY(Axis) Axes;

enum { NO_WALL = -1 };

// Two strokes of a view that run side by side. Of two arcs, the first is the inner.
typedef struct {
    int view, strokes[2];
    double gap;     // how far the second lies outside, or to the left of, the first
    int wall;       // if it is known: the one that is a face seen edge-on, while the other is only its chamfer's rim
    bool outermost; // its wall is the view's outline, and not that of an opening
    bool thin_wall; // nothing lies on either side of it, or of one that it goes on from
    bool on_face;   // its view looks along the part's least extent
} Doubling;

// A stroke of a view's outermost contour that is not doubled.
typedef struct {
    int view, stroke;
    int side; // on which it is open: +1 outside an arc or to the left of a line, or else -1
} Outline;

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    Round round;
    Box bounds; // of the part, with a margin
    Candidates candidates;
    int drawn_count; // of the candidates: the first, which strokes show directly
    int plain_count; // of the candidates, which come first
    Axes axes;       // of revolution
    ARRAY(Doubling) doublings;
    ARRAY(Outline) outlines;
    bool *mere_edges[MOST_VIEWS]; // the strokes that are taken to be no face seen edge-on

    // From the slanted round on
    const bool *explained;
    struct Clues *clues;
    Corners corners;
    bool *accounted[MOST_VIEWS]; // the strokes that are edges or outlines of guesses, and so suggest no other surface
    Doubles radii;               // that fillets may have
} Proposal;

bool same_surface(const Surface *a, const Surface *b, Box box, double reach);

// The candidate that is the same as the surface throughout the box, to within `slack` more than usual, or -1.
int find_candidate(const Proposal *proposal, const Surface *surface, Box box, double slack);

// Adds the surface, or widens the box of its equal, and returns the index; -1 if the box misses the part.
int propose(Proposal *proposal, Surface surface, Box box, double slack);

// A guess may come from rough curves, so it gives way to a candidate that the drawing could not tell from it.
static inline int propose_guess(Proposal *proposal, Surface surface, Box box) {
    return propose(proposal, surface, box, proposal->evidence->tolerance.drawn);
}

// Adds a length to a list, unless it coincides with one there.
void add_distinct(const Proposal *proposal, Doubles *lengths, double length);

// The places along an axis at which the views show lines across it.
Doubles depth_levels(const Proposal *proposal, int axis);

// Whether a curve of the view ends, or turns back, on a plane that it sees edge-on.
bool has_corner_on(const Evidence *evidence, int view, const Surface *plane);

// Whether the views show a flat face across the axis that could reach the point.
bool may_have_face_at(const Proposal *proposal, int axis, Vec point);

// A box of the view's plane, drawn out through the part.
Box through_part(const Proposal *proposal, Box flat, int axis);

static inline bool is_explained(const Proposal *proposal, int piece) {
    return proposal->explained && proposal->explained[piece];
}

static inline bool is_accounted_for(const Proposal *proposal, int view, const Stroke *stroke) {
    return proposal->accounted[view] &&
           proposal->accounted[view][stroke - proposal->evidence->views[view].view->strokes.at];
}

// How far the second lies outside, or to the left of, the first. False unless they run side by side.
bool gap_between(const Curve *a, const Curve *b, int axis, double reach, double *gap);

// The plane or cone that moves so far aside from a line or an arc at a depth while it rises along the axis.
Surface bevel_from(const Curve *rim, int axis, double depth, double gap, double rise);

void find_doublings(Proposal *proposal);

void propose_swept(Proposal *proposal);
void propose_marked_rounds(Proposal *proposal);
void propose_unseen_cylinders(Proposal *proposal, int axis);
void propose_missing(Proposal *proposal);
void propose_called_faces(Proposal *proposal);
void propose_chamfers(Proposal *proposal);
void propose_drillings(Proposal *proposal);
void propose_freeform(Proposal *proposal);
void propose_revolved(Proposal *proposal);
void propose_oblique_planes(Proposal *proposal);

// These only note guesses.
void guess_rimless_cones(Proposal *proposal);
void guess_planes_of_conics(Proposal *proposal);
void guess_tubes(Proposal *proposal);
void guess_oblique_cylinders(Proposal *proposal);
void guess_about_oblique_axes(Proposal *proposal);
void guess_from_borders(Proposal *proposal);

// Sets `accounted`. False if no stroke is.
bool account_for_strokes(Proposal *proposal);

// These add what nothing shows, where it would continue a candidate smoothly.
void continue_bevels(Proposal *proposal);
void continue_tubes(Proposal *proposal);
void propose_corner_spheres(Proposal *proposal);

// Adds the two sides of a plate, or keeps only the candidates that a turned part can have.
void apply_convention(Proposal *proposal);

#endif
