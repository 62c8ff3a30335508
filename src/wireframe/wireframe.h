#ifndef ORTHO_WIREFRAME_WIREFRAME_H
#define ORTHO_WIREFRAME_WIREFRAME_H

#include "geometry/surface.h"

typedef struct {
    Vecs vertices;
    Curves edges;
    ARRAY(Surface) surfaces; // the curved surfaces recognised; none at the pseudo stage
} Wireframe;

#endif
