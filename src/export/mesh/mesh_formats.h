// Writes a mesh in the formats of slicers and viewers.
#ifndef ORTHO_EXPORT_MESH_MESH_FORMATS_H
#define ORTHO_EXPORT_MESH_MESH_FORMATS_H

#include "base/text.h"
#include "export/mesh/mesh.h"

// Binary STL, in millimetres.
void stl_write(Arena *arena, const Mesh *mesh, Text *out);

// In millimetres, with a smoothing group for each face.
void obj_write(Arena *arena, const Mesh *mesh, const char *name, Text *out);

void three_mf_write(Arena *arena, const Mesh *mesh, const char *name, Text *out);

// In metres with Y up, as glTF demands.
void glb_write(Arena *arena, const Mesh *mesh, const char *name, Text *out);

#endif
