#include "sheet/axes.h"

#include "views/evidence.h"

// The centre of a circle, or else the part's middle, along an axis of the model; `drawn` itself if none is near.
static double nearest_centre(const Layout *layout, int axis, double drawn, double reach) {
    double middle = box_middle(layout->box).at[axis], best = fabs(middle - drawn) <= reach ? middle : drawn;
    EACH (const View, view, layout->views)
        EACH (const Stroke, stroke, view->strokes) {
            double centre = stroke->curve.origin.at[axis];
            if (view->axis != axis && stroke->curve.kind == CURVE_CIRCLE && fabs(centre - drawn) <= reach &&
                stroke->curve.to - stroke->curve.from > PI) {
                best = centre;
                reach = fabs(centre - drawn);
            }
        }
    return best;
}

// An axis that just misses another would give a near copy of everything that is turned about it.
void centre_axes(Arena *arena, Layout *layout, double reach) {
    EACH (View, view, layout->views) {
        if (view->section.present)
            view->section.depth = nearest_centre(layout, view->axis, view->section.depth, reach);
        EACH (Curve, line, view->centre_lines) {
            int along = vec_longest_axis(line->u), across = 3 - along - view->axis;
            Vec from = curve_start(line), to = curve_end(line);
            if (line->kind != CURVE_LINE || along == view->axis || fabs(from.at[across] - to.at[across]) > reach ||
                fabs(from.at[along] - to.at[along]) <= reach)
                continue;
            run_spend(arena->run, view->strokes.count / 16);
            from.at[across] = to.at[across] = nearest_centre(layout, across, vec_mix(from, to, 0.5).at[across], reach);
            *line = curve_line(from, to);
        }
    }
}

// The length of the line that leaves the corner in that direction; zero if there is none.
static double wall_from(const View *view, Vec corner, Vec direction, double reach) {
    EACH (const Stroke, stroke, view->strokes)
        for (int end = 0; end < 2 && stroke->curve.kind == CURVE_LINE; end++) {
            Vec wall = vec_sub(curve_tip(&stroke->curve, !end), corner);
            if (vec_distance(curve_tip(&stroke->curve, end), corner) <= reach && vec_dot(wall, direction) > reach &&
                vec_length(vec_across(wall, direction)) <= reach)
                return vec_length(wall);
        }
    return 0;
}

static bool is_known_axis(const Layout *layout, const View *section, Vec point, int along, double reach) {
    int across = 3 - along - section->axis;
    EACH (const Curve, line, section->centre_lines)
        if (line->kind == CURVE_LINE && vec_longest_axis(line->u) == along &&
            fabs(line->origin.at[across] - point.at[across]) <= reach)
            return true;
    EACH (const View, view, layout->views)
        EACH (const Stroke, stroke, view->strokes)
            if (view->axis == along && stroke->curve.kind == CURVE_CIRCLE &&
                fabs(stroke->curve.origin.at[across] - point.at[across]) <= reach &&
                fabs(stroke->curve.origin.at[section->axis] - section->section.depth) <= reach)
                return true;
    return false;
}

// A bore shows as a floor or a rim between two like walls, with hatching outside them and none between.
static void mark_bore(Arena *arena, const Layout *layout, View *view, const Curve *rim, Vec up, double reach) {
    double height = wall_from(view, curve_start(rim), up, reach);
    if (height == 0 || fabs(wall_from(view, curve_end(rim), up, reach) - height) > reach)
        return;
    Vec foot = curve_at_share(rim, 0.5), middle = vec_step(foot, up, height / 2);
    double beyond = curve_length(rim) / 2 + reach;
    if (!in_hatch(view, middle) && in_hatch(view, vec_step(middle, rim->u, beyond)) &&
        in_hatch(view, vec_step(middle, rim->u, -beyond)) &&
        !is_known_axis(layout, view, foot, vec_longest_axis(up), reach))
        PUSH(arena, view->centre_lines, curve_line(foot, vec_step(foot, up, height)));
}

void imply_bore_axes(Arena *arena, Layout *layout, double reach) {
    EACH (View, view, layout->views) {
        if (!view->section.present)
            continue;
        EACH (const Stroke, stroke, view->strokes) {
            const Curve *rim = &stroke->curve;
            if (rim->kind != CURVE_LINE || vec_sine(rim->u, vec_axis(vec_longest_axis(rim->u))) > ROUNDING)
                continue;
            run_spend(arena->run, view->strokes.count / 16);
            Vec up = vec_cross(rim->u, vec_axis(view->axis));
            mark_bore(arena, layout, view, rim, up, reach);
            mark_bore(arena, layout, view, rim, vec_scale(up, -1), reach);
        }
    }
}
