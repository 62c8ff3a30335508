// The group codes and values that a DXF file is made of. Private to the DXF writer.
#ifndef ORTHO_EXPORT_DXF_DXF_GROUPS_H
#define ORTHO_EXPORT_DXF_DXF_GROUPS_H

#include "export/dxf/dxf_file.h"

// Objects that every file has. Those that a file adds are numbered from HANDLE_FIRST_FREE.
enum {
    HANDLE_LINETYPES = 1,
    HANDLE_LAYERS,
    HANDLE_MODEL_SPACE,
    HANDLE_PAPER_SPACE,
    HANDLE_ROOT,
    HANDLE_GROUPS,
    HANDLE_PLOT_STYLES,
    HANDLE_PLOT_STYLE,
    HANDLE_FIRST_FREE = 0x20,
};

typedef struct {
    DxfFile *file;
    Text *text;
} Groups;

void emit_text(Groups to, int code, const char *text);
void emit_name(Groups to, int code, const char *name); // of a layer or a linetype
void emit_integer(Groups to, int code, int value);
void emit_real(Groups to, int code, double value);
void emit_handle(Groups to, int code, int handle);
void emit_point(Groups to, int code, Vec point, int dimensions);

// The name with the characters that a table's entry may not have replaced.
const char *legal_name(Arena *arena, const char *name);

int new_handle(DxfFile *file);

// The type, handle, owner and first subclass of an object.
void begin_object(Groups to, const char *type, int handle, int owner, const char *subclass);

#endif
