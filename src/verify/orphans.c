#include "verify/orphans.h"

#include "faces/scene.h"

static bool has_link(Arena *arena, const Scene *scene, int view, const Span *span, Passings *passings) {
    const Evidence *evidence = scene->complex->evidence;
    const View *drawn = evidence->views[view].view;
    scene_passings(arena, scene, drawn->axis, span->point,
                   fit_reach(evidence, &drawn->strokes.at[span->stroke], FIT_LOOSE), passings);
    EACH (const Passing, passing, *passings)
        if (explains(scene, view, passing, span))
            return true;
    return false;
}

static Departures strokes_without_link(Arena *arena, const Scene *scene) {
    const Evidence *evidence = scene->complex->evidence;
    Departures orphans = {0};
    Passings passings = {0};
    for (int v = 0; v < evidence->view_count; v++) {
        Spans spans = scene_spans(arena, scene, v);
        EACH (const Span, span, spans) {
            if (evidence->views[v].view->strokes.at[span->stroke].doubtful ||
                has_link(arena, scene, v, span, &passings))
                continue;
            const Curve *curve = &evidence->views[v].view->strokes.at[span->stroke].curve;
            if (orphans.count > 0 && LAST(orphans).view == v && LAST(orphans).stroke == span->stroke)
                LAST(orphans).curve.to = span->to;
            else
                PUSH(arena, orphans,
                     (Departure){DEPARTURE_UNEXPLAINED, v, span->stroke, curve_part(curve, span->from, span->to)});
        }
    }
    return orphans;
}

Departures find_orphans(Arena *arena, const Complex *complex) {
    Scene every_link = {.complex = complex, .link_tree = BOX_TREE_OF(arena, complex->network.links)};
    for (int link = 0; link < complex->network.links.count; link++)
        PUSH(arena, every_link.links, link);
    Departures orphans = strokes_without_link(arena, &every_link);
    if (orphans.count > 0)
        return orphans;
    Scene on_patches = scene_of(arena, complex, NULL);
    return strokes_without_link(arena, &on_patches);
}
