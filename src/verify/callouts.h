// Gauges the called holes of a solid along their axes.
#ifndef ORTHO_VERIFY_CALLOUTS_H
#define ORTHO_VERIFY_CALLOUTS_H

#include "verify/departure.h"
#include "verify/viewer.h"

// Appends a departure for each hole of the viewer's view that lacks a stated face, or has a floor though it is through.
void check_callouts(Arena *arena, Viewer *viewer, bool flipped, Departures *departures);

#endif
