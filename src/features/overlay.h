// A solid laid over one of its views on the sheet, so that places on the sheet can be found on the solid.
#ifndef ORTHO_FEATURES_OVERLAY_H
#define ORTHO_FEATURES_OVERLAY_H

#include "reconstruct/conversion.h"

typedef struct {
    Transform to_sheet; // from the solid's own coordinates
    double scale;       // units of the sheet for each millimetre
    double reach;       // on the sheet: what the drawing shows this near a part of the solid is that part
    int axis;           // looked along
} Overlay;

// Over the view that a place on the sheet belongs to. False if it is near none.
bool overlay_at(const Conversion *conversion, Vec place, Overlay *overlay);

static inline Vec overlay_point(const Overlay *overlay, Vec point) {
    return transform_point(&overlay->to_sheet, point);
}

#endif
