// What a machinist looks for on a finished solid: its holes, and its own value for each dimension of the drawing.
#ifndef ORTHO_FEATURES_FEATURES_H
#define ORTHO_FEATURES_FEATURES_H

#include "features/holes.h"
#include "reconstruct/conversion.h"

// The holes of one of the conversion's solids, with the threads that the drawing gives them.
Holes features_holes(Arena *arena, const Conversion *conversion, int solution);

// For each set of holes that are alike, their indices.
typedef ARRAY(Ints) HoleSets;
HoleSets features_hole_sets(Arena *arena, const Holes *holes);

// For each face, the name of its thread or an empty text.
const char **features_face_names(Arena *arena, const Conversion *conversion, int solution);

typedef struct {
    bool found;   // the solid has something at the dimension's points
    double value; // in millimetres or radians
    bool agrees;  // within the dimension's tolerance, or else the rounding of its text
} Gauging;

// One for each of the sheet's stated sizes.
Gauging *features_gauge(Arena *arena, const Conversion *conversion, int solution);

#endif
