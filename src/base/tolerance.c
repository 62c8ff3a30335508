#include "base/tolerance.h"

#include <math.h>

// As shares of the part's size.
static const struct {
    double point, drawn, loose;
    double smooth;   // some exporters leave out edges as sharp as one degree
    double scatters; // what `drawn` is at least on a plot, in standard deviations of its points
} GRADES[] = {
    [GRADE_USUAL] = {1.5e-6, 5e-5, 5e-4, TANGENT_SINE, 1.5},
    [GRADE_FINE] = {6e-7, 1e-5, 2e-4, TANGENT_SINE, 0.3},
    [GRADE_COARSE] = {1.5e-5, 1e-4, 7e-4, 0.018, 3},
    [GRADE_ROUGH] = {5e-6, 3e-4, 1e-3, TANGENT_SINE, 5},
};
static const double LOOSE_SCATTERS =
    7; // a free curve may have been taken for an arc, and then been given a round radius
static const double SAG = 1e-4, TRACE = 3e-7;

Tolerance tolerance_for(double size, double noise, double scatter, Grade grade) {
    double point = fmax(GRADES[grade].point * size, noise);
    double drawn = fmax(fmax(GRADES[grade].drawn * size, GRADES[grade].scatters * scatter), 2 * point);
    return (Tolerance){size,
                       point,
                       drawn,
                       fmax(fmax(GRADES[grade].loose * size, LOOSE_SCATTERS * scatter), drawn),
                       SAG * size,
                       TRACE * size,
                       GRADES[grade].smooth};
}
