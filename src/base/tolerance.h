// Every tolerance of the reconstruction, derived from the part's size and the drawing's noise.
#ifndef ORTHO_BASE_TOLERANCE_H
#define ORTHO_BASE_TOLERANCE_H

// The relative error of a short chain of arithmetic on numbers that were printed with ten digits or more.
#define ROUNDING 1e-9

// Faces that meet at a smaller sine than this are tangent, and CAD programs draw no edge between them.
#define TANGENT_SINE 2e-3

// A face whose normal has a smaller part than this along a line of sight is seen edge-on.
#define EDGE_ON_COSINE 2e-4

// Directions closer than this are the same: across the whole part they diverge by less than two points do.
#define SAME_DIRECTION_SINE 2e-5

// Curves that cross at a smaller sine than this fix their meeting point only loosely.
#define GRAZING_SINE 0.05

// A short stretch of one curve runs along another if they diverge by less than this.
#define ALONG_SINE 0.35

typedef struct {
    double size;   // the part's diagonal
    double point;  // things closer than this coincide
    double drawn;  // an edge this near a stroke is that stroke; the stroke's own slack comes on top
    double loose;  // the same for an edge that shows as no line or circle: exporters stand in rough curves for those
    double sag;    // of chords that stand in for curves in searches
    double trace;  // of splines that stand in for intersection curves
    double smooth; // no length but a sine: faces that meet at less need no edge drawn between them
} Tolerance;

// CAD models hold tangency and coincidence only roughly, so a drawing that fails at one grade may pass at another.
typedef enum { GRADE_USUAL, GRADE_FINE, GRADE_COARSE, GRADE_ROUGH } Grade;

Tolerance tolerance_for(double size, double noise, double scatter, Grade grade);

#endif
