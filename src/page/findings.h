// What is found on a sheet: what is the part and what is not, where the views are, and at what scale.
#ifndef ORTHO_PAGE_FINDINGS_H
#define ORTHO_PAGE_FINDINGS_H

#include "drawing/drawing.h"
#include "page/statements.h"
#include "tidy/tidy.h"
#include "views/layout.h"

// The layer on which departures are marked. It is ignored, so that a marked drawing can be mended and built as it is.
#define LAYER_MARKS "ORTHO_MARKS"

typedef enum { ANGLE_UNKNOWN, ANGLE_FIRST, ANGLE_THIRD } ProjectionAngle;

typedef enum { TREAT_VISIBLE, TREAT_HIDDEN, TREAT_CENTRE, TREAT_IGNORED } Treatment;

// A later override wins over an earlier one.
typedef struct {
    const char *name; // of a layer or a linetype; case does not matter, and * stands for any characters
    bool linetype;
    Treatment treatment;
} PenOverride;

// Zero leaves a choice to the drawing.
typedef struct {
    ProjectionAngle angle;
    double millimetres_per_unit;
    double scale;          // drawn over true length: 0.5 for 1:2
    double tolerance;      // millimetres on the part
    double thickness;      // of a plate shown in one view, in millimetres
    int part;              // which of several, counted from one
    bool trust_dimensions; // where they contradict the lines
    const PenOverride *overrides;
    int override_count;
} SheetOptions;

// What a piece of the drawing was taken for. All but the first two are set aside.
typedef enum {
    ROLE_VISIBLE,
    ROLE_HIDDEN,
    ROLE_CENTRE_LINE, // pitch circles too
    ROLE_CENTRE_MARK,
    ROLE_DIMENSION,
    ROLE_LEADER,
    ROLE_NOTE, // text, and the boxes and symbols that go with it
    ROLE_FRAME,
    ROLE_TITLE_BLOCK,
    ROLE_HATCH,
    ROLE_CUTTING_PLANE,
    ROLE_THREAD,
    ROLE_CONSTRUCTION,
    ROLE_PICTORIAL, // an isometric or other oblique view
    ROLE_DETAIL,
    ROLE_UNPLACED, // a figure that lines up with no view
    ROLE_UNSEEN,   // on a layer that is off, frozen or not plotted
    ROLE_IGNORED,  // by an override
    ROLE_BLOCK,    // an insert, whose entities have roles of their own
    ROLE_COUNT
} Role;

// A few words in lower case: "centre line".
const char *role_name(Role role);

typedef struct {
    Role role;
    const char *reason; // a clause in lower case: "its linetype is a chain of long and short dashes"
} Judgement;

typedef enum {
    SOURCE_DEFAULT,
    SOURCE_OPTION,
    SOURCE_HEADER,     // $INSUNITS
    SOURCE_DIMENSIONS, // stated over measured lengths
    SOURCE_NOTE,
    SOURCE_SIZE, // the part would be absurdly large or small otherwise
} Source;

// "default", "option", "header", "dimensions", "note" or "size".
const char *source_name(Source source);

// A thread drawn by convention. The part gets the plain hole or shank.
typedef struct {
    Vec place;           // on the sheet
    bool internal;       // a tapped hole
    double major, minor; // diameters, in millimetres
    const char *note;    // "M4x0.7 - 6H"; empty if there is none
} Thread;

// A dimension whose text is not what the lines measure. The lines are believed.
typedef struct {
    int entity;
    Vec place; // on the sheet
    const char *text;
    double stated, measured; // in the units of the text
} Contradiction;

typedef struct {
    ARRAY(Layout) layouts; // best first
    const char *problem;   // if there is no layout: why, and what would help, in whole sentences; otherwise NULL

    // Values of the option `tolerance` that are worth a try if no layout gives a faithful solid; zero where there is
    // none.
    double other_tolerances[OTHER_TOLERANCES];

    // As the first layout has it.
    Judgement *curves;   // for each of the drawing's curves
    Judgement *entities; // for each entity; a polyline is judged by its first curve

    double millimetres_per_unit;
    const char *unit_name; // "millimetres"
    Source units_source;
    double scale; // drawn over true length
    Source scale_source;
    bool scale_is_fitted; // it is no usual one, and only as exact as the dimensions allow

    Statements statements;
    ARRAY(Thread) threads;
    ARRAY(Contradiction) contradictions;
    Texts assumptions; // whole sentences; each layout has more of its own
    Texts warnings;    // whole sentences, one for each contradiction among them; the reader's are not repeated
} Sheet;

// "front", "top", "left", "section A-A". `mirrored` says that the other projection angle proved right.
const char *view_name(const View *view, bool mirrored);

#endif
