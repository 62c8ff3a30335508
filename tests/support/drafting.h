// Drafts a small DXF drawing in memory and reads it as a sheet.
#ifndef ORTHO_TESTS_DRAFTING_H
#define ORTHO_TESTS_DRAFTING_H

#include "base/text.h"
#include "input/dxf/read.h"
#include "lettering/lettering.h"
#include "sheet/sheet.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
    Run run;
    Arena arena;
    Text header, layers, blocks, entities;
    const char *layer, *linetype; // of what is drawn next
    int weight;
    SheetOptions options;
    Drawing drawing;
    Sheet sheet;
} Draft;

static inline int draft_open(void **state) {
    Draft *draft = calloc(1, sizeof *draft);
    if (!draft)
        return -1;
    draft->arena.run = &draft->run;
    draft->layer = "0";
    draft->linetype = "BYLAYER";
    draft->weight = -1;
    text_put(&draft->arena, &draft->header, "9\n$INSUNITS\n70\n4\n");
    *state = draft;
    return 0;
}

static inline int draft_close(void **state) {
    Draft *draft = *state;
    arena_clear(&draft->arena);
    free(draft);
    return 0;
}

#define DRAFT_TEST(test) cmocka_unit_test_setup_teardown(test, draft_open, draft_close)
#define ADD_GROUPS(d, ...) text_add(&(d)->arena, &(d)->entities, __VA_ARGS__)
#define ASSERT_NEAR(a, b) assert_true(fabs((a) - (b)) < 1e-3)

static inline void begin_entity(Draft *d, const char *type) {
    ADD_GROUPS(d, "0\n%s\n8\n%s\n6\n%s\n370\n%d\n", type, d->layer, d->linetype, d->weight);
}

static inline void line(Draft *d, double x0, double y0, double x1, double y1) {
    begin_entity(d, "LINE");
    ADD_GROUPS(d, "10\n%.12g\n20\n%.12g\n11\n%.12g\n21\n%.12g\n", x0, y0, x1, y1);
}

static inline void line_in(Draft *d, const char *linetype, double x0, double y0, double x1, double y1) {
    const char *before = d->linetype;
    d->linetype = linetype;
    line(d, x0, y0, x1, y1);
    d->linetype = before;
}

// Through the points x0, y0, x1, y1...
#define PATH(d, ...) path_through(d, (const double[]){__VA_ARGS__}, LENGTH(((const double[]){__VA_ARGS__})))
static inline void path_through(Draft *d, const double *xy, int count) {
    for (int i = 2; i + 1 < count; i += 2)
        line(d, xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
}

static inline void rectangle(Draft *d, double x0, double y0, double x1, double y1) {
    PATH(d, x0, y0, x1, y0, x1, y1, x0, y1, x0, y0);
}

static inline void circle(Draft *d, double x, double y, double radius) {
    begin_entity(d, "CIRCLE");
    ADD_GROUPS(d, "10\n%.12g\n20\n%.12g\n40\n%.12g\n", x, y, radius);
}

static inline void arc(Draft *d, double x, double y, double radius, double from_degrees, double to_degrees) {
    begin_entity(d, "ARC");
    ADD_GROUPS(d, "10\n%g\n20\n%g\n40\n%g\n50\n%g\n51\n%g\n", x, y, radius, from_degrees, to_degrees);
}

// Centred on the point, 3 high.
static inline void label(Draft *d, double x, double y, const char *text) {
    begin_entity(d, "MTEXT");
    ADD_GROUPS(d, "10\n%g\n20\n%g\n40\n3\n71\n5\n1\n%s\n", x, y, text);
}

// Filled and 3 long, with its tip at the point.
static inline void arrowhead(Draft *d, double x, double y, double dx, double dy) {
    begin_entity(d, "SOLID");
    ADD_GROUPS(d, "10\n%g\n20\n%g\n11\n%g\n21\n%g\n", x, y, x - 3 * dx - dy / 2, y - 3 * dy + dx / 2);
    for (int corner = 2; corner < 4; corner++)
        ADD_GROUPS(d, "1%d\n%g\n2%d\n%g\n", corner, x - 3 * dx + dy / 2, corner, y - 3 * dy - dx / 2);
}

static inline void hatch_rectangle(Draft *d, double x0, double y0, double x1, double y1) {
    begin_entity(d, "HATCH");
    ADD_GROUPS(d, "2\nANSI31\n70\n0\n71\n0\n91\n1\n92\n2\n72\n0\n73\n1\n93\n4\n");
    ADD_GROUPS(d, "10\n%g\n20\n%g\n10\n%g\n20\n%g\n10\n%g\n20\n%g\n10\n%g\n20\n%g\n", x0, y0, x1, y0, x1, y1, x0, y1);
    ADD_GROUPS(d, "97\n0\n75\n0\n76\n1\n");
}

// A level DIMENSION without a block, its line 10 below the points.
static inline void dimension(Draft *d, double x0, double x1, double y, const char *text) {
    begin_entity(d, "DIMENSION");
    ADD_GROUPS(d, "10\n%g\n20\n%g\n11\n%g\n21\n%g\n70\n0\n1\n%s\n", x1, y - 10, (x0 + x1) / 2, y - 8, text);
    ADD_GROUPS(d, "13\n%g\n23\n%g\n14\n%g\n24\n%g\n", x0, y, x1, y);
}

// The front of the usual part: a block 60 wide, 40 high and 20 deep, with a hole of 10 through its depth.
static inline void block_front(Draft *d) {
    rectangle(d, 0, 0, 60, 40);
    circle(d, 20, 25, 5);
}

static inline void block_plan(Draft *d, double x, double y) {
    rectangle(d, x, y, x + 60, y + 20);
    line_in(d, "HIDDEN", x + 15, y, x + 15, y + 20);
    line_in(d, "HIDDEN", x + 25, y, x + 25, y + 20);
}

static inline void block_side(Draft *d, double x) {
    rectangle(d, x, 0, x + 20, 40);
    line_in(d, "HIDDEN", x, 20, x + 20, 20);
    line_in(d, "HIDDEN", x, 30, x + 20, 30);
}

// In third angle.
static inline void block_views(Draft *d) {
    block_front(d);
    block_plan(d, 0, 70);
    block_side(d, 90);
}

static inline void read_draft_unguarded(void *data) {
    Draft *d = data;
    const char *file =
        arena_format(&d->arena,
                     "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1021\n%s0\nENDSEC\n"
                     "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n"
                     "0\nLTYPE\n2\nEVEN\n73\n2\n49\n2\n49\n-1\n"
                     "0\nLTYPE\n2\nUNEVEN\n73\n4\n49\n8\n49\n-1\n49\n1\n49\n-1\n0\nENDTAB\n"
                     "0\nTABLE\n2\nLAYER\n%s0\nENDTAB\n0\nENDSEC\n"
                     "0\nSECTION\n2\nBLOCKS\n%s0\nENDSEC\n0\nSECTION\n2\nENTITIES\n%s0\nENDSEC\n0\nEOF\n",
                     d->header.count ? d->header.at : "", d->layers.count ? d->layers.at : "",
                     d->blocks.count ? d->blocks.at : "", d->entities.count ? d->entities.at : "");
    d->drawing = dxf_read(&d->arena, file, strlen(file), NULL);
    lettering_read(&d->arena, &d->drawing);
    d->sheet = sheet_read(&d->arena, &d->drawing, &d->options);
}

static inline void read_draft(Draft *d) {
    assert_int_equal(run_guarded(&d->run, read_draft_unguarded, d), FAILURE_NONE);
}

// Reads the draft, and returns its first layout after checking the number of its views and its size.
static inline const Layout *read_layout(Draft *d, int views, double x, double y, double z) {
    read_draft(d);
    assert_null(d->sheet.problem);
    const Layout *layout = d->sheet.layouts.at;
    assert_int_equal(layout->views.count, views);
    ASSERT_NEAR(vec_length(layout->box.low), 0);
    ASSERT_NEAR(layout->box.high.x, x);
    ASSERT_NEAR(layout->box.high.y, y);
    ASSERT_NEAR(layout->box.high.z, z);
    return layout;
}

static inline const View *view_called(const Layout *layout, const char *name) {
    EACH (const View, view, layout->views)
        if (strcmp(view_name(view, false), name) == 0)
            return view;
    fail_msg("there is no view called %s", name);
    return layout->views.at;
}

static inline double drawn_length(const View *view, Pen pen) {
    double length = 0;
    EACH (const Stroke, stroke, view->strokes)
        length += stroke->pen == pen ? curve_length(&stroke->curve) : 0;
    return length;
}

static inline int curves_taken_for(const Draft *d, Role role) {
    int count = 0;
    for (int i = 0; i < d->drawing.curves.count; i++)
        count += d->sheet.curves[i].role == role;
    return count;
}

static inline bool any_mentions(const Texts *sentences, const char *words) {
    for (int i = 0; i < sentences->count; i++)
        if (strstr(sentences->at[i], words))
            return true;
    return false;
}

// Reads the draft, and checks that it gives the three views of the usual part and nothing else.
static inline const Layout *read_block(Draft *d) {
    const Layout *layout = read_layout(d, 3, 60, 20, 40);
    double visible = 0, hidden = 0;
    EACH (const View, view, layout->views) {
        visible += drawn_length(view, PEN_VISIBLE);
        hidden += drawn_length(view, PEN_HIDDEN);
    }
    ASSERT_NEAR(visible, 480 + 10 * PI);
    ASSERT_NEAR(hidden, 80);
    return layout;
}

#endif
