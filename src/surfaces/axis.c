#include "surfaces/axis.h"

// Silhouettes may be cut short by other features, so a cone is given room beyond them, in lengths of its own.
static const double CONE_OVERHANG = 1;

// A stroke as radius (x) and height (y), on one side of the axis.
typedef struct {
    const Stroke *stroke;
    Vec ends[2], centre;
    double least_radius, greatest_radius;
    int side;
    bool taken;
} Profile;
typedef ARRAY(Profile) Profiles;

void axes_add_circle(Arena *arena, Axes *axes, Vec centre, Vec direction, double radius, const Tolerance *tolerance) {
    Axis *axis = NULL;
    EACH (Axis, known, *axes)
        if (vec_length(vec_across(vec_sub(centre, known->origin), known->direction)) <= 2 * tolerance->point &&
            vec_sine(known->direction, direction) < EDGE_ON_COSINE)
            axis = known;
    if (!axis) {
        PUSH(arena, *axes, (Axis){centre, direction, {0}});
        axis = &LAST(*axes);
    }
    PUSH(arena, axis->radii, radius);
}

Box revolved_box(Vec origin, Vec direction, double low, double high, double radius) {
    Curve bottom = circle_about(vec_step(origin, direction, low), direction, radius),
          top = circle_about(vec_step(origin, direction, high), direction, radius);
    return box_join(curve_box(&bottom), curve_box(&top));
}

void propose_cone(Proposal *proposal, const Axis *axis, Vec first, Vec second) {
    Vec narrow = first.x < second.x ? first : second, wide = first.x < second.x ? second : first,
        rise = vec_sub(wide, narrow);
    double apex = narrow.y - narrow.x * rise.y / rise.x;
    Vec top = vec_step(wide, rise, CONE_OVERHANG),
        bottom = vec_step(narrow, rise, -lesser(CONE_OVERHANG, narrow.x / rise.x));
    Surface cone = surface_cone(vec_step(axis->origin, axis->direction, apex),
                                vec_scale(axis->direction, copysign(1, rise.y)), atan2(rise.x, fabs(rise.y)));
    propose(proposal, cone, revolved_box(axis->origin, axis->direction, bottom.y, top.y, top.x), 0);
}

static void propose_profile(Proposal *proposal, const Axis *axis, const Profile *profile) {
    double reach = proposal->evidence->tolerance.point;
    Vec rise = vec_sub(profile->ends[1], profile->ends[0]);
    if (profile->stroke->curve.kind == CURVE_CIRCLE) {
        Vec centre = vec_step(axis->origin, axis->direction, profile->centre.y);
        double radius = curve_radius(&profile->stroke->curve), major = profile->centre.x;
        Box box = revolved_box(centre, axis->direction, -radius, radius, major + radius);
        propose(proposal,
                fabs(major) <= 2 * reach ? surface_sphere(centre, radius)
                                         : surface_torus(centre, axis->direction, major, radius),
                box, profile->stroke->slack > 0 ? stroke_reach(proposal->evidence, profile->stroke) : 0);
    } else if (fabs(rise.y) <= reach) {
        return; // a plane, which the line has already given
    } else if (fabs(rise.x) > reach) {
        propose_cone(proposal, axis, profile->ends[0], profile->ends[1]);
    } else if (profile->ends[0].x > reach && (axis->radii.count == 0 || !along_an_axis(axis->direction))) {
        double radius = (profile->ends[0].x + profile->ends[1].x) / 2;
        propose_guess(
            proposal, surface_cylinder(axis->origin, axis->direction, radius),
            box_grow(revolved_box(axis->origin, axis->direction, profile->ends[0].y, profile->ends[1].y, radius),
                     radius));
    }
}

static Vec in_meridian(const Axis *axis, Vec outward, Vec point) {
    Vec to = vec_sub(point, axis->origin);
    return vec(vec_dot(to, outward), vec_dot(to, axis->direction), 0);
}

static bool profile_of(const Axis *axis, Vec outward, const Stroke *stroke, double reach, Profile *profile) {
    const Curve *curve = &stroke->curve;
    *profile = (Profile){
        .stroke = stroke,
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
static bool has_drawn_circle(const Axis *axis, const Profile *profile, double reach) {
    double radii[] = {profile->ends[0].x, profile->ends[1].x, profile->least_radius, profile->greatest_radius};
    EACH (const double, drawn, axis->radii)
        for (int i = 0; i < LENGTH(radii); i++)
            if (fabs(radii[i] - *drawn) <= reach)
                return true;
    return false;
}

static bool continue_each_other(const Profile *a, const Profile *b, double reach) {
    for (int i = 0; i < 4 && a->side == b->side; i++) {
        const Curve *first = &a->stroke->curve, *second = &b->stroke->curve;
        if (vec_distance(a->ends[i / 2], b->ends[i % 2]) <= reach &&
            vec_sine(curve_tangent(first, i / 2 ? first->to : first->from),
                     curve_tangent(second, i % 2 ? second->to : second->from)) < GRAZING_SINE)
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

static Profiles profiles_within_reach(Proposal *proposal, Arena *scratch, const Axis *axis, const View *view) {
    const Evidence *evidence = proposal->evidence;
    double widest = axis->radii.count ? 0 : INFINITY;
    bool square = axis->radii.count && along_an_axis(axis->direction);
    EACH (const double, radius, axis->radii)
        widest = greater(widest, *radius);
    Profiles profiles = {0};
    EACH (const Stroke, stroke, view->strokes) {
        const Curve *curve = &stroke->curve;
        bool upright =
            curve->kind == CURVE_LINE && square && fabs(curve->u.at[vec_longest_axis(curve->u)]) > 1 - ROUNDING;
        for (int side = -1; side <= 1 && curve->kind <= CURVE_CIRCLE && !upright; side += 2) {
            Profile profile;
            Vec outward = vec_scale(vec_cross(axis->direction, vec_axis(view->axis)), side);
            // A fillet's circles are tangent edges, so a profile may go on beyond the widest one that is drawn.
            if (profile_of(axis, outward, stroke, evidence->tolerance.drawn, &profile) &&
                profile.least_radius < 3 * widest) {
                profile.side = side;
                PUSH(scratch, profiles, profile);
            }
        }
    }
    return profiles;
}

static bool is_likely(const Proposal *proposal, const Axis *axis, const Profiles *profiles, const Profile *profile) {
    double reach = stroke_reach(proposal->evidence, profile->stroke);
    if (proposal->evidence->layout->convention == CONVENTION_TURNED || has_drawn_circle(axis, profile, reach))
        return true;
    if (profile->stroke->curve.kind == CURVE_CIRCLE && fabs(profile->centre.x) <= reach)
        return proposal->round > ROUND_PLAIN;
    bool spans_circle = false;
    EACH (const double, drawn, axis->radii)
        spans_circle |= *drawn > profile->least_radius && *drawn < profile->greatest_radius;
    if (spans_circle && proposal->round >= ROUND_WIDE)
        return true;
    if (spans_circle || axis->radii.count == 0 || proposal->round > ROUND_PLAIN)
        EACH (const Profile, other, *profiles)
            if (mirror_each_other(profile, other, reach))
                return true;
    return false;
}

void revolve_strokes(Proposal *proposal, const Axis *axis) {
    const Evidence *evidence = proposal->evidence;
    Arena *scratch = arena_child(proposal->arena);
    for (int v = 0; v < evidence->view_count; v++) {
        if (!view_in(views_edge_on(evidence, axis->direction), v))
            continue;
        Profiles profiles = profiles_within_reach(proposal, scratch, axis, evidence->views[v].view);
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
            EACH (Profile, other, profiles)
                if (!other->taken && continue_each_other(profile, other, evidence->tolerance.drawn)) {
                    other->taken = true;
                    PUSH(scratch, taken, (int)(other - profiles.at));
                }
        }
        arena_clear(scratch);
    }
}
