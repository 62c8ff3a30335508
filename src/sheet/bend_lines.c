#include "sheet/bend_lines.h"

#include "base/tolerance.h"
#include "geometry/box_tree.h"

typedef struct {
    Box box;
    const Curve *curve;
    double t;
} Tip;
typedef ARRAY(Tip) Tips;

// The arc that leaves a point square to the line, if another stroke leaves it the opposite way.
static const Curve *bend_at(const Tips *tips, BoxTree tree, const Curve *line, Box place) {
    const Curve *arc = NULL;
    int square = 0;
    EACH_NEAR (i, tree, place) {
        const Tip *tip = &tips->at[i];
        if (fabs(vec_dot(curve_tangent(tip->curve, tip->t), line->u)) > GRAZING_SINE)
            continue;
        square++;
        arc = tip->curve->kind == CURVE_CIRCLE ? tip->curve : arc;
    }
    return square == 2 ? arc : NULL;
}

void doubt_bend_lines(Arena *arena, Strokes *strokes, double reach) {
    Tips tips = {0};
    EACH (const Stroke, stroke, *strokes)
        for (int end = 0; end < 2; end++)
            PUSH(arena, tips,
                 (Tip){box_around(curve_tip(&stroke->curve, end), 0), &stroke->curve,
                       end ? stroke->curve.to : stroke->curve.from});
    BoxTree tree = BOX_TREE_OF(arena, tips);
    EACH (Stroke, stroke, *strokes) {
        const Curve *line = &stroke->curve;
        if (line->kind != CURVE_LINE || stroke->pen != PEN_VISIBLE)
            continue;
        const Curve *a = bend_at(&tips, tree, line, box_around(curve_start(line), reach)),
                    *b = bend_at(&tips, tree, line, box_around(curve_end(line), reach));
        stroke->doubtful |= a && b && vec_distance(a->origin, b->origin) <= reach &&
                            fabs(fabs(curve_radius(a) - curve_radius(b)) - curve_length(line)) <= reach;
    }
}
