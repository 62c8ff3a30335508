// Ink seen as one character of a line of text, and what it costs to read it as this or that one.
#ifndef ORTHO_LETTERING_GLYPHS_H
#define ORTHO_LETTERING_GLYPHS_H

#include "lettering/shapes.h"

// Costs add a shape's distance to its misplacement on the line.
#define COST_SURE 0.22
#define COST_UNREAD 0.38

enum { DIAMETER_SIGN = 0xD8, DEGREE_SIGN = 0xB0, DEPTH_SIGN = 0x21A7 };

// Coordinates in which a line of text runs along x and stands upright.
typedef struct {
    Vec along;
    double slant; // how far italics lean for each unit of height
} Bearing;

static inline Vec bearing_from_sheet(Bearing bearing, Vec point) {
    double y = point.y * bearing.along.x - point.x * bearing.along.y;
    return vec(vec_dot(point, bearing.along) - bearing.slant * y, y, 0);
}
static inline Vec bearing_to_sheet(Bearing bearing, Vec point) {
    Vec up = vec(-bearing.along.y, bearing.along.x, 0);
    return vec_step(vec_scale(up, point.y), bearing.along, point.x + bearing.slant * point.y);
}

// Where the capitals of a line stand.
typedef struct {
    double baseline, height;
} Band;

typedef struct {
    Ints pieces;
    Box box;        // in its bearing
    double extent;  // of its largest blot: the shape of a dot says little
    double length;  // of its blots
    bool intricate; // one of its blots is
    const Shape *shape;
    const Prototype *read_as; // NULL if it is unread
    double cost;
} Glyph;
typedef ARRAY(Glyph) Glyphs;

Box piece_box_in(const Ink *ink, int piece, Bearing bearing);

// Sets the shape from the pieces.
void glyph_match(const Ink *ink, Shapes *shapes, Bearing bearing, Glyph *glyph);

double glyph_cost(const Glyph *glyph, const Match *match, Band band);

// Sets what it is read as, and the cost.
void glyph_read(Glyph *glyph, Band band);

// The band in which the glyph would be exactly that prototype.
Band glyph_band(const Glyph *glyph, const Prototype *prototype);

// As high as a small letter at least.
bool prototype_is_tall(const Prototype *prototype);

bool character_among(uint32_t character, const char *utf8);

static inline bool character_is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}
static inline bool character_is_capital(uint32_t character) {
    return character >= 'A' && character <= 'Z';
}
static inline bool character_is_small(uint32_t character) {
    return (character >= 'a' && character <= 'z') || (character > 0xDF && character <= 0xFF);
}
static inline bool character_is_alphanumeric(uint32_t character) {
    return character_is_digit(character) || character_is_capital(character) || character_is_small(character);
}

#endif
