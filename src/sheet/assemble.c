#include "sheet/assemble.h"

#include "arrangement/scale.h"
#include "base/tolerance.h"
#include "drawing/polyline.h"
#include "geometry/surface.h"
#include "sheet/axes.h"
#include "sheet/bend_lines.h"
#include "sheet/called_holes.h"
#include "sheet/thin_edges.h"
#include "sizes/sizes.h"
#include "tidy/dash_gaps.h"
#include "tidy/flattened.h"
#include "tidy/plane.h"

// From the arrangement's frame, in the drawing's units, to the layout's.
typedef struct {
    Page *page;
    const Arrangement *arrangement;
    double factor;
    Vec origin;
    Warp warp; // in the frame as it was before it followed the part's least corner,
    Vec drift; // by this much
} Frame;

static Transform to_model(const Frame *frame, const Placed *view) {
    int axis = vec_longest_axis(placed_normal(view));
    return (Transform){vec_scale(view->axes[0], frame->factor), vec_scale(view->axes[1], frame->factor), vec(0, 0, 0),
                       vec_scale(vec_flatten(vec_sub(view->shift, frame->origin), axis), frame->factor)};
}

static Transform to_sheet(const Frame *frame, const Placed *view) {
    Vec right = vec_scale(view->axes[0], 1 / frame->factor), up = vec_scale(view->axes[1], 1 / frame->factor);
    Vec offset = vec_sub(frame->origin, view->shift);
    return (Transform){vec(right.x, up.x, 0), vec(right.y, up.y, 0), vec(right.z, up.z, 0),
                       vec(vec_dot(view->axes[0], offset), vec_dot(view->axes[1], offset), 0)};
}

static Box transform_box(const Transform *map, Box box) {
    return box_add(box_around(transform_point(map, box.low), 0), transform_point(map, box.high));
}

static int turning_across(const Arrangement *arrangement) {
    return fabs(arrangement->turning_axis.u.x) > fabs(arrangement->turning_axis.u.y);
}

// The least corner of the part. A single view has the part's middle at zero depth.
static Vec least_corner(const Frame *frame) {
    const Arrangement *arrangement = frame->arrangement;
    Vec corner = vec(INFINITY, INFINITY, INFINITY);
    EACH (const Placed, view, arrangement->views) {
        Vec a = placed_point(view, view->figure->box.low), b = placed_point(view, view->figure->box.high);
        for (int axis = 0; axis < 3; axis++)
            if (placed_sheet_axis(view, axis) >= 0 && !view->cut_only)
                corner.at[axis] = lesser(corner.at[axis], lesser(a.at[axis], b.at[axis]));
    }
    if (arrangement->convention == CONVENTION_PLATE)
        corner.y = -arrangement->thickness / frame->factor / 2;
    else if (arrangement->convention == CONVENTION_TURNED)
        corner.y = -figure_span(arrangement->views.at[0].figure, turning_across(arrangement)) / 2;
    return corner;
}

static Stroke stroke_of(const Frame *frame, const Transform *map, const Mark *mark) {
    const Page *page = frame->page;
    Stroke stroke = {.curve = curve_transform(page->arena, &mark->curve, map),
                     .pen = mark->judgement.role == ROLE_HIDDEN ? PEN_HIDDEN : PEN_VISIBLE,
                     .slack = mark->slack * frame->factor,
                     .accuracy = {mark->accuracy.scatter * frame->factor, mark->accuracy.samples},
                     .all_round = mark->all_round,
                     .doubtful = mark->unsure,
                     .filler = mark->spare};
    EACH (const int, dash, mark->dashes)
        if (!stroke.entities.count || LAST(stroke.entities) != page->marks.at[*dash].entity)
            PUSH(page->arena, stroke.entities, page->marks.at[*dash].entity);
    if (!stroke.entities.count)
        PUSH(page->arena, stroke.entities, mark->entity);
    return stroke;
}

// Tangent edges are often drawn thin, even where they are outlines too.
static bool may_be_thin_edge(const Page *page, const Placed *view, const Mark *mark) {
    return page->drawing->plotted && !view->depths.count && mark->judgement.role == ROLE_CONSTRUCTION &&
           mark->doubtful && mark_is_line(mark) && box_encloses(box_grow(view->figure->box, page->touch), mark->box) &&
           !mark_end_is_free(page, mark, 0, page->touch) && !mark_end_is_free(page, mark, 1, page->touch);
}

static Strokes strokes_of(const Frame *frame, const Placed *view) {
    const Page *page = frame->page;
    Transform map = to_model(frame, view);
    Strokes strokes = {0};
    EACH (const int, index, view->figure->marks)
        PUSH(page->arena, strokes, stroke_of(frame, &map, &page->marks.at[*index]));
    return strokes;
}

static void add_thin_edges(const Frame *frame, TidyView *views) {
    const Page *page = frame->page;
    int count = frame->arrangement->views.count;
    for (int v = 0; v < count; v++) {
        const Placed *view = &frame->arrangement->views.at[v];
        Transform map = to_model(frame, view);
        EACH_NEAR (i, page->mark_tree, view->figure->box)
            if (may_be_thin_edge(page, view, &page->marks.at[i]))
                add_thin_edge(page->arena, views, count, v, stroke_of(frame, &map, &page->marks.at[i]),
                              page->touch * frame->factor);
    }
}

static int view_nearest(const Arrangement *arrangement, Vec place) {
    int nearest = 0;
    for (int i = 1; i < arrangement->views.count; i++)
        if (distance_to_box(place, arrangement->views.at[i].figure->box) <
            distance_to_box(place, arrangement->views.at[nearest].figure->box))
            nearest = i;
    return nearest;
}

// Where a point of the sheet goes with the lines of a view, if those were moved to follow the dimensions.
static Vec followed(const Frame *frame, const Placed *view, Vec point) {
    Transform there = to_model(frame, view), back = to_sheet(frame, view);
    Vec drawn = vec_add(transform_point(&there, point), frame->drift);
    return vec_add(point, transform_direction(&back, vec_sub(warp_point(&frame->warp, drawn), drawn)));
}

static Curves centre_lines_of(const Frame *frame, const Placed *view) {
    const Page *page = frame->page;
    Transform map = to_model(frame, view);
    Curves lines = {0};
    EACH_NEAR (i, page->mark_tree, view->figure->box) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role != ROLE_CENTRE_LINE || mark->joined)
            continue;
        Curve moved = mark->curve;
        if (mark_is_line(mark))
            moved = curve_line(followed(frame, view, mark_end(mark, 0)), followed(frame, view, mark_end(mark, 1)));
        PUSH(page->arena, lines, curve_transform(page->arena, &moved, &map));
    }
    // A diameter sign between two lines implies a centre line.
    EACH (const StatedSize, size, page->sheet.statements.sizes) {
        Vec middle = vec_mix(size->from, size->to, 0.5);
        Curve axis;
        if (size->kind == DIMENSION_DIAMETER && !size->of_arc &&
            view == &frame->arrangement->views.at[view_nearest(frame->arrangement, middle)] &&
            line_in_box(middle, vec_cross(size->direction, vec_axis(2)), view->figure->box, &axis))
            PUSH(page->arena, lines, curve_transform(page->arena, &axis, &map));
    }
    return lines;
}

static bool has_hidden_lines(const Page *page, const Figure *figure) {
    enum { UNSURE_LINES_THAT_TELL = 3 };
    int weight = 0;
    EACH (const int, index, figure->marks)
        if (page->marks.at[*index].judgement.role == ROLE_HIDDEN)
            weight += page->marks.at[*index].unsure ? 1 : UNSURE_LINES_THAT_TELL;
    return weight >= UNSURE_LINES_THAT_TELL;
}

// A hole or a boss that a neighbour shows as a circle has two sides. A view that lacks both has left them out.
static bool lacks_sides_of_a_circle(const Page *page, const Placed *view, const Placed *neighbour) {
    for (int shown = 0; shown < 2; shown++) {
        int axis = vec_longest_axis(neighbour->axes[shown]), own = placed_sheet_axis(view, axis);
        if (own < 0 || vec_dot(placed_normal(view), placed_normal(neighbour)) != 0)
            continue;
        const Doubles *stops = figure_stops(page, view->figure, own);
        EACH (const int, index, neighbour->figure->marks) {
            const Mark *circle = &page->marks.at[*index];
            double low = placed_on_sheet(view, axis, placed_point(neighbour, circle->box.low).at[axis]);
            double high = placed_on_sheet(view, axis, placed_point(neighbour, circle->box.high).at[axis]);
            if (mark_is_circle(circle) &&
                lesser(sorted_distance(stops, low), sorted_distance(stops, high)) > page->touch)
                return true;
        }
    }
    return false;
}

static bool is_finished(const Page *page) {
    return page->measures.count > 0 || page->drawing->plotted;
}

static bool omits_hidden(const Frame *frame, const Placed *view) {
    if (view->depths.count || view->locally_cut)
        return true;
    if (has_hidden_lines(frame->page, view->figure))
        return false;
    // On a finished sheet that is the custom, whereas bare views are exported with all their lines.
    bool finished = is_finished(frame->page);
    EACH (const Placed, other, frame->arrangement->views)
        finished &= !has_hidden_lines(frame->page, other->figure);
    if (finished)
        return true;
    EACH (const Placed, neighbour, frame->arrangement->views)
        if (lacks_sides_of_a_circle(frame->page, view, neighbour))
            return true;
    return false;
}

// `variant` counts through the doubts about a section: first whether it is a half one, then its other depths.
static int variant_count(const Placed *view) {
    return view->depths.count + view->half_in_doubt;
}

static Section section_of(const Frame *frame, const Placed *view, int variant) {
    Transform map = to_model(frame, view);
    int axis = vec_longest_axis(placed_normal(view));
    variant = variant < variant_count(view) ? variant : 0;
    bool swapped = view->half_in_doubt && variant == 1;
    double depth = view->depths.at[variant > 0 ? variant - view->half_in_doubt : 0];
    // What was cut away may have reached beyond all that is left.
    Box whole = box_flatten(
        box_grow(view->figure->box, view->cut_only ? frame->page->touch : box_diagonal(frame->page->drawing->box)), 2);
    Section section = {.present = true,
                       .cut_only = view->cut_only || frame->arrangement->half_profile,
                       .depth = (depth - frame->origin.at[axis]) * frame->factor,
                       .region = transform_box(&map, view->likely_half != swapped ? view->half : whole)};
    section.hatch = polygons_transform(frame->page->arena, &view->hatch, &map);
    section.unsure = polygons_transform(frame->page->arena, &view->small_faces, &map);
    return section;
}

static void add_section(const Frame *frame, const Placed *placed, int variant, View *view, Layout *layout) {
    const Page *page = frame->page;
    const char *letter = placed->cut && *placed->cut->name ? placed->cut->name : placed->figure->section;
    view->section = section_of(frame, placed, variant);
    bool half = placed->likely_half != (placed->half_in_doubt && variant == 1);
    const char *kind = half ? "half section" : "section";
    view->title = letter ? arena_format(page->arena, "%s %s-%s", kind, letter, letter) : kind;
    if (!placed->cut && frame->arrangement->convention == CONVENTION_NONE)
        PUSH(page->arena, layout->assumptions,
             arena_format(page->arena,
                          "No straight cutting plane is marked for the %s at %s. It was taken to lie at %c = %s.",
                          view->title, page_place(page, box_middle(placed->figure->box)), "XYZ"[view->axis],
                          page_number(page, view->section.depth)));
}

static void add_convention(const Frame *frame, Layout *layout) {
    const Arrangement *arrangement = frame->arrangement;
    const Page *page = frame->page;
    layout->convention = arrangement->convention;
    if (arrangement->convention == CONVENTION_PLATE) {
        layout->box.high.y = arrangement->thickness;
        PUSH(page->arena, layout->assumptions,
             arena_format(page->arena, "There is one view. It was taken as the face of a plate %s mm thick%s.",
                          page_number(page, arrangement->thickness),
                          page->options->thickness > 0 ? ""
                          : arrangement->thickness_by  ? ", as the dimension beside it says"
                                                       : ", as a note says"));
    } else if (arrangement->convention == CONVENTION_TURNED) {
        int along = turning_across(arrangement) ? 0 : 2;
        layout->box.high.y = layout->box.high.at[2 - along];
        Vec ends[] = {box_middle(layout->box), box_middle(layout->box)};
        ends[0].at[along] = 0;
        ends[1].at[along] = layout->box.high.at[along];
        layout->turning_axis = curve_line(ends[0], ends[1]);
        PUSH(page->arena, layout->assumptions,
             "There is one view. The part was taken as turned about its centre line; for a plate, give --thickness.");
    }
}

static void move_strokes(Arena *arena, TidyView *view, Vec shift) {
    Transform map = transform_identity();
    map.shift = vec_flatten(shift, view->axis);
    EACH (Stroke, stroke, view->strokes)
        stroke->curve = curve_transform(arena, &stroke->curve, &map);
}

static SizeWords words_of(const Frame *frame) {
    const Page *page = frame->page;
    const Statements *statements = &page->sheet.statements;
    SizeWords words = {.unit = statements->unit, .statements = statements};
    EACH (const StatedSize, size, statements->sizes) {
        ViewSize stated = {view_nearest(frame->arrangement, vec_mix(size->from, size->to, 0.5)), *size};
        Transform map = to_model(frame, &frame->arrangement->views.at[stated.view]);
        stated.size.from = transform_point(&map, size->from);
        stated.size.to = transform_point(&map, size->to);
        stated.size.apex = transform_point(&map, size->apex);
        stated.size.direction = vec_unit(transform_direction(&map, size->direction));
        PUSH(page->arena, words.stated, stated);
    }
    EACH (const Callout, callout, statements->callouts) {
        const double diameters[] = {callout->diameter, callout->counterbore.diameter, callout->countersink.diameter,
                                    callout->major, callout->tap_drill};
        for (int i = 0; i < LENGTH(diameters); i++)
            if (diameters[i] > 0)
                PUSH(page->arena, words.diameters, diameters[i]);
    }
    return words;
}

// Dimensions and leaders go with their lines, so that they can be found on the solid.
static void move_words(const Frame *frame, const SizeWords *words) {
    Page *page = frame->page;
    const Placed *views = frame->arrangement->views.at;
    for (int i = 0; i < words->stated.count; i++) {
        StatedSize *size = &page->sheet.statements.sizes.at[i];
        const Placed *view = &views[words->stated.at[i].view];
        Vec out = vec_unit(vec_sub(size->to, size->from));
        double radius = size->nominal / frame->factor / (size->kind == DIMENSION_DIAMETER ? 2 : 1);
        size->from = followed(frame, view, size->from);
        size->to = size->of_arc ? vec_step(size->from, out, radius) : followed(frame, view, size->to);
        size->apex = followed(frame, view, size->apex);
        if (size->kind != DIMENSION_ANGULAR && size->kind != DIMENSION_DIAMETER && !size->reference &&
            fabs(drawn_size(size) * frame->factor - size->nominal) > size->step + page->touch * frame->factor)
            WARN(page, "The lines could not be made to follow the dimension %s, which others contradict.", size->text);
    }
    EACH (Callout, callout, page->sheet.statements.callouts)
        callout->tip = followed(frame, &views[view_nearest(frame->arrangement, callout->tip)], callout->tip);
}

// Of the hidden lines whose dashes were separate strokes; zero if there are none.
static double dash_gap(const Drawing *drawing) {
    double gap = 0;
    EACH (const Linetype, linetype, drawing->linetypes)
        if (linetype->measured && linetype->pattern.count == 2)
            gap = greater(gap, -linetype->pattern.at[1]);
    return gap;
}

static bool has_only_lines(const TidyView *views, int count) {
    for (const TidyView *view = views; view < views + count; view++)
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind != CURVE_LINE)
                return false;
    return true;
}

static Tidied make_exact(const Page *page, TidyView *views, int count, const SizeWords *words) {
    if (page->drawing->plotted)
        return sizes_fit_plot(page->arena, views, count, words, page->options->tolerance);
    bool only_lines = has_only_lines(views, count);
    Tidied tidied = tidy_views(page->arena, views, count, page->options->tolerance);
    return only_lines && restore_flattened_arcs(page->arena, views, count)
               ? sizes_fit_plot(page->arena, views, count, words, 0)
               : tidied;
}

static void gather_strokes(const Frame *frame, TidyView *views) {
    for (int i = 0; i < frame->arrangement->views.count; i++) {
        const Placed *view = &frame->arrangement->views.at[i];
        views[i] = (TidyView){vec_longest_axis(placed_normal(view)), strokes_of(frame, view)};
    }
}

static void refine_scale(Frame *frame, TidyView *views) {
    Page *page = frame->page;
    SizeWords words = words_of(frame);
    double scatter = sizes_usual_scatter(page->arena, views, frame->arrangement->views.count);
    double stretch = sizes_find_stretch(page->arena, &words, scatter, !page->sheet.scale_is_fitted);
    if (stretch == 1)
        return;
    page->sheet.scale /= stretch;
    page->sheet.scale_is_fitted = true;
    frame->factor *= stretch;
    frame->origin = least_corner(frame);
    gather_strokes(frame, views);
}

// Tidying may move the part's least corner a little, and the frame then follows it.
static Tidied tidy_in_frame(Frame *frame, TidyView *views) {
    const Page *page = frame->page;
    int count = frame->arrangement->views.count;
    gather_strokes(frame, views);
    if (page->drawing->plotted && page->sheet.scale_source != SOURCE_OPTION)
        refine_scale(frame, views);
    SizeWords words = words_of(frame);
    Tidied tidied = make_exact(page, views, count, &words);
    if (page->options->trust_dimensions && page->sheet.contradictions.count > 0) {
        frame->warp = sizes_follow_dimensions(page->arena, views, count, &words);
        tidied.box = box_of_views(views, count);
        move_words(frame, &words);
    }
    Vec drift = vec_flatten(tidied.box.low, frame->arrangement->convention == CONVENTION_NONE ? -1 : 1);
    if (vec_length(drift) > ROUNDING * box_diagonal(tidied.box)) {
        for (int i = 0; i < count; i++)
            move_strokes(page->arena, &views[i], vec_scale(drift, -1));
        frame->origin = vec_step(frame->origin, drift, 1 / frame->factor);
        tidied.box.high = vec_sub(tidied.box.high, drift);
        frame->drift = drift;
    }
    tidied.box.low = vec(0, 0, 0);
    double gap = dash_gap(page->drawing) * frame->factor;
    for (int i = 0; i < count && gap > 0; i++)
        fill_dash_gaps(page->arena, &views[i].strokes, gap, box_flatten(tidied.box, views[i].axis));
    for (int i = 0; i < count && is_finished(frame->page); i++)
        doubt_bend_lines(page->arena, &views[i].strokes, tidied.tolerance);
    add_thin_edges(frame, views);
    return tidied;
}

static Layout make_layout(const Frame *frame, const TidyView *tidy, const Tidied *tidied, int variant) {
    const Arrangement *arrangement = frame->arrangement;
    Layout layout = {.box = tidied->box,
                     .noise = tidied->noise,
                     .scatter = tidied->scatter,
                     .tolerance = tidied->tolerance,
                     .finished = is_finished(frame->page),
                     .third_angle = arrangement->third_angle,
                     .angle_known = frame->page->options->angle || arrangement->convention != CONVENTION_NONE,
                     .angle_marked = arrangement->angle_known};
    for (int i = 0; i < arrangement->views.count; i++) {
        const Placed *placed = &arrangement->views.at[i];
        View view = {.axis = tidy[i].axis,
                     .side = placed_normal(placed).at[tidy[i].axis] > 0 ? 1 : -1,
                     .strokes = tidy[i].strokes,
                     .centre_lines = centre_lines_of(frame, placed),
                     .omits_hidden = omits_hidden(frame, placed),
                     .to_sheet = to_sheet(frame, placed),
                     .on_sheet = placed->figure->box};
        if (placed->depths.count)
            add_section(frame, placed, variant, &view, &layout);
        PUSH(frame->page->arena, layout.views, view);
    }
    add_convention(frame, &layout);
    double reach = frame->page->touch * frame->factor;
    if (frame->page->drawing->plotted)
        centre_axes(frame->page->arena, &layout, reach);
    imply_bore_axes(frame->page->arena, &layout, reach);
    layout.holes = find_called_holes(frame->page->arena, &layout, &frame->page->sheet.statements.callouts);
    return layout;
}

// A section goes wherever there is room, so its arrows need not tell the angle of the other views. Turned over, it fits
// them when the solver takes the other angle.
static void add_mixed_angles(const Frame *frame, Layout layout) {
    Page *page = frame->page;
    const Arrangement *arrangement = frame->arrangement;
    int sections = 0, others = 0;
    for (int i = 1; i < arrangement->views.count; i++) {
        const Placed *placed = &arrangement->views.at[i];
        if (placed->cut && !placed->cut_only)
            view_turn_over(page->arena, &layout.views.at[i], layout.box, vec_longest_axis(placed->axes[placed->along]));
        sections += placed->cut && !placed->cut_only;
        others += !placed->depths.count;
    }
    if (!sections || !others || layout.angle_known)
        return;
    layout.angle_marked = false;
    layout.holes = find_called_holes(page->arena, &layout, &page->sheet.statements.callouts);
    PUSH(page->arena, layout.assumptions,
         "The sections were taken to stand in the other projection angle than the views.");
    PUSH(page->arena, page->sheet.layouts, layout);
}

void assemble_layouts(Page *page, const Arrangement *arrangement) {
    Frame frame = {page, arrangement, .factor = scale_factor(page)};
    frame.origin = least_corner(&frame);
    TidyView *tidy = NEW(page->arena, TidyView, arrangement->views.count);
    Tidied tidied = tidy_in_frame(&frame, tidy);
    for (int i = 0; i < OTHER_TOLERANCES; i++)
        page->sheet.other_tolerances[i] = tidied.other_tolerances[i];
    int variants = 1;
    EACH (const Placed, view, arrangement->views)
        variants = variant_count(view) > variants ? variant_count(view) : variants;
    for (int variant = 0; variant < variants; variant++)
        PUSH(page->arena, page->sheet.layouts, make_layout(&frame, tidy, &tidied, variant));
    add_mixed_angles(&frame, make_layout(&frame, tidy, &tidied, 0));
}
