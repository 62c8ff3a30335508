// Curves joined end to end. The ends of curve i are numbered 2 i, its start, and 2 i + 1.
#ifndef ORTHO_TIDY_LINKS_H
#define ORTHO_TIDY_LINKS_H

#include "base/array.h"

enum { UNLINKED = -1 };

typedef struct {
    Ints entries; // for each curve in turn, the end by which the chain enters it
    bool closed;
} Chain;
typedef ARRAY(Chain) Chains;

// For each end of the curves, the end that it is joined to: none yet.
int *links_new(Arena *arena, int curve_count);

// Joins the ends that have chosen each other.
void links_join_mutual(int *links, const int *choices, int curve_count);

// The chains of two curves or more.
Chains links_chains(Arena *arena, const int *links, int curve_count);

#endif
