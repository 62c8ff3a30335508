#include "lettering/spelling.h"

#include "base/text.h"

typedef enum { KIND_DIGIT, KIND_CAPITAL, KIND_SMALL, KIND_SIGN, KIND_COUNT } Kind;

static const double COST_OF_CHANGE = 0.07;  // from digits to letters within a word, or from small letters to capitals
static const double COST_OF_LETTER = 0.012; // on a drawing, what may be a digit is more often one
static const double COST_OF_RARITY = 0.04;
static const double DIGIT_MARGIN = 0.03;
// In heights of capitals.
static const double SPACE = 0.26;           // beyond the usual gap
static const double WIDEST_USUAL_GAP = 0.4; // a greater one is a space, however common
static const double NUMBER_SPACE = 0.7;     // within a number, since narrow digits and points stand in wide cells
static const double NARROWEST_CELL = 0.3;
// A font of even pitch leaves wide gaps round its narrow letters, but only a space lengthens the pitch.
static const double SPACED_PITCH = 1.2;
enum { PITCH_WITNESSES = 4 };

// The best reading of a glyph among the characters of one kind, and the cheapest way to it from the row's start.
typedef struct {
    const Prototype *prototype; // NULL if there is none
    double cost, total;
    Kind previous;
} Choice;
typedef struct {
    Choice of[KIND_COUNT];
    double second_digit; // the cost of the next best
    double gap, pitch;   // from the glyph before
    bool spaced;
} Choices;

static Kind kind_of(uint32_t character) {
    return character_is_digit(character)     ? KIND_DIGIT
           : character_is_capital(character) ? KIND_CAPITAL
           : character_is_small(character)   ? KIND_SMALL
                                             : KIND_SIGN;
}

static Choices choices_for(const Glyph *glyph, Band band) {
    Choices choices = {.second_digit = INFINITY};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        choices.of[kind].cost = INFINITY;
    for (int i = 0; i < glyph->shape->count && glyph->read_as; i++) {
        const Match *match = &glyph->shape->matches[i];
        uint32_t character = match->prototype->character;
        Kind kind = kind_of(character);
        Choice *choice = &choices.of[kind];
        double cost = glyph_cost(glyph, match, band);
        if (cost > COST_UNREAD + COST_OF_CHANGE)
            continue;
        cost += (kind == KIND_DIGIT ? 0 : COST_OF_LETTER) +
                (character_among(character, ";[]*<>&×⌴⌵□") ? COST_OF_RARITY : 0);
        if (kind == KIND_DIGIT)
            choices.second_digit = lesser(choices.second_digit, greater(cost, choice->cost));
        if (cost < choice->cost)
            *choice = (Choice){.prototype = match->prototype, .cost = cost};
    }
    if (!glyph->read_as)
        choices.of[KIND_SIGN].cost = 0;
    return choices;
}

static double cost_of_following(const Prototype *first, const Prototype *second) {
    if (!first || !second)
        return 0;
    Kind from = kind_of(first->character), to = kind_of(second->character);
    if (from == to) // "Gl" begins more words than "GI"
        return from == KIND_CAPITAL && second->character == 'I' ? COST_OF_LETTER / 2 : 0;
    if (from == KIND_SIGN || to == KIND_SIGN)
        return character_among(from == KIND_SIGN ? first->character : second->character, ".,:-+±Ø°") &&
                       (from == KIND_DIGIT || to == KIND_DIGIT)
                   ? 0
                   : COST_OF_CHANGE / 2;
    if (from == KIND_CAPITAL && to == KIND_SMALL)
        return 0;
    // Radii, threads, chamfers, fits, counts and units.
    if ((to == KIND_DIGIT && character_among(first->character, "RMCHhxX")) ||
        (from == KIND_DIGIT && character_among(second->character, "HhxXm")))
        return COST_OF_LETTER;
    return COST_OF_CHANGE;
}

static void find_spaces(Arena *arena, const Row *row, Choices *choices) {
    Doubles gaps = {0}, pitches = {0};
    for (int i = 1; i < row->glyphs.count; i++) {
        Box left = row->glyphs.at[i - 1].box, right = row->glyphs.at[i].box;
        double spare = greater(0, NARROWEST_CELL - box_span(left).x / row->band.height) +
                       greater(0, NARROWEST_CELL - box_span(right).x / row->band.height);
        choices[i].gap = (right.low.x - left.high.x) / row->band.height - spare / 2;
        choices[i].pitch = box_middle(right).x - box_middle(left).x;
        PUSH(arena, gaps, choices[i].gap);
        PUSH(arena, pitches, choices[i].pitch);
    }
    SORT(pitches, compare_doubles);
    double least_pitch = pitches.count >= PITCH_WITNESSES ? SPACED_PITCH * pitches.at[(pitches.count - 1) / 2] : 0;
    SORT(gaps, compare_doubles);
    double usual = gaps.count ? gaps.at[(gaps.count - 1) / 2] : 0;
    if (usual > WIDEST_USUAL_GAP)
        usual = lesser(gaps.at[0], WIDEST_USUAL_GAP);
    for (int i = 1; i < row->glyphs.count; i++)
        choices[i].spaced = choices[i].gap > greater(usual, 0) + SPACE && choices[i].pitch > least_pitch;
}

static void choose(Row *row, Choices *choices) {
    for (int i = 0; i < row->glyphs.count; i++) {
        for (Choice *choice = choices[i].of; choice < choices[i].of + KIND_COUNT; choice++) {
            choice->total = i ? INFINITY : choice->cost;
            for (Kind kind = 0; i && kind < KIND_COUNT; kind++) {
                const Choice *before = &choices[i - 1].of[kind];
                double total = before->total + choice->cost +
                               (choices[i].spaced ? 0 : cost_of_following(before->prototype, choice->prototype));
                if (total < choice->total) {
                    choice->total = total;
                    choice->previous = kind;
                }
            }
        }
    }
    Kind kind = 0;
    for (Kind other = 0; other < KIND_COUNT; other++)
        if (choices[row->glyphs.count - 1].of[other].total < choices[row->glyphs.count - 1].of[kind].total)
            kind = other;
    for (int i = row->glyphs.count - 1; i >= 0; i--) {
        const Choice *choice = &choices[i].of[kind];
        bool doubtful = kind == KIND_DIGIT && choices[i].second_digit < choice->cost + DIGIT_MARGIN;
        row->glyphs.at[i].read_as = doubtful ? NULL : choice->prototype;
        kind = choice->previous;
    }
}

const char *character_as_text(Arena *arena, uint32_t character) {
    if (character < 0x80)
        return arena_format(arena, "%c", character);
    if (character < 0x800)
        return arena_format(arena, "%c%c", 0xC0 | character >> 6, 0x80 | (character & 0x3F));
    return arena_format(arena, "%c%c%c", 0xE0 | character >> 12, 0x80 | (character >> 6 & 0x3F),
                        0x80 | (character & 0x3F));
}

static uint32_t character_of(const Glyph *glyph) {
    return glyph->read_as ? glyph->read_as->character : REPLACEMENT_CHARACTER;
}

static bool is_within_number(uint32_t left, uint32_t right) {
    return (character_is_digit(left) && (character_is_digit(right) || character_among(right, ".,:°"))) ||
           (character_among(left, ".,:") && character_is_digit(right));
}

const char *spell(Arena *arena, Row *row) {
    Choices *choices = NEW(arena, Choices, row->glyphs.count);
    for (int i = 0; i < row->glyphs.count; i++)
        choices[i] = choices_for(&row->glyphs.at[i], row->band);
    find_spaces(arena, row, choices);
    choose(row, choices);
    Text text = {0};
    for (int i = 0; i < row->glyphs.count; i++) {
        uint32_t character = character_of(&row->glyphs.at[i]), before = i ? character_of(&row->glyphs.at[i - 1]) : 0;
        if (choices[i].spaced && !character_among(before, "Ø↧") &&
            (choices[i].gap > NUMBER_SPACE || !is_within_number(before, character)))
            text_put(arena, &text, " ");
        text_put(arena, &text, character_as_text(arena, character));
    }
    return text.at;
}
