#include "base/tolerance.h"

#include <math.h>

// As shares of the part's size.
static const struct {
    double point, drawn, loose;
    double smooth; // some exporters leave out edges as sharp as one degree
} GRADES[] = {
    [GRADE_USUAL] = {1.5e-6, 5e-5, 5e-4, TANGENT_SINE},
    [GRADE_FINE] = {6e-7, 1e-5, 2e-4, TANGENT_SINE},
    [GRADE_COARSE] = {1.5e-5, 1e-4, 7e-4, 0.018},
    [GRADE_ROUGH] = {5e-6, 3e-4, 1e-3, TANGENT_SINE},
};
static const double SAG = 1e-4, TRACE = 3e-7;

Tolerance tolerance_for(double size, double noise, Grade grade) {
    double point = fmax(GRADES[grade].point * size, noise);
    double drawn = fmax(GRADES[grade].drawn * size, 2 * point);
    return (Tolerance){
        size, point, drawn, fmax(GRADES[grade].loose * size, drawn), SAG * size, TRACE * size, GRADES[grade].smooth};
}
