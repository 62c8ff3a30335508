#include "verify/viewer.h"

static Cut cut_for(const Viewer *viewer, Vec point) {
    return viewer->view < 0 ? CUT_NONE : cut_at(viewer->scene->complex->evidence, viewer->view, viewer->side, point);
}

static bool is_outline(const Complex *complex, int link, const Use *use, int axis) {
    const Curve *curve = &complex->network.links.at[link].curve;
    for (int i = 0; i < (curve->kind == CURVE_LINE ? 1 : 3); i++)
        if (fabs(surface_normal(patch_surface(complex, use->patch),
                                curve_at_share(curve, 0.5 + 0.3 * (i == 1) - 0.3 * (i == 2)))
                     .at[axis]) >= EDGE_ON_COSINE)
            return false;
    return true;
}

LineKind line_kind(const Viewer *viewer, int link, Vec point) {
    const Complex *complex = viewer->scene->complex;
    const Use *pair[2];
    if (!chosen_uses(complex, viewer->choice, link, pair) || cut_for(viewer, point) == CUT_AWAY)
        return LINE_NONE;
    if (pair[0]->sheaf != pair[1]->sheaf || (viewer->view >= 0 && lies_in_cut(complex, viewer->view, link, point)))
        return LINE_DRAWN;
    for (int i = 0; i < 2; i++)
        if (viewer->view >= 0 ? view_in(pair[i]->outline, viewer->view)
                              : is_outline(complex, link, pair[i], viewer->axis))
            return LINE_DRAWN;
    return patch_surface(complex, pair[0]->patch) == patch_surface(complex, pair[1]->patch) ? LINE_NONE : LINE_TANGENT;
}

static void look_through(Viewer *viewer, Vec point) {
    scene_passings(viewer->arena, viewer->scene, viewer->axis, point,
                   4 * viewer->scene->complex->evidence->tolerance.point, &viewer->passings);
    scene_events(viewer->arena, viewer->scene, viewer->axis, point, &viewer->passings, &viewer->events);
}

bool is_hidden(Viewer *viewer, int link, Vec point) {
    const Evidence *evidence = viewer->scene->complex->evidence;
    if (cut_for(viewer, point) == CUT_BEHIND && cut_face_hides(evidence, viewer->view, point))
        return true;
    look_through(viewer, point);
    EACH (const Event, event, viewer->events) {
        Vec place = point;
        place.at[viewer->axis] = event->depth;
        if (viewer->side * (event->depth - point.at[viewer->axis]) <= 3 * evidence->tolerance.point ||
            event->link == link || cut_for(viewer, place) < CUT_BEHIND)
            continue;
        if (event->patch >= 0 || line_kind(viewer, event->link, place) != LINE_DRAWN)
            return true;
    }
    return false;
}

bool material_at_cut(Viewer *viewer, Vec point, bool *material) {
    const Evidence *evidence = viewer->scene->complex->evidence;
    double depth = evidence->views[viewer->view].view->section.depth - 4 * evidence->tolerance.point * viewer->side;
    look_through(viewer, point);
    *material = false;
    EACH (const Event, event, viewer->events)
        *material ^= event->depth < depth;
    return viewer->passings.count == 0;
}
