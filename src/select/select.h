// Chooses the sets of oriented patches that are solids with the drawing's views, best first.
#ifndef ORTHO_SELECT_SELECT_H
#define ORTHO_SELECT_SELECT_H

#include "faces/complex.h"
#include "select/spot.h"

// What a departure from the drawing costs. The lesser ones only decide between equals.
enum { COST_OF_SLIP = 10, COST_OF_UNMET_CALLOUT = 7, COST_OF_MIXED_TANGENTS = 6, COST_OF_FLIP = 3 };

typedef struct {
    Choice closest;      // one of the solids that depart least; NULL if there is none
    int departure;       // how far they do: zero for a clean match, then about ten for each slip
    bool flipped;        // they show the drawing in the other projection angle
    bool either_angle;   // both angles allow a solid
    bool mixed_tangents; // they explain some lines by tangent edges, though other tangent edges are not drawn
    bool cut_short;      // select_next gave up, and there may be more solids
    struct Selector *selector;
} Selection;

// It may give up once it is clear that every solid departs by `bound` or more, unless that is zero.
Selection select_closest(Arena *arena, const Complex *complex, int bound);

// Call it once, before select_next.
Spots select_spots(Selection *selection);

// The most plausible of the solids not yet returned, or NULL.
Choice select_next(Selection *selection);

// Rules out every solid that has all the patches which `choice` has at this vertex.
void select_avoid(Selection *selection, Choice choice, Vec vertex);

#endif
