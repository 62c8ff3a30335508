#include "reconstruct/wording.h"

#include "base/text.h"

enum { PLACE_DIGITS = 5 };

const char *surface_kind_name(SurfaceKind kind) {
    static const char *const NAMES[SURFACE_KINDS] = {"plane", "cylinder", "cone", "sphere", "torus", "swept"};
    return NAMES[kind];
}

const char *curve_kind_name(CurveKind kind) {
    static const char *const NAMES[] = {"line", "circle", "ellipse", "spline"};
    return NAMES[kind];
}

const char *departure_kind_name(DepartureKind kind) {
    static const char *const NAMES[] = {"missing", "unexplained", "should_hide", "should_show", "hatch", "callout"};
    return NAMES[kind];
}

const char *describe_place(Arena *arena, Vec place, int dimensions, double size) {
    double step = size > 0 && isfinite(size) ? pow(10, floor(log10(size)) - PLACE_DIGITS + 1) : 1;
    Text text = {0};
    for (int axis = 0; axis < dimensions; axis++) {
        text_put(arena, &text, axis == 0 ? "(" : ", ");
        text_real(arena, &text, round(place.at[axis] / step) * step, 12);
    }
    text_put(arena, &text, ")");
    return text.at;
}
