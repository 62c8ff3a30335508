// Any drawn curve may be a face seen edge-on: lines give planes, arcs cylinders, and other curves swept surfaces.
#include "surfaces/proposal.h"

typedef struct {
    double shortness;
    int view, stroke;
} Source;

static int compare_sources(const void *left, const void *right) {
    const Source *a = left, *b = right;
    int order = compare_doubles(a, b);
    return order ? order : a->view != b->view ? a->view - b->view : a->stroke - b->stroke;
}

static Surface plane_of(const Curve *line, int axis, double reach) {
    Vec normal = vec_cross(line->u, vec_axis(axis));
    Vec nearest_axis = vec_axis(vec_longest_axis(normal));
    bool square = vec_sine(normal, nearest_axis) * (line->to - line->from) <= reach;
    return surface_plane(curve_at_share(line, 0.5), square ? nearest_axis : normal);
}

// A plane that is square to an axis is edge-on in two directions, and every complete view must show it. A view that
// is not complete may hide it. But if that has a corner there and no line, the line in the other view is more likely
// that corner's edge; and if it has a line, that is more likely all of the face, unless a section has cut the rest
// away.
static void narrow_planes(Proposal *proposal, const Box *shown) {
    const Evidence *evidence = proposal->evidence;
    int kept = 0;
    for (int i = 0; i < proposal->candidates.count; i++) {
        Candidate candidate = proposal->candidates.at[i];
        const Surface *surface = &candidate.tiling.surface;
        const Box *own = &shown[i * evidence->view_count];
        ViewSet views = surface->kind == SURFACE_PLANE ? views_edge_on(evidence, surface->axis) : 0;
        for (int v = 0; v < evidence->view_count; v++) {
            if (!view_in(views & ~evidence->trust.missing_lines, v))
                continue;
            Box along = box_empty();
            for (int w = 0; w < evidence->view_count; w++)
                along = view_axis(evidence, w) == view_axis(evidence, v) ? box_join(along, own[w]) : along;
            if (!view_in(evidence->trust.without_hidden, v))
                candidate.box = box_common(candidate.box, own[v]);
            else if (evidence->trust.plain_faces && !evidence->trust.shared_planes &&
                     !(evidence->views[v].view->section.present && !box_is_empty(along)) &&
                     (!box_is_empty(along) || has_corner_on(evidence, v, surface)))
                candidate.box = box_common(candidate.box, along);
        }
        if (!box_is_empty(candidate.box))
            proposal->candidates.at[kept++] = candidate;
    }
    proposal->candidates.count = kept;
}

// What a view shows of a cylinder may be only a part: the rest can lie behind other things, or be drawn as a rough
// curve that was not known for an arc.
static Box whole_cylinder(const Proposal *proposal, const Curve *arc, int axis) {
    Curve circle = curve_part(arc, 0, TAU);
    return through_part(proposal, curve_box(&circle), axis);
}

// What was cut away may have been longer than all that a section shows, and a face may go on there.
static Box beyond_the_cut(const Proposal *proposal, int view, const Curve *line, Box box) {
    const Evidence *evidence = proposal->evidence;
    Box shown = evidence->views[view].tree.nodes[0].box, part = evidence->layout->box;
    int along = vec_longest_axis(line->u);
    if (shown.low.at[along] > part.low.at[along])
        box.low.at[along] = part.low.at[along];
    if (shown.high.at[along] < part.high.at[along])
        box.high.at[along] = part.high.at[along];
    return box;
}

// One view of a plate shows all but its two faces.
static void add_plate_faces(Proposal *proposal) {
    Box box = proposal->evidence->layout->box;
    Vec normal = vec_axis(view_axis(proposal->evidence, 0));
    propose(proposal, surface_plane(box.low, normal), box, 0);
    propose(proposal, surface_plane(box.high, normal), box, 0);
}

static bool has_line_along(const Evidence *evidence, int view, Vec point, int axis) {
    const IndexedView *indexed = &evidence->views[view];
    Box band = sight_box(axis, vec_flatten(point, indexed->view->axis), 0);
    int across = 3 - axis - indexed->view->axis;
    EACH_NEAR (i, indexed->tree, band) {
        const Chord *chord = &indexed->chords.at[i];
        double reach = chord_band(evidence, indexed, chord, FIT_EXACT);
        if (fabs(chord->start.at[across] - point.at[across]) <= reach &&
            fabs(chord->end.at[across] - point.at[across]) <= reach)
            return true;
    }
    return false;
}

// A cylinder has a silhouette wherever its arc is widest. An arc that has such places, and a line at none, is the rim
// of something else.
static bool lacks_silhouettes(const Proposal *proposal, const Curve *arc, int axis) {
    const Evidence *evidence = proposal->evidence;
    bool lacking = false;
    for (int v = 0; v < evidence->view_count && proposal->round != ROUND_WIDE; v++) {
        if (view_axis(evidence, v) == axis ||
            view_in(evidence->trust.without_hidden | evidence->trust.missing_lines, v))
            continue;
        for (int side = -1; side <= 1; side += 2) {
            Vec widest = vec_step(arc->origin, vec_axis(3 - axis - view_axis(evidence, v)), side * curve_radius(arc));
            double t = curve_nearest(arc, widest);
            if (arc->to - arc->from < TAU && lesser(t - arc->from, arc->to - t) < 2 * GRAZING_SINE)
                continue;
            if (has_line_along(evidence, v, widest, axis))
                return false;
            lacking = true;
        }
    }
    return lacking;
}

void propose_swept(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    ARRAY(Source) sources = {0};
    for (int v = 0; v < evidence->view_count; v++)
        EACH (const Stroke, stroke, evidence->views[v].view->strokes)
            if (stroke->curve.kind <= CURVE_CIRCLE && curve_length(&stroke->curve) > 2 * evidence->tolerance.point)
                PUSH(proposal->arena, sources,
                     (Source){(stroke->slack > 0 ? evidence->tolerance.size * TAU : 0) - curve_length(&stroke->curve),
                              v, (int)(stroke - evidence->views[v].view->strokes.at)});
    SORT(sources, compare_sources); // exact strokes, and long ones, fix a surface best
    int most = (proposal->candidates.count + sources.count) * evidence->view_count;
    Box *shown = NEW(proposal->arena, Box, most);
    for (int i = 0; i < most; i++)
        shown[i] = box_empty();
    EACH (const Source, source, sources) {
        const View *view = evidence->views[source->view].view;
        const Stroke *stroke = &view->strokes.at[source->stroke];
        const Curve *curve = &stroke->curve;
        if ((stroke->filler && stroke->pen == PEN_VISIBLE) || proposal->mere_edges[source->view][source->stroke])
            continue;
        if (curve->kind == CURVE_CIRCLE &&
            (is_accounted_for(proposal, source->view, stroke) || lacks_silhouettes(proposal, curve, view->axis)))
            continue;
        Box box = curve->kind == CURVE_LINE
                      ? through_part(proposal, box_grow(curve_box(curve), stroke->slack), view->axis)
                      : whole_cylinder(proposal, curve, view->axis);
        if (view->section.present && is_square_line(curve))
            box = beyond_the_cut(proposal, source->view, curve, box);
        int index = propose(proposal,
                            curve->kind == CURVE_LINE
                                ? plane_of(curve, view->axis, evidence->tolerance.point)
                                : surface_cylinder(curve->origin, vec_axis(view->axis), curve_radius(curve)),
                            box, stroke->slack > 0 ? stroke_reach(evidence, stroke) : 0);
        if (index >= 0) {
            Box *so_far = &shown[index * evidence->view_count + source->view];
            *so_far = box_join(*so_far, box_grow(box, 4 * evidence->tolerance.drawn));
        }
    }
    narrow_planes(proposal, shown);
    if (evidence->layout->convention == CONVENTION_PLATE)
        add_plate_faces(proposal);
}

void propose_freeform(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    // Without a third view nearly any curve can be swept, and a hidden one is far more often where two faces meet.
    bool checked = sight_directions(evidence) == 3;
    for (int v = 0; v < evidence->view_count; v++) {
        const View *view = evidence->views[v].view;
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind > CURVE_CIRCLE && (checked || stroke->pen == PEN_VISIBLE))
                propose(proposal,
                        (Surface){.kind = SURFACE_SWEPT, .axis = vec_axis(view->axis), .profile = &stroke->curve},
                        through_part(proposal, curve_box(&stroke->curve), view->axis), 0);
    }
}
