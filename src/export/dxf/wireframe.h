// Writes a stage of the wireframe, in the model's frame.
#ifndef ORTHO_EXPORT_DXF_WIREFRAME_H
#define ORTHO_EXPORT_DXF_WIREFRAME_H

#include "base/text.h"
#include "reconstruct/conversion.h"

const char *wireframe_stage_name(WireframeStage stage);

void wireframe_write_dxf(Arena *arena, const Outcome *outcome, WireframeStage stage, Text *out);
void wireframe_write_json(Arena *arena, const Outcome *outcome, WireframeStage stage, Text *out);

#endif
