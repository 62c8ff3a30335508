// The wireframes of the papers, for those who want to see how a solid came about or why none did.
#ifndef ORTHO_RECONSTRUCT_WIREFRAMES_H
#define ORTHO_RECONSTRUCT_WIREFRAMES_H

#include "faces/complex.h"
#include "reconstruct/reconstruct.h"

// Fills in the outcome's wireframes from a pruned complex and the first solution, if there is one.
void add_wireframes(Arena *arena, const Complex *complex, Outcome *outcome);

// The pruned complex of the plainest reading of a layout, for when no attempt has left one.
const Complex *plain_complex(Arena *arena, const Layout *layout);

#endif
