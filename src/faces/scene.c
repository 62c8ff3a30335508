#include "faces/scene.h"

enum { REFINEMENTS = 5, LINKS_PER_STEP = 12, PATCHES_PER_STEP = 3 };
static const double SPAN_SHARE = 0.481;

// Hatch borders are polygons that only follow the strokes, so they are believed no nearer than this share of the size.
static const double HATCH_CLEARANCE = 1.5e-3;

static void index_links(Arena *arena, Scene *scene) {
    Box *boxes = NEW(arena, Box, scene->links.count);
    for (int i = 0; i < scene->links.count; i++)
        boxes[i] = scene->complex->network.links.at[scene->links.at[i]].box;
    scene->link_tree = box_tree_build(arena, boxes, scene->links.count, sizeof(Box));
}

Scene scene_of(Arena *arena, const Complex *complex, Choice choice) {
    Scene scene = {.complex = complex};
    ARRAY(Box) boxes = {0};
    for (int p = 0; p < complex->patches.count; p++)
        if (!choice || choice[p]) {
            PUSH(arena, scene.patches, p);
            PUSH(arena, boxes, complex->patches.at[p].box);
        }
    scene.patch_tree = box_tree_build(arena, boxes.at, boxes.count, sizeof(Box));
    for (int link = 0; link < complex->network.links.count; link++) {
        const Use *pair[2];
        if (choice ? chosen_uses(complex, choice, link, pair) : complex->uses[link].count > 0)
            PUSH(arena, scene.links, link);
    }
    index_links(arena, &scene);
    return scene;
}

// Within a face that is seen edge-on, a link only repeats the face's border.
static bool may_be_drawn(const Complex *complex, int link) {
    const Evidence *evidence = complex->evidence;
    const Uses *uses = &complex->uses[link];
    EACH (const Use, use, *uses) {
        const Patch *patch = &complex->patches.at[use->patch];
        if (patch->surface != complex->patches.at[uses->at->patch].surface || use->sheaf != uses->at->sheaf)
            return true;
        for (int v = 0; v < evidence->view_count; v++)
            if (evidence->views[v].view->section.present ||
                (view_in(use->outline, v) && !(patch->edge_on_axes >> view_axis(evidence, v) & 1)))
                return true;
    }
    return false;
}

Scene scene_of_lines(Arena *arena, const Scene *whole) {
    Scene scene = {.complex = whole->complex};
    EACH (const int, link, whole->links)
        if (may_be_drawn(whole->complex, *link))
            PUSH(arena, scene.links, *link);
    index_links(arena, &scene);
    return scene;
}

static void pass_chord(const Link *link, const Knot *a, int axis, Vec point, Passing *best) {
    Vec start = vec_flatten(a->point, axis), chord = vec_sub(vec_flatten(a[1].point, axis), start);
    double squared = vec_dot(chord, chord),
           share = squared > 0 ? clamp(vec_dot(vec_sub(point, start), chord) / squared, 0, 1) : 0.5;
    if (vec_distance(vec_step(start, chord, share), point) > best->distance + link->bulge)
        return;
    double t = a->t + share * (a[1].t - a->t);
    for (int i = 0; i < REFINEMENTS; i++) {
        Vec at = curve_point(&link->curve, t), velocity = curve_velocity(&link->curve, t);
        Vec off = vec_sub(point, vec_flatten(at, axis)), flat = vec_flatten(velocity, axis);
        double distance = vec_length(off), speed = vec_dot(flat, flat);
        if (distance <= best->distance)
            *best = (Passing){0, at, vec_unit(velocity), distance};
        double next = speed > 0 ? clamp(t + vec_dot(off, flat) / speed, a->t, a[1].t) : t;
        if (fabs(next - t) <= SAME_DIRECTION_SINE * (a[1].t - a->t))
            return;
        t = next;
    }
}

static void pass_at(const Curve *curve, double t, int axis, Vec point, Passing *best) {
    Vec at = curve_point(curve, t);
    double distance = vec_distance(vec_flatten(at, axis), point);
    if (distance <= best->distance)
        *best = (Passing){0, at, curve_tangent(curve, t), distance};
}

// Most curved links are circles that are seen face-on or edge-on, and those need no search. False for any other.
static bool pass_circle(const Curve *circle, int axis, Vec point, Passing *best) {
    if (circle->kind != CURVE_CIRCLE)
        return false;
    Vec normal = vec_cross(circle->u, circle->v), to = vec_flatten(vec_sub(point, circle->origin), axis);
    double squared = vec_dot(circle->u, circle->u), t = 0;
    if (vec_length(vec_flatten(normal, axis)) < ROUNDING * squared) {
        if (fabs(vec_length(to) - sqrt(squared)) > best->distance)
            return true;
        t = angle_from(atan2(vec_dot(to, circle->v), vec_dot(to, circle->u)), circle->from);
    } else if (fabs(normal.at[axis]) < ROUNDING * squared) {
        Vec along = vec_scale(vec_cross(normal, vec_axis(axis)), 1 / squared);
        double offset = vec_dot(to, along), height = sqrt(greater(0, squared - offset * offset));
        for (int sign = -1; sign <= 1; sign += 2) {
            Vec radial = vec_step(vec_scale(along, offset), vec_axis(axis), sign * height);
            t = angle_from(atan2(vec_dot(radial, circle->v), vec_dot(radial, circle->u)), circle->from);
            if (t <= circle->to)
                break;
        }
    } else {
        return false;
    }
    pass_at(circle, lesser(t, circle->to), axis, point, best);
    if (t > circle->to)
        pass_at(circle, circle->from, axis, point, best);
    return true;
}

void scene_passings(Arena *arena, const Scene *scene, int axis, Vec point, double reach, Passings *passings) {
    Box sight = sight_box(axis, point, reach);
    point = vec_flatten(point, axis);
    passings->count = 0;
    int tried = 0;
    EACH_NEAR (i, scene->link_tree, sight) {
        const Link *link = &scene->complex->network.links.at[scene->links.at[i]];
        Passing best = {.link = -1, .distance = reach};
        tried++;
        if (!pass_circle(&link->curve, axis, point, &best))
            for (int k = 0; k + 1 < link->corners.count; k++)
                pass_chord(link, &link->corners.at[k], axis, point, &best);
        if (best.link == 0) {
            best.link = scene->links.at[i];
            PUSH(arena, *passings, best);
        }
    }
    run_spend(arena->run, 1 + tried / LINKS_PER_STEP);
}

static int compare_events(const void *left, const void *right) {
    const Event *a = left, *b = right;
    int order = compare_doubles(a, b);
    return order ? order : a->patch != b->patch ? a->patch - b->patch : a->link - b->link;
}

// A patch is seen from one side only, so a line that touches its border does not also go through it.
static bool touches_border(const Scene *scene, const Events *events, int link_events, int patch) {
    for (int i = 0; i < link_events; i++)
        EACH (const Use, use, scene->complex->uses[events->at[i].link])
            if (use->patch == patch)
                return true;
    return false;
}

void scene_events(Arena *arena, const Scene *scene, int axis, Vec point, const Passings *near, Events *events) {
    const Complex *complex = scene->complex;
    point = vec_flatten(point, axis);
    events->count = 0;
    EACH (const Passing, passing, *near)
        if (passing->distance <= 3 * complex->evidence->tolerance.point)
            PUSH(arena, *events, (Event){passing->point.at[axis], -1, passing->link, false});
    int link_events = events->count, tried = 0;
    Box sight = sight_box(axis, point, 0);
    EACH_NEAR (i, scene->patch_tree, sight) {
        int patch = scene->patches.at[i];
        if (complex->patches.at[patch].edge_on_axes >> axis & 1 || touches_border(scene, events, link_events, patch))
            continue;
        tried++;
        double hits[MOST_HITS];
        const Surface *surface = patch_surface(complex, patch);
        for (int k = 0, count = surface_hits(surface, point, vec_axis(axis), hits); k < count; k++) {
            Vec hit = vec_step(point, vec_axis(axis), hits[k]);
            if (place_in_patch(complex, patch, hit) != PLACE_OUTSIDE)
                PUSH(arena, *events, (Event){hits[k], patch, -1, surface_normal(surface, hit).at[axis] > 0});
        }
    }
    run_spend(arena->run, tried / PATCHES_PER_STEP);
    SORT(*events, compare_events);
}

static Doubles *stroke_breaks(Arena *arena, const Scene *scene, const IndexedView *indexed) {
    const Network *network = &scene->complex->network;
    const Strokes *strokes = &indexed->view->strokes;
    Doubles *breaks = NEW(arena, Doubles, strokes->count);
    bool *done = NEW(arena, bool, network->vertices.count);
    for (int s = 0; s < strokes->count; s++)
        EACH (const double, node, indexed->nodes[s])
            PUSH(arena, breaks[s], *node);
    for (int i = 0; i < 2 * scene->links.count; i++) {
        int vertex = network->links.at[scene->links.at[i / 2]].ends[i % 2];
        if (done[vertex])
            continue;
        done[vertex] = true;
        Vec point = vec_flatten(network->vertices.at[vertex], indexed->view->axis);
        Box place = {point, point};
        EACH_NEAR (k, indexed->tree, place) {
            const Chord *chord = &indexed->chords.at[k];
            if (segment_distance(point, chord->start, chord->end) <=
                chord_band(scene->complex->evidence, indexed, chord, FIT_LOOSE))
                PUSH(arena, breaks[chord->stroke],
                     curve_nearest_from(&strokes->at[chord->stroke].curve, point, (chord->from + chord->to) / 2));
        }
    }
    return breaks;
}

// A drafter who leaves out the edges where two drillings cross draws each one's hidden outline through the other.
// So in a view that has only some of its hidden lines, a hidden line need have an edge only at its ends.
static bool is_drawn_through(const Evidence *evidence, int view, const Stroke *stroke, double from, double to) {
    double end = evidence->tolerance.loose;
    return stroke->pen == PEN_HIDDEN && stroke->curve.kind == CURVE_LINE && from > stroke->curve.from + end &&
           to < stroke->curve.to - end && view_in(evidence->trust.without_hidden, view) &&
           !evidence->views[view].view->section.present;
}

Spans scene_spans(Arena *arena, const Scene *scene, int view) {
    const Evidence *evidence = scene->complex->evidence;
    const IndexedView *indexed = &evidence->views[view];
    Doubles *breaks = stroke_breaks(arena, scene, indexed);
    Spans spans = {0};
    for (int s = 0; s < indexed->view->strokes.count; s++) {
        const Stroke *stroke = &indexed->view->strokes.at[s];
        SORT(breaks[s], compare_doubles);
        double from = stroke->curve.from, reach = stroke_reach(evidence, stroke);
        EACH (const double, to, breaks[s]) {
            double t = from + SPAN_SHARE * (*to - from);
            if (*to <= from ||
                vec_distance(curve_point(&stroke->curve, t), curve_point(&stroke->curve, from)) <= 1.5 * reach)
                continue;
            // A stroke that ends on a rough curve overshoots by as much as the curve is off.
            Vec middle = curve_point(&stroke->curve, t);
            bool at_end = (from == stroke->curve.from) != (*to == stroke->curve.to);
            bool overshoot = at_end && vec_distance(middle, curve_point(&stroke->curve, from)) <=
                                           fit_reach(evidence, stroke, FIT_LOOSE) / 2;
            if (!overshoot && !is_drawn_through(evidence, view, stroke, from, *to))
                PUSH(arena, spans, (Span){s, from, *to, middle, curve_tangent(&stroke->curve, t)});
            from = *to;
        }
    }
    return spans;
}

bool explains(const Scene *scene, int view, const Passing *passing, const Span *span) {
    const View *drawn = scene->complex->evidence->views[view].view;
    Vec flat = vec_flatten(passing->tangent, drawn->axis);
    return passing->distance <= fit_reach(scene->complex->evidence, &drawn->strokes.at[span->stroke],
                                          link_fit(scene->complex, passing->link)) &&
           vec_length(flat) > EDGE_ON_COSINE && vec_sine(flat, span->tangent) <= 2 * ALONG_SINE * vec_length(flat);
}

Cut cut_at(const Evidence *evidence, int view, int side, Vec point) {
    const View *drawn = evidence->views[view].view;
    if (!in_section(drawn, point))
        return CUT_NONE;
    double height = side * (point.at[drawn->axis] - drawn->section.depth);
    if (fabs(height) <= 3 * evidence->tolerance.point)
        return CUT_THROUGH;
    return height > 0 || drawn->section.cut_only ? CUT_AWAY : CUT_BEHIND;
}

bool lies_in_cut(const Complex *complex, int view, int link, Vec point) {
    return cut_at(complex->evidence, view, 1, point) == CUT_THROUGH &&
           box_span(complex->network.links.at[link].box).at[view_axis(complex->evidence, view)] <=
               8 * complex->evidence->tolerance.point;
}

static bool is_clear_of_strokes(const IndexedView *indexed, Vec point, double clearance) {
    Box near = box_around(point, clearance);
    EACH_NEAR (i, indexed->tree, near)
        if (segment_distance(point, indexed->chords.at[i].start, indexed->chords.at[i].end) < clearance)
            return false;
    return true;
}

void hatch_probes(Arena *arena, const Evidence *evidence, int view, Vecs *points) {
    const IndexedView *indexed = &evidence->views[view];
    double clearance = HATCH_CLEARANCE * evidence->tolerance.size + evidence->tolerance.drawn;
    EACH (const Piece, piece, evidence->pieces) {
        if (piece->view != view || !indexed->view->section.present || curve_length(&piece->curve) < 2 * clearance)
            continue;
        double t = curve_parameter(&piece->curve, SPAN_SHARE);
        Vec aside = vec_cross(curve_tangent(&piece->curve, t), vec_axis(indexed->view->axis));
        for (int side = -1; side <= 1; side += 2) {
            Vec point = vec_step(curve_point(&piece->curve, t), aside, 1.3 * side * clearance);
            if (hatch_tells(indexed->view, point) && is_clear_of_strokes(indexed, point, clearance))
                PUSH(arena, *points, point);
        }
    }
}

bool *explained_pieces(Arena *arena, const Complex *complex) {
    const Evidence *evidence = complex->evidence;
    Scene scene = {.complex = complex, .links = complex->promising};
    index_links(arena, &scene);
    bool *explained = NEW(arena, bool, evidence->pieces.count);
    Passings passings = {0};
    for (int i = 0; i < evidence->pieces.count; i++) {
        const Piece *piece = &evidence->pieces.at[i];
        explained[i] = true;
        for (int k = 1;
             k <= 5 && explained[i] && !is_square_line(&piece->curve) && !piece_stroke(evidence, piece)->doubtful;
             k += 2) {
            scene_passings(arena, &scene, view_axis(evidence, piece->view), curve_at_share(&piece->curve, k / 6.0),
                           stroke_reach(evidence, piece_stroke(evidence, piece)), &passings);
            explained[i] = passings.count > 0;
        }
    }
    return explained;
}
