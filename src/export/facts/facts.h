// All that is known about a conversion, as JSON. The fields are a promise: add to them, but never change one.
#ifndef ORTHO_EXPORT_FACTS_FACTS_H
#define ORTHO_EXPORT_FACTS_FACTS_H

#include "export/json_tree.h"
#include "reconstruct/conversion.h"

void facts_add(Json root, const Conversion *conversion);
void facts_add_surface(Json object, const Surface *surface);

void facts_write(Arena *arena, const Conversion *conversion, Text *out);

#endif
