// How much a drawn shape resembles each character, whatever its size and place.
//
// A shape is described by how much of its line runs in each of four directions in each cell of a grid. The two sides of
// an outline give nearly the same figures as the stroke between them, so one table serves all kinds of font.
#ifndef ORTHO_LETTERING_SHAPES_H
#define ORTHO_LETTERING_SHAPES_H

#include "base/table.h"
#include "lettering/ink.h"

enum { FEATURE_COUNT = 120, MOST_CHARACTERS = 96 };
enum { FEATURE_BYTES = 128 }; // padded with zeros, so that the compiler compares whole vectors

typedef struct {
    uint16_t character;
    int16_t bottom, top, width; // in hundredths of the height of capitals, from the baseline
    unsigned char features[FEATURE_BYTES];
} Prototype;

typedef struct {
    const Prototype *prototype;
    double distance; // zero for the same shape, up to 0.2 for the same letter in another font, and at most 2
} Match;

typedef struct {
    unsigned char features[FEATURE_BYTES];
    int count;
    Match matches[MOST_CHARACTERS]; // the best for each character, nearest first
} Shape;

// The shapes met so far. A sheet repeats its letters, and each is matched once. Zeroed, with the arena set, it is
// empty.
typedef struct {
    Arena *arena;
    ARRAY(const Shape *) known;
    Ints earlier; // for each, one more than the index of the one before it with the same key
    Table latest; // the same by key
} Shapes;

// The chords are those of an upright letter.
const Shape *shape_of(Shapes *shapes, const Chord *chords, int count);

#endif
