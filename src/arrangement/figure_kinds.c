#include "arrangement/figure_kinds.h"

#include "annotation/annotation.h"
#include "arrangement/conventions.h"
#include "arrangement/projection_symbol.h"
#include "drawing/polyline.h"
#include "page/figures.h"
#include "page/regions.h"
#include "phrases/phrases.h"

enum { MOST_FIGURES = 64 };                // the smaller ones are not considered as views
static const double SAME_LINE = 0.01;      // of the page's `touch`: a figure no thicker is a mere line
static const double TEXT_COVER = 0.08;     // the share of a note's box, or a table, that text covers at least
static const double TITLE_HEIGHTS = 8;     // a title is within this many text heights of its figure, or its size
static const double LONGEST_TITLE = 24;    // text heights; anything longer is a sentence
static const double PICTORIAL_LEVEL = 0.1; // an isometric view has next to no level lines and true circles,
static const double PICTORIAL_SLANT = 0.4; // and much that is slanted or elliptical

static bool is_mere_line(const Page *page, const Figure *figure) {
    return lesser(figure_span(figure, 0), figure_span(figure, 1)) <= SAME_LINE * page->touch ||
           (figure->marks.count == 1 && mark_is_line(&page->marks.at[figure->marks.at[0]]));
}

static bool is_boxed_note(const Page *page, const Figure *figure) {
    double covered = 0;
    EACH_NEAR (i, page->note_tree, figure->box) {
        const Note *note = &page->notes.at[i];
        Vec span = box_span(box_common(note->box, figure->box));
        if (!note->taken && box_holds(figure->box, box_middle(note->box)))
            covered += span.x * span.y;
    }
    if (covered <= TEXT_COVER * figure_span(figure, 0) * figure_span(figure, 1))
        return false;
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        bool square = mark_runs_along(mark, vec_axis(0)) || mark_runs_along(mark, vec_axis(1));
        if (!mark_is_visible(mark) || !(square || figure->marks.count == 1))
            return false;
    }
    return true;
}

static bool looks_pictorial(const Page *page, const Figure *figure) {
    double total = 0, level = 0, slanted = 0;
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark->judgement.role == ROLE_HIDDEN)
            return false;
        total += mark_size(mark);
        if (mark_runs_along(mark, vec_axis(0)) || mark->curve.kind == CURVE_CIRCLE)
            level += mark_size(mark);
        else if (!mark_runs_along(mark, vec_axis(1)))
            slanted += mark_size(mark);
    }
    return level < PICTORIAL_LEVEL * total && slanted > PICTORIAL_SLANT * total;
}

static int free_ends(const Page *page, const Mark *mark) {
    return mark_end_is_free(page, mark, 0, page->touch) + mark_end_is_free(page, mark, 1, page->touch);
}

// Nothing is hidden outside the outline.
static void drop_exposed_dashes(Page *page, Figure *figure) {
    Box outline = box_empty();
    EACH (const int, index, figure->marks)
        if (mark_is_visible(&page->marks.at[*index]))
            outline = box_join(outline, box_grow(page->marks.at[*index].box, 2 * page->touch));
    EACH (const int, index, figure->marks)
        if (!box_encloses(outline, page->marks.at[*index].box))
            mark_set_aside(&page->marks.at[*index], ROLE_CENTRE_LINE, "it is broken, and runs out beyond the outline");
    figure_refresh(page, figure);
}

static bool lies_outside(const Page *page, const Polygons *outline, Vec point) {
    return !regions_hold(outline, point) && !regions_touch(page, outline, point);
}

// A symbol may stand in a corner of a view's box. It is open, and lies clear of the outline.
static void drop_outliers(Page *page, Figure *figure) {
    Polygons loops = regions_outlines(page, figure), outline = {0};
    EACH (Vecs, loop, loops) {
        Polygons one = {loop, 1, 1};
        if (box_encloses(box_grow(polygons_box(&one), page->touch), figure->box))
            outline = one;
    }
    Ints outliers = {0};
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (outline.count && mark_is_visible(mark) && free_ends(page, mark) &&
            lies_outside(page, &outline, mark_end(mark, 0)) && lies_outside(page, &outline, mark_end(mark, 1)))
            PUSH(page->arena, outliers, *index);
    }
    EACH (const int, index, outliers)
        mark_set_aside(&page->marks.at[*index], ROLE_UNPLACED, "it ends in the open, outside the outline of a view");
    figure_refresh(page, figure);
}

// Finds the core. A line that runs through it and ends in the open beyond it on both sides cannot be an edge.
static void trim(Page *page, Figure *figure) {
    Box core = box_empty();
    Ints loose = {0};
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (box_encloses(core, mark->box))
            continue;
        if (mark_is_line(mark) && free_ends(page, mark))
            PUSH(page->arena, loose, *index);
        else
            core = box_join(core, mark->box);
    }
    if (box_is_empty(core))
        return;
    figure->core = core;
    Box within = box_grow(core, page->touch);
    EACH (const int, index, loose) {
        Mark *mark = &page->marks.at[*index];
        run_poll(page->arena->run);
        if (!box_holds(within, mark_end(mark, 0)) && !box_holds(within, mark_end(mark, 1)) &&
            box_meets(core, mark->box) && free_ends(page, mark) == 2)
            mark_set_aside(mark, ROLE_CENTRE_LINE, "it runs through a view and ends in the open on both sides");
        else if (mark_is_visible(mark))
            set_aside_plain_leader(page, mark, core);
    }
    figure_refresh(page, figure);
}

// Half a view stands for the whole of a symmetric part: its lines stop in the open on a centre line along one side.
static void complete_half_view(Page *page, Figure *figure) {
    for (int side = 0; side < 4; side++) {
        int across = side / 2;
        double edge = (side % 2 ? figure->box.high : figure->box.low).at[across];
        const Mark *axis = figure_centre_line(page, figure, across, edge);
        int stopping = 0;
        for (int i = 0; axis && i < 2 * figure->marks.count; i++) {
            const Mark *mark = &page->marks.at[figure->marks.at[i / 2]];
            stopping += mark_is_visible(mark) && fabs(mark_end(mark, i % 2).at[across] - edge) <= page->touch &&
                        mark_end_is_free(page, mark, i % 2, page->touch);
        }
        if (stopping >= 2) {
            ASSUME(page, "The view at %s stops at its centre line, and was completed by its mirror image.",
                   page_place(page, box_middle(figure->box)));
            figure_mirror(page, figure, across, axis->curve.origin.at[across]);
        }
    }
}

// The figure that a title stands above or below.
static Figure *titled_figure(const Figures *figures, const Note *title, bool hatched) {
    Figure *best = NULL;
    double least = INFINITY;
    EACH (Figure, figure, *figures) {
        Vec middle = box_middle(title->box);
        double distance = distance_to_box(middle, figure->box);
        bool beside = title->box.low.x > figure->box.high.x + figure_span(figure, 0) / 2 ||
                      title->box.high.x < figure->box.low.x - figure_span(figure, 0) / 2;
        if (distance < least && !beside && (figure->hatched || !hatched) &&
            (figure->dimensioned || figure_size(figure) > 2 * title->label->height) &&
            distance <= greater(TITLE_HEIGHTS * title->label->height, figure_size(figure))) {
            least = distance;
            best = figure;
        }
    }
    return best;
}

static void read_titles(Page *page, const Figures *figures) {
    EACH (const Note, note, page->notes) {
        if (note->taken || box_span(note->box).x > LONGEST_TITLE * note->label->height)
            continue;
        const char *letter = phrase_section_letter(page->arena, note->label->text);
        Figure *nearest = letter ? titled_figure(figures, note, false) : NULL;
        if (nearest && !nearest->hatched)
            nearest->hatched = set_aside_sparse_hatching(page, nearest->box);
        Figure *figure = letter || phrase_names_detail(note->folded) ? titled_figure(figures, note, letter) : NULL;
        if (figure && letter) {
            figure->section = letter;
            figure->pictorial = false;
        } else if (figure) {
            EACH (const int, index, figure->marks)
                mark_doubt(page, &page->marks.at[*index], ROLE_DETAIL, "its title calls it a detail");
        }
    }
}

static Figures still_standing(const Page *page, const Figures *figures) {
    Figures kept = {0};
    EACH (Figure, figure, *figures) {
        figure_refresh(page, figure);
        if (figure->marks.count)
            PUSH(page->arena, kept, *figure);
    }
    return kept;
}

static Figures figures_without_notes(Page *page) {
    Figures pieces = figures_touching(page);
    EACH (const Figure, piece, pieces)
        if (is_boxed_note(page, piece))
            EACH (const int, index, piece->marks)
                mark_set_aside(&page->marks.at[*index], ROLE_NOTE, "it is a box round a text");
    return figures_merge(page, still_standing(page, &pieces));
}

// Returns whether any line was set aside.
static bool trim_all(Page *page, const Figures *figures) {
    bool trimmed = false;
    for (int i = 0; i < figures->count && i < MOST_FIGURES; i++) {
        int before = figures->at[i].marks.count;
        if (page->drawing->plotted)
            drop_exposed_dashes(page, &figures->at[i]);
        trim(page, &figures->at[i]);
        trimmed |= figures->at[i].marks.count < before;
    }
    return trimmed;
}

Figures figures_find(Page *page) {
    Figures all = figures_without_notes(page);
    // A centre line or a leader may have tied two figures together.
    if (trim_all(page, &all)) {
        all = figures_without_notes(page);
        trim_all(page, &all);
    }
    Figures figures = {0};
    EACH (Figure, figure, all) {
        if (is_mere_line(page, figure) || figures.count == MOST_FIGURES) {
            figure_set_aside(page, figure, ROLE_UNPLACED, "it lies apart from every view");
            continue;
        }
        if (page->drawing->plotted) {
            drop_outliers(page, figure);
            round_off_tips(page, figure);
        }
        if (all.count > 1)
            complete_half_view(page, figure);
        figure->pictorial = looks_pictorial(page, figure);
        EACH (const Measure, measure, page->measures)
            figure->dimensioned |= measure->sized && distance_to_box(measure->to, figure->box) <= page->touch;
        EACH (const Shading, shading, page->shadings)
            figure->hatched |= box_holds(figure->box, box_middle(shading->box));
        PUSH(page->arena, figures, *figure);
    }
    read_projection_symbol(page, &figures);
    read_titles(page, &figures);
    return still_standing(page, &figures);
}
