// What a page's content paints, in its order and in millimetres of paper. It becomes a drawing only when the page is
// complete, because later paint may cover earlier paint, and letters join into lines of text.
#ifndef ORTHO_INPUT_PDF_PAINTING_H
#define ORTHO_INPUT_PDF_PAINTING_H

#include "drawing/drawing.h"

typedef enum { PAINTED_STROKE, PAINTED_FILL, PAINTED_SHAPE, PAINTED_HATCH, PAINTED_IMAGE, PAINTED_GLYPH } PaintedKind;

// How the coordinates of a subpath stand in the file.
typedef struct {
    double unit;  // millimetres
    int digits;   // before the point, of the largest
    int decimals; // the most that any has which is as large
} PrintedNumbers;

typedef struct {
    const char *text;
    const struct PdfFont *font;
    Vec origin;
    Vec across, up; // the sides of the em square
    double width;   // in ems
} PlacedGlyph;

typedef struct {
    PaintedKind kind;
    Box box;
    uint32_t rgb;
    int layer;
    bool unseen, covered;
    PrintedNumbers printed;
    double grain;
    union {
        struct { // a stroke
            Curves curves;
            Doubles dashes; // as in Linetype
            double width;
        };
        struct { // a fill, a shape or a hatch
            Polygons loops;
            double hatch_angle;
        };
        PlacedGlyph glyph;
    };
} Painted;

typedef struct {
    ARRAY(Painted) items;
    ARRAY(Layer) layers; // the first is "0"
    Texts warnings;
    const char *omission; // as in Drawing; a constant
} Painting;

// The result shares no memory with the painting.
Drawing pdf_drawing_of(Arena *arena, const Painting *painting);

#endif
