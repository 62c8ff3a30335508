// What the words on a sheet say about the part. Places are on the sheet, and sizes in millimetres on the part.
#ifndef ORTHO_PAGE_STATEMENTS_H
#define ORTHO_PAGE_STATEMENTS_H

#include "drawing/drawing.h"

// A dimension, tied to what it measures.
typedef struct {
    int entity;
    DimensionKind kind;
    const char *text;
    Vec place; // of the text

    // The ends of a length: where the extension lines point to on the part, or else the arrows' tips. An ordinate
    // starts at its origin. A radius, and a diameter that points at a circle, run from the centre to the arc. An angle
    // has a point on each leg.
    Vec from, to;
    Vec direction; // unit; a length is measured along it
    Vec apex;      // of an angle
    bool of_arc;   // `from` is the centre of an arc

    double nominal;      // radians for an angle; of limits, the round one or else their middle
    double step;         // of its last digit
    double below, above; // the deviations allowed, with their signs; zero if none are given
    int count;           // of the features that it applies to
    bool typical;        // it applies to all that are alike
    bool reference;      // it is in brackets
    bool certain;        // the text is known to belong to these points
} StatedSize;
typedef ARRAY(StatedSize) StatedSizes;

// A counterbore, a spot face or a countersink. Zero where the words give no size.
typedef struct {
    double diameter, depth;
    double angle;  // of a countersink, from side to side
    bool far_side; // also, or only, at the end away from the viewer
    bool near_side;
} HoleMouth;

// What a callout says of some equal holes, or of a thread on a shank. Zero where it gives no size.
typedef struct {
    int entity;
    const char *text; // all its lines
    Vec place;        // of the text
    bool has_tip;
    Vec tip; // of its leader

    int count;
    double diameter; // of the drill
    double depth;    // of the full diameter
    bool through;
    double point_angle; // of the drill, from side to side
    HoleMouth counterbore, countersink;

    const char *thread; // "M3x0.5 - 6H", "1/4-20 UNC"; empty if there is none
    double major, pitch;
    double tap_drill; // the usual one for that thread
    double thread_depth;
    bool thread_through;
} Callout;
typedef ARRAY(Callout) Callouts;

typedef enum { EDGE_NOTE_CHAMFER, EDGE_NOTE_FILLET } EdgeNoteKind;

// "2 x 45°", "C0.5", "all fillets R3".
typedef struct {
    EdgeNoteKind kind;
    const char *text;
    Vec place;
    bool has_tip; // otherwise it is a general note
    Vec tip;
    double size;
    double angle; // of a chamfer
    int count;
} EdgeNote;

typedef struct {
    StatedSizes sizes;
    Callouts callouts;
    ARRAY(EdgeNote) edge_notes;
    double thickness;       // of a plate or a sheet, by a note
    Doubles stock;          // the sizes in the name of a stock section: 40, 40 and 5 for "L 40x40x5"
    bool stock_is_flat;     // it is a bar or a plate, and has no walls
    const char *edge_break; // "Break all edges 0.2"; NULL if no note says so
    double unit;            // millimetres in the unit of the words: 25.4 on a sheet in inches
} Statements;

#endif
