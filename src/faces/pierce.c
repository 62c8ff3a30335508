#include "faces/pierce.h"

enum { STEPS_ALONG_LINE = 8, BISECTIONS = 24 };

static Vec crossing(const Surface *surface, const Curve *curve, double low, double high, double low_offset) {
    for (int i = 0; i < BISECTIONS; i++)
        *(surface_offset(surface, curve_point(curve, (low + high) / 2)) * low_offset > 0 ? &low : &high) =
            (low + high) / 2;
    return curve_point(curve, low);
}

// The part of a line within a box, since a long one could pass a small patch between two samples.
static bool clip(const Curve *curve, Box box, Curve *part) {
    *part = *curve;
    if (curve->kind != CURVE_LINE)
        return true;
    if (!line_in_box(curve->origin, curve->u, box, part))
        return false;
    *part = curve_part(curve, greater(part->from, curve->from), lesser(part->to, curve->to));
    return part->from < part->to;
}

bool link_pierces_patch(const Complex *complex, int index, int patch) {
    EACH (const Use, use, complex->uses[index])
        if (use->patch == patch)
            return false;
    const Link *link = &complex->network.links.at[index];
    const Surface *surface = patch_surface(complex, patch);
    double margin = 4 * complex->evidence->tolerance.point, last_offset = 0, last_t = 0;
    Curve curve;
    if (!clip(&link->curve, box_grow(complex->patches.at[patch].box, 4 * margin), &curve))
        return false;
    int steps = curve.kind != CURVE_LINE         ? 2 * link->corners.count
                : surface->kind == SURFACE_PLANE ? 1
                                                 : STEPS_ALONG_LINE;
    for (int i = 0; i <= steps; i++) {
        double t = curve_parameter(&curve, (double)i / steps), offset = surface_offset(surface, curve_point(&curve, t));
        if (fabs(offset) <= margin)
            continue;
        if (offset * last_offset < 0 &&
            place_in_patch(complex, patch, crossing(surface, &curve, last_t, t, last_offset)) != PLACE_OUTSIDE)
            return true;
        last_offset = offset;
        last_t = t;
    }
    // It lies in the patch, or ends on it at an angle.
    for (int i = 0; i <= 2; i++) {
        double t = curve_parameter(&link->curve, i / 2.0);
        Vec normal, point = curve_point(&link->curve, t);
        if (fabs(surface_distance(surface, point, &normal)) > margin / 4)
            continue;
        bool counts = i == 1 ? last_offset == 0 && ints_contain(&link->surfaces, complex->patches.at[patch].surface)
                             : fabs(vec_dot(normal, curve_tangent(&link->curve, t))) > GRAZING_SINE;
        if (counts && place_in_patch(complex, patch, point) == PLACE_INSIDE &&
            place_in_cycles(&complex->network, &complex->patches.at[patch].chart, complex->patches.at[patch].cycles.at,
                            complex->patches.at[patch].cycles.count, point, margin) == PLACE_INSIDE)
            return true;
    }
    return false;
}
