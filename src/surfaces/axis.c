#include "surfaces/axis.h"

#include "surfaces/support.h"

// Silhouettes may be cut short by other features, so a cone is given room beyond them, in lengths of its own.
static const double CONE_OVERHANG = 1;

// A stroke as radius (x) and height (y), on one side of the axis.
typedef struct {
    const Stroke *stroke;
    Vec ends[2], centre;
    double least_radius, greatest_radius;
    Vec outward;
    int side;
    bool upright; // a line along or across the axis, though circles are drawn about that: its own may be hidden
    bool in_half_section, taken;
} Profile;
typedef ARRAY(Profile) Profiles;

void axes_add_circle(Arena *arena, Axes *axes, const Curve *circle, const Tolerance *tolerance) {
    Vec centre = circle->origin, direction = curve_normal(circle);
    direction = vec_scale(direction, copysign(1, direction.at[vec_longest_axis(direction)]));
    Axis *axis = NULL;
    EACH (Axis, known, *axes)
        if (vec_length(vec_across(vec_sub(centre, known->origin), known->direction)) <= 2 * tolerance->point &&
            vec_sine(known->direction, direction) < EDGE_ON_COSINE)
            axis = known;
    if (!axis) {
        PUSH(arena, *axes, (Axis){centre, direction, {0}, 0});
        axis = &LAST(*axes);
    }
    PUSH(arena, axis->circles, *circle);
}

// Between two heights along the axis, at the larger of the radii there.
static Box revolved_box(Vec origin, Vec direction, double low, double high, double radius) {
    Curve bottom = circle_about(vec_step(origin, direction, low), direction, radius),
          top = circle_about(vec_step(origin, direction, high), direction, radius);
    return box_join(curve_box(&bottom), curve_box(&top));
}

static Surface cone_of(const Axis *axis, Vec first, Vec second, Box *box) {
    Vec narrow = first.x < second.x ? first : second, wide = first.x < second.x ? second : first,
        rise = vec_sub(wide, narrow);
    double apex = narrow.y - narrow.x * rise.y / rise.x, overhang = CONE_OVERHANG + wide.x / 4 / vec_length(rise);
    Vec top = vec_step(wide, rise, overhang), bottom = vec_step(narrow, rise, -lesser(overhang, narrow.x / rise.x));
    *box = revolved_box(axis->origin, axis->direction, bottom.y, top.y, top.x);
    return surface_cone(vec_step(axis->origin, axis->direction, apex), vec_scale(axis->direction, copysign(1, rise.y)),
                        atan2(rise.x, fabs(rise.y)));
}

// A cone's silhouette points at its apex and touches its circles, in any view.
static void guess_cones_along_lines(Proposal *proposal, const Axis *axis, const Curve *circle) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            Vec aside = vec_cross(stroke->curve.u, vec_axis(view_axis(evidence, v)));
            double offset = vec_dot(vec_sub(stroke->curve.origin, circle->origin), aside),
                   rate = vec_dot(axis->direction, aside);
            if (stroke->curve.kind != CURVE_LINE || fabs(rate) < TANGENT_SINE ||
                fabs(fabs(offset) - hypot(vec_dot(circle->u, aside), vec_dot(circle->v, aside))) >
                    stroke_reach(evidence, stroke))
                continue;
            double height = offset / rate;
            if (fabs(height) < TANGENT_SINE * curve_radius(circle))
                continue;
            Surface cone = surface_cone(vec_step(circle->origin, axis->direction, height),
                                        vec_scale(axis->direction, copysign(1, -height)),
                                        atan2(curve_radius(circle), fabs(height)));
            Box box = box_grow(curve_box(circle), stroke->curve.to + curve_radius(circle));
            guess(proposal, cone, box, box);
        }
}

void guess_cones_from_circles(Proposal *proposal, const Axis *axis) {
    double reach = proposal->evidence->tolerance.loose;
    EACH (const Curve, circle, axis->circles)
        guess_cones_along_lines(proposal, axis, circle);
    EACH (const Curve, a, axis->circles)
        for (const Curve *b = axis->circles.at; b < a; b++) {
            Vec first = vec(curve_radius(a), vec_dot(vec_sub(a->origin, axis->origin), axis->direction), 0);
            Vec second = vec(curve_radius(b), vec_dot(vec_sub(b->origin, axis->origin), axis->direction), 0);
            if (fabs(first.x - second.x) <= reach || fabs(first.y - second.y) <= reach)
                continue;
            Box box;
            Surface cone = cone_of(axis, first, second, &box);
            guess(proposal, cone, box, box);
        }
}

// False for a plane, or a cylinder that its circle has already given.
static bool surface_of_profile(const Axis *axis, const Profile *profile, double reach, Surface *surface, Box *box) {
    Vec rise = vec_sub(profile->ends[1], profile->ends[0]);
    if (profile->stroke->curve.kind == CURVE_CIRCLE) {
        Vec centre = vec_step(axis->origin, axis->direction, profile->centre.y);
        double radius = curve_radius(&profile->stroke->curve), major = profile->centre.x;
        *box = revolved_box(centre, axis->direction, -radius, radius, major + radius);
        *surface = fabs(major) <= 2 * reach ? surface_sphere(centre, radius)
                                            : surface_torus(centre, axis->direction, major, radius);
        return true;
    }
    if (fabs(rise.x) > reach && fabs(rise.y) > reach) {
        *surface = cone_of(axis, profile->ends[0], profile->ends[1], box);
        return true;
    }
    double radius = (profile->ends[0].x + profile->ends[1].x) / 2;
    *surface = surface_cylinder(axis->origin, axis->direction, radius);
    *box =
        box_grow(revolved_box(axis->origin, axis->direction, profile->ends[0].y, profile->ends[1].y, radius), radius);
    return fabs(rise.y) > reach && (axis->circles.count == 0 || !along_an_axis(axis->direction) || profile->upright);
}

static void propose_profile(Proposal *proposal, const Axis *axis, const Profile *profile) {
    const Evidence *evidence = proposal->evidence;
    double slack = profile->stroke->slack > 0 ? stroke_reach(evidence, profile->stroke) : 0;
    Surface surface;
    Box box;
    if (!surface_of_profile(axis, profile, evidence->tolerance.point + profile->stroke->slack, &surface, &box))
        return;
    if (profile->taken)
        propose(proposal, surface, box, slack);
    else
        guess(proposal, surface, box, box);
}

static Vec in_meridian(const Axis *axis, Vec outward, Vec point) {
    Vec to = vec_sub(point, axis->origin);
    return vec(vec_dot(to, outward), vec_dot(to, axis->direction), 0);
}

static bool profile_of(const Axis *axis, Vec outward, const Stroke *stroke, double reach, Profile *profile) {
    const Curve *curve = &stroke->curve;
    *profile = (Profile){
        .stroke = stroke,
        .outward = outward,
        .ends = {in_meridian(axis, outward, curve_start(curve)), in_meridian(axis, outward, curve_end(curve))}};
    profile->least_radius = lesser(profile->ends[0].x, profile->ends[1].x);
    profile->greatest_radius = greater(profile->ends[0].x, profile->ends[1].x);
    if (curve->kind == CURVE_LINE && profile->least_radius < -reach && profile->greatest_radius > reach) {
        Vec crossing =
            vec_mix(profile->ends[0], profile->ends[1], profile->ends[0].x / (profile->ends[0].x - profile->ends[1].x));
        profile->ends[profile->ends[0].x > 0] = crossing;
        profile->least_radius = 0;
    }
    if (curve->kind == CURVE_CIRCLE) {
        profile->centre = in_meridian(axis, outward, curve->origin);
        double farthest = atan2(vec_dot(curve->v, outward), vec_dot(curve->u, outward));
        if (angle_from(farthest, curve->from) <= curve->to)
            profile->greatest_radius = profile->centre.x + curve_radius(curve);
        if (angle_from(farthest + PI, curve->from) <= curve->to)
            profile->least_radius = profile->centre.x - curve_radius(curve);
    }
    return profile->greatest_radius > reach;
}

// A surface of revolution is bounded by circles, or turns through its widest or narrowest one. The end view shows them.
static bool has_drawn_circle(const Axis *axis, const Profile *profile, int side, double reach) {
    double radii[] = {profile->ends[0].x, profile->ends[1].x, profile->least_radius, profile->greatest_radius};
    EACH (const Curve, drawn, axis->circles)
        for (int i = 0; i < LENGTH(radii); i++)
            if (fabs(radii[i] - curve_radius(drawn)) <= reach &&
                curve_distance(drawn, vec_step(drawn->origin, profile->outward, side * radii[i])) <= 2 * reach)
                return true;
    return false;
}

static bool continue_each_other(const Profile *a, const Profile *b, double reach) {
    for (int i = 0; i < 4 && a->side == b->side; i++) {
        const Curve *first = &a->stroke->curve, *second = &b->stroke->curve;
        if (vec_distance(a->ends[i / 2], b->ends[i % 2]) <= reach &&
            vec_sine(curve_tangent(first, i / 2 ? first->to : first->from),
                     curve_tangent(second, i % 2 ? second->to : second->from)) < 3 * TANGENT_SINE)
            return true;
    }
    return false;
}

static bool mirror_each_other(const Profile *a, const Profile *b, double reach) {
    if (a->side == b->side || a->stroke->curve.kind != b->stroke->curve.kind)
        return false;
    if (a->stroke->curve.kind == CURVE_CIRCLE)
        return vec_distance(a->centre, b->centre) <= reach &&
               fabs(curve_radius(&a->stroke->curve) - curve_radius(&b->stroke->curve)) <= reach;
    Vec along = vec_unit(vec_sub(a->ends[1], a->ends[0]));
    return vec_sine(along, vec_sub(b->ends[0], a->ends[0])) <= reach &&
           vec_sine(along, vec_sub(b->ends[1], a->ends[0])) <= reach;
}

static bool is_mirrored(const Profiles *profiles, const Profile *profile, double reach) {
    EACH (const Profile, other, *profiles)
        if (mirror_each_other(profile, other, reach))
            return true;
    return false;
}

static double widest_radius(const Axis *axis) {
    double widest = axis->circles.count ? 0 : INFINITY;
    EACH (const Curve, circle, axis->circles)
        widest = greater(widest, curve_radius(circle));
    return widest;
}

static Profiles profiles_within_reach(Proposal *proposal, Arena *scratch, const Axis *axis, int v) {
    const Evidence *evidence = proposal->evidence;
    const View *view = evidence->views[v].view;
    double widest = widest_radius(axis);
    bool square = axis->circles.count && along_an_axis(axis->direction);
    bool may_hide =
        !(all_views(evidence) & ~views_edge_on(evidence, axis->direction) & ~evidence->trust.without_hidden);
    Vec from_middle = vec_across(vec_sub(axis->origin, box_middle(evidence->layout->box)), axis->direction);
    bool central = vec_length(vec_flatten(from_middle, view->axis)) <= evidence->tolerance.loose;
    Profiles profiles = {0};
    EACH (const Stroke, stroke, view->strokes) {
        const Curve *curve = &stroke->curve;
        bool upright =
            curve->kind == CURVE_LINE && square && fabs(curve->u.at[vec_longest_axis(curve->u)]) > 1 - ROUNDING;
        for (int side = -1; side <= 1 && curve->kind <= CURVE_CIRCLE && !stroke->filler && (!upright || may_hide) &&
                            !is_accounted_for(proposal, v, stroke);
             side += 2) {
            Profile profile;
            Vec outward = vec_scale(vec_cross(axis->direction, vec_axis(view->axis)), side);
            // A fillet's circles are tangent edges, so a profile may go on beyond the widest one that is drawn.
            if (profile_of(axis, outward, stroke, evidence->tolerance.drawn, &profile) &&
                profile.least_radius < (upright ? 1 : 3) * widest) {
                profile.upright = upright;
                profile.side = side;
                profile.in_half_section = view->section.present && central &&
                                          in_section(view, curve_at_share(curve, 0.5)) !=
                                              in_section(view, vec_step(curve_at_share(curve, 0.5), outward,
                                                                        -(profile.ends[0].x + profile.ends[1].x)));
                PUSH(scratch, profiles, profile);
            }
        }
    }
    return profiles;
}

// A line along the axis needs no hidden cylinder if the end view has a corner whose edge it can be.
static bool is_edge_of_corner(const Evidence *evidence, const Axis *axis, const Profile *profile) {
    Surface plane = surface_plane(vec_step(axis->origin, profile->outward, profile->ends[0].x), profile->outward);
    for (int v = 0; v < evidence->view_count; v++)
        if (view_axis(evidence, v) == vec_longest_axis(axis->direction) && has_corner_on(evidence, v, &plane))
            return true;
    return false;
}

// Holes on a pitch circle have mirrored sides in a section too, which are not those of a groove.
static bool is_side_of_another(const Evidence *evidence, const Axis *axis, const Profile *profile) {
    double reach = stroke_reach(evidence, profile->stroke);
    Vec side = vec_step(axis->origin, profile->outward, profile->least_radius);
    bool other = false;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        EACH (const Stroke, stroke, view->strokes) {
            const Curve *circle = &stroke->curve;
            Vec to_side = vec_flatten(vec_sub(side, circle->origin), view->axis);
            if (fabs(axis->direction.at[view->axis]) < 1 - ROUNDING || circle->kind != CURVE_CIRCLE ||
                circle->to - circle->from < TAU - ROUNDING ||
                fabs(vec_length(to_side) - curve_radius(circle)) > reach ||
                vec_length(vec_across(to_side, profile->outward)) > reach)
                continue;
            if (fabs(vec_dot(to_side, profile->outward) - profile->least_radius) <= reach)
                return false;
            other = true;
        }
    }
    return other;
}

// Likely enough to be proposed without being weighed.
static bool is_likely(const Proposal *proposal, const Axis *axis, const Profiles *profiles, const Profile *profile) {
    const Evidence *evidence = proposal->evidence;
    double reach = stroke_reach(evidence, profile->stroke);
    if (evidence->layout->convention == CONVENTION_TURNED)
        return true;
    // With no circle to vouch for it, a plain turned shape is a drilling or a pin that has room in the part.
    int deep = vec_longest_axis(vec_cross(axis->direction, profile->outward));
    Box part = evidence->layout->box;
    double room = 2 * lesser(axis->origin.at[deep] - part.low.at[deep], part.high.at[deep] - axis->origin.at[deep]);
    if (evidence->trust.plain_faces && axis->marked &&
        (2 * profile->greatest_radius > room + reach || profile->stroke->curve.kind != CURVE_LINE))
        return false;
    if (evidence->trust.plain_faces && profile->greatest_radius - profile->least_radius <= reach &&
        is_side_of_another(evidence, axis, profile))
        return false;
    if (profile->upright)
        return is_mirrored(profiles, profile, 4 * evidence->tolerance.point) &&
               !is_edge_of_corner(evidence, axis, profile);
    if (!along_an_axis(axis->direction))
        return profile->stroke->curve.kind == CURVE_LINE &&
               is_mirrored(profiles, profile, 4 * evidence->tolerance.point) &&
               (fabs(vec_dot(profile->stroke->curve.u, axis->direction)) > 1 - ROUNDING ||
                has_drawn_circle(axis, profile, 1, reach));
    // A circle that goes on to the far side promises the same profile there.
    bool rimmed = has_drawn_circle(axis, profile, 1, reach);
    bool one_sided = proposal->round == ROUND_WIDE ||
                     (evidence->trust.without_hidden && !evidence->trust.plain_faces) || evidence->trust.missing_lines;
    // A half section shows the inside on one side of the axis and the outside on the other.
    if (axis->circles.count == 0 && profile->in_half_section)
        return true;
    if (rimmed && (one_sided || !has_drawn_circle(axis, profile, -1, reach)))
        return true;
    // The circles may be hidden and left out, or the whole rim may be cut away.
    bool plausible =
        rimmed || axis->circles.count == 0 || evidence->trust.without_hidden || proposal->round == ROUND_WIDE;
    EACH (const Curve, drawn, axis->circles)
        plausible |= curve_radius(drawn) > profile->least_radius && curve_radius(drawn) < profile->greatest_radius &&
                     drawn->to - drawn->from > PI;
    if (evidence->trust.plain_faces && !rimmed && axis->circles.count > 0 &&
        profile->greatest_radius > widest_radius(axis) + reach)
        return false;
    return plausible && is_mirrored(profiles, profile, reach);
}

// Of a cone that goes all the way round: it has its mirror image, and a rim that is a whole circle.
static bool is_whole_outline(const Evidence *evidence, const Axis *axis, const Profiles *profiles,
                             const Profile *profile) {
    double reach = stroke_reach(evidence, profile->stroke);
    bool rimmed = false;
    EACH (const Curve, circle, axis->circles)
        for (int end = 0; end < 2; end++)
            rimmed |= circle->to - circle->from >= TAU - ROUNDING &&
                      fabs(curve_radius(circle) - profile->ends[end].x) <= reach;
    return rimmed && !profile->upright && profile->stroke->curve.kind == CURVE_LINE &&
           is_mirrored(profiles, profile, reach);
}

// The line across a drill's point, where the cone begins, is no face either.
static void note_outline(Proposal *proposal, int view, const Profile *profile) {
    const Evidence *evidence = proposal->evidence;
    const IndexedView *indexed = &evidence->views[view];
    proposal->mere_edges[view][profile->stroke - indexed->view->strokes.at] = true;
    double reach = stroke_reach(evidence, profile->stroke);
    Vec rim = curve_tip(&profile->stroke->curve, profile->ends[1].x > profile->ends[0].x);
    Vec opposite = vec_step(rim, profile->outward, -2 * profile->greatest_radius);
    Box place = {rim, rim};
    EACH_NEAR (i, indexed->line_tree, place) {
        const Chord *line = &indexed->lines.at[i];
        proposal->mere_edges[view][line->stroke] |=
            profile->least_radius <= reach && segment_distance(opposite, line->start, line->end) <= reach &&
            vec_distance(line->start, line->end) <= 2 * (profile->greatest_radius + reach);
    }
}

void revolve_strokes(Proposal *proposal, const Axis *axis) {
    const Evidence *evidence = proposal->evidence;
    Arena *scratch = arena_child(proposal->arena);
    for (int v = 0; v < evidence->view_count; v++) {
        if (!view_in(views_edge_on(evidence, axis->direction), v) ||
            (evidence->trust.plain_faces && axis->marked && !view_in(axis->marked, v)))
            continue;
        Profiles profiles = profiles_within_reach(proposal, scratch, axis, v);
        Ints taken = {0};
        for (int i = 0; i < profiles.count; i++) {
            run_poll(scratch->run);
            profiles.at[i].taken = is_likely(proposal, axis, &profiles, &profiles.at[i]);
            if (profiles.at[i].taken)
                PUSH(scratch, taken, i);
        }
        for (int i = 0; i < taken.count; i++) {
            const Profile *profile = &profiles.at[taken.at[i]];
            propose_profile(proposal, axis, profile);
            if (evidence->trust.plain_faces && is_whole_outline(evidence, axis, &profiles, profile))
                note_outline(proposal, v, profile);
            EACH (Profile, other, profiles)
                if (!other->taken && !(evidence->trust.plain_faces && axis->marked) && !other->upright &&
                    !profile->upright && continue_each_other(profile, other, evidence->tolerance.drawn)) {
                    other->taken = true;
                    PUSH(scratch, taken, (int)(other - profiles.at));
                }
        }
        EACH (const Profile, profile, profiles)
            if (!profile->taken && !profile->upright && proposal->clues)
                propose_profile(proposal, axis, profile);
        arena_clear(scratch);
    }
}
