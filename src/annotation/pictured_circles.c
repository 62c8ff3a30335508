// A shaded view may be a mere picture, but a dimension on it still tells where a circle is and how large.
#include "annotation/annotation.h"
#include "geometry/surface.h"

static bool is_only_pictured(const Page *page, const Measure *diameter) {
    Box near = box_around(diameter->to, page->touch);
    EACH_NEAR (i, page->mark_tree, near)
        if (mark_is_part(&page->marks.at[i]) && !mark_is_line(&page->marks.at[i]))
            return false;
    EACH (const RasterImage, image, page->drawing->images)
        if (box_holds(image->box, diameter->from) && box_holds(image->box, diameter->to))
            return true;
    return false;
}

void add_pictured_circles(Page *page) {
    EACH (const Measure, measure, page->measures) {
        if (measure->kind != DIMENSION_DIAMETER || !measure->of_arc || !measure->sized ||
            !is_only_pictured(page, measure))
            continue;
        Mark circle = {.curve = circle_about(measure->from, vec_axis(2), measure->measured / 2),
                       .accuracy = {measure->error / 2, 2},
                       .entity = measure->entity,
                       .judgement = {ROLE_VISIBLE, "a dimension gives it, on a picture"}};
        circle.box = curve_box(&circle.curve);
        PUSH(page->arena, page->marks, circle);
        page_index(page);
    }
}
