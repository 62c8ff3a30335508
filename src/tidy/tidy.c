#include "tidy/tidy.h"

#include "tidy/align.h"
#include "tidy/chords.h"
#include "tidy/merge.h"
#include "tidy/noise.h"
#include "tidy/regularise.h"
#include "tidy/splines.h"

// How far out an estimate of the noise from a few dozen lines may be.
static const double WIDER = 1.8, NARROWER = 0.6;

static Strokes transformed(Arena *arena, const Strokes *strokes, const Transform *map) {
    Strokes images = {NEW(arena, Stroke, strokes->count), strokes->count, strokes->count};
    for (int i = 0; i < strokes->count; i++) {
        images.at[i] = strokes->at[i];
        images.at[i].curve = curve_transform(arena, &strokes->at[i].curve, map);
    }
    return images;
}

// Takes each axis to the one `steps` after it.
static Transform axis_roll(int steps) {
    return (Transform){vec_axis(steps % 3), vec_axis((steps + 1) % 3), vec_axis((steps + 2) % 3), vec(0, 0, 0)};
}

static Box box_of_views(const TidyView *views, int view_count) {
    Box whole = box_empty();
    for (int i = 0; i < view_count; i++) {
        Box box = strokes_box(&views[i].strokes);
        box.low.at[views[i].axis] = INFINITY;
        box.high.at[views[i].axis] = -INFINITY;
        whole = box_join(whole, box);
    }
    for (int axis = 0; axis < 3; axis++)
        if (whole.low.at[axis] > whole.high.at[axis])
            whole.low.at[axis] = whole.high.at[axis] = 0;
    return whole;
}

static void merge_planes(Arena *arena, Planes *planes, double tolerance, const Precision *precision) {
    EACH (Plane, plane, *planes)
        merge_strokes(arena, &plane->strokes, tolerance, precision);
}

static void refit_planes(Arena *arena, Planes *planes, const Precision *precision) {
    refit_chords(arena, planes, CHORDS_OF_POLYLINES, precision);
    EACH (Plane, plane, *planes)
        refit_splines(arena, &plane->strokes, precision);
    merge_planes(arena, planes, precision->exact, precision);
    refit_chords(arena, planes, CHORDS_LOOSE, precision);
}

// Chords make gaps that look like noise, and so do views out of line, so it is estimated again once both are gone.
static Tidied tidy_planes(Arena *arena, Planes *planes, double size, double tolerance) {
    Precision precision = {size, EXACT_SHARE * size, EXACT_SHARE * size, 0};
    precision.grid = grid_step(planes, &precision);
    precision.noise =
        greater(precision.exact, tolerance > 0 ? tolerance : noise_within_views(arena, planes, &precision));
    refit_planes(arena, planes, &precision);
    precision.grid = grid_step(planes, &precision);
    double moved = align_planes(arena, planes, &precision);
    Noise found = tolerance > 0 ? (Noise){tolerance, 0} : noise_of_views(arena, planes, &precision);
    double noise = found.usual;
    Tidied tidied = {.tolerance = greater(noise, moved > precision.exact ? moved : 0),
                     .other_tolerances = {found.possible}};
    if (tolerance == 0 && noise > 0) {
        tidied.other_tolerances[0] = lesser(WIDER * noise, WORST_SHARE * size);
        tidied.other_tolerances[1] = NARROWER * noise;
    }
    if (noise > precision.exact) {
        merge_planes(arena, planes, noise, &precision);
        double left = regularise(arena, planes, noise);
        tidied.noise = left > precision.exact ? left : 0;
    }
    merge_planes(arena, planes, precision.exact, &precision);
    return tidied;
}

Tidied tidy_views(Arena *arena, TidyView *views, int view_count, double tolerance) {
    Box box = box_of_views(views, view_count);
    if (!(box_diagonal(box) > 0))
        return (Tidied){.box = box};
    Planes planes = {0};
    for (int i = 0; i < view_count; i++) {
        int axis = views[i].axis;
        Transform to_plane = axis_roll(2 - axis);
        PUSH(arena, planes,
             (Plane){{(axis + 1) % 3, (axis + 2) % 3}, transformed(arena, &views[i].strokes, &to_plane)});
    }
    Tidied tidied = tidy_planes(arena, &planes, box_diagonal(box), tolerance);
    for (int i = 0; i < view_count; i++) {
        Transform to_model = axis_roll(views[i].axis + 1);
        views[i].strokes = transformed(arena, &planes.at[i].strokes, &to_model);
    }
    tidied.box = box_of_views(views, view_count);
    return tidied;
}
