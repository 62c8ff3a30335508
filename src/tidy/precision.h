// How exact drawings are. The constants are shares of the part's size.
#ifndef ORTHO_TIDY_PRECISION_H
#define ORTHO_TIDY_PRECISION_H

// CAD programs place lines and conics at least this well; a smaller fault needs no mending.
#define EXACT_SHARE 2e-6

// Points that were computed on a curve lie this close to it, even when printed with six decimals.
#define POINT_SHARE 3e-8

// A spline or polyline that stands for a line or a conic keeps this close to it.
#define REFIT_SHARE 2e-5

// A spline that stands for a curve with no simple form keeps this close to it.
#define SPLINE_SHARE 1e-4

// A wider gap is taken as meant.
#define WORST_SHARE 2e-3

// The slack of a fitted curve, for each unit by which it misses the points that it was fitted to.
#define SLACK_PER_ERROR 2

typedef struct {
    double size;  // the diagonal of the part's box
    double exact; // EXACT_SHARE of it
    double noise; // how far apart two points that are meant to be one may lie; at least `exact`
    double grid;  // the step that coordinates may have been rounded to; zero if there is none
} Precision;

#endif
