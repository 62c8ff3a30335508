// The views as the tidying sees them: each turned to lie at z = 0.
#ifndef ORTHO_TIDY_PLANE_H
#define ORTHO_TIDY_PLANE_H

#include "geometry/box_tree.h"
#include "tidy/precision.h"
#include "tidy/tidy.h"

typedef struct {
    int axes[2]; // the model's axes that are its x and y
    Strokes strokes;
} Plane;
typedef ARRAY(Plane) Planes;

Planes planes_of_views(Arena *arena, const TidyView *views, int view_count);
void planes_to_views(Arena *arena, const Planes *planes, TidyView *views);

// Flat along an axis that no view spans.
Box box_of_views(const TidyView *views, int view_count);

// Which of the plane's coordinates runs along one of the model's axes; -1 if neither.
static inline int plane_coordinate(const Plane *plane, int axis) {
    return plane->axes[0] == axis ? 0 : plane->axes[1] == axis ? 1 : -1;
}

static inline double flat_cross(Vec a, Vec b) {
    return a.x * b.y - a.y * b.x;
}

// The signed angle from one direction to another.
static inline double flat_turn(Vec from, Vec to) {
    return atan2(flat_cross(from, to), vec_dot(from, to));
}

static inline Curve whole_conic(const Curve *conic) {
    return curve_part(conic, conic->from, conic->from + TAU);
}

// The parameter at which a conic's coordinate is greatest; it is least half a turn later.
static inline double conic_peak(const Curve *conic, int coordinate) {
    return atan2(conic->v.at[coordinate], conic->u.at[coordinate]);
}

bool conic_is_closed(const Curve *curve);

// Each box is grown by the stroke's slack.
BoxTree stroke_tree(Arena *arena, const Strokes *strokes);

Box strokes_box(const Strokes *strokes);

// The entities of the strokes listed, in rising order and each once.
Ints entities_of(Arena *arena, const Strokes *strokes, const int *members, int count);

// The value that this share of the values does not exceed. They must be sorted, and not empty.
static inline double quantile(const Doubles *sorted, double share) {
    return sorted->at[(int)(share * (sorted->count - 1) + 0.5)];
}

#endif
