// Figures: the separate pictures on a sheet, each of which may be a view.
#ifndef ORTHO_PAGE_FIGURES_H
#define ORTHO_PAGE_FIGURES_H

#include "page/page.h"

typedef struct {
    Box box;
    Box core; // without the lines that stick out and end in the open
    Ints marks;
    Doubles stops[2]; // see figure_stops
    bool hatched;
    bool dimensioned;
    bool pictorial;      // it has the slants and ellipses of an isometric view
    const char *section; // the letter in its title, or NULL
} Figure;
typedef ARRAY(Figure) Figures;

// Groups the part's marks where their boxes touch. Largest first.
Figures figures_touching(const Page *page);

// Joins figures whose boxes overlap, such as an outline and its holes. Largest first.
Figures figures_merge(const Page *page, Figures figures);

// Whether they stand in a row with the same height, or in a column with the same width.
bool figures_line_up(const Figure *a, const Figure *b);

// The same along one axis of the sheet.
bool figures_in_line(const Figure *a, const Figure *b, int shared);

// Whether two extents are the same, wherever the figures stand.
bool figures_span_alike(const Figure *a, int a_axis, const Figure *b, int b_axis);

// The places along one of the sheet's axes where the figure's curves end, turn back or have a centre, in rising order.
// Neighbouring views share most of them.
const Doubles *figure_stops(const Page *page, Figure *figure, int axis);

// The places along the other axis where the figure's curves cross a line of the sheet, in rising order.
Doubles figure_crossings(const Page *page, const Figure *figure, int axis, double coordinate);

// A centre line of the figure whose coordinate along `across` is this one, or NULL.
const Mark *figure_centre_line(const Page *page, const Figure *figure, int across, double coordinate);

// The middle of a shaft's section: that of its largest arc, since a keyway takes something from its box.
Vec figure_round_middle(const Page *page, const Figure *figure);

// Drops the marks that are no longer the part's, and measures the figure again.
void figure_refresh(const Page *page, Figure *figure);

// Adds the figure's mirror image in a line of the sheet. Its lines along that one are set aside.
void figure_mirror(Page *page, Figure *figure, int across, double coordinate);

void figure_set_aside(Page *page, const Figure *figure, Role role, const char *reason);

static inline double figure_span(const Figure *figure, int axis) {
    return box_span(figure->box).at[axis];
}
static inline double figure_size(const Figure *figure) {
    return box_diagonal(figure->box);
}

#endif
