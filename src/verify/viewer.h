// Looks at one solid from one side, with hidden lines.
#ifndef ORTHO_VERIFY_VIEWER_H
#define ORTHO_VERIFY_VIEWER_H

#include "faces/scene.h"

typedef struct {
    Arena *arena;
    const Scene *scene; // of the choice
    Choice choice;
    int axis, side;
    int view; // of the drawing, whose section applies; -1 for none
    Passings passings;
    Events events;
} Viewer;

typedef enum {
    LINE_NONE,    // the link lies within a face, or is cut away
    LINE_TANGENT, // drawn by some and not by others
    LINE_DRAWN,   // a sharp edge, a silhouette or the edge of a cut
} LineKind;

// What a link of the solid is to this viewer, at a point of it.
LineKind line_kind(const Viewer *viewer, int link, Vec point);

bool is_hidden(Viewer *viewer, int link, Vec point);

// Whether there is material just behind the cutting plane. False if the line passes too near an edge to tell.
bool material_at_cut(Viewer *viewer, Vec point, bool *material);

#endif
