#include "sheet/frame.h"

Transform to_model(const Frame *frame, const Placed *view) {
    int axis = vec_longest_axis(placed_normal(view));
    return (Transform){vec_scale(view->axes[0], frame->factor), vec_scale(view->axes[1], frame->factor), vec(0, 0, 0),
                       vec_scale(vec_flatten(vec_sub(view->shift, frame->origin), axis), frame->factor)};
}

Transform to_sheet(const Frame *frame, const Placed *view) {
    Vec right = vec_scale(view->axes[0], 1 / frame->factor), up = vec_scale(view->axes[1], 1 / frame->factor);
    Vec offset = vec_sub(frame->origin, view->shift);
    return (Transform){vec(right.x, up.x, 0), vec(right.y, up.y, 0), vec(right.z, up.z, 0),
                       vec(vec_dot(view->axes[0], offset), vec_dot(view->axes[1], offset), 0)};
}

int turning_across(const Arrangement *arrangement) {
    return fabs(arrangement->turning_axis.u.x) > fabs(arrangement->turning_axis.u.y);
}

Vec least_corner(const Frame *frame) {
    const Arrangement *arrangement = frame->arrangement;
    Vec corner = vec(INFINITY, INFINITY, INFINITY);
    EACH (const Placed, view, arrangement->views) {
        Vec a = placed_point(view, view->figure->box.low), b = placed_point(view, view->figure->box.high);
        for (int axis = 0; axis < 3; axis++)
            if (placed_sheet_axis(view, axis) >= 0 && !view->cut_only)
                corner.at[axis] = lesser(corner.at[axis], lesser(a.at[axis], b.at[axis]));
    }
    if (arrangement->convention == CONVENTION_PLATE)
        corner.y = -arrangement->thickness / frame->factor / 2;
    else if (arrangement->convention == CONVENTION_TURNED)
        corner.y = -figure_span(arrangement->views.at[0].figure, turning_across(arrangement)) / 2;
    return corner;
}

int view_nearest(const Arrangement *arrangement, Vec place) {
    int nearest = 0;
    for (int i = 1; i < arrangement->views.count; i++)
        if (distance_to_box(place, arrangement->views.at[i].figure->box) <
            distance_to_box(place, arrangement->views.at[nearest].figure->box))
            nearest = i;
    return nearest;
}

Vec followed(const Frame *frame, const Placed *view, Vec point) {
    Transform there = to_model(frame, view), back = to_sheet(frame, view);
    Vec drawn = vec_add(transform_point(&there, point), frame->drift);
    return vec_add(point, transform_direction(&back, vec_sub(warp_point(&frame->warp, drawn), drawn)));
}
