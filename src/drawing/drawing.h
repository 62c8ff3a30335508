// What a sheet shows, as plain data of no format.
//
// Everything lies at z = 0, in drawing units, with blocks expanded and properties resolved through layers and inserts.
// Texts are UTF-8 and never NULL.
#ifndef ORTHO_DRAWING_DRAWING_H
#define ORTHO_DRAWING_DRAWING_H

#include "geometry/curve.h"

#include <stdint.h>

typedef struct {
    const char *name;
    Doubles pattern; // dashes are positive, gaps negative, dots zero; empty if continuous or not defined in the file
    bool undefined;
    bool measured; // it is not the file's, but was found from a row of separate strokes
} Linetype;

typedef struct {
    const char *name;
    bool off, frozen, unplotted;
    int linetype, lineweight, colour; // what its entities get by default
} Layer;

typedef enum {
    ENTITY_LINE,
    ENTITY_ARC,
    ENTITY_CIRCLE,
    ENTITY_ELLIPSE,
    ENTITY_SPLINE,
    ENTITY_POLYLINE, // either kind of a DXF; one stroked subpath of a plot
    ENTITY_INSERT,   // one for each copy of an array
    ENTITY_TEXT,     // TEXT, MTEXT, ATTRIB, TOLERANCE
    ENTITY_DIMENSION,
    ENTITY_LEADER,
    ENTITY_HATCH,
    ENTITY_SOLID,   // SOLID, TRACE; a filled path of a plot
    ENTITY_PICTURE, // a raster image
} EntityKind;

// Of two strokes in line on a plot, which may be a short hidden line or the remains of any other.
#define LINETYPE_TWO_STROKES "two strokes"

enum { NO_ENTITY = -1, LINEWEIGHT_DEFAULT = -3, COLOUR_DEFAULT = 7 };

// An entity of a block appears once for each time that it is placed.
typedef struct {
    EntityKind kind;
    const char *type;   // as in the file: "LWPOLYLINE"
    const char *handle; // may be empty
    const char *block;  // the block that an insert or a dimension places; else empty
    int line;           // where it starts in the file; in a binary file, the line that it would have as text
    int parent;         // the insert or dimension that placed it, or NO_ENTITY
    int layer, linetype;
    int lineweight;               // hundredths of a millimetre, or LINEWEIGHT_DEFAULT
    int colour;                   // AutoCAD colour index
    int first_curve, curve_count; // its own curves, in the order drawn; those of an insert belong to its children
    bool annotation;              // it is, or was placed by, a dimension, a leader or a table
    uint32_t rgb;                 // of a plot's entity, as 0xRRGGBB
    double grain;                 // the step to which its coordinates were rounded; zero if that is too fine to matter
    int traced_with;              // one more than the entity whose curve stands for this one's too; otherwise zero
    bool lettering;               // it is a letter or a sign, or a stroke of one, and a label stands for it
    bool unseen;                  // its layer is off or frozen, an insert above it is frozen, or it is invisible
} Entity;

// A polyline gives a curve for each segment, and a spline one for each stretch between corners. None has zero length.
// Circles and ellipses run either way round. A plot has only lines, and a spline of two knots for each Bezier curve.
typedef struct {
    Curve curve;
    int entity;
    double slack; // how far the curve meant may lie from this one: a spline given only by points on it
    Accuracy accuracy;
} DrawnCurve;

typedef struct {
    int entity;
    const char *text; // without formatting; lines end in '\n'; %%c and the like are the signs that they stand for
    Vec place;        // the point that it is attached by
    double height, angle;
    Box box; // in a DXF, estimated from the number of characters
} Label;

typedef enum {
    DIMENSION_LINEAR, // along `direction`
    DIMENSION_ALIGNED,
    DIMENSION_ANGULAR,
    DIMENSION_DIAMETER,
    DIMENSION_RADIUS,
    DIMENSION_ORDINATE,
    DIMENSION_OTHER,
} DimensionKind;

typedef struct {
    int entity;
    DimensionKind kind;
    Vec from, to;         // the points measured between; for a radius the centre and a point of the arc
    Vec direction;        // of the measurement
    Vec text_place;       // the middle of the text
    double measured;      // from the points, in drawing units; zero for angular and other kinds
    double factor;        // DIMLFAC, from its own overrides or its style: the text is meant to be measured * factor
    const char *override; // the text as typed, without formatting; empty, or with "<>", where the value is automatic
    const char *text; // as displayed: "Ø8 ↧ 5", "1 1/2\"", limits as "60.2 59.8". From its block, or else its style
} Dimension;

typedef ARRAY(Curves) HatchLoops;

typedef struct {
    int entity;
    bool solid;
    double angle;     // of the pattern's first family of lines
    HatchLoops loops; // the curves of each are in order, but each may run either way
} Hatch;

// A filled triangle or quadrangle, as arrowheads are.
typedef struct {
    int entity;
    int corner_count;
    Vec corners[4]; // in order round it
} Fill;

// Any other filled shape of a plot: a letter's outline, a dot, a logo.
typedef struct {
    int entity;
    Box box;
    Polygons loops; // last point not repeated
} FilledShape;

typedef struct {
    int entity;
    Box box;
} RasterImage;

typedef enum { FORMAT_DXF, FORMAT_PDF, FORMAT_DWG } DrawingFormat;

typedef struct {
    int entity;
    Vecs points; // from the arrow's tip
} Leader;

typedef enum { MEASUREMENT_UNSTATED, MEASUREMENT_IMPERIAL, MEASUREMENT_METRIC } Measurement;

typedef struct Drawing {
    ARRAY(Entity) entities; // in the file's order, each parent before its children
    ARRAY(DrawnCurve) curves;
    ARRAY(Label) labels;
    ARRAY(Dimension) dimensions;
    ARRAY(Hatch) hatches;
    ARRAY(Fill) fills;
    ARRAY(FilledShape) filled_shapes;
    ARRAY(RasterImage) images;
    ARRAY(Leader) leaders;
    ARRAY(Layer) layers;
    ARRAY(Linetype) linetypes; // the first is CONTINUOUS

    DrawingFormat format;
    bool plotted;         // the units are millimetres of paper, so nothing but the sheet's words gives the part's size
    Box paper;            // of a plot
    int page, page_count; // of a plot, counted from one

    const char *version; // "R12" to "R2018"; empty if the file does not say
    bool binary, paper_space;
    const char *layout;          // the name of the one that was read, or NULL
    double viewport_scale;       // at which it shows the model, which the reader has undone; else zero
    int units;                   // $INSUNITS; zero if absent
    double millimetres_per_unit; // zero if the units are not given
    const char *unit_name;       // "inches"; empty likewise
    Measurement measurement;     // $MEASUREMENT: a weak hint, which says only which template was used

    double length;        // of all curves but those of annotation
    Box box;              // likewise; empty if there are none
    double stored_length; // the same of a DXF's model space as it is stored, or of the layout if that has no curves
    Box stored_box;
    Texts warnings;
    const char *omission; // the first warning of lines that the sheet shows but that could not be read, or NULL

    struct Drawing *alternative; // another space of the file that may hold the sheet instead, or NULL
} Drawing;

#endif
