// STEP AP214: one product with one solid, in millimetres.
#ifndef ORTHO_EXPORT_STEP_STEP_H
#define ORTHO_EXPORT_STEP_STEP_H

#include "base/text.h"
#include "solid/solid.h"

// `name` is UTF-8. The same solid and name give the same bytes.
void step_write(Arena *arena, const Solid *solid, const char *name, Text *out);

#endif
