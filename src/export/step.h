// Writes a solid as STEP AP214.
#ifndef ORTHO_EXPORT_STEP_H
#define ORTHO_EXPORT_STEP_H

#include "base/text.h"
#include "solid/solid.h"

void step_write(Arena *arena, const Solid *solid, const char *name, Text *out);

#endif
