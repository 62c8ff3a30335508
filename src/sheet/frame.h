// The frame in which the views of a layout stand.
#ifndef ORTHO_SHEET_FRAME_H
#define ORTHO_SHEET_FRAME_H

#include "arrangement/arrange.h"
#include "sizes/sizes.h"

// From the arrangement's frame, in the drawing's units, to the layout's.
typedef struct {
    Page *page;
    const Arrangement *arrangement;
    double factor;
    Vec origin;
    Warp warp; // in the frame as it was before it followed the part's least corner,
    Vec drift; // by this much
} Frame;

Transform to_model(const Frame *frame, const Placed *view);
Transform to_sheet(const Frame *frame, const Placed *view);

// The axis of the sheet that lies across a turned part.
int turning_across(const Arrangement *arrangement);

// The least corner of the part. A single view has the part's middle at zero depth.
Vec least_corner(const Frame *frame);

int view_nearest(const Arrangement *arrangement, Vec place);

// Where a point of the sheet goes with the lines of a view, if those were moved to follow the dimensions.
Vec followed(const Frame *frame, const Placed *view, Vec point);

static inline bool is_finished(const Page *page) {
    return page->measures.count > 0 || page->drawing->plotted;
}

#endif
