// Speaks of a solid's surface by place, whichever of several candidates that nearly coincide may carry it.
#ifndef ORTHO_SELECT_LIKENESS_H
#define ORTHO_SELECT_LIKENESS_H

#include "select/problem.h"

// A point inside a patch that is neither sure to be chosen nor too narrow to be seen in the drawing.
typedef struct {
    int patch;
    Vec point, normal;
} Sample;
typedef ARRAY(Sample) Samples;

Samples sample_open_patches(Problem *problem);

// Holds if the solid's surface passes through the point, facing that way.
Literal surface_passes(Problem *problem, Vec point, Vec outward);

// A trait holds if the surface passes a sample. Solids that agree in all traits are the same to the user.
typedef Ints Traits;

Traits traits_of(Problem *problem, const Samples *samples);

#endif
