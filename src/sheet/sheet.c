#include "sheet/sheet.h"

#include "annotation/annotation.h"
#include "arrangement/conventions.h"
#include "arrangement/figure_kinds.h"
#include "arrangement/parts.h"
#include "arrangement/scale.h"
#include "arrangement/stock.h"
#include "page/pens.h"
#include "sheet/assemble.h"

static const double MINOR_SHARE = 0.35;   // of the largest figure: views so much smaller are not the main ones
static const double PARTIAL_SHARE = 0.7;  // of the main view's extent: a view that has less shows only a feature
static const double NOTABLE_SHARE = 0.25; // of the front view: leaving out a figure so large is worth a warning

static const char READ_LITERALLY[] =
    "Some lines that look like annotation, threads or hatching were read as edges after all.";
static const char READ_THICK_ONLY[] = "Lines thinner than the outline were set aside, since they hid the views.";

static void set_aside_annotation(Page *page) {
    refuse_a_tangle(page);
    set_aside_symbol_blocks(page);
    find_arrows(page);
    set_aside_dimensions(page);
    pens_restore_misfiled_edges(page);
    find_measures(page);
    set_aside_centre_marks(page);
    set_aside_pitch_circles(page);
    set_aside_hatching(page);
    pens_join_dashes(page);
    if (page->drawing->plotted) {
        set_aside_ruling(page);
        set_aside_thin_lines(page);
        add_pictured_circles(page);
    } else {
        set_aside_frames(page);
    }
    set_aside_cutting_planes(page);
    set_aside_detail_circles(page);
}

static int standing(const Figure *figure) {
    return 2 * !figure->pictorial + figure->dimensioned;
}

static Figure *main_figure(const Figures *figures) {
    Figure *main = NULL;
    EACH (Figure, figure, *figures)
        if (!main || standing(figure) > standing(main) ||
            (standing(figure) == standing(main) && figure_size(figure) > figure_size(main)))
            main = figure;
    return main;
}

// Two removed sections, or two boxes of a table, may line up as well as views do. They are small beside the part, or
// lack the dimensions that it has.
static bool is_minor(const Arrangement *arrangement, const Figure *main) {
    bool bare = main->dimensioned && !main->pictorial && !arrangement_is_dimensioned(arrangement);
    EACH (const Placed, view, arrangement->views)
        if (figure_size(view->figure) >= (bare ? 1 : MINOR_SHARE) * figure_size(main))
            return false;
    return bare || arrangement->views.count < 3;
}

static bool spans_all_axes(const Arrangement *arrangement) {
    EACH (const Placed, view, arrangement->views)
        if (!view->cut_only && placed_sheet_axis(view, 1) >= 0)
            return true;
    return false;
}

// A second view of a turned part may show only a bore or a keyway, and then gives no depth.
static bool has_only_a_partial_view(const Arrangement *arrangement, const Figure *main) {
    if (arrangement->views.count != 2)
        return false;
    const Placed *views = arrangement->views.at;
    int shared = !views[1].along;
    return figure_span(views[views[0].figure == main].figure, shared) < PARTIAL_SHARE * box_span(main->core).at[shared];
}

// No views if the figures do not describe a solid.
static Arrangement find_views(Page *page, Figures *figures) {
    Figure *main = main_figure(figures);
    if (!main)
        return (Arrangement){0};
    Arrangement arrangement = arrange_views(page, figures);
    if (is_minor(&arrangement, main))
        arrangement = arrange_single_view(page, main);
    if (has_only_a_partial_view(&arrangement, main) && figure_is_profile(page, main))
        arrangement = arrange_single_view(page, main);
    sections_place(page, &arrangement, figures);
    if (spans_all_axes(&arrangement)) {
        arrangement.convention = CONVENTION_NONE;
        if (page->options->thickness > 0)
            WARN(page, "The thickness given was not used, since the views show all three directions.");
    } else if (arrangement.convention == CONVENTION_NONE) {
        arrangement.views.count = 0;
    }
    return arrangement;
}

static void set_aside_other_figures(Page *page, const Arrangement *arrangement, const Figures *figures) {
    EACH (const Figure, figure, *figures) {
        if (arrangement_has(arrangement, figure))
            continue;
        if (figure->pictorial) {
            figure_set_aside(page, figure, ROLE_PICTORIAL, "its figure is drawn at a slant, and lines up with no view");
            continue;
        }
        figure_set_aside(page, figure, ROLE_UNPLACED, "its figure lines up with no view");
        if (figure_size(figure) >= NOTABLE_SHARE * figure_size(arrangement->views.at[0].figure))
            WARN(page, "The %s at %s fits none of the views, and was set aside.",
                 figure->hatched ? "section" : "figure", page_place(page, box_middle(figure->box)));
    }
}

static const char *explain_lack_of_views(const Page *page, const Figures *figures) {
    const Figure *main = main_figure(figures);
    if (!page->drawing->curves.count)
        return "The drawing has no lines, arcs or curves.";
    if (!main)
        return "No outline of a part was found: every line was taken for annotation or stands alone. "
               "`orthosolid inspect` gives the reason for each.";
    const char *size = arena_format(page->arena, "%s by %s, at %s", page_number(page, figure_span(main, 0)),
                                    page_number(page, figure_span(main, 1)), page_place(page, box_middle(main->box)));
    if (figures->count == 1)
        return arena_format(page->arena,
                            "There is only one view (%s), and it does not give the part's depth. Add a second view in "
                            "line with it, give --thickness for a plate, or draw the centre line of a turned part.",
                            size);
    return arena_format(page->arena,
                        "No other figure on the sheet lines up with the largest (%s). Views need the same "
                        "scale, and the same width in a column or height in a row. For a plate, give --thickness.",
                        size);
}

// Whether something that was set aside on a doubtful hint might be the part's: it lies in a view, or there is none.
static bool doubt_remains(const Page *page, const Arrangement *arrangement) {
    EACH (const Mark, mark, page->marks) {
        if (mark->doubtful && !arrangement->views.count)
            return true;
        EACH (const Placed, view, arrangement->views)
            if (mark->doubtful && box_encloses(box_grow(view->figure->box, page->touch), mark->box))
                return true;
    }
    return false;
}

// One reading of the sheet, and which others could differ from it.
typedef struct {
    Sheet sheet;
    bool doubt, thin_lines;
} Findings;

static Findings read_one_way(Arena *arena, const Drawing *drawing, const SheetOptions *options, Reading reading) {
    Page page = page_open(arena, drawing, options, reading);
    bool thin_lines = pens_differ_in_weight(&page);
    set_aside_annotation(&page);
    Figures figures = figures_find(&page);
    parts_choose(&page, &figures);
    bool undecided = page.sheet.problem != NULL;
    Arrangement arrangement = find_views(&page, &figures);
    if (arrangement.views.count)
        set_aside_other_figures(&page, &arrangement, &figures);
    scale_settle(&page, &arrangement);
    stock_give_depth(&page, &arrangement);
    if (arrangement.views.count) {
        single_view_measure(&page, &arrangement);
        arrangement_align(&page, &arrangement);
        set_aside_threads(&page, &arrangement);
        sections_measure(&page, &arrangement);
        assemble_layouts(&page, &arrangement);
    } else {
        page.sheet.problem = undecided ? page.sheet.problem : explain_lack_of_views(&page, &figures);
    }
    page_close(&page);
    return (Findings){page.sheet, !undecided && doubt_remains(&page, &arrangement), !undecided && thin_lines};
}

Sheet sheet_read(Arena *arena, const Drawing *drawing, const SheetOptions *options) {
    Findings usual = read_one_way(arena, drawing, options, READING_USUAL);
    Sheet sheet = usual.sheet;
    if (drawing->plotted)
        return sheet;
    Sheet literal = usual.doubt ? read_one_way(arena, drawing, options, READING_LITERAL).sheet : (Sheet){0};
    if (literal.layouts.count) {
        PUSH(arena, literal.layouts.at[0].assumptions, READ_LITERALLY);
        if (!sheet.layouts.count)
            return literal;
        if (literal.scale == sheet.scale)
            PUSH(arena, sheet.layouts, literal.layouts.at[0]);
    }
    if (sheet.layouts.count || !usual.thin_lines)
        return sheet;
    Sheet thick = read_one_way(arena, drawing, options, READING_THICK_ONLY).sheet;
    PUSH(arena, thick.assumptions, READ_THICK_ONLY);
    return thick.layouts.count ? thick : sheet;
}
