#include "views/contours.h"

#include "base/sets.h"

enum { RAYS = 12 };

int *contour_of_strokes(Arena *arena, const Evidence *evidence, int view) {
    const IndexedView *indexed = &evidence->views[view];
    const Strokes *strokes = &indexed->view->strokes;
    int *sets = sets_new(arena, strokes->count);
    for (int end = 0; end < 2 * strokes->count; end++) {
        const Stroke *stroke = &strokes->at[end / 2];
        Vec point = curve_tip(&stroke->curve, end % 2);
        Box place = {point, point};
        EACH_NEAR (i, indexed->tree, place) {
            const Chord *chord = &indexed->chords.at[i];
            if (stroke->pen == PEN_VISIBLE && strokes->at[chord->stroke].pen == PEN_VISIBLE &&
                segment_distance(point, chord->start, chord->end) <= chord_band(evidence, indexed, chord, FIT_EXACT))
                sets_join(sets, end / 2, chord->stroke);
        }
    }
    for (int i = 0; i < strokes->count; i++)
        sets[i] = sets_find(sets, i);
    return sets;
}

int stroke_hit(const Evidence *evidence, int view, Vec from, Vec heading) {
    const IndexedView *indexed = &evidence->views[view];
    Vec aside = vec_cross(heading, vec_axis(indexed->view->axis));
    Box ray = box_add(box_around(from, 0), vec_step(from, heading, evidence->tolerance.size));
    double nearest = INFINITY;
    int hit = -1;
    EACH_NEAR (i, indexed->tree, ray) {
        const Chord *chord = &indexed->chords.at[i];
        double start = vec_dot(vec_sub(chord->start, from), aside), end = vec_dot(vec_sub(chord->end, from), aside);
        if (start * end > 0 || start == end || indexed->view->strokes.at[chord->stroke].pen != PEN_VISIBLE)
            continue;
        double distance = vec_dot(vec_sub(vec_mix(chord->start, chord->end, start / (start - end)), from), heading);
        if (distance > 0 && distance < nearest) {
            nearest = distance;
            hit = chord->stroke;
        }
    }
    return hit;
}

static bool sees_only(const Evidence *evidence, int view, const int *contours, int contour, Vec point) {
    int axis = view_axis(evidence, view);
    for (int i = 0; i < RAYS; i++) {
        double angle = (i + 0.3) * TAU / RAYS;
        int hit =
            stroke_hit(evidence, view, point,
                       vec_step(vec_scale(vec_axis((axis + 1) % 3), cos(angle)), vec_axis((axis + 2) % 3), sin(angle)));
        if (hit < 0 || contours[hit] != contour)
            return false;
    }
    return true;
}

Vecs find_openings(Arena *arena, const Evidence *evidence, int view) {
    static const Vec OFF_MIDDLE = {{0.013, 0.021, 0.017}}; // of its size, off the lines of symmetry
    const Strokes *strokes = &evidence->views[view].view->strokes;
    const int *contours = contour_of_strokes(arena, evidence, view);
    Box *boxes = NEW(arena, Box, strokes->count), whole = box_empty();
    int *members = NEW(arena, int, strokes->count);
    for (int i = 0; i < strokes->count; i++) {
        Box box = curve_box(&strokes->at[i].curve);
        boxes[contours[i]] = members[contours[i]]++ ? box_join(boxes[contours[i]], box) : box;
        whole = box_join(whole, box);
    }
    Vecs points = {0};
    for (int i = 0; i < strokes->count; i++) {
        if (members[i] < 2 || box_diagonal(boxes[i]) > box_diagonal(whole) - evidence->tolerance.loose)
            continue;
        run_spend(arena->run, RAYS);
        Vec point = box_middle(boxes[i]);
        for (int axis = 0; axis < 3; axis++)
            point.at[axis] += OFF_MIDDLE.at[axis] * box_span(boxes[i]).at[axis];
        if (sees_only(evidence, view, contours, i, point))
            PUSH(arena, points, point);
    }
    return points;
}
