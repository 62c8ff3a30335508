// A small shaded picture of a solid, as PNG.
#ifndef ORTHO_EXPORT_MESH_PICTURE_H
#define ORTHO_EXPORT_MESH_PICTURE_H

#include "base/text.h"
#include "export/mesh/mesh.h"

void picture_write(Arena *arena, const Solid *solid, const Mesh *mesh, Text *out);

#endif
