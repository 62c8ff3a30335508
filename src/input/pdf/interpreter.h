// The state of the machine that runs a page's content, shared by the files that hold its operators.
#ifndef ORTHO_INPUT_PDF_INTERPRETER_H
#define ORTHO_INPUT_PDF_INTERPRETER_H

#include "base/table.h"
#include "drawing/clip.h"
#include "input/pdf/file/pages.h"
#include "input/pdf/painting.h"
#include "input/pdf/text/font.h"

// Millimetres of paper by which chords may miss the outline of a fill, a glyph or a clipping path.
#define OUTLINE_SAG 0.005

// Only what is inside all regions of the chain shows.
typedef struct Clip {
    ClipRegion region;
    Box box; // around what the whole chain leaves
    const struct Clip *outer;
} Clip;

typedef struct {
    const PdfObject *space;   // null for the device's own spaces
    const PdfObject *pattern; // or null
    uint32_t rgb;
    double opacity;
} Ink;

typedef struct {
    PdfFont *font;
    double size, character_spacing, word_spacing, stretch, leading, rise;
    int mode;
} TextStyle;

// What the operators q and Q save and restore.
typedef struct {
    Transform map; // to the paper
    const Clip *clip;
    Ink stroke, fill;
    bool blends; // paint mixes with what is under it
    double width;
    Doubles dashes; // as in the file
    TextStyle text;
} Graphics;

typedef struct {
    Curves curves;
    Vec start, end;
    PrintedNumbers printed;
} Subpath;

typedef enum { RULE_NONE, RULE_NONZERO, RULE_EVEN_ODD } FillRule;

typedef struct {
    int layer;
    bool unseen;
} Visibility;

// A content stream that is being run: a page, a form, the cell of a pattern or a glyph.
typedef struct Content {
    const PdfObject *stream, *resources;
    Transform base; // patterns are fixed to this
    PdfParser parser;
    int depth;
    int saved_count, section_count; // those that were open at its start
    struct Content *caller;
} Content;

typedef struct {
    Arena *arena;
    PdfDocument *document;
    PdfFonts *fonts;
    int page, max_entities, spent;
    Painting painting;

    Content *content;
    Graphics graphics;
    ARRAY(Graphics) saved;
    ARRAY(Subpath) path;
    FillRule pending_clip;
    Transform text_matrix, line_matrix;

    Visibility visibility;
    ARRAY(Visibility) sections; // outside each open section of marked content
    Table layers;               // by optional content group
    Table patterns;             // places in `hatch_angles`, from one
    Doubles hatch_angles;
} Interpreter;

typedef struct {
    const PdfObject *at;
    int count;
    int variant; // tells apart the operators that share a function
} Operands;

static inline double operand(const Operands *operands, int index) {
    return operands->at[index].number;
}

// content.c

Painting pdf_paint_page(Arena *arena, PdfDocument *document, PdfFonts *fonts, const PdfPage *page, int number,
                        int max_entities);

// Runs a form, a pattern's cell or a glyph under `map`, and leaves the state as it was. Null resources are inherited.
void pdf_run_stream(Interpreter *pdf, const PdfObject *stream, const PdfObject *resources, const Transform *map);

const PdfObject *pdf_resource(const Interpreter *pdf, const char *category, const PdfObject *name);

// interpreter.c

_Noreturn void pdf_fail(const Interpreter *pdf, const char *cause);
void pdf_warn(Interpreter *pdf, const char *warning);

// Counts against the limit on entities.
void pdf_spend(Interpreter *pdf, int entities);

// On the paper. Fails the run if it is out of all proportion.
Vec pdf_place(const Interpreter *pdf, const Transform *map, double x, double y);

// The millimetres of paper in a unit of the current space.
double pdf_unit(const Interpreter *pdf);

bool pdf_shows(const Interpreter *pdf, Vec point);

// Gives the item its layer, and adds it unless it is clipped away.
void pdf_add_painted(Interpreter *pdf, Painted item);

// path.c

enum { BEZIER_HAS_BOTH_HANDLES, BEZIER_LACKS_FIRST_HANDLE, BEZIER_LACKS_LAST_HANDLE };
void pdf_move(Interpreter *pdf, const Operands *operands);
void pdf_line(Interpreter *pdf, const Operands *operands);
void pdf_curve(Interpreter *pdf, const Operands *operands);
void pdf_add_rectangle(Interpreter *pdf, const Operands *operands);
void pdf_close(Interpreter *pdf, const Operands *operands);

// The loops of the current path that have three corners or more.
Polygons pdf_path_loops(const Interpreter *pdf);

void pdf_clip_to(Interpreter *pdf, Polygons loops, FillRule rule);
void pdf_clip_to_box(Interpreter *pdf, const Transform *map, Box box);

// paint.c

enum { PAINT_STROKE = 1, PAINT_FILL = 2, PAINT_EVEN_ODD = 4, PAINT_CLOSED = 8 };
void pdf_paint_path(Interpreter *pdf, const Operands *operands);

// colour.c

enum { INK_FILL, INK_STROKE };
void pdf_set_space(Interpreter *pdf, const Operands *operands);
void pdf_set_colour(Interpreter *pdf, const Operands *operands);
void pdf_set_device_colour(Interpreter *pdf, const Operands *operands);

// Whether it leaves a mark on white paper.
bool pdf_ink_shows(const Ink *ink);

// layers.c

// Within an optional content group, or a rule over several. Anything else changes nothing.
Visibility pdf_visibility_in(Interpreter *pdf, const PdfObject *group);

// images.c

void pdf_add_image(Interpreter *pdf);
void pdf_inline_image(Interpreter *pdf, const Operands *operands);
void pdf_shade(Interpreter *pdf, const Operands *operands);

#endif
