#include "sheet/assemble.h"

#include "arrangement/scale.h"
#include "base/tolerance.h"
#include "drawing/polyline.h"
#include "geometry/surface.h"
#include "sheet/axes.h"
#include "sheet/called_holes.h"
#include "sheet/exact_views.h"

static Box transform_box(const Transform *map, Box box) {
    return box_add(box_around(transform_point(map, box.low), 0), transform_point(map, box.high));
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
