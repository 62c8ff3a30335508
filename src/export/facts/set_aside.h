// Lists what the sheet stage did not take for the part.
#ifndef ORTHO_EXPORT_FACTS_SET_ASIDE_H
#define ORTHO_EXPORT_FACTS_SET_ASIDE_H

#include "page/findings.h"

// All that was set aside for one reason.
typedef struct {
    Judgement judgement;
    Ints entities; // a dimension stands for the lines and texts of its block
    Box box;       // on the sheet; empty if they have no extent
} Aside;
typedef ARRAY(Aside) Asides;

// In the order of roles, then of reasons.
Asides set_aside_list(Arena *arena, const Drawing *drawing, const Sheet *sheet);

// The index of the group with that judgement, or -1.
int set_aside_find(const Asides *asides, Judgement judgement);

// "note (3): it is text".
const char *set_aside_describe(Arena *arena, const Aside *aside);

#endif
