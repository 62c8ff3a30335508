#include "views/lift.h"

enum { LEAST_MARKS_ON_CURVE = 3, MARKS_PER_SIZE = 24 };

// Nearer to a silhouette than this, a small error in the view is a large one in depth.
static const double LEAST_FACING = 0.03;

static void mark_piece(Arena *arena, const Evidence *evidence, int view, int stroke, Curve piece, Marks *marks) {
    double length = curve_length(&piece);
    if (length <= evidence->tolerance.drawn)
        return;
    int axis = view_axis(evidence, view);
    int count = piece.kind == CURVE_LINE
                    ? 1
                    : LEAST_MARKS_ON_CURVE +
                          (int)lesser(MARKS_PER_SIZE * length / evidence->tolerance.size, 4 * MARKS_PER_SIZE);
    for (int i = 0; i < count; i++) {
        Vec point = curve_at_share(&piece, (i + 0.46) / count);
        Box sight = {point, point};
        sight.low.at[axis] = evidence->layout->box.low.at[axis];
        sight.high.at[axis] = evidence->layout->box.high.at[axis];
        PUSH(arena, marks->marks, (Mark){sight, point, view, stroke});
    }
}

Marks mark_strokes(Arena *arena, const Evidence *evidence) {
    Marks marks = {0};
    for (int v = 0; v < evidence->view_count; v++) {
        const IndexedView *indexed = &evidence->views[v];
        for (int s = 0; s < indexed->view->strokes.count; s++)
            for (int i = 1; i < indexed->nodes[s].count; i++)
                mark_piece(arena, evidence, v, s,
                           curve_part(&indexed->view->strokes.at[s].curve, indexed->nodes[s].at[i - 1],
                                      indexed->nodes[s].at[i]),
                           &marks);
    }
    marks.tree = BOX_TREE_OF(arena, marks.marks);
    return marks;
}

void lift_marks(Arena *arena, const Evidence *evidence, const Marks *marks, const Surface *surface, Box box,
                Lifts *lifts) {
    EACH_NEAR (i, marks->tree, box) {
        const Mark *mark = &marks->marks.at[i];
        const View *view = evidence->views[mark->view].view;
        double hits[MOST_HITS];
        for (int k = 0, count = surface_hits(surface, mark->point, vec_axis(view->axis), hits); k < count; k++) {
            Vec point = vec_step(mark->point, vec_axis(view->axis), hits[k]);
            if (!box_holds(box, point) || !edge_may_pass(evidence, all_views(evidence), point))
                continue;
            double facing = fabs(surface_normal(surface, point).at[view->axis]);
            if (facing > LEAST_FACING)
                PUSH(arena, *lifts,
                     (Lift){point, 2 * stroke_reach(evidence, &view->strokes.at[mark->stroke]) / facing, i});
        }
    }
}
