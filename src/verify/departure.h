#ifndef ORTHO_VERIFY_DEPARTURE_H
#define ORTHO_VERIFY_DEPARTURE_H

#include "geometry/curve.h"

typedef enum {
    DEPARTURE_MISSING,     // the solid shows a line that the drawing lacks
    DEPARTURE_UNEXPLAINED, // the drawing has a line that the solid does not show
    DEPARTURE_SHOULD_HIDE, // drawn visible, but hidden in the solid
    DEPARTURE_SHOULD_SHOW, // drawn hidden, but visible in the solid
    DEPARTURE_HATCH,       // the hatch and the solid's material disagree at the curve
    DEPARTURE_CALLOUT,     // the hole at the curve is not as deep as its callout says
} DepartureKind;

typedef struct {
    DepartureKind kind;
    int view;
    int stroke;  // in that view; -1 where nothing is drawn
    Curve curve; // the place, in the layout's frame, flat like the view's strokes
} Departure;
typedef ARRAY(Departure) Departures;

// A part of a stroke.
typedef struct {
    int view, stroke;
    double from, to; // parameters of the stroke's curve
} StrokePart;
typedef ARRAY(StrokePart) StrokeParts;

#endif
