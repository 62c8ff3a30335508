#include "sizes/warp.h"

static double warp_place(const Doubles *from, const Doubles *to, double place) {
    int nearest = sorted_nearest(from, place);
    if (nearest < 0)
        return place;
    double offset = place - from->at[nearest];
    int other = offset > 0 ? nearest + 1 : nearest - 1;
    if (other < 0 || other == from->count || from->at[other] == from->at[nearest])
        return to->at[nearest] + offset;
    return to->at[nearest] + offset * (to->at[other] - to->at[nearest]) / (from->at[other] - from->at[nearest]);
}

Vec warp_point(const Warp *warp, Vec point) {
    for (int axis = 0; axis < 3; axis++)
        point.at[axis] = warp_place(&warp->from[axis], &warp->to[axis], point.at[axis]);
    return point;
}
