// They take no part in the fit of the sizes, since some are only annotation.
#include "sheet/thin_edges.h"

#include "tidy/plane.h"

// NAN if no curve ends within reach along that axis.
static double nearest_end(const TidyView *views, int view_count, int axis, double place, double reach) {
    double nearest = NAN;
    for (const TidyView *view = views; view < views + view_count; view++)
        EACH (const Stroke, stroke, view->strokes)
            for (int end = 0; end < 2 && view->axis != axis; end++) {
                double other = curve_tip(&stroke->curve, end).at[axis];
                if (fabs(other - place) < reach && !conic_is_closed(&stroke->curve)) {
                    reach = fabs(other - place);
                    nearest = other;
                }
            }
    return nearest;
}

void add_thin_edge(Arena *arena, TidyView *views, int view_count, int view, Stroke line, double reach) {
    int along = vec_longest_axis(line.curve.u), across = 3 - along - views[view].axis;
    Vec ends[] = {curve_start(&line.curve), curve_end(&line.curve)};
    run_spend(arena->run, views[view].strokes.count / 16);
    double place = nearest_end(views, view_count, across, vec_mix(ends[0], ends[1], 0.5).at[across], reach);
    bool square = fabs(ends[0].at[across] - ends[1].at[across]) <= reach;
    for (int end = 0; end < 2 && square && !isnan(place); end++) {
        double stop = nearest_end(views, view_count, along, ends[end].at[along], reach);
        ends[end].at[along] = isnan(stop) ? ends[end].at[along] : stop;
        ends[end].at[across] = place;
    }
    if (vec_distance(ends[0], ends[1]) <= reach)
        return;
    line.curve = curve_line(ends[0], ends[1]);
    line.doubtful = line.filler = true;
    PUSH(arena, views[view].strokes, line);
}
