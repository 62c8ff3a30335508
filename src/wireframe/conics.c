#include "wireframe/conics.h"

#include "geometry/intersection.h"

enum { SAMPLES = 12, LEAST_RUN = 4 };

static bool is_drawn_in_part(const Evidence *evidence, const Curve *curve, Box box) {
    int samples = curve_is_conic(curve) && curve->to - curve->from > PI ? 2 * SAMPLES : SAMPLES;
    for (int i = 0, run = 0; i + LEAST_RUN - run <= samples; i++) {
        Vec point = curve_at_share(curve, (i + 0.5) / samples);
        run = box_holds(box, point) && edge_may_pass(evidence, all_views(evidence), point, FIT_LOOSE) ? run + 1 : 0;
        if (run == LEAST_RUN)
            return true;
    }
    return false;
}

bool lift_onto_plane(Arena *arena, const Evidence *evidence, int view, const Curve *drawn, const Surface *plane,
                     Box box, Curve *lifted) {
    int axis = view_axis(evidence, view);
    if (fabs(plane->axis.at[axis]) < 10 * EDGE_ON_COSINE || !box_meets(box_flatten(box, axis), curve_box(drawn)))
        return false;
    *lifted = slide_onto_plane(arena, drawn, vec_axis(axis), plane);
    return is_drawn_in_part(evidence, lifted, box);
}

// The half-diameter to where the conic is highest along the shared axis, and its conjugate.
static void diameters(const Curve *conic, int shared, Vec *highest, Vec *level) {
    double phase = atan2(conic->v.at[shared], conic->u.at[shared]);
    *highest = vec_sub(curve_point(conic, phase), conic->origin);
    *level = curve_velocity(conic, phase);
}

// Conjugate diameters stay conjugate in every view, so those of two views add up to a pair in space.
static void match(Arena *arena, const Evidence *evidence, const View *views[2], const Stroke *strokes[2],
                  Curves *conics) {
    int shared = 3 - views[0]->axis - views[1]->axis;
    double reach = stroke_reach(evidence, strokes[0]) + strokes[1]->slack;
    Vec centre = strokes[0]->curve.origin, highest[2], level[2];
    if (fabs(centre.at[shared] - strokes[1]->curve.origin.at[shared]) > reach)
        return;
    for (int i = 0; i < 2; i++)
        diameters(&strokes[i]->curve, shared, &highest[i], &level[i]);
    if (fabs(highest[0].at[shared] - highest[1].at[shared]) > reach)
        return;
    centre.at[views[0]->axis] = strokes[1]->curve.origin.at[views[0]->axis];
    highest[0].at[views[0]->axis] = highest[1].at[views[0]->axis];
    for (int side = -1; side <= 1; side += 2) {
        Curve conic = curve_conic(centre, highest[0], vec_step(level[0], level[1], side), 0, TAU);
        if (curve_is_conic(&conic) && is_drawn_in_part(evidence, &conic, box_grow(evidence->layout->box, reach)))
            PUSH(arena, *conics, conic);
    }
}

Curves matched_conics(Arena *arena, const Evidence *evidence) {
    Curves conics = {0};
    for (int v = 0; v < evidence->view_count; v++)
        for (int w = 0; w < evidence->view_count; w++) {
            const View *views[] = {evidence->views[v].view, evidence->views[w].view};
            EACH (const Stroke, first, views[0]->strokes) {
                if (first->curve.kind != CURVE_ELLIPSE || views[0]->axis == views[1]->axis)
                    continue;
                run_poll(arena->run);
                EACH (const Stroke, second, views[1]->strokes)
                    if (second->curve.kind == CURVE_CIRCLE || (second->curve.kind == CURVE_ELLIPSE && w < v))
                        match(arena, evidence, views, (const Stroke *[]){first, second}, &conics);
            }
        }
    return conics;
}
