// Plots a page as a printer driver would, on a grid, and traces it.
#ifndef ORTHO_TESTS_PLOTTING_H
#define ORTHO_TESTS_PLOTTING_H

#include "sheet/sheet.h"
#include "support/pdf_fixture.h"
#include "tracing/tracing.h"

#define THICK 0.5
#define THIN 0.18

typedef struct {
    Fixture *fixture;
    Text content;
} Plot;

static inline void pen(Plot *plot, double width) {
    text_add(&plot->fixture->arena, &plot->content, "%g w ", width);
}

// To a tenth of a point, as the commonest writer does.
static inline void pen_to(Plot *plot, double x, double y, char verb) {
    static const double GRID = 2.54 / 72;
    text_add(&plot->fixture->arena, &plot->content, "%.5f %.5f %c ", GRID * rint(x / GRID), GRID * rint(y / GRID),
             verb);
}

static inline void plot_path(Plot *plot, const double *xy, int count) {
    for (int i = 0; i < count; i += 2)
        pen_to(plot, xy[i], xy[i + 1], i ? 'l' : 'm');
    text_put(&plot->fixture->arena, &plot->content, "S ");
}
#define PLOT(plot, ...) plot_path(plot, (const double[]){__VA_ARGS__}, LENGTH(((const double[]){__VA_ARGS__})))

static inline void plot_rectangle(Plot *plot, double x0, double y0, double x1, double y1) {
    PLOT(plot, x0, y0, x1, y0, x1, y1, x0, y1, x0, y0);
}

// Angles are in degrees.
static inline void plot_chords(Plot *plot, Vec centre, double radius, double from, double to, int chords) {
    for (int i = 0; i <= chords; i++) {
        double angle = (from + (to - from) * i / chords) * PI / 180;
        pen_to(plot, centre.x + radius * cos(angle), centre.y + radius * sin(angle), i ? 'l' : 'm');
    }
    text_put(&plot->fixture->arena, &plot->content, "S ");
}

// Separate strokes, each twice as long as a gap.
static inline void plot_dashes(Plot *plot, Vec from, Vec to, int dashes) {
    for (int i = 0; i < dashes; i++) {
        Vec start = vec_mix(from, to, 3.0 * i / (3 * dashes - 1)),
            end = vec_mix(from, to, (3.0 * i + 2) / (3 * dashes - 1));
        PLOT(plot, start.x, start.y, end.x, end.y);
    }
}

// A few lines do not show their grid, so it is given.
static inline Drawing *trace(Plot *plot) {
    Fixture *fixture = plot->fixture;
    read_page_text(fixture, &(PageText){.content = plot->content.at});
    EACH (Entity, entity, fixture->drawing.entities)
        entity->grain = 2.54 / 72;
    trace_plot(&fixture->arena, &fixture->drawing);
    return &fixture->drawing;
}

static inline Sheet read_plot(Plot *plot, SheetOptions options) {
    return sheet_read(&plot->fixture->arena, trace(plot), &options);
}

#endif
