#include "views/lift.h"

enum { LEAST_MARKS_ON_CURVE = 3, MARKS_PER_SIZE = 24 };

// Nearer to a silhouette than this, a small error in the view is a large one in depth.
static const double LEAST_FACING = 0.03;

static void mark_piece(Arena *arena, const Evidence *evidence, const Piece *whole, Marks *marks) {
    Curve piece = whole->curve;
    double length = curve_length(&piece);
    int view = whole->view, axis = view_axis(evidence, view);
    int count = piece.kind == CURVE_LINE
                    ? 1
                    : LEAST_MARKS_ON_CURVE +
                          (int)lesser(MARKS_PER_SIZE * length / evidence->tolerance.size, 4 * MARKS_PER_SIZE);
    for (int i = 0; i < count; i++) {
        Vec point = curve_at_share(&piece, (i + 0.46) / count);
        Box sight = {point, point};
        sight.low.at[axis] = evidence->layout->box.low.at[axis];
        sight.high.at[axis] = evidence->layout->box.high.at[axis];
        PUSH(arena, marks->marks,
             (Mark){sight, point, view, is_square_line(&piece), stroke_reach(evidence, piece_stroke(evidence, whole))});
    }
}

Marks mark_strokes(Arena *arena, const Evidence *evidence) {
    Marks marks = {0};
    EACH (const Piece, piece, evidence->pieces)
        mark_piece(arena, evidence, piece, &marks);
    marks.tree = BOX_TREE_OF(arena, marks.marks);
    return marks;
}

void lift_marks(Arena *arena, const Evidence *evidence, const Marks *marks, const Surface *surface, Box box,
                Lifts *lifts) {
    EACH_NEAR (i, marks->tree, box) {
        const Mark *mark = &marks->marks.at[i];
        const View *view = evidence->views[mark->view].view;
        if (mark->square && surface->kind == SURFACE_PLANE)
            continue; // it could only give a straight edge
        run_poll(arena->run);
        double hits[MOST_HITS];
        for (int k = 0, count = surface_hits(surface, mark->point, vec_axis(view->axis), hits); k < count; k++) {
            Vec point = vec_step(mark->point, vec_axis(view->axis), hits[k]);
            if (!box_holds(box, point) || !edge_may_pass(evidence, all_views(evidence), point, FIT_LOOSE))
                continue;
            double facing = fabs(surface_normal(surface, point).at[view->axis]);
            if (facing > LEAST_FACING)
                PUSH(arena, *lifts, (Lift){point, evidence->tolerance.loose + 2 * mark->reach / facing});
        }
    }
}
