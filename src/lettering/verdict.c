#include "lettering/verdict.h"

// The characters that parts, holes and marks are not shaped like.
static const char TELLING[] = "23456789ABEFGKMNPQRSWYZabdefghkmpqrstwyzäöü%&";
// And those that they are so often shaped like that no context makes them text on their own.
static const char COMMONPLACE[] = "IlijLTOoUuVvXxHnc";
static const char CLOSED_AS_STROKES[] = "08BDOo.:°";

static const double IN_LINE = 0.004; // of the height of capitals
static const double TOUCH = 0.02;    // of the height of capitals
enum { SURE_WORD = 3 };              // different telling characters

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

static Vec piece_end(const Ink *ink, int piece, int end) {
    const Piece *own = &ink->pieces.at[piece];
    return end ? ink->chords.at[own->end_chord - 1].to : ink->chords.at[own->first_chord].from;
}

static bool is_closed(const Ink *ink, const Glyph *glyph, double reach) {
    for (int i = 0; i < 2 * glyph->pieces.count; i++) {
        Vec end = piece_end(ink, glyph->pieces.at[i / 2], i % 2);
        bool met = false;
        run_poll(ink->arena->run);
        for (int k = 0; k < 2 * glyph->pieces.count && !met; k++)
            met = k != i && vec_distance(end, piece_end(ink, glyph->pieces.at[k / 2], k % 2)) <= reach;
        if (!met)
            return false;
    }
    return true;
}

// Whether a broken line elsewhere lies in line with the glyph's left or right end.
static bool has_hidden_edge(const Ink *ink, const Glyph *glyph, int axis, double reach) {
    Box box = box_empty();
    EACH (const int, piece, glyph->pieces)
        box = box_join(box, ink->pieces.at[*piece].box);
    for (int end = 0; end < 2; end++) {
        Box strip = sight_box(1 - axis, end ? box.high : box.low, reach);
        EACH_NEAR (i, ink->piece_tree, strip) {
            const Piece *piece = &ink->pieces.at[i];
            int linetype = ink->drawing->entities.at[piece->entity].linetype;
            run_poll(ink->arena->run);
            if (ink->drawing->linetypes.at[linetype].pattern.count && box_encloses(strip, piece->box))
                return true;
        }
    }
    return false;
}

// Letters that are cut into the part are hollow, and have the pen of a view or show as hidden lines in another.
static bool is_engraved(const Ink *ink, const Row *row) {
    double reach = IN_LINE * row->band.height;
    int axis = vec_longest_axis(row->bearing.along), hidden = 0;
    bool hollow = false;
    EACH (const Glyph, glyph, row->glyphs) {
        if (!is_closed(ink, glyph, reach))
            return false;
        hollow |= glyph->read_as && !character_among(glyph->read_as->character, CLOSED_AS_STROKES);
    }
    const Entity *entity = &ink->drawing->entities.at[ink->pieces.at[row->glyphs.at[0].pieces.at[0]].entity];
    if (!hollow || (ink->drawing->plotted && entity->lineweight > ink->thinnest))
        return hollow;
    EACH (const Glyph, glyph, row->glyphs)
        hidden += has_hidden_edge(ink, glyph, axis, reach);
    return 2 * hidden > row->glyphs.count;
}

static Verdict verdict_on_strokes(const Tally *tally, int count) {
    if (tally->telling >= SURE_WORD && 2 * tally->read > count)
        return VERDICT_TEXT;
    if (tally->read == count && !tally->attached && (tally->telling > 1 || (tally->digits && tally->tall > 1)))
        return VERDICT_TEXT;
    bool row_of_slots = tally->uniform && count > 2;
    bool possible = tally->telling > 1 || (tally->peculiar && !tally->attached && 2 * tally->read > count);
    return possible && !row_of_slots ? VERDICT_POSSIBLE : VERDICT_GEOMETRY;
}

// No edge of a part is filled, so these need only to be no arrowheads, dots or parts of a logo.
static Verdict verdict_on_fills(const Tally *tally, const Row *row) {
    int count = row->glyphs.count;
    uint32_t first = row->glyphs.at[0].read_as ? row->glyphs.at[0].read_as->character : 0;
    if (2 * tally->read >= count && !(count == 1 && character_is_small(first)) &&
        (tally->telling || (tally->peculiar && tally->tall > 1 && !tally->uniform)))
        return VERDICT_TEXT;
    bool possible = tally->read == count && (tally->peculiar || !tally->uniform || character_is_digit(first));
    return possible ? VERDICT_POSSIBLE : VERDICT_GEOMETRY;
}

Verdict row_verdict(const Ink *ink, const Row *row) {
    Tally tally = tally_of(ink, row);
    if (ink->pieces.at[row->glyphs.at[0].pieces.at[0]].filled)
        return verdict_on_fills(&tally, row);
    Verdict verdict = verdict_on_strokes(&tally, row->glyphs.count);
    return verdict != VERDICT_GEOMETRY && is_engraved(ink, row) ? VERDICT_GEOMETRY : verdict;
}
