#include "faces/measure.h"

#include "base/sets.h"

// By Green's theorem in (angle, meridian), with the angle measured from the middle of the tile.
static Measure revolved_element(const Surface *surface, Vec middle, Vec point, Vec step) {
    Vec to = vec_sub(point, surface->origin), radial = vec_across(to, surface->axis),
        aside = vec_cross(surface->axis, middle);
    double radius = vec_length(radial), angle = atan2(vec_dot(radial, aside), vec_dot(radial, middle));
    radial = vec_unit(radial);
    double widening = vec_dot(step, radial), rise = vec_dot(step, surface->axis);
    Vec normal = surface_normal(surface, point), swept = vec_step(vec_scale(middle, sin(angle)), aside, 1 - cos(angle));
    return (Measure){radius * angle * (rise * vec_dot(normal, radial) - widening * vec_dot(normal, surface->axis)),
                     radius *
                         (rise * (vec_dot(surface->origin, swept) + radius * angle) -
                          widening * vec_dot(point, surface->axis) * angle) /
                         3};
}

static Measure element(const Surface *surface, const Patch *patch, Vec point, Vec step) {
    if (surface_is_revolved(surface)) {
        Vec middle = vec_unit(vec_across(vec_sub(box_middle(patch->box), surface->origin), surface->axis));
        return revolved_element(surface, vec_length(middle) > 0 ? middle : vec_perpendicular(surface->axis), point,
                                step);
    }
    Vec normal = surface_normal(surface, point), up = surface->kind == SURFACE_PLANE ? patch->chart.y : surface->axis;
    double area = -vec_dot(vec_sub(point, patch->box.low), up) * vec_dot(step, vec_cross(up, normal));
    return (Measure){area, area * vec_dot(point, normal) / 3};
}

Measure measure_patch(const Complex *complex, int index) {
    static const double weights[] = {5.0 / 18, 8.0 / 18, 5.0 / 18},
                        shares[] = {0.1127016653792583, 0.5, 0.8872983346207417};
    const Patch *patch = &complex->patches.at[index];
    Measure sum = {0};
    EACH (const Cycle, cycle, patch->cycles)
        EACH (const Dart, dart, cycle->darts) {
            const Link *link = &complex->network.links.at[dart_link(*dart)];
            for (int i = 0; i < 3 * (link->corners.count - 1); i++) {
                const Knot *corner = &link->corners.at[i / 3];
                double span = corner[1].t - corner->t, t = corner->t + shares[i % 3] * span;
                Vec step =
                    vec_scale(curve_velocity(&link->curve, t), weights[i % 3] * (dart_reversed(*dart) ? -span : span));
                Measure part = element(patch_surface(complex, index), patch, curve_point(&link->curve, t), step);
                sum = (Measure){sum.area + part.area, sum.volume + part.volume};
            }
        }
    return sum;
}

int *find_shells(Arena *arena, const Complex *complex, Choice choice, int *count) {
    int *sets = sets_new(arena, complex->patches.count), *shells = NEW(arena, int, complex->patches.count);
    const Use *pair[2];
    for (int link = 0; link < complex->network.links.count; link++)
        if (chosen_uses(complex, choice, link, pair))
            sets_join(sets, pair[0]->patch, pair[1]->patch);
    *count = 0;
    for (int p = 0; p < complex->patches.count; p++)
        shells[p] = !choice[p] ? -1 : sets_find(sets, p) == p ? (*count)++ : shells[sets_find(sets, p)];
    return shells;
}
