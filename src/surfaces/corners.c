#include "surfaces/corners.h"

#include "geometry/point_set.h"

// How many times the distance at which points coincide a corner may lie from a surface.
static const double CORNER_REACH = 3;

typedef struct {
    Arena *arena;
    const Evidence *evidence;
    PointSet points;
} Finder;

static void offer(Finder *finder, Vec point, Ints *found) {
    if (edge_may_pass(finder->evidence, all_views(finder->evidence), point, FIT_EXACT))
        ints_add_once(finder->arena, found, point_set_add(finder->arena, &finder->points, point));
}

// Another view gives the depth where a stroke ends level with the point, or where a line runs past it at one depth.
static void match_in(Finder *finder, const IndexedView *other, int depth, Vec point, Ints *found) {
    int shared = 3 - depth - other->view->axis;
    Box sight = box_flatten(sight_box(depth, point, 0), other->view->axis);
    run_poll(finder->arena->run);
    EACH_NEAR (i, other->tree, sight) {
        const Chord *chord = &other->chords.at[i];
        const Curve *curve = &other->view->strokes.at[chord->stroke].curve;
        bool level = is_square_line(curve) && vec_longest_axis(curve->u) == shared;
        for (int end = 0; end < 2; end++) {
            Vec place = end ? chord->end : chord->start;
            bool ends_here = (end ? chord->to == curve->to : chord->from == curve->from) &&
                             fabs(place.at[shared] - point.at[shared]) <= finder->points.reach;
            point.at[depth] = place.at[depth];
            if (ends_here || (level && !end))
                offer(finder, point, found);
        }
    }
}

static Ints *match_ends(Finder *finder, const View *view) {
    const Evidence *evidence = finder->evidence;
    Ints *at_end = NEW(finder->arena, Ints, 2 * view->strokes.count);
    for (int i = 0; i < 2 * view->strokes.count; i++) {
        const Curve *curve = &view->strokes.at[i / 2].curve;
        if (is_square_line(curve) || vec_distance(curve_start(curve), curve_end(curve)) <= finder->points.reach)
            continue;
        for (int v = 0; v < evidence->view_count; v++)
            if (view_axis(evidence, v) != view->axis)
                match_in(finder, &evidence->views[v], view->axis, curve_tip(curve, i % 2), &at_end[i]);
    }
    return at_end;
}

Corners find_corners(Arena *arena, const Evidence *evidence) {
    Finder finder = {arena, evidence, {.reach = CORNER_REACH * evidence->tolerance.point}};
    Corners corners = {0};
    for (int v = 0; v < evidence->view_count; v++)
        corners.at_end[v] = match_ends(&finder, evidence->views[v].view);
    EACH (const Vec, point, finder.points.points)
        PUSH(arena, corners.all, (Corner){.box = {*point, *point}, .point = *point});
    corners.tree = BOX_TREE_OF(arena, corners.all);
    return corners;
}

static void add_normal(Arena *arena, Corner *corner, Vec normal) {
    EACH (const Vec, known, corner->normals)
        if (vec_sine(*known, normal) < EDGE_ON_COSINE)
            return;
    PUSH(arena, corner->normals, normal);
}

void note_normals(Arena *arena, const Evidence *evidence, const Candidates *candidates, Corners *corners) {
    EACH (Corner, corner, corners->all) {
        corner->normals.count = 0;
        for (int axis = 0; axis < 3; axis++)
            add_normal(arena, corner, vec_axis(axis));
    }
    EACH (const Candidate, candidate, *candidates) {
        run_poll(arena->run);
        EACH_NEAR (i, corners->tree, candidate->box) {
            Vec normal;
            if (fabs(surface_distance(&candidate->tiling.surface, corners->all.at[i].point, &normal)) <=
                CORNER_REACH * evidence->tolerance.point)
                add_normal(arena, &corners->all.at[i], normal);
        }
    }
}

const Corner *corner_on(const Corners *corners, const Evidence *evidence, int view, int stroke, int end,
                        const Surface *surface, Vec near) {
    const Corner *best = NULL;
    EACH (const int, index, corners->at_end[view][2 * stroke + end]) {
        const Corner *corner = &corners->all.at[*index];
        if ((!best || vec_distance(corner->point, near) < vec_distance(best->point, near)) &&
            fabs(surface_offset(surface, corner->point)) <= CORNER_REACH * evidence->tolerance.point)
            best = corner;
    }
    return best;
}
