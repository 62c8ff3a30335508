#include "sheet/called_holes.h"

#include "base/tolerance.h"

static const double USUAL_POINT = 118 * PI / 180; // of a twist drill
static const double USUAL_COUNTERSINK = PI / 2;
static const double SAME_SHARE = 0.02;   // of a radius: circles that agree so well are of one size
static const double TIP_SHARE = 0.6;     // of its radius: how far from a circle a leader to it may end
static const double THREAD_SHARE = 0.75; // of the major diameter: a tapped hole is drawn no narrower

// Circles about one centre.
typedef struct {
    double distance; // from the one that the callout points at
    Vec centre;
    double least, greatest;
    int circles;
    bool depth_drawn; // in hidden lines, which then tell its floors better than words do
} Bullseye;
typedef ARRAY(Bullseye) Bullseyes;

static bool is_hole_circle(const Stroke *stroke) {
    return is_hole(&stroke->curve) && !stroke->filler;
}

static bool is_size(double radius, double diameter) {
    return fabs(2 * radius - diameter) <= 2 * SAME_SHARE * diameter;
}

static bool is_bore(const Callout *callout, double radius) {
    return is_size(radius, callout->diameter) ||
           (2 * radius >= THREAD_SHARE * callout->major && 2 * radius <= (1 + SAME_SHARE) * callout->major);
}

static double widest_radius(const Callout *callout) {
    return greater(greater(callout->diameter, callout->major),
                   greater(callout->counterbore.diameter, callout->countersink.diameter)) /
           2;
}

// Of the circles that could be the callout's, those with a bore of its size.
static Bullseyes find_bullseyes(Arena *arena, const View *view, const Callout *callout) {
    Bullseyes found = {0};
    EACH (const Stroke, stroke, view->strokes) {
        if (!is_hole_circle(stroke) || !is_bore(callout, curve_radius(&stroke->curve)))
            continue;
        run_spend(arena->run, 1 + view->strokes.count / 64);
        Bullseye bullseye = {.centre = stroke->curve.origin, .least = curve_radius(&stroke->curve)};
        bool narrowest = true;
        EACH (const Stroke, other, view->strokes) {
            double radius = curve_radius(&other->curve);
            if (!is_hole_circle(other) ||
                vec_distance(other->curve.origin, bullseye.centre) > SAME_SHARE * bullseye.least ||
                radius > (1 + 2 * SAME_SHARE) * widest_radius(callout))
                continue;
            narrowest &=
                !is_bore(callout, radius) || radius > bullseye.least || (radius == bullseye.least && other >= stroke);
            bullseye.greatest = greater(bullseye.greatest, radius);
            bullseye.circles++;
        }
        if (narrowest)
            PUSH(arena, found, bullseye);
    }
    return found;
}

static void add_face(Arena *arena, CalledHole *hole, double outer, double outer_depth, double inner,
                     double inner_depth) {
    PUSH(arena, hole->faces, (HoleFace){{outer, inner}, {outer_depth, inner_depth}});
}

static CalledHole hole_of(Arena *arena, const Callout *callout, const Bullseye *drawn, int view, bool far_side,
                          double room) {
    CalledHole hole = {view,
                       drawn->centre,
                       drawn->least,
                       drawn->least,
                       far_side,
                       .walls_drawn = drawn->depth_drawn,
                       .text = callout->text};
    const HoleMouth *bore = &callout->counterbore, *sink = &callout->countersink;
    double mouth = hole.bore;
    if (bore->diameter > 2 * hole.bore && bore->depth > 0 &&
        (far_side ? bore->far_side : bore->near_side || !bore->far_side)) {
        mouth = is_size(drawn->greatest, bore->diameter) ? drawn->greatest : bore->diameter / 2;
        add_face(arena, &hole, mouth, 0, mouth, bore->depth);
        if (!drawn->depth_drawn)
            add_face(arena, &hole, mouth, bore->depth, hole.bore, bore->depth);
    }
    hole.radius = mouth;
    if (sink->diameter > 2 * mouth && (far_side ? sink->far_side : sink->near_side || !sink->far_side)) {
        hole.radius = is_size(drawn->greatest, sink->diameter) ? drawn->greatest : sink->diameter / 2;
        add_face(arena, &hole, hole.radius, 0, mouth,
                 (hole.radius - mouth) / tan((sink->angle > 0 ? sink->angle : USUAL_COUNTERSINK) / 2));
    }
    // A thread's depth says little of the drill's, unless it is all that is said.
    hole.through = callout->through || (callout->thread_through && callout->depth == 0);
    double depth = callout->depth > 0 ? callout->depth : callout->thread_depth;
    hole.through |= depth >= room;
    double point = callout->point_angle > 0 ? callout->point_angle : USUAL_POINT;
    if (!far_side && !hole.through && depth > 0 && !drawn->depth_drawn)
        add_face(arena, &hole, hole.bore, depth, 0, depth + (point < PI - ROUNDING ? hole.bore / tan(point / 2) : 0));
    if (!far_side && !hole.through && drawn->depth_drawn)
        hole.depth = callout->depth;
    return hole;
}

// Whether a view from the side has a hidden line along the hole's wall.
static bool has_hidden_wall(const Layout *layout, int axis, const Bullseye *hole) {
    EACH (const View, side, layout->views)
        EACH (const Stroke, stroke, side->strokes) {
            Vec off = vec_flatten(vec_flatten(vec_sub(stroke->curve.origin, hole->centre), axis), side->axis);
            if (side->axis != axis && stroke->pen == PEN_HIDDEN && stroke->curve.kind == CURVE_LINE &&
                !stroke->filler && vec_sine(stroke->curve.u, vec_axis(axis)) < TANGENT_SINE &&
                is_size(vec_length(off), 2 * hole->least))
                return true;
        }
    return false;
}

// The bullseye at the leader's tip, in whichever view; without a leader, any. Returns the view, or -1.
static int view_pointed_at(Arena *arena, const Layout *layout, const Callout *callout, Bullseyes *alike) {
    int best = -1;
    double least = INFINITY;
    Bullseye pointed = {0};
    for (int v = 0; v < layout->views.count; v++) {
        const View *view = &layout->views.at[v];
        Bullseyes found = find_bullseyes(arena, view, callout);
        double scale = vec_length(transform_direction(&view->to_sheet, vec_axis((view->axis + 1) % 3)));
        EACH (const Bullseye, bullseye, found) {
            Vec centre = transform_point(&view->to_sheet, bullseye->centre);
            double distance = vec_distance(centre, callout->has_tip ? callout->tip : callout->place) / scale;
            if (distance < least && (!callout->has_tip || distance <= (1 + TIP_SHARE) * widest_radius(callout))) {
                least = distance;
                best = v;
                pointed = *bullseye;
                *alike = found;
            }
        }
    }
    int kept = 0;
    EACH (Bullseye, other, *alike) {
        other->distance = vec_distance(other->centre, pointed.centre);
        other->depth_drawn = has_hidden_wall(layout, layout->views.at[best].axis, other);
        if (other->circles == pointed.circles && is_size(other->least, 2 * pointed.least) &&
            is_size(other->greatest, 2 * pointed.greatest))
            alike->at[kept++] = *other;
    }
    alike->count = kept;
    SORT(*alike, compare_doubles);
    return best;
}

static bool is_called(const CalledHoles *holes, int view, Vec centre, double radius) {
    EACH (const CalledHole, hole, *holes)
        if (hole->view == view && vec_distance(hole->centre, centre) < SAME_SHARE * radius)
            return true;
    return false;
}

// Holes that one callout counts and its view does not show lie opposite those that it does.
static void add_holes(Arena *arena, const Callout *callout, const Bullseyes *alike, int view, double room, int most,
                      CalledHoles *holes) {
    bool both_sides = callout->count == 2 * alike->count && !callout->through;
    for (int i = 0; i < alike->count && most > 0; i++) {
        const Bullseye *drawn = &alike->at[i];
        if (is_called(holes, view, drawn->centre, drawn->least)) {
            most -= i == 0;
            continue;
        }
        most--;
        CalledHole near = hole_of(arena, callout, drawn, view, false, room),
                   far = hole_of(arena, callout, drawn, view, true, room);
        PUSH(arena, *holes, near);
        near.far_side = true;
        if (both_sides || far.faces.count > 0)
            PUSH(arena, *holes, both_sides ? near : far);
    }
}

// Each callout first takes the hole that it points at. One with no count stands for all holes like it that are left.
CalledHoles find_called_holes(Arena *arena, const Layout *layout, const Callouts *callouts) {
    CalledHoles holes = {0};
    for (int pass = 0; pass < 3; pass++)
        EACH (const Callout, callout, *callouts) {
            Bullseyes alike = {0};
            int view = view_pointed_at(arena, layout, callout, &alike);
            int most = pass == 0            ? callout->has_tip
                       : callout->count > 1 ? callout->count * (pass == 1)
                                            : alike.count * (pass == 2);
            if (view >= 0)
                add_holes(arena, callout, &alike, view, box_span(layout->box).at[layout->views.at[view].axis], most,
                          &holes);
        }
    return holes;
}
