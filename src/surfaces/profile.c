#include "surfaces/profile.h"

#include "surfaces/support.h"

enum { MOST_BENDS = 48, CANDIDATES_PER_STEP = 64 };

// A border this many times longer and more bent than its error is needed to tell anything.
static const double TELLING = 2;

// An arc that nothing confirms must fit this many times better than it has to.
static const double UNCONFIRMED_FIT = 6;

// A border as a flat figure.
typedef struct {
    Proposal *proposal;
    const Border *border;
    Vec origin, axis;
    bool revolved;
    Vec points[RIM_POINTS];
    int ends[2];        // the points that the arc is made to pass through
    Vec middle, across; // of the chord between them
    double half_chord;

    // An arc is known by its centre's distance from the chord. These are the ones that have a reason, and fit.
    double bends[MOST_BENDS];
    int bend_count;
} Profile;

static Vec outward_at(const Profile *profile, Vec point) {
    return profile->revolved ? vec_unit(vec_across(vec_sub(point, profile->origin), profile->axis))
                             : vec_perpendicular(profile->axis);
}

// A direction at a point of space, as the profile shows it. It is shorter if it leaves the profile's plane.
static Vec flat_direction(const Profile *profile, Vec point, Vec direction) {
    Vec x = outward_at(profile, point), y = profile->revolved ? profile->axis : vec_cross(profile->axis, x);
    return vec(vec_dot(direction, x), vec_dot(direction, y), 0);
}

static Vec flat_point(const Profile *profile, Vec point) {
    return flat_direction(profile, point, vec_sub(point, profile->origin));
}

static Vec centre_of(const Profile *profile, double bend) {
    return vec_step(profile->middle, profile->across, bend);
}

static double radius_of(const Profile *profile, double bend) {
    return sqrt(bend * bend + profile->half_chord * profile->half_chord);
}

static double misfit_of(const Profile *profile, double bend) {
    Vec centre = centre_of(profile, bend);
    double radius = radius_of(profile, bend), worst = 0;
    for (int i = 0; i < RIM_POINTS; i++)
        worst = greater(worst, fabs(vec_distance(profile->points[i], centre) - radius));
    return worst;
}

// The rim's own ends serve, unless it doubles back. False if it is hardly more than a point.
static bool lay_flat(Profile *profile) {
    Vec *points = profile->points;
    for (int i = 0; i < RIM_POINTS; i++)
        points[i] = flat_point(profile, profile->border->points[i]);
    int *ends = profile->ends, farthest = 0;
    for (int i = 0; i < RIM_POINTS; i++)
        farthest = vec_distance(points[0], points[i]) > vec_distance(points[0], points[farthest]) ? i : farthest;
    ends[0] = 0;
    ends[1] = 2 * vec_distance(points[0], points[RIM_POINTS - 1]) > vec_distance(points[0], points[farthest])
                  ? RIM_POINTS - 1
                  : farthest;
    Vec chord = vec_sub(points[ends[1]], points[0]);
    profile->middle = vec_step(points[0], chord, 0.5);
    profile->across = vec_unit(vec(-chord.y, chord.x, 0));
    profile->half_chord = vec_length(chord) / 2;
    return profile->half_chord > TELLING * profile->border->error;
}

static void offer_bend(Profile *profile, double bend) {
    if (profile->bend_count < MOST_BENDS && fabs(bend) < 4 * profile->proposal->evidence->tolerance.size &&
        misfit_of(profile, bend) <= profile->border->error)
        profile->bends[profile->bend_count++] = bend;
}

// The normal as the profile shows it. False if it leaves the profile's plane, so that the face cannot be tangent.
static bool flat_normal(const Profile *profile, Vec point, Vec normal, Vec *flat) {
    *flat = flat_direction(profile, point, normal);
    return vec_dot(*flat, *flat) > 1 - EDGE_ON_COSINE * EDGE_ON_COSINE;
}

static void offer_tangents_at_ends(Profile *profile) {
    for (int end = 0; end < 2; end++) {
        const Corner *corner = profile->border->corners[end];
        Vec to = vec_sub(profile->points[end ? RIM_POINTS - 1 : 0], profile->middle), normal;
        if (!corner || (end && profile->ends[1] != RIM_POINTS - 1))
            continue;
        EACH (const Vec, direction, corner->normals)
            if (flat_normal(profile, corner->point, *direction, &normal))
                offer_bend(profile, vec_cross(to, normal).z / vec_cross(profile->across, normal).z);
    }
}

// The arcs that touch a line which passes clear of both ends.
static void offer_tangents_to(Profile *profile, Vec point, Vec normal) {
    double height = vec_dot(vec_sub(profile->middle, point), normal), rise = vec_dot(profile->across, normal);
    double lean = 1 - rise * rise, spread = profile->half_chord * sqrt(greater(lean, 0));
    if (fabs(height) <= spread + 3 * profile->proposal->evidence->tolerance.point)
        return;
    double q = height * rise + copysign(sqrt(height * height - spread * spread), height * rise);
    offer_bend(profile, (profile->half_chord * profile->half_chord - height * height) / q);
    if (lean > ROUNDING)
        offer_bend(profile, q / lean);
}

static void offer_neighbours(Profile *profile, double radius) {
    Proposal *proposal = profile->proposal;
    Vec near = profile->border->points[RIM_POINTS / 2], normal;
    Box around =
        box_around(near, 2 * lesser(radius, 2 * profile->half_chord) + vec_distance(near, profile->border->points[0]));
    EACH (const Candidate, candidate, proposal->candidates) {
        const Surface *plane = &candidate->tiling.surface;
        if (plane->kind == SURFACE_PLANE && box_meets(candidate->box, around) &&
            (!profile->revolved || vec_sine(plane->axis, profile->axis) < EDGE_ON_COSINE) &&
            flat_normal(profile, near, plane->axis, &normal))
            offer_tangents_to(profile, flat_point(profile, surface_nearest(plane, near)), normal);
    }
    EACH_NEAR (i, proposal->corners.tree, around) {
        Vec to = vec_sub(flat_point(profile, proposal->corners.all.at[i].point), profile->middle);
        double height = vec_dot(to, profile->across);
        if (fabs(height) > TELLING * profile->border->error)
            offer_bend(profile, (vec_dot(to, to) - profile->half_chord * profile->half_chord) / (2 * height));
    }
    run_spend(proposal->arena->run, 1 + proposal->candidates.count / CANDIDATES_PER_STEP);
}

static void offer_radii(Profile *profile, double fitted) {
    EACH (const double, radius, profile->proposal->radii)
        if (*radius > profile->half_chord)
            offer_bend(profile, copysign(sqrt(*radius * *radius - profile->half_chord * profile->half_chord), fitted));
}

static double bulge_of(const Profile *profile, double bend, double side) {
    return bend + side * radius_of(profile, bend);
}

// The bend for which there are most reasons, or the closest fit among equals. Returns their number.
static int elect_bend(const Profile *profile, double *elected) {
    double side =
        copysign(1, vec_dot(vec_sub(profile->points[profile->ends[1] / 2], profile->middle), profile->across));
    int most = 0;
    for (int i = 0; i < profile->bend_count; i++) {
        int votes = 0;
        for (int k = 0; k < profile->bend_count; k++)
            votes += fabs(bulge_of(profile, profile->bends[i], side) - bulge_of(profile, profile->bends[k], side)) <=
                     2 * profile->proposal->evidence->tolerance.point;
        if (votes > most || (votes == most && misfit_of(profile, profile->bends[i]) < misfit_of(profile, *elected))) {
            most = votes;
            *elected = profile->bends[i];
        }
    }
    return most;
}

// Wherever the profile can be carried, with room for the face to go on beyond the rim.
static Box room_for(const Profile *profile, double beyond) {
    Box room = box_empty();
    double size = profile->proposal->evidence->tolerance.size;
    for (int i = 0; i < RIM_POINTS; i++) {
        Vec flat = profile->points[i], point = profile->border->points[i];
        Curve path = profile->revolved
                         ? circle_about(vec_step(profile->origin, profile->axis, flat.y), profile->axis, flat.x)
                         : curve_line(vec_step(point, profile->axis, -size), vec_step(point, profile->axis, size));
        if (profile->revolved || line_in_box(point, profile->axis, profile->proposal->bounds, &path))
            room = box_join(room, curve_box(&path));
    }
    return box_grow(room, beyond);
}

void guess_oblique_plane(Proposal *proposal, Vec point, Vec normal, Box room) {
    if (!views_edge_on(proposal->evidence, normal))
        guess(proposal, surface_plane(point, normal), room, room);
}

static void guess_straight(const Profile *profile) {
    Vec first = profile->points[0], along = vec_unit(vec_sub(profile->points[profile->ends[1]], first));
    Box room = room_for(profile, profile->half_chord);
    if (!profile->revolved) {
        Vec chord = vec_sub(profile->border->points[profile->ends[1]], profile->border->points[0]);
        guess_oblique_plane(profile->proposal, profile->border->points[0], vec_unit(vec_cross(chord, profile->axis)),
                            room);
        return;
    }
    if (fabs(along.x * along.y) < TANGENT_SINE)
        return;
    double apex = first.y - first.x * along.y / along.x;
    guess(profile->proposal,
          surface_cone(vec_step(profile->origin, profile->axis, apex),
                       vec_scale(profile->axis, copysign(1, first.y - apex)), atan(fabs(along.x / along.y))),
          room, room);
}

static void guess_round(const Profile *profile, double bend) {
    Vec centre = centre_of(profile, bend), x = vec_perpendicular(profile->axis);
    double radius = radius_of(profile, bend);
    Vec level = vec_step(profile->origin, profile->axis, centre.y);
    Surface surface =
        !profile->revolved
            ? surface_cylinder(vec_step(vec_step(profile->origin, x, centre.x), vec_cross(profile->axis, x), centre.y),
                               profile->axis, radius)
        : fabs(centre.x) <= profile->proposal->evidence->tolerance.drawn
            ? surface_sphere(level, radius)
            : surface_torus(level, profile->axis, centre.x, radius);
    Box room = room_for(profile, lesser(radius, 2 * profile->half_chord));
    if (!profile->revolved || centre.x > -radius)
        guess(profile->proposal, surface, room, room);
}

static void fit_profile(Profile *profile) {
    run_poll(profile->proposal->arena->run);
    if (!lay_flat(profile))
        return;
    double moment = 0, squares = 0, bulge = 0, error = profile->border->error;
    for (int i = 0; i < RIM_POINTS; i++) {
        Vec to = vec_sub(profile->points[i], profile->middle);
        double height = vec_dot(to, profile->across);
        moment += height * (vec_dot(to, to) - profile->half_chord * profile->half_chord) / 2;
        squares += height * height;
        bulge = greater(bulge, fabs(height));
    }
    if (bulge <= error && profile->border->corners[0] && profile->border->corners[1])
        guess_straight(profile);
    double bend = moment / squares;
    if (bulge <= error || misfit_of(profile, bend) > error)
        return;
    offer_tangents_at_ends(profile);
    offer_radii(profile, bend);
    offer_neighbours(profile, radius_of(profile, bend));
    if (elect_bend(profile, &bend) > 0 || misfit_of(profile, bend) * UNCONFIRMED_FIT <= error)
        guess_round(profile, bend);
}

void guess_along(Proposal *proposal, const Border *border, Vec direction) {
    fit_profile(&(Profile){.proposal = proposal, .border = border, .origin = border->points[0], .axis = direction});
}

void guess_about(Proposal *proposal, const Border *border, const Axis *axis) {
    fit_profile(&(Profile){
        .proposal = proposal, .border = border, .origin = axis->origin, .axis = axis->direction, .revolved = true});
}
