#include "lettering/verdict.h"

// The characters that parts, holes and marks are not shaped like.
static const char TELLING[] = "23456789ABEFGKMNPQRSWYZabdefghkmpqrstwyzäöü%&";
// And those that they are so often shaped like that no context makes them text on their own.
static const char COMMONPLACE[] = "IlijLTOoUuVvXxHnc";

static const double TOUCH = 0.02;      // of the height of capitals
static const double LINE_BESIDE = 1.3; // likewise, from the middle of a dimension's value to its line
static const double PARALLEL_SINE = 0.02;
enum { SURE_WORD = 3 }; // different telling characters

typedef struct {
    int read, tall, attached;
    int telling;  // different characters that are well read and stand free
    int digits;   // among those
    int peculiar; // letters and digits that are not commonplace
    bool uniform; // all are the same character
} Tally;

static Tally tally_of(const Ink *ink, const Row *row) {
    Tally tally = {.uniform = true};
    bool seen[UINT8_MAX + 1] = {false};
    EACH (const Glyph, glyph, row->glyphs) {
        if (!glyph->read_as)
            continue;
        uint32_t character = glyph->read_as->character;
        bool attached = ink_is_attached(ink, &glyph->pieces, TOUCH * row->band.height);
        tally.read++;
        tally.attached += attached;
        tally.tall += prototype_is_tall(glyph->read_as);
        tally.uniform &= row->glyphs.at[0].read_as && row->glyphs.at[0].read_as->character == character;
        tally.peculiar += character_is_alphanumeric(character) && !character_among(character, COMMONPLACE) &&
                          glyph->cost < COST_SURE && glyph->intricate;
        if (!attached && glyph->cost < COST_SURE && character_among(character, TELLING) && !seen[character]) {
            seen[character] = true;
            tally.telling++;
            tally.digits += character_is_digit(character);
        }
    }
    return tally;
}

static bool has_dimension_line(const Ink *ink, const Row *row) {
    Box box = ink->pieces.at[row->glyphs.at[0].pieces.at[0]].box;
    Vec line = ink_line_beside(ink, box, LINE_BESIDE * row->band.height);
    return vec_length(line) > 0 && vec_sine(line, row->bearing.along) < PARALLEL_SINE;
}

Verdict row_verdict(const Ink *ink, const Row *row) {
    int count = row->glyphs.count;
    if (!count)
        return VERDICT_GEOMETRY;
    Tally tally = tally_of(ink, row);
    bool whole = tally.read == count && !tally.attached;
    // No edge of a part is filled, so a filled shape needs only to be no arrowhead or dot.
    if (ink->pieces.at[row->glyphs.at[0].pieces.at[0]].filled) {
        if (2 * tally.read >= count && (tally.telling || (tally.peculiar && tally.tall > 1 && !tally.uniform)))
            return VERDICT_TEXT;
        return whole && (tally.peculiar || !tally.uniform) ? VERDICT_POSSIBLE : VERDICT_GEOMETRY;
    }
    if (tally.telling >= SURE_WORD && 2 * tally.read > count)
        return VERDICT_TEXT;
    if (whole && (tally.telling > 1 || (tally.digits && (tally.tall > 1 || has_dimension_line(ink, row)))))
        return VERDICT_TEXT;
    bool row_of_slots = tally.uniform && count > 2;
    bool possible = tally.telling > 1 || (tally.peculiar && !tally.attached && 2 * tally.read > count);
    return possible && !row_of_slots ? VERDICT_POSSIBLE : VERDICT_GEOMETRY;
}
