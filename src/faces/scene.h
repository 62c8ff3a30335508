// Looks along lines of sight through a set of patches.
#ifndef ORTHO_FACES_SCENE_H
#define ORTHO_FACES_SCENE_H

#include "faces/complex.h"

typedef struct {
    const Complex *complex;
    Ints patches, links;
    BoxTree patch_tree, link_tree; // their items index the lists above
} Scene;

// Of the chosen patches, or of all if `choice` is NULL.
Scene scene_of(Arena *arena, const Complex *complex, Choice choice);

// Has no patches, and lacks the links that lie within one face whatever is chosen, and so explain no stroke.
Scene scene_of_lines(Arena *arena, const Scene *whole);

// A link beside a line of sight.
typedef struct {
    int link;
    Vec point, tangent; // where it comes nearest
    double distance;
} Passing;
typedef ARRAY(Passing) Passings;

// Replaces `passings` by the links that come within `reach` of the line through `point` along a coordinate axis.
void scene_passings(Arena *arena, const Scene *scene, int axis, Vec point, double reach, Passings *passings);

// Something that a line of sight goes through: the inside of a patch, or a link.
typedef struct {
    double depth;
    int patch, link; // one is -1
    bool rising;     // the patch's normal points along the axis
} Event;
typedef ARRAY(Event) Events;

// Replaces `events` by those on the line, by rising depth. `near` holds the passings of the same line.
void scene_events(Arena *arena, const Scene *scene, int axis, Vec point, const Passings *near, Events *events);

// The part of a stroke between two nodes or vertices, along which the same links explain it.
typedef struct {
    int stroke;
    double from, to;
    Vec point, tangent; // near its middle
} Span;
typedef ARRAY(Span) Spans;

Spans scene_spans(Arena *arena, const Scene *scene, int view);

// Whether the link is near enough to the span, and runs along it rather than across.
bool explains(const Scene *scene, int view, const Passing *passing, const Span *span);

// For each of the evidence's pieces, whether some link lies on it. Lines along the axes are taken to be explained.
bool *explained_pieces(Arena *arena, const Complex *complex);

// What a section does to a point, for a viewer at `side`.
typedef enum { CUT_AWAY, CUT_THROUGH, CUT_BEHIND, CUT_NONE } Cut;
Cut cut_at(const Evidence *evidence, int view, int side, Vec point);

// Whether a whole link lies in the cutting plane at a point of it, and so is an edge of the cut.
bool lies_in_cut(const Complex *complex, int view, int link, Vec point);

// Appends a point in each region of a section view that is wide enough to tell whether it is hatched.
void hatch_probes(Arena *arena, const Evidence *evidence, int view, Vecs *points);

#endif
