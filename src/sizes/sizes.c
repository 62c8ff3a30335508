#include "sizes/sizes.h"

#include "sizes/chords.h"
#include "sizes/model.h"
#include "tidy/align.h"
#include "tidy/merge.h"

// Less than a step of the paper's grid, so that neighbours on it stay apart.
static const double MERGE_PER_SCATTER = 2.5;
static const double WORST_PLOTTED = 8; // in scatters: a line that is further out is so by design

double sizes_usual_scatter(Arena *arena, const TidyView *views, int view_count) {
    Doubles scatters = {0};
    for (const TidyView *view = views; view < views + view_count; view++)
        EACH (const Stroke, stroke, view->strokes)
            PUSH(arena, scatters, stroke->accuracy.scatter);
    SORT(scatters, compare_doubles);
    return scatters.count ? quantile(&scatters, 0.25) : 0;
}

// Some programs round twice, and plot less well than their grid suggests. That shows where the outline misses an
// overall dimension which its own extension lines bear out.
static double proven_scatter(const SizeWords *words, Box box, double scatter) {
    double proven = scatter;
    EACH (const ViewSize, stated, words->stated) {
        const StatedSize *size = &stated->size;
        int axis = vec_longest_axis(size->direction);
        double miss = fabs(box_span(box).at[axis] - size->nominal);
        if (size->kind == DIMENSION_LINEAR && miss <= WORST_PLOTTED * scatter &&
            fabs(fabs(size->to.at[axis] - size->from.at[axis]) - size->nominal) <= scatter && miss > PROBABLY * scatter)
            proven = greater(proven, miss / PROBABLY);
    }
    return proven;
}

static void merge_planes(Arena *arena, Planes *planes, double tolerance, const Precision *precision) {
    EACH (Plane, plane, *planes)
        merge_strokes(arena, &plane->strokes, tolerance, precision);
}

static double widest_gap(const Model *model) {
    double widest = 0;
    EACH (const Condition, incidence, model->incidences)
        widest = greater(widest, fabs(estimate_residual(model->estimate, incidence)));
    return widest;
}

Tidied sizes_fit_plot(Arena *arena, TidyView *views, int view_count, const SizeWords *words, double tolerance) {
    Arena *scratch = arena_child(arena);
    Planes planes = planes_of_views(arena, views, view_count);
    double size = box_diagonal(box_of_views(views, view_count));
    double scatter = greater(sizes_usual_scatter(scratch, views, view_count),
                             greater(EXACT_SHARE * size, tolerance / MERGE_PER_SCATTER));
    scatter = proven_scatter(words, box_of_views(views, view_count), scatter);
    Precision precision = {size, EXACT_SHARE * size, MERGE_PER_SCATTER * scatter, 0};
    EACH (Plane, plane, planes)
        bend_chords(scratch, plane, scatter);
    merge_planes(arena, &planes, precision.noise, &precision);
    align_planes(arena, &planes, &precision);

    Model model = model_of(scratch, &planes, words, scatter);
    impose_own_ends(&model);
    impose_agreement(&model, true);
    impose_equal_levels(&model, true, PROBABLY + 1);
    impose_incidence(&model);
    impose_agreement(&model, false);
    impose_flats(&model);
    impose_dimensions(&model, false);
    impose_notes(&model);
    impose_equal_arcs(&model);
    impose_roundness(&model);
    impose_round_spans(&model);
    impose_round_arcs(&model);
    impose_symmetry(&model);
    impose_angles(&model);
    impose_equal_levels(&model, false, PROBABLY);
    impose_round_levels(&model);
    double gap = lesser(widest_gap(&model), scatter);
    model_apply(&model, arena, &planes);
    arena_clear(scratch);

    merge_planes(arena, &planes, precision.exact, &precision);
    planes_to_views(arena, &planes, views);
    return (Tidied){.tolerance = precision.noise,
                    .scatter = scatter,
                    .noise = gap > precision.exact ? gap : 0,
                    .box = box_of_views(views, view_count)};
}

Warp sizes_follow_dimensions(Arena *arena, TidyView *views, int view_count, const SizeWords *words) {
    Arena *scratch = arena_child(arena);
    Planes planes = planes_of_views(arena, views, view_count);
    Model model = model_of(scratch, &planes, words, REFIT_SHARE * box_diagonal(box_of_views(views, view_count)));
    impose_own_ends(&model);
    impose_incidence(&model);
    impose_agreement(&model, false);
    impose_equal_levels(&model, false, PROBABLY);
    impose_dimensions(&model, true);
    model_apply(&model, arena, &planes);
    Warp warp = {0};
    for (int axis = 0; axis < 3; axis++)
        EACH (const Level, level, model.levels[axis]) {
            PUSH(arena, warp.from[axis], level->value);
            PUSH(arena, warp.to[axis], level_value(&model, level));
        }
    arena_clear(scratch);
    planes_to_views(arena, &planes, views);
    return warp;
}
