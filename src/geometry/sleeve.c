#include "geometry/sleeve.h"

static Curve parts_of(const Curve *curve, int first, int last) {
    return curve_part(curve, curve_parameter(curve, (double)first / SLEEVE_PARTS),
                      last + 1 < SLEEVE_PARTS ? curve_parameter(curve, (last + 1.0) / SLEEVE_PARTS) : curve->to);
}

Sleeve sleeve_of(const Curve *curve, double margin) {
    Sleeve sleeve;
    for (int i = 0; i < SLEEVE_PARTS; i++) {
        Curve part = parts_of(curve, i, i);
        sleeve.parts[i] = box_grow(curve_box(&part), margin);
    }
    return sleeve;
}

bool trim_to_each_other(Curve curves[2], const Sleeve *first, const Sleeve *second) {
    int low[2] = {SLEEVE_PARTS, SLEEVE_PARTS}, high[2] = {-1, -1};
    for (int i = 0; i < SLEEVE_PARTS; i++)
        for (int k = 0; k < SLEEVE_PARTS; k++)
            if (box_meets(first->parts[i], second->parts[k])) {
                low[0] = i < low[0] ? i : low[0];
                high[0] = i;
                low[1] = k < low[1] ? k : low[1];
                high[1] = k > high[1] ? k : high[1];
            }
    for (int i = 0; i < 2 && high[0] >= 0; i++)
        curves[i] = parts_of(&curves[i], low[i], high[i]);
    return high[0] >= 0;
}
