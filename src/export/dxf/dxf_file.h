// Writes a DXF R2000 file, with the tables and objects that CAD programs insist on.
#ifndef ORTHO_EXPORT_DXF_DXF_FILE_H
#define ORTHO_EXPORT_DXF_DXF_FILE_H

#include "base/text.h"
#include "drawing/drawing.h"
#include "input/dxf/format.h"
#include "views/layout.h"

enum { COLOUR_RED = 1, COLOUR_MAGENTA = 6, COLOUR_BLACK = 7, COLOUR_GREY = 8 };

// Zeroed but for `arena`, it is ready. Add linetypes and layers before the entities that use them.
typedef struct {
    Arena *arena;
    double millimetres_per_unit; // zero, or one that DXF has no name for, leaves the units open
    Text linetypes, layers, entities;
    Texts linetype_names, layer_names;
    int handles;
    bool has_extent;
    Box extent;
} DxfFile;

typedef struct {
    const char *layer;
    const char *linetype; // NULL: the layer's
    int colour;
} DxfStyle;

// The value of $INSUNITS, or zero.
int dxf_units_code(double millimetres_per_unit);

// A second definition of a name is ignored.
void dxf_add_linetype(DxfFile *file, const char *name, const double *pattern, int count);
void dxf_add_layer(DxfFile *file, const char *name, int colour, const char *linetype, int lineweight);

void dxf_add_curve(DxfFile *file, DxfStyle style, const Curve *curve);
void dxf_add_point(DxfFile *file, DxfStyle style, Vec point);
void dxf_add_text(DxfFile *file, DxfStyle style, const char *text, Vec middle, double height, double angle);
void dxf_add_fill(DxfFile *file, DxfStyle style, const Fill *fill);

// A spacing of zero makes it solid.
void dxf_add_hatch(DxfFile *file, DxfStyle style, const Polygons *loops, double angle, double spacing);

void dxf_finish(DxfFile *file, Text *out);

#endif
