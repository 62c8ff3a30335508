// The drawing's small strokes and fills, and the blots that they make where they touch.
#ifndef ORTHO_LETTERING_INK_H
#define ORTHO_LETTERING_INK_H

#include "drawing/drawing.h"
#include "geometry/box_tree.h"

typedef struct {
    Vec from, to;
    bool inner; // it has ink on both sides, as where two triangles of one letter meet
} Chord;

// A stroked entity, a stretch of a large one, or one outline of a filled entity with its holes.
typedef struct {
    Box box;
    int entity;
    uint64_t pen;
    int first_curve, end_curve; // of the drawing; none if it is filled
    int first_chord, end_chord; // none if it is too large for a letter
    bool filled;
    bool taken; // a label stands for it
} Piece;

// Pieces that follow on in the file and touch. Most letters are one blot, and none has a part of one.
typedef struct {
    Box box;
    int first_piece, end_piece;
    double length;  // of its strokes or its outline
    bool intricate; // it is more than a straight stroke, a circle, or a filled arrowhead
} Blot;

typedef struct {
    Arena *arena;
    const Drawing *drawing;
    double largest; // the diagonal of the largest letter that the sheet may have
    int thinnest;   // lineweight
    ARRAY(Chord) chords;
    ARRAY(Piece) pieces; // in the file's order
    ARRAY(Blot) blots;   // likewise
    BoxTree piece_tree;
} Ink;

Ink ink_of(Arena *arena, const Drawing *drawing);

static inline const Piece *blot_piece(const Ink *ink, int blot) {
    return &ink->pieces.at[ink->blots.at[blot].first_piece];
}

// Whether one of the strokes ends on a line that leads away from them all, as the lines of a view do.
bool ink_is_attached(const Ink *ink, const Ints *pieces, double reach);

// The direction of the nearest slanted line that passes within `reach` of the box's middle and is longer than the box;
// else zero.
Vec ink_slanted_line_beside(const Ink *ink, Box box, double reach);

#endif
