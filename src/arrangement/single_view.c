// The two kinds of part that one view describes: a plate of known thickness, and a turned part.
#include "arrangement/conventions.h"
#include "arrangement/scale.h"
#include "arrangement/stock.h"
#include "page/regions.h"
#include "phrases/notes.h"

static const double SPANNING_SHARE = 0.9; // of the profile's length, that its centre line spans
static const double PICTURE_MARGIN = 12;  // in millimetres: how far from a view its dimension may end
static const double MIRRORED_SHARE = 0.6; // of its stops, that have a mirror image; a half section's do not all

static bool is_symmetric(const Page *page, Figure *figure, int across) {
    const Doubles *stops = figure_stops(page, figure, across);
    int mirrored = 0;
    EACH (const double, stop, *stops)
        mirrored += sorted_distance(stops, 2 * box_middle(figure->box).at[across] - *stop) <= page->touch;
    return mirrored >= MIRRORED_SHARE * stops->count;
}

// A centre line may come in pieces, where other annotation ran into its dashes.
static bool spans(const Page *page, const Mark *line, const Figure *figure, int along) {
    if (!line || mark_size(line) < figure_span(figure, along) / 2)
        return false;
    Box whole = line->box, band = box_grow(line->box, page->touch);
    band.low.at[along] = figure->box.low.at[along];
    band.high.at[along] = figure->box.high.at[along];
    EACH_NEAR (i, page->mark_tree, band)
        if (page->marks.at[i].judgement.role == ROLE_CENTRE_LINE && mark_runs_along(&page->marks.at[i], line->curve.u))
            whole = box_join(whole, page->marks.at[i].box);
    return box_span(box_common(whole, figure->box)).at[along] >= SPANNING_SHARE * figure_span(figure, along);
}

static bool has_diameter_across(const Page *page, int across) {
    EACH (const Measure, measure, page->measures) {
        if (measure->sized && measure->size.sign == SIGN_DIAMETER && !measure->of_arc &&
            fabs(measure->direction.at[across]) > fabs(measure->direction.at[!across]))
            return true;
    }
    return false;
}

// Whole circles mean that the view shows the face of a plate, unless they are cross holes in a shaft that has sections.
static bool shows_a_face(const Page *page, const Figure *figure, int across) {
    bool cut_across = false;
    EACH (const Cut, cut, page->cuts)
        cut_across |= cut->across != across;
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark_is_circle(mark) &&
            (!cut_across || box_span(mark->box).x >= figure_span(figure, across) - page->touch ||
             fabs(mark->curve.origin.at[across] - box_middle(figure->box).at[across]) > page->touch))
            return true;
    }
    return false;
}

// The centre line through the middle of a symmetric profile; of two, the one that a diameter crosses, or the longer.
static const Mark *axis_of_profile(const Page *page, Figure *figure) {
    const Mark *axes[2] = {NULL, NULL};
    for (int across = 0; across < 2; across++) {
        const Mark *line = figure_centre_line(page, figure, across, box_middle(figure->box).at[across]);
        if (spans(page, line, figure, !across) && is_symmetric(page, figure, across) &&
            !shows_a_face(page, figure, across))
            axes[across] = line;
    }
    if (!axes[0] || !axes[1])
        return axes[0] ? axes[0] : axes[1];
    if (has_diameter_across(page, 0) != has_diameter_across(page, 1))
        return axes[has_diameter_across(page, 1)];
    return axes[figure_span(figure, 0) >= figure_span(figure, 1)];
}

bool figure_is_profile(const Page *page, Figure *figure) {
    return axis_of_profile(page, figure) != NULL;
}

// A centre line that runs beside the figure, or along its edge, and no further from it than its size.
static const Mark *axis_of_half_profile(const Page *page, const Figure *figure) {
    Box near = box_grow(figure->box, figure_size(figure));
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        for (int across = 0; across < 2 && line->judgement.role == ROLE_CENTRE_LINE && !line->joined; across++) {
            double place = line->box.low.at[across];
            if (mark_runs_along(line, vec_axis(!across)) && spans(page, line, figure, !across) &&
                !shows_a_face(page, figure, across) &&
                (place <= figure->box.low.at[across] + page->touch ||
                 place >= figure->box.high.at[across] - page->touch))
                return line;
        }
    }
    return NULL;
}

// One side of a profile is the outline of a cut through the axis, unless lines run to the axis from its corners, as
// they do in a view from outside. Returns whether it is such a cut.
static bool complete_profile(Page *page, Placed *view, const Curve *axis) {
    int across = fabs(axis->u.x) > fabs(axis->u.y), ends_on_axis = 0;
    figure_mirror(page, view->figure, across, axis->origin.at[across]);
    EACH (const int, index, view->figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        for (int end = 0; end < 2; end++)
            ends_on_axis += fabs(mark_end(mark, end).at[across] - axis->origin.at[across]) <= page->touch;
    }
    if (ends_on_axis <= 4 && !view->figure->hatched)
        view->hatch = regions_outlines(page, view->figure);
    return view->hatch.count > 0;
}

static bool holds_text(const Page *page, const Figure *figure) {
    EACH_NEAR (i, page->note_tree, figure->box)
        if (!page->notes.at[i].taken && box_holds(figure->box, box_middle(page->notes.at[i].box)))
            return true;
    return false;
}

static double noted_thickness(const Page *page) {
    Number thickness;
    EACH (const Note, note, page->notes)
        if (phrase_thickness(note->label->text, &thickness))
            return number_millimetres(thickness, scale_unit_of_words(page));
    return 0;
}

// The edge view of a plate may be a mere picture, but the dimension across it still stands in line with the face.
static const Measure *measure_beside(const Page *page, const Figure *figure) {
    const Measure *longest = NULL;
    EACH (const Measure, measure, page->measures) {
        int along = fabs(measure->direction.y) > fabs(measure->direction.x);
        Box ends = box_add(box_around(measure->from, 0), measure->to);
        Vec common = box_span(box_common(ends, figure->box));
        bool pictured = false;
        EACH (const RasterImage, image, page->drawing->images)
            pictured |= box_meets(box_grow(image->box, PICTURE_MARGIN), ends);
        if (measure->sized && measure->kind <= DIMENSION_ALIGNED && pictured && common.at[along] < 0 &&
            common.at[!along] > -PICTURE_MARGIN && (!longest || measure->measured > longest->measured))
            longest = measure;
    }
    return longest;
}

void single_view_measure(const Page *page, Arrangement *arrangement) {
    const Measure *measure = arrangement->thickness_by;
    if (!measure)
        return;
    arrangement->thickness = measure->measured * scale_factor(page);
    EACH (const StatedSize, size, page->sheet.statements.sizes)
        if (vec_distance(size->place, measure->place) == 0 &&
            fabs(size->nominal - arrangement->thickness) <= measure->error * scale_factor(page))
            arrangement->thickness = size->nominal;
}

Arrangement arrange_single_view(Page *page, Figure *figure) {
    Arrangement arrangement = {.third_angle = page->options->angle == ANGLE_THIRD, .angle_known = true};
    PUSH(page->arena, arrangement.views,
         (Placed){.figure = figure, .axes = {vec_axis(0), vec_axis(2)}, .parent = NO_PARENT});
    arrangement.thickness = page->options->thickness > 0 ? page->options->thickness : noted_thickness(page);
    const Mark *axis = axis_of_profile(page, figure),
               *beside = axis || holds_text(page, figure) ? NULL : axis_of_half_profile(page, figure);
    arrangement.thickness_by = arrangement.thickness > 0 ? NULL : measure_beside(page, figure);
    if (arrangement.thickness > 0 || arrangement.thickness_by) {
        arrangement.convention = CONVENTION_PLATE;
    } else if (axis || beside) {
        arrangement.convention = CONVENTION_TURNED;
        arrangement.turning_axis = (axis ? axis : beside)->curve;
        arrangement.half_profile = !axis && complete_profile(page, arrangement.views.at, &arrangement.turning_axis);
    }
    stock_admit_view(page, &arrangement);
    return arrangement;
}
