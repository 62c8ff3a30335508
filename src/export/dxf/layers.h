// The layers of the DXF files that orthosolid writes. Users' scripts may rely on these names.
#ifndef ORTHO_EXPORT_DXF_LAYERS_H
#define ORTHO_EXPORT_DXF_LAYERS_H

#include "page/findings.h" // LAYER_MARKS, which the sheet stage must recognise

#define LAYER_CERTAIN "ORTHO_CERTAIN"
#define LAYER_POSSIBLE "ORTHO_POSSIBLE"
#define LAYER_VIEWS "ORTHO_VIEWS"
#define LAYER_EDGES "ORTHO_EDGES"
#define LAYER_VERTICES "ORTHO_VERTICES"

#endif
