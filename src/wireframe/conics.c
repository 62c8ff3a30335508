#include "wireframe/conics.h"

#include "geometry/intersection.h"

enum { SAMPLES = 12, LEAST_RUN = 4 };

bool lift_onto_plane(Arena *arena, const Evidence *evidence, int view, const Curve *drawn, const Surface *plane,
                     Box box, Curve *lifted) {
    int axis = view_axis(evidence, view);
    if (fabs(plane->axis.at[axis]) < 10 * EDGE_ON_COSINE || !box_meets(box_flatten(box, axis), curve_box(drawn)))
        return false;
    *lifted = slide_onto_plane(arena, drawn, vec_axis(axis), plane);
    for (int i = 0, run = 0; i + LEAST_RUN - run <= SAMPLES; i++) {
        Vec point = curve_at_share(lifted, (i + 0.5) / SAMPLES);
        run = box_holds(box, point) && edge_may_pass(evidence, all_views(evidence), point, FIT_LOOSE) ? run + 1 : 0;
        if (run == LEAST_RUN)
            return true;
    }
    return false;
}
