#include "tidy/tidy.h"

#include "tidy/align.h"
#include "tidy/chords.h"
#include "tidy/merge.h"
#include "tidy/noise.h"
#include "tidy/regularise.h"
#include "tidy/splines.h"

// How far out an estimate of the noise from a few dozen lines may be.
static const double WIDER = 1.8, NARROWER = 0.6;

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
    Planes planes = planes_of_views(arena, views, view_count);
    Tidied tidied = tidy_planes(arena, &planes, box_diagonal(box), tolerance);
    planes_to_views(arena, &planes, views);
    tidied.box = box_of_views(views, view_count);
    return tidied;
}
