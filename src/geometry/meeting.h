// Where two curves cross or touch.
#ifndef ORTHO_GEOMETRY_MEETING_H
#define ORTHO_GEOMETRY_MEETING_H

#include "geometry/curve.h"

typedef struct {
    Vec point;
    double a, b; // the parameters on the two curves
    double sine; // of the angle between them
} Meeting;

enum { MOST_MEETINGS = 12 };

// Curves that pass within `reach` meet. A near tangency is one meeting, and curves that run together have none there.
int curves_meet(const Curve *a, const Curve *b, double reach, Meeting meetings[MOST_MEETINGS]);

#endif
