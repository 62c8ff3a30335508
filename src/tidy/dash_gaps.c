#include "tidy/dash_gaps.h"

#include "base/tolerance.h"
#include "geometry/surface.h"
#include "tidy/plane.h"

static const double GAP_MARGIN = 1.15; // programs stretch the pattern to fit each line

static bool ends_in_the_open(const Stroke *strokes, const BoxTree *tree, const Stroke *stroke, int end) {
    Vec point = curve_tip(&stroke->curve, end);
    double reach = stroke->accuracy.scatter;
    Box near = box_around(point, reach);
    EACH_NEAR (i, *tree, near)
        if (&strokes[i] != stroke && curve_distance(&strokes[i].curve, point) <= reach)
            return false;
    return true;
}

void fill_dash_gaps(Arena *arena, Strokes *strokes, double gap, Box box) {
    box = box_grow(box, ROUNDING * box_diagonal(box));
    const Stroke *drawn = strokes->at;
    BoxTree tree = stroke_tree(arena, strokes);
    EACH (const Stroke, stroke, *strokes) {
        const Curve *curve = &stroke->curve;
        if (stroke->pen != PEN_HIDDEN || curve->kind > CURVE_CIRCLE || conic_is_closed(curve))
            continue;
        double step = GAP_MARGIN * gap / curve_radius(curve);
        step = curve->kind == CURVE_CIRCLE ? lesser(step, (TAU - curve->to + curve->from) / 2) : step;
        Curve sides[] = {curve_part(curve, curve->from - step, curve->from),
                         curve_part(curve, curve->to, curve->to + step)};
        for (int end = 0; end < 2; end++) {
            Curve within;
            if (curve->kind == CURVE_LINE && line_in_box(curve->origin, curve->u, box, &within)) {
                sides[end].from =
                    greater(sides[end].from, vec_dot(vec_sub(curve_start(&within), curve->origin), curve->u));
                sides[end].to = lesser(sides[end].to, vec_dot(vec_sub(curve_end(&within), curve->origin), curve->u));
            }
            Stroke filler = stroke_like(stroke, sides[end], stroke->slack);
            filler.doubtful = filler.filler = true;
            if (sides[end].to - sides[end].from > step / 20 && ends_in_the_open(drawn, &tree, stroke, end))
                PUSH(arena, *strokes, filler);
        }
    }
}
