#include "arrangement/projection_symbol.h"

#include "phrases/phrases.h"

static const double SYMBOL_SHARE = 0.4; // the projection symbol is smaller than this share of the largest figure
static const double SYMBOL_FIT = 0.05;  // of its diameter

// Whether the figure is two circles about one centre; if so, their diameters, the smaller first.
static bool is_bullseye(const Page *page, const Figure *figure, double diameters[2]) {
    if (figure->marks.count != 2)
        return false;
    const Mark *a = &page->marks.at[figure->marks.at[0]], *b = &page->marks.at[figure->marks.at[1]];
    diameters[0] = 2 * lesser(curve_radius(&a->curve), curve_radius(&b->curve));
    diameters[1] = 2 * greater(curve_radius(&a->curve), curve_radius(&b->curve));
    return mark_is_circle(a) && mark_is_circle(b) &&
           vec_distance(a->curve.origin, b->curve.origin) <= SYMBOL_FIT * diameters[1];
}

// In third angle the cone's narrow end faces the circles.
static ProjectionAngle symbol_angle(const Page *page, const Figure *circles, const Figure *cone) {
    double diameters[2], distances[2] = {0, 0};
    Vec centre = box_middle(circles->box);
    if (cone->marks.count != 4 || !is_bullseye(page, circles, diameters) ||
        vec_distance(centre, box_middle(cone->box)) > 3 * diameters[1])
        return ANGLE_UNKNOWN;
    EACH (const int, index, cone->marks) {
        const Mark *mark = &page->marks.at[*index];
        Vec offset = vec_sub(box_middle(mark->box), centre);
        for (int end = 0; end < 2; end++)
            if (mark_runs_along(mark, vec_axis(1)) && fabs(offset.y) <= SYMBOL_FIT * diameters[1] &&
                fabs(mark_size(mark) - diameters[end]) <= SYMBOL_FIT * diameters[1])
                distances[end] = fabs(offset.x);
    }
    if (distances[0] == 0 || distances[1] == 0)
        return ANGLE_UNKNOWN;
    return distances[0] < distances[1] ? ANGLE_THIRD : ANGLE_FIRST;
}

// The marks of a title block that lie within the box and are of one kind, without the centre lines that cross them.
static Figure gather(const Page *page, Box box, CurveKind kind) {
    Figure figure = {.box = box_empty()};
    EACH_NEAR (i, page->mark_tree, box) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role == ROLE_TITLE_BLOCK && mark->curve.kind == kind && box_encloses(box, mark->box) &&
            !mark_runs_along(mark, vec_axis(0))) {
            figure.box = box_join(figure.box, mark->box);
            PUSH(page->arena, figure.marks, i);
        }
    }
    return figure;
}

static ProjectionAngle angle_in_title_block(const Page *page) {
    EACH (const Mark, circle, page->marks) {
        if (circle->judgement.role != ROLE_TITLE_BLOCK || !mark_is_circle(circle))
            continue;
        double diameter = box_span(circle->box).x;
        Box around = box_grow(circle->box, SYMBOL_FIT * diameter);
        Figure circles = gather(page, around, CURVE_CIRCLE);
        for (int side = -1; side <= 1; side += 2) {
            Box beside = around;
            beside.low.x += side > 0 ? diameter : -2 * diameter;
            beside.high.x += side > 0 ? 2 * diameter : -diameter;
            Figure cone = gather(page, beside, CURVE_LINE);
            ProjectionAngle angle = symbol_angle(page, &circles, &cone);
            if (angle)
                return angle;
        }
    }
    return ANGLE_UNKNOWN;
}

void read_projection_symbol(Page *page, const Figures *figures) {
    EACH (const Note, note, page->notes)
        if (!page->stated_angle)
            page->stated_angle = phrase_angle(note->folded);
    if (!page->stated_angle)
        page->stated_angle = angle_in_title_block(page);
    EACH (const Figure, circles, *figures) {
        EACH (const Figure, cone, *figures) {
            ProjectionAngle angle = symbol_angle(page, circles, cone);
            if (angle && figure_size(circles) < SYMBOL_SHARE * figure_size(&figures->at[0])) {
                page->stated_angle = angle;
                figure_set_aside(page, circles, ROLE_TITLE_BLOCK, "it is the symbol for the projection angle");
                figure_set_aside(page, cone, ROLE_TITLE_BLOCK, "it is the symbol for the projection angle");
            }
        }
    }
}
