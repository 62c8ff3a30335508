// STEP AP214: one product with one solid, in millimetres.
#ifndef ORTHO_EXPORT_STEP_STEP_H
#define ORTHO_EXPORT_STEP_STEP_H

#include "base/text.h"
#include "solid/solid.h"

// Names are UTF-8; `face_names` may be NULL. The same solid and names give the same bytes.
void step_write(Arena *arena, const Solid *solid, const char *name, const char *const *face_names, Text *out);

#endif
