#include "surfaces/support.h"

enum { MOST_CANDIDATES = 20000 };

bool same_surface(const Surface *a, const Surface *b, Box box, double reach) {
    if (a->kind != b->kind || a->kind == SURFACE_SWEPT || fabs(a->radius - b->radius) > 2 * reach ||
        fabs(a->major - b->major) > 2 * reach)
        return false;
    if (a->kind == SURFACE_SPHERE || a->kind == SURFACE_TORUS)
        return vec_distance(a->origin, b->origin) <= 2 * reach &&
               vec_sine(a->axis, b->axis) * fabs(a->major) <= 2 * reach;
    if (vec_sine(a->axis, b->axis) > GRAZING_SINE || fabs(a->angle - b->angle) > GRAZING_SINE)
        return false;
    for (int corner = 0; corner < 8; corner++) {
        Vec point = vec(corner & 1 ? box.low.x : box.high.x, corner & 2 ? box.low.y : box.high.y,
                        corner & 4 ? box.low.z : box.high.z);
        if (fabs(surface_offset(a, surface_nearest(b, point))) > 2 * reach)
            return false;
    }
    return a->kind == SURFACE_PLANE ||
           (vec_length(vec_across(vec_sub(b->origin, a->origin), a->axis)) <=
            4 * reach + GRAZING_SINE * fabs(vec_dot(vec_sub(b->origin, a->origin), a->axis)));
}

int find_candidate(const Proposal *proposal, const Surface *surface, Box box, double slack) {
    run_poll(proposal->arena->run);
    for (int i = 0; i < proposal->candidates.count; i++)
        if (same_surface(surface_of(&proposal->candidates, i), surface, box,
                         proposal->evidence->tolerance.point + slack / 2))
            return i;
    return -1;
}

int propose(Proposal *proposal, Surface surface, Box box, double slack) {
    box = box_common(box_grow(box, 4 * proposal->evidence->tolerance.drawn), proposal->bounds);
    if (box_is_empty(box))
        return -1;
    int known = find_candidate(proposal, &surface, box, slack);
    if (known >= 0) {
        proposal->candidates.at[known].box = box_join(proposal->candidates.at[known].box, box);
        return known;
    }
    if (proposal->candidates.count == MOST_CANDIDATES)
        run_fail(proposal->arena->run, FAILURE_LIMIT, "the lines suggest more than %d surfaces, which is a fixed limit",
                 MOST_CANDIDATES);
    PUSH(proposal->arena, proposal->candidates,
         (Candidate){.box = box, .tiling = tiling_of(proposal->arena, &surface)});
    return proposal->candidates.count - 1;
}

Box through_part(const Proposal *proposal, Box flat, int axis) {
    flat.low.at[axis] = proposal->bounds.low.at[axis];
    flat.high.at[axis] = proposal->bounds.high.at[axis];
    return flat;
}

void add_distinct(const Proposal *proposal, Doubles *lengths, double length) {
    EACH (const double, known, *lengths)
        if (fabs(*known - length) <= 2 * proposal->evidence->tolerance.point)
            return;
    PUSH(proposal->arena, *lengths, length);
}

Doubles depth_levels(const Proposal *proposal, int axis) {
    const Evidence *evidence = proposal->evidence;
    Doubles levels = {0};
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes)
            if (view_axis(evidence, v) != axis && stroke->curve.kind == CURVE_LINE &&
                box_span(curve_box(&stroke->curve)).at[axis] <= evidence->tolerance.point)
                add_distinct(proposal, &levels, stroke->curve.origin.at[axis]);
    return levels;
}

bool has_corner_on(const Evidence *evidence, int view, const Surface *plane) {
    const IndexedView *indexed = &evidence->views[view];
    int across = vec_longest_axis(plane->axis);
    Box band = sight_box(3 - across - indexed->view->axis, vec_flatten(plane->origin, indexed->view->axis), 0);
    EACH_NEAR (i, indexed->tree, band) {
        const Stroke *stroke = &indexed->view->strokes.at[indexed->chords.at[i].stroke];
        Box box = curve_box(&stroke->curve);
        const Vec corners[] = {curve_start(&stroke->curve), curve_end(&stroke->curve), box.low, box.high};
        for (int k = 0; k < LENGTH(corners); k++)
            if (fabs(corners[k].at[across] - plane->origin.at[across]) <= stroke_reach(evidence, stroke))
                return true;
    }
    return false;
}

bool may_have_face_at(const Proposal *proposal, int axis, Vec point) {
    const Evidence *evidence = proposal->evidence;
    bool planar = false;
    for (int i = 0; i < proposal->drawn_count && !planar; i++) {
        const Surface *surface = surface_of(&proposal->candidates, i);
        planar = surface->kind == SURFACE_PLANE && box_holds(proposal->candidates.at[i].box, point) &&
                 vec_sine(surface->axis, vec_axis(axis)) < SAME_DIRECTION_SINE &&
                 fabs(surface_offset(surface, point)) <= evidence->tolerance.drawn;
    }
    bool drawn = sight_directions(evidence) == 1;
    for (int v = 0; v < evidence->view_count && planar; v++) {
        planar = within_outline(evidence, v, point);
        drawn |= view_axis(evidence, v) != axis &&
                 (evidence->views[v].view->section.present || ink_at(evidence, v, point, FIT_EXACT) != INK_NONE);
    }
    return planar && drawn;
}

// A tube's radius shows as that of an arc, or as a half-axis of an ellipse.
static void gather_radii(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            const Curve *curve = &stroke->curve;
            if (!curve_is_conic(curve) || curve->to - curve->from > PI + TANGENT_SINE ||
                (curve->kind == CURVE_ELLIPSE && stroke->slack > 0))
                continue;
            add_distinct(proposal, &proposal->radii, vec_length(curve->u));
            if (curve->kind == CURVE_ELLIPSE && vec_length(curve->u) < 2 * vec_length(curve->v))
                add_distinct(proposal, &proposal->radii, vec_length(curve->v));
        }
}

static void propose_plain(Proposal *proposal) {
    propose_marked_rounds(proposal);
    if (proposal->evidence->trust.plain_faces) // the outlines of turned faces are then no faces of their own
        propose_revolved(proposal);
    propose_swept(proposal);
    if (!proposal->evidence->trust.plain_faces)
        propose_revolved(proposal);
    propose_oblique_planes(proposal);
    proposal->drawn_count = proposal->candidates.count;
    propose_called_faces(proposal);
    propose_chamfers(proposal);
    proposal->plain_count = proposal->candidates.count;
}

// Proposes the plain surfaces afresh, without those of the strokes that guesses now account for.
static void withdraw_near_copies(Proposal *proposal) {
    Candidates before = proposal->candidates;
    int first_guess = proposal->plain_count;
    proposal->candidates = (Candidates){0};
    proposal->clues = NULL;
    propose_plain(proposal);
    for (int i = first_guess; i < before.count; i++)
        propose(proposal, before.at[i].tiling.surface, before.at[i].box, 0);
}

static void propose_guesses(Proposal *proposal) {
    gather_radii(proposal);
    guess_from_borders(proposal);
    guess_tubes(proposal);
    guess_rimless_cones(proposal);
    guess_planes_of_conics(proposal);
    admit_guesses(proposal);
    guess_oblique_cylinders(proposal);
    guess_about_oblique_axes(proposal);
    guess_from_borders(proposal);
    admit_guesses(proposal);
    if (account_for_strokes(proposal))
        withdraw_near_copies(proposal);
    continue_bevels(proposal);
    continue_tubes(proposal);
    propose_corner_spheres(proposal);
}

static void add_cutting_planes(Proposal *proposal) {
    for (int v = 0; v < proposal->evidence->view_count; v++) {
        const View *view = proposal->evidence->views[v].view;
        Surface plane = surface_plane(vec_scale(vec_axis(view->axis), view->section.depth), vec_axis(view->axis));
        if (view->section.present)
            PUSH(proposal->arena, proposal->candidates,
                 (Candidate){.box = proposal->bounds, .tiling = tiling_of(proposal->arena, &plane), .cuts = 1U << v});
    }
}

Candidates propose_surfaces(Arena *arena, const Evidence *evidence, Round round, const Lead *lead) {
    Proposal proposal = {.arena = arena,
                         .evidence = evidence,
                         .round = round,
                         .explained = lead->explained,
                         .bounds = box_grow(evidence->layout->box, 8 * evidence->tolerance.drawn)};
    bool guessing = round == ROUND_SLANTED || round == ROUND_WIDE;
    if (guessing)
        gather_clues(&proposal);
    for (int v = 0; v < evidence->view_count; v++)
        proposal.mere_edges[v] = NEW(arena, bool, evidence->views[v].view->strokes.count);
    find_doublings(&proposal);
    propose_plain(&proposal);
    EACH (const Candidate, kept, lead->guesses)
        propose(&proposal, kept->tiling.surface, kept->box, 0);
    if (guessing) {
        propose_guesses(&proposal);
        propose_drillings(&proposal);
    }
    for (int i = proposal.plain_count; i < proposal.candidates.count; i++)
        proposal.candidates.at[i].guessed = true;
    if (round == ROUND_FREEFORM)
        propose_freeform(&proposal);
    propose_missing(&proposal);
    apply_convention(&proposal);
    add_cutting_planes(&proposal);
    return proposal.candidates;
}
