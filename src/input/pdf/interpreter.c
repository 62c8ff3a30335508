#include "input/pdf/interpreter.h"

// Millimetres. Writers do clip to boxes far larger than any paper.
#define FARTHEST_POINT 1e10

void pdf_fail(const Interpreter *pdf, const char *cause) {
    run_fail(pdf->arena->run, FAILURE_BAD_INPUT, "page %d of the PDF is damaged: %s", pdf->page, cause);
}

void pdf_warn(Interpreter *pdf, const char *warning) {
    for (int i = 0; i < pdf->painting.warnings.count; i++)
        if (strcmp(pdf->painting.warnings.at[i], warning) == 0)
            return;
    PUSH(pdf->arena, pdf->painting.warnings, warning);
}

void pdf_spend(Interpreter *pdf, int entities) {
    if (entities > pdf->max_entities - pdf->spent)
        run_fail(pdf->arena->run, FAILURE_LIMIT,
                 "with its forms expanded, page %d is over the limit of %d entities; --max-entities raises it",
                 pdf->page, pdf->max_entities);
    pdf->spent += entities;
}

Vec pdf_place(const Interpreter *pdf, const Transform *map, double x, double y) {
    Vec point = transform_point(map, vec(x, y, 0));
    if (!(fabs(point.x) <= FARTHEST_POINT && fabs(point.y) <= FARTHEST_POINT))
        pdf_fail(pdf, "a coordinate is too large for any paper");
    return vec(point.x, point.y, 0);
}

double pdf_unit(const Interpreter *pdf) {
    return sqrt(fabs(vec_cross(pdf->graphics.map.x, pdf->graphics.map.y).z));
}

bool pdf_shows(const Interpreter *pdf, Vec point) {
    for (const Clip *clip = pdf->graphics.clip; clip; clip = clip->outer)
        if (!clip_keeps(&clip->region, CLIP_KEEP_INSIDE, point, OUTLINE_SAG))
            return false;
    return true;
}

void pdf_add_painted(Interpreter *pdf, Painted item) {
    if (item.kind != PAINTED_STROKE) { // strokes come cut and counted
        pdf_spend(pdf, 1);
        if (box_is_empty(box_common(item.box, pdf->graphics.clip->box)))
            return;
    }
    item.layer = pdf->visibility.layer;
    item.unseen = pdf->visibility.unseen;
    PUSH(pdf->arena, pdf->painting.items, item);
}
