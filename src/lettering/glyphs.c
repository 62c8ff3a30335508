#include "lettering/glyphs.h"

#include "base/text.h"

// Lengths are in heights of capitals.
static const double LETTER_SLACK = 0.05, SIGN_SLACK = 0.14; // fonts differ this much in where they put a character
static const double HEIGHT_WEIGHT = 3, WIDTH_WEIGHT = 0.3;
static const double THIN = 0.2;         // widths below this hardly differ
static const double FULL_SHAPE = 0.55;  // the shape of anything smaller counts for less
static const double DOT_MISMATCH = 0.7; // and a dot's is never further than this from any other's
enum { TALL = 60 };                     // hundredths

Box piece_box_in(const Ink *ink, int piece, Bearing bearing) {
    Box box = box_empty();
    for (int i = ink->pieces.at[piece].first_chord; i < ink->pieces.at[piece].end_chord; i++) {
        box = box_add(box, bearing_from_sheet(bearing, ink->chords.at[i].from));
        box = box_add(box, bearing_from_sheet(bearing, ink->chords.at[i].to));
    }
    return box;
}

void glyph_match(const Ink *ink, Shapes *shapes, Bearing bearing, Glyph *glyph) {
    ARRAY(Chord) chords = {0};
    EACH (const int, index, glyph->pieces) {
        const Piece *piece = &ink->pieces.at[*index];
        for (const Chord *chord = &ink->chords.at[piece->first_chord]; chord < &ink->chords.at[piece->end_chord];
             chord++)
            if (!chord->inner)
                PUSH(shapes->arena, chords,
                     (Chord){bearing_from_sheet(bearing, chord->from), bearing_from_sheet(bearing, chord->to), false});
    }
    glyph->shape = shape_of(shapes, chords.at, chords.count);
}

static double square(double x) {
    return x * x;
}

static double shape_cost(const Glyph *glyph, const Match *match, Band band) {
    if (glyph->extent >= FULL_SHAPE * band.height)
        return match->distance;
    return lesser(match->distance, DOT_MISMATCH) * square(glyph->extent / (FULL_SHAPE * band.height));
}

double glyph_cost(const Glyph *glyph, const Match *match, Band band) {
    const Prototype *prototype = match->prototype;
    double slack = character_is_alphanumeric(prototype->character) ? LETTER_SLACK : SIGN_SLACK;
    double bottom = (glyph->box.low.y - band.baseline) / band.height - prototype->bottom / 100.0;
    double top = (glyph->box.high.y - band.baseline) / band.height - prototype->top / 100.0;
    double width = box_span(glyph->box).x / band.height + THIN, usual = prototype->width / 100.0 + THIN;
    double misplacement = square(greater(0, fabs(bottom) - slack)) + square(greater(0, fabs(top) - slack));
    // Within the slack the nearer still wins, which tells a comma from a full stop.
    misplacement += (square(bottom) + square(top)) * LETTER_SLACK;
    return shape_cost(glyph, match, band) + HEIGHT_WEIGHT * misplacement +
           WIDTH_WEIGHT * square(width - usual) / (width * usual);
}

void glyph_read(Glyph *glyph, Band band) {
    glyph->read_as = NULL;
    glyph->cost = COST_UNREAD;
    for (const Match *match = glyph->shape->matches; match < glyph->shape->matches + glyph->shape->count; match++) {
        if (shape_cost(glyph, match, band) >= glyph->cost)
            break;
        double cost = glyph_cost(glyph, match, band);
        if (cost < glyph->cost) {
            glyph->cost = cost;
            glyph->read_as = match->prototype;
        }
    }
}

Band glyph_band(const Glyph *glyph, const Prototype *prototype) {
    double height = box_span(glyph->box).y * 100 / (prototype->top - prototype->bottom);
    return (Band){glyph->box.low.y - height * prototype->bottom / 100, height};
}

bool prototype_is_tall(const Prototype *prototype) {
    return prototype->top - prototype->bottom >= TALL && prototype->character != ':' && prototype->character != ';';
}

bool character_among(uint32_t character, const char *utf8) {
    uint32_t other = 0;
    for (size_t length = 0; *utf8 && (length = utf8_decode(utf8, UTF8_LONGEST, &other)); utf8 += length)
        if (other == character)
            return true;
    return false;
}
