// The working copy of a drawing, on which the steps of the sheet stage record what each curve is.
#ifndef ORTHO_PAGE_PAGE_H
#define ORTHO_PAGE_PAGE_H

#include "geometry/box_tree.h"
#include "page/findings.h"
#include "phrases/sizes.h"

// How far the page's own hints are believed. Where they leave a doubt, the page is read in more than one way.
typedef enum {
    READING_USUAL,
    READING_LITERAL,    // whatever is set aside only on a doubtful hint stays in the part
    READING_THICK_ONLY, // continuous lines thinner than the outline are not the part's
} Reading;

// A curve on the sheet. The drawing's curves come first, in order; then leaders' segments and joined dashes.
typedef struct {
    Box box;
    Curve curve;
    double slack;
    Accuracy accuracy;
    bool all_round; // as for a Stroke
    int entity;
    Ints dashes; // the marks that it was joined from
    bool joined; // it is a dash of another mark
    Judgement judgement;
    bool doubtful; // it was set aside on a hint that may be wrong
    bool unsure;   // it is taken for the part's on a hint that may be wrong
    bool spare;    // it is unsure, and most likely a thread's: a solid gains nothing by showing it
    bool fixed;    // its role was given, not guessed
} Mark;

typedef struct {
    Box box;
    const Label *label;
    const char *folded; // in lower case
    bool taken;         // it belongs to a dimension or a leader
} Note;

// Notes that are read as one: a size with its stacked tolerances, or the lines of a callout.
typedef struct {
    Box box;
    const char *text;
    Ints notes;
    Vec middle, along; // it is written along this unit vector
    Vec half;          // half its width and height
    double height;     // of its letters
    bool taken;
} Passage;
typedef ARRAY(Passage) Passages;

// An arrowhead, or the dot or tick that stands for one.
typedef struct {
    Box box;
    Vec tip, direction; // it points along `direction`
    double length;      // zero for that of a LEADER entity
    double width;
    int entity;
    bool blunt;   // a dot or a tick, which points both ways
    double reach; // a line this close to a point goes through it
    Curves route; // its shaft, and the lines that go on from that
    Vec leg;      // the direction of the line that it points at squarely; zero if there is none
    Vec foot;     // where its extension line points to on the part, or else its tip
} Arrow;
typedef ARRAY(Arrow) Arrows;

// A text, and the length, angle or place on the sheet that it speaks of.
typedef struct {
    int entity;
    DimensionKind kind;            // DIMENSION_OTHER for a leader, which measures nothing
    Vec from, to, direction, apex; // as in a StatedSize; a leader points at `to`
    bool of_arc;
    Vec place;
    double measured, error; // in drawing units, or radians
    double factor;          // by which its program multiplies lengths; zero if not known
    const char *text;       // empty if the value is left to the program
    bool sized;             // the text is a size,
    SizeText size;          // and says this
    bool certain;           // the text is known to belong to these points
} Measure;

// Cut faces of a section: the loops of a HATCH or, without loops, whichever face lies round a plain hatch line.
typedef struct {
    Box box;
    Polygons loops;
} Shading;

// The trace of a cutting plane in a view.
typedef struct {
    const char *name; // "A"; may be empty
    Vec from, to;
    int across; // the sheet's axis at right angles to it
    int sight;  // the arrows point to the +1 or the -1 end of that axis; zero without arrows
} Cut;

// A note or a dimension that calls for a thread.
typedef struct {
    const char *text;
    Vec place;
    double diameter; // of a metric thread, in millimetres; otherwise zero
} ThreadNote;

typedef struct {
    Arena *arena;
    const Drawing *drawing;
    const SheetOptions *options;
    Reading reading;

    ARRAY(Mark) marks;
    BoxTree mark_tree;
    ARRAY(Note) notes; // the texts that can be seen, but for those of DIMENSION entities
    BoxTree note_tree;
    double touch; // curves this close were meant to meet

    Passages passages;
    Arrows arrows;
    int *turns; // for each entity: how many lines were drawn before it
    ARRAY(Measure) measures;
    ARRAY(Shading) shadings;
    ARRAY(Cut) cuts;
    ARRAY(ThreadNote) thread_notes;
    ProjectionAngle stated_angle; // by a symbol or in words

    bool unseen_shown; // layers that are off or frozen are read, since there is nothing else
    Sheet sheet;       // the findings
} Page;

// Copies the drawing's curves and texts, and gives each curve its first role by pen and layer.
Page page_open(Arena *arena, const Drawing *drawing, const SheetOptions *options, Reading reading);

// To be called after marks were added.
void page_index(Page *page);

bool page_shows(const Page *page, int entity);

// Fills in the sheet's judgements on the drawing's curves and entities.
void page_close(Page *page);

#define ASSUME(page, ...) PUSH((page)->arena, (page)->sheet.assumptions, arena_format((page)->arena, __VA_ARGS__))
#define WARN(page, ...) PUSH((page)->arena, (page)->sheet.warnings, arena_format((page)->arena, __VA_ARGS__))

// A number for a sentence, to three decimals at most; and a point, as "(12.5, 40)".
const char *page_number(const Page *page, double value);
const char *page_place(const Page *page, Vec point);

static inline bool mark_is_part(const Mark *mark) {
    return mark->judgement.role <= ROLE_HIDDEN && !mark->joined;
}
static inline bool mark_is_visible(const Mark *mark) {
    return mark->judgement.role == ROLE_VISIBLE && !mark->joined;
}
static inline bool mark_is_line(const Mark *mark) {
    return mark->curve.kind == CURVE_LINE;
}
static inline Vec mark_end(const Mark *mark, int end) {
    return curve_tip(&mark->curve, end);
}
static inline int mark_nearer_end(const Mark *mark, Vec point) {
    return vec_distance(mark_end(mark, 1), point) < vec_distance(mark_end(mark, 0), point);
}
static inline double mark_size(const Mark *mark) {
    return box_diagonal(mark->box);
}
bool mark_is_circle(const Mark *mark);

// Whether it is a line in that direction, or against it, as closely as a drafter draws.
bool mark_runs_along(const Mark *mark, Vec direction);

// Gives it another role, unless its own is fixed.
void mark_set_aside(Mark *mark, Role role, const char *reason);

// The same on a hint that may be wrong. The literal reading leaves the mark as it is.
void mark_doubt(const Page *page, Mark *mark, Role role, const char *reason);

// Whether no other curve of the part comes within `reach` of that end. Lines that overlap the mark do not count.
bool mark_end_is_free(const Page *page, const Mark *mark, int end, double reach);

// Whether that end meets another curve of the part away from the ends of that curve.
bool mark_end_abuts(const Page *page, const Mark *mark, int end);

// The distance of a point from the endless line through a mark that is a line.
static inline double distance_from_axis(const Mark *line, Vec point) {
    return vec_length(vec_across(vec_sub(point, line->curve.origin), line->curve.u));
}

// Of chords that stand in for curves: far less than `touch`.
double page_sag(const Page *page);

// The distance of a point from a box; zero inside it.
double distance_to_box(Vec point, Box box);

#endif
