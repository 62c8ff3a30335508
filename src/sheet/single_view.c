// The two kinds of part that one view describes: a plate of known thickness, and a turned part.
#include "sheet/conventions.h"
#include "sheet/regions.h"
#include "sheet/words.h"

static const double SPANNING_SHARE = 0.9; // of the profile's length, that its centre line spans
static const double MIRRORED_SHARE = 0.6; // of its stops, that have a mirror image; a half section's do not all

static bool is_symmetric(const Page *page, Figure *figure, int across) {
    const Doubles *stops = figure_stops(page, figure, across);
    int mirrored = 0;
    EACH (const double, stop, *stops)
        mirrored += stops_distance(stops, 2 * box_middle(figure->box).at[across] - *stop) <= page->touch;
    return mirrored >= MIRRORED_SHARE * stops->count;
}

static bool spans(const Mark *line, const Figure *figure, int along) {
    return line &&
           box_span(box_common(line->box, figure->box)).at[along] >= SPANNING_SHARE * figure_span(figure, along);
}

static bool has_diameter_across(const Page *page, int across) {
    EACH (const Measure, measure, page->measures) {
        StatedLength stated;
        Vec between = vec_sub(measure->to, measure->from);
        if (words_length(measure->text, &stated) && stated.diameter &&
            fabs(between.at[across]) > fabs(between.at[!across]))
            return true;
    }
    return false;
}

// Whole circles mean that the view shows the face of a plate, unless they are a shaft's small cross holes.
static bool shows_a_face(const Page *page, const Figure *figure, int across) {
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark_is_circle(mark) &&
            (!page->cuts.count || box_span(mark->box).x >= figure_span(figure, across) - page->touch))
            return true;
    }
    return false;
}

// The centre line through the middle of a symmetric profile; of two, the one that a diameter crosses, or the longer.
static const Mark *axis_of_profile(const Page *page, Figure *figure) {
    const Mark *axes[2] = {NULL, NULL};
    for (int across = 0; across < 2; across++) {
        const Mark *line = figure_centre_line(page, figure, across, box_middle(figure->box).at[across]);
        if (spans(line, figure, !across) && is_symmetric(page, figure, across) && !shows_a_face(page, figure, across))
            axes[across] = line;
    }
    if (!axes[0] || !axes[1])
        return axes[0] ? axes[0] : axes[1];
    if (has_diameter_across(page, 0) != has_diameter_across(page, 1))
        return axes[has_diameter_across(page, 1)];
    return axes[figure_span(figure, 0) >= figure_span(figure, 1)];
}

// A centre line that runs beside the figure, or along its edge, and no further from it than its size.
static const Mark *axis_of_half_profile(const Page *page, const Figure *figure) {
    Box near = box_grow(figure->box, figure_size(figure));
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        for (int across = 0; across < 2 && line->verdict.role == ROLE_CENTRE_LINE && !line->joined; across++) {
            double place = line->box.low.at[across];
            if (mark_runs_along(line, vec_axis(!across)) && spans(line, figure, !across) &&
                !shows_a_face(page, figure, across) &&
                (place <= figure->box.low.at[across] + page->touch ||
                 place >= figure->box.high.at[across] - page->touch))
                return line;
        }
    }
    return NULL;
}

static Transform mirror_in(const Curve *axis) {
    Transform map = transform_identity();
    int across = fabs(axis->u.x) > fabs(axis->u.y);
    (across ? &map.y : &map.x)->at[across] = -1;
    map.shift.at[across] = 2 * axis->origin.at[across];
    return map;
}

static void add_mark(Page *page, Figure *figure, Mark mark) {
    mark.box = curve_box(&mark.curve);
    PUSH(page->arena, figure->marks, page->marks.count);
    PUSH(page->arena, page->marks, mark);
}

// One side of a profile is the outline of a cut through the axis, and its mirror image is the rest of that cut.
static void complete_profile(Page *page, Placed *view, const Curve *axis) {
    Figure *figure = view->figure;
    Transform mirror = mirror_in(axis);
    Polygons outlines = regions_outlines(page, figure);
    EACH (const Vecs, loop, outlines) {
        Vecs image = {0};
        EACH (const Vec, point, *loop)
            PUSH(page->arena, image, transform_point(&mirror, *point));
        PUSH(page->arena, view->hatch, *loop);
        PUSH(page->arena, view->hatch, image);
    }
    EACH (const int, index, figure->marks) {
        Mark mark = page->marks.at[*index];
        if (mark_runs_along(&mark, axis->u) && distance_from_axis(&mark, axis->origin) <= page->touch) {
            mark_set_aside(&page->marks.at[*index], ROLE_CENTRE_LINE, "it lies on the axis of a turned part");
            continue;
        }
        mark.curve = curve_transform(page->arena, &mark.curve, &mirror);
        add_mark(page, figure, mark);
    }
    figure_refresh(page, figure);
    page_index(page);
}

static double noted_thickness(const Page *page) {
    double unit = page->options->millimetres_per_unit > 0 ? page->options->millimetres_per_unit
                                                          : page->drawing->millimetres_per_unit;
    EACH (const Note, note, page->notes)
        if (words_thickness(note->folded) > 0)
            return words_thickness(note->folded) * (unit > 0 ? unit : 1);
    return 0;
}

Arrangement arrange_single_view(Page *page, Figure *figure) {
    Arrangement arrangement = {.third_angle = page->options->angle == ANGLE_THIRD, .angle_known = true};
    PUSH(page->arena, arrangement.views,
         (Placed){.figure = figure, .axes = {vec_axis(0), vec_axis(2)}, .parent = NO_PARENT});
    arrangement.thickness = page->options->thickness > 0 ? page->options->thickness : noted_thickness(page);
    const Mark *axis = axis_of_profile(page, figure), *beside = axis ? NULL : axis_of_half_profile(page, figure);
    if (arrangement.thickness > 0) {
        arrangement.convention = CONVENTION_PLATE;
    } else if (axis || beside) {
        arrangement.convention = CONVENTION_TURNED;
        arrangement.turning_axis = (axis ? axis : beside)->curve;
        arrangement.half_profile = !axis;
    }
    if (arrangement.half_profile)
        complete_profile(page, arrangement.views.at, &arrangement.turning_axis);
    return arrangement;
}
