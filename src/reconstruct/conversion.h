// All that the stages made of one drawing, and its findings put in the user's terms. Every writer starts from this.
#ifndef ORTHO_RECONSTRUCT_CONVERSION_H
#define ORTHO_RECONSTRUCT_CONVERSION_H

#include "orthosolid.h"
#include "page/findings.h"
#include "reconstruct/reconstruct.h"

// Counts of solids above this are given in round figures.
#define LARGEST_EXACT_COUNT 1e15

// A stage that was not reached, or did not finish, leaves NULL.
typedef struct {
    const char *file; // without its folder
    const char *name; // of the part
    ortho_status status;
    const char *message;
    const Drawing *drawing;
    const Sheet *sheet;
    const Layout *layout; // the one that was used, or else the likeliest
    const Outcome *outcome;
} Conversion;

static inline int solid_count(const Conversion *conversion) {
    return conversion->outcome ? conversion->outcome->solutions.count : 0;
}

static inline bool is_mirrored(const Conversion *conversion) {
    return conversion->outcome && conversion->outcome->mirrored;
}

static inline bool is_third_angle(const Conversion *conversion) {
    return conversion->layout->third_angle != is_mirrored(conversion);
}

static inline bool is_unique(const Outcome *outcome) {
    return outcome->count_complete && outcome->solution_count == 1;
}

int hidden_line_count(const View *view);
int face_count_of_kind(const Solid *solid, SurfaceKind kind);

// A departure as it lies on the sheet.
typedef struct {
    DepartureKind kind;
    const char *view;
    Curve curve;   // in the drawing's own coordinates
    Ints entities; // drawn there
    const char *message;
} Mark;
typedef ARRAY(Mark) Marks;

// The departures of a solid, or the unexplained lines if there is none.
Marks conversion_marks(Arena *arena, const Conversion *conversion, int solid);

// Why there is no solid, with the first few places.
const char *conversion_refusal(Arena *arena, const Conversion *conversion);

// What every stage assumed on the way to a solid, or as far as the run came.
Texts conversion_assumptions(Arena *arena, const Conversion *conversion, int solid);
Texts conversion_warnings(Arena *arena, const Conversion *conversion);

#endif
