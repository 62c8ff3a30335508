#include "reconstruct/assumptions.h"

#include "base/text.h"
#include "page/findings.h"

// The views, other than sections, that lack a line which the solid would show in them.
static ViewSet views_leaving_out(const Complex *complex, Choice choice) {
    const Evidence *evidence = complex->evidence;
    ViewSet views = 0;
    for (int i = 0; i < complex->network.links.count && evidence->trust.without_hidden; i++) {
        const Use *pair[2];
        if (chosen_uses(complex, choice, i, pair))
            views |= pair_shows(complex, pair[0], pair[1]) & complex->network.links.at[i].undrawn;
    }
    for (int v = 0; v < evidence->view_count; v++)
        if (evidence->views[v].view->section.present)
            views &= ~(1U << v);
    return views & evidence->trust.without_hidden;
}

static void note_views(Arena *arena, const Evidence *evidence, ViewSet views, bool mirrored, const char *habit,
                       Texts *sentences) {
    int count = __builtin_popcount(views), named = 0;
    if (count == 0)
        return;
    Text text = {0};
    for (int v = 0; v < evidence->view_count; v++)
        if (view_in(views, v)) {
            named++;
            text_put(arena, &text, named == 1 ? "The " : named < count ? ", " : " and ");
            text_put(arena, &text, view_name(evidence->views[v].view, mirrored));
        }
    text_add(arena, &text, " %s taken to %s.", count > 1 ? "views were" : "view was", habit);
    PUSH(arena, *sentences, text.at);
}

// At the mouth of a hole the material falls away: over a convex edge, or along a rounded one.
static bool is_mouth(const Solid *solid, const Face *hole, const Edge *edge) {
    double t = curve_parameter(&edge->curve, 0.5);
    Vec normals[2];
    for (int i = 0; i < 2; i++) {
        const Face *face = &solid->faces.at[edge->faces[i]];
        if (edge->smooth && face != hole)
            return face->surface.kind == SURFACE_TORUS && face->surface.major > hole->surface.radius;
        normals[i] = vec_scale(surface_normal(&face->surface, curve_point(&edge->curve, t)), face->reversed ? -1 : 1);
    }
    return vec_dot(vec_cross(normals[0], normals[1]), curve_tangent(&edge->curve, t)) > 0;
}

// The seam of a round hole that is open at both ends; NULL for any other face.
static const Edge *through_hole_seam(const Solid *solid, const Face *face) {
    if (face->surface.kind != SURFACE_CYLINDER || !face->reversed)
        return NULL;
    const Edge *seam = NULL;
    EACH (const Loop, loop, face->loops)
        EACH (const EdgeUse, use, *loop) {
            const Edge *edge = &solid->edges.at[use->edge];
            if (edge->faces[0] == edge->faces[1])
                seam = edge;
            else if (!is_mouth(solid, face, edge))
                return NULL;
        }
    return seam;
}

// A view shows the depth by drawing the hole's sides, and two views do by looking into it from both ends.
static bool shows_depth(const Evidence *evidence, const Surface *hole, const Edge *seam) {
    Vec middle = curve_at_share(&seam->curve, 0.5);
    middle = vec_step(hole->origin, hole->axis, vec_dot(vec_sub(middle, hole->origin), hole->axis));
    bool seen_from[2] = {false};
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        Vec aside = vec_cross(hole->axis, vec_axis(view->axis));
        if (vec_length(aside) < SAME_DIRECTION_SINE) {
            seen_from[view->side > 0] |= ink_at(evidence, v, curve_start(&seam->curve), FIT_EXACT) == INK_VISIBLE;
            continue;
        }
        aside = vec_scale(vec_unit(aside), hole->radius);
        if (!view_in(evidence->trust.without_hidden, v) ||
            (ink_at(evidence, v, vec_add(middle, aside), FIT_EXACT) != INK_NONE &&
             ink_at(evidence, v, vec_sub(middle, aside), FIT_EXACT) != INK_NONE))
            return true;
    }
    return seen_from[0] && seen_from[1];
}

static bool is_called_through(const Evidence *evidence, const Surface *hole) {
    EACH (const CalledHole, called, evidence->layout->holes) {
        int axis = view_axis(evidence, called->view);
        if (called->through && vec_sine(hole->axis, vec_axis(axis)) < SAME_DIRECTION_SINE &&
            vec_distance(vec_flatten(hole->origin, axis), called->centre) <= evidence->tolerance.loose)
            return true;
    }
    return false;
}

static void note_through_holes(Arena *arena, const Evidence *evidence, const Solid *solid, Texts *sentences) {
    Doubles diameters = {0};
    EACH (const Face, face, solid->faces) {
        const Edge *seam = through_hole_seam(solid, face);
        if (seam && !shows_depth(evidence, &face->surface, seam) && !is_called_through(evidence, &face->surface))
            PUSH(arena, diameters, 2 * face->surface.radius);
    }
    SORT(diameters, compare_doubles);
    for (int first = 0, count = 0; first < diameters.count; first += count) {
        double diameter = diameters.at[first];
        count = 1;
        while (first + count < diameters.count && diameters.at[first + count] <= diameter + evidence->tolerance.drawn)
            count++;
        PUSH(arena, *sentences,
             count == 1
                 ? arena_format(arena, "Nothing shows the depth of a %g mm hole, so it was taken as through.", diameter)
                 : arena_format(arena, "Nothing shows the depth of %d holes of %g mm, so they were taken as through.",
                                count, diameter));
    }
}

static void note_swept_faces(Arena *arena, const Solid *solid, Texts *sentences) {
    int count = 0;
    EACH (const Face, face, solid->faces)
        count += face->surface.kind == SURFACE_SWEPT && face->surface.profile->kind == CURVE_SPLINE;
    if (count == 1)
        PUSH(arena, *sentences, "A face was swept from a drawn spline, and is only as exact as that spline.");
    else if (count > 1)
        PUSH(arena, *sentences,
             arena_format(arena, "%d faces were swept from drawn splines, and are only as exact as those.", count));
}

// Two views show a square step along the axis that they share just as they show a slope or a round.
static void note_missing_view(Arena *arena, const Evidence *evidence, Texts *sentences) {
    bool looked_along[3] = {false};
    for (int v = 0; v < evidence->view_count; v++)
        looked_along[view_axis(evidence, v)] = true;
    PUSH(arena, *sentences,
         arena_format(arena,
                      "No view looks along %s, so the part was taken to have no slope or round that only such a view "
                      "would show; 'orthosolid third-view' draws it for correcting.",
                      !looked_along[0]   ? "X"
                      : !looked_along[1] ? "Y"
                                         : "Z"));
}

static bool has_edge_at(Arena *arena, const Complex *complex, Choice choice, int view, Vec point) {
    int axis = view_axis(complex->evidence, view);
    double reach = complex->evidence->tolerance.loose;
    Box sight = sight_box(axis, point, reach);
    Transform projection = transform_flatten(axis);
    for (int i = 0; i < complex->network.links.count; i++) {
        const Link *link = &complex->network.links.at[i];
        const Use *pair[2];
        if (!box_meets(link->box, sight) || !chosen_uses(complex, choice, i, pair))
            continue;
        Curve flat = curve_transform(arena, &link->curve, &projection);
        if (curve_distance(&flat, point) <= reach)
            return true;
    }
    return false;
}

// A long unbroken line that was left in doubt and that the solid lacks may be all that shows a fillet.
static void note_lines_passed_over(Arena *arena, const Complex *complex, Choice choice, Texts *sentences) {
    static const double LONG_SHARE = 0.1; // of the part's size
    const Evidence *evidence = complex->evidence;
    int count = 0;
    Vec first = {0};
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes) {
            Vec middle = curve_at_share(&stroke->curve, 0.5);
            if (stroke->doubtful && stroke->pen == PEN_VISIBLE &&
                curve_length(&stroke->curve) >= LONG_SHARE * evidence->tolerance.size &&
                !has_edge_at(arena, complex, choice, v, middle) && !count++)
                first = transform_point(&evidence->views[v].view->to_sheet, middle);
        }
    if (count > 0)
        PUSH(arena, *sentences,
             arena_format(arena,
                          "The solid has no edge along %d line%s taken for annotation, as at (%g, %g). If that is the "
                          "edge of a fillet, the fillet is missing.",
                          count, count > 1 ? "s that were" : " that was", first.x, first.y));
}

Texts list_assumptions(Arena *arena, const Complex *complex, Choice choice, const Solid *solid, bool mirrored) {
    const Evidence *evidence = complex->evidence;
    Texts sentences = {0};
    note_views(arena, evidence, views_leaving_out(complex, choice), mirrored, "leave hidden lines out", &sentences);
    note_views(arena, evidence, evidence->trust.one_pen, mirrored,
               "draw hidden edges with the same pen as visible ones", &sentences);
    if (evidence->trust.without_hidden && evidence->layout->convention == CONVENTION_NONE)
        note_through_holes(arena, evidence, solid, &sentences);
    if (sight_directions(evidence) == 2 && evidence->layout->convention == CONVENTION_NONE)
        note_missing_view(arena, evidence, &sentences);
    note_lines_passed_over(arena, complex, choice, &sentences);
    note_swept_faces(arena, solid, &sentences);
    return sentences;
}
