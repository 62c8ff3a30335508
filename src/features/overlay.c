#include "features/overlay.h"

#include "solid/assemble.h"

static const double NEAR_VIEW = 0.3;    // of a view's size
static const double REACH_SHARE = 2e-3; // likewise
static const double PAPER_REACH = 0.15; // millimetres

bool overlay_at(const Conversion *conversion, Vec place, Overlay *overlay) {
    const Layout *layout = conversion->layout;
    const View *nearest = NULL;
    double least = INFINITY;
    EACH (const View, view, layout->views) {
        Box box = view->on_sheet;
        double distance =
            hypot(place.x - clamp(place.x, box.low.x, box.high.x), place.y - clamp(place.y, box.low.y, box.high.y));
        if (distance < least && distance <= NEAR_VIEW * box_diagonal(box)) {
            least = distance;
            nearest = view;
        }
    }
    if (!nearest)
        return false;
    Transform back = is_mirrored(conversion) ? mirror_in_y(layout->box.high.y) : transform_identity();
    overlay->to_sheet = transform_chain(&nearest->to_sheet, &back);
    overlay->axis = nearest->axis;
    overlay->scale = vec_length(transform_direction(&overlay->to_sheet, vec_axis((nearest->axis + 1) % 3)));
    overlay->reach =
        greater(REACH_SHARE * box_diagonal(nearest->on_sheet), conversion->drawing->plotted ? PAPER_REACH : 0) +
        layout->tolerance * overlay->scale;
    return true;
}
