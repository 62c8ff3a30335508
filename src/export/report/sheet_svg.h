// The drawing as SVG, with a colour for what each line was taken for.
#ifndef ORTHO_EXPORT_REPORT_SHEET_SVG_H
#define ORTHO_EXPORT_REPORT_SHEET_SVG_H

#include "base/text.h"
#include "reconstruct/conversion.h"

// A browser's numbers are too coarse for a drawing far from its origin, so pictures have coordinates of their own:
// from the top left corner, with Y downward, and PAGE_SIZE along the longer side.
enum { PAGE_SIZE = 1000, PAGE_DIGITS = 7 };

typedef struct {
    Transform from_sheet;
    double scale, width, height;
    double sag; // of chords that pass for curves, in the drawing's units
} SvgPage;

SvgPage svg_page_of(const Conversion *conversion);

// The drawing's own content, as groups of the class "visible", "hidden" or "aside". The last have the index of their
// item of sheet.set_aside in data-aside.
void sheet_svg_add_drawing(Arena *arena, const Conversion *conversion, const SvgPage *page, Text *out);

// A whole file, with the views named and a legend.
void sheet_svg_write(Arena *arena, const Conversion *conversion, Text *out);

#endif
