#include "geometry/cone_section.h"

enum { SAMPLES = 8 };

// Below this, the squared term is lost in the rounding of the drawing's angles.
static const double PARABOLIC = 1e-7;

static double distance_from(const ConeSection *section, Vec point) {
    Vec to = vec_sub(point, section->origin);
    double x = vec_dot(to, section->x), y = vec_dot(to, vec_cross(section->normal, section->x)), a = section->a,
           b = section->b;
    double sign = section->kind == CONIC_ELLIPSE ? 1 : -1;
    double within = section->kind == CONIC_PARABOLA
                        ? (y * y - 4 * a * x) / hypot(4 * a, 2 * y)
                        : (x * x / (a * a) + sign * y * y / (b * b) - 1) / (2 * hypot(x / (a * a), y / (b * b)));
    return hypot(within, vec_dot(to, section->normal));
}

// In the plane, with x up the slope from the apex's foot, the cone is squared x^2 - 2 linear x + k y^2 + constant = 0.
static ConeSection cut(const Surface *cone, Vec point, Vec normal) {
    Vec x = vec_unit(vec_across(cone->axis, normal));
    double d = vec_dot(vec_sub(point, cone->origin), normal), c = vec_dot(cone->axis, normal),
           s = vec_dot(cone->axis, x);
    double k = cone->cosine * cone->cosine, squared = k - s * s, linear = d * c * s, constant = d * d * (k - c * c);
    Vec foot = vec_step(cone->origin, normal, d);
    if (fabs(squared) < PARABOLIC)
        return (ConeSection){
            CONIC_PARABOLA, vec_step(foot, x, constant / (2 * linear)), normal, x, linear / (2 * k), 0};
    double level = linear * linear / squared - constant;
    return (ConeSection){squared > 0 ? CONIC_ELLIPSE : CONIC_HYPERBOLA,
                         vec_step(foot, x, linear / squared),
                         normal,
                         x,
                         sqrt(level / squared),
                         sqrt(fabs(level) / k)};
}

bool cone_section(const Surface *cone, const Surface *other, const Curve *curve, double reach, ConeSection *section) {
    Vec start = curve_start(curve), middle = curve_at_share(curve, 0.35);
    Vec normal = vec_unit(vec_cross(vec_sub(middle, start), vec_sub(curve_at_share(curve, 0.7), middle)));
    if (other->kind == SURFACE_PLANE)
        *section = cut(cone, other->origin, vec_scale(other->axis, copysign(1, vec_dot(normal, other->axis))));
    else
        *section = cut(cone, start, normal);
    if (!(section->a > reach) || (section->kind != CONIC_PARABOLA && !(section->b > reach)))
        return false;
    // The open conics bend clockwise as their parameter rises.
    if (section->kind != CONIC_ELLIPSE)
        section->normal = vec_scale(section->normal, -1);
    for (int i = 0; i <= SAMPLES; i++)
        if (!(distance_from(section, curve_at_share(curve, (double)i / SAMPLES)) <= reach))
            return false;
    return true;
}
