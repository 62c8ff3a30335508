#include "lettering/strays.h"

#include "lettering/spelling.h"

static const char SIGNS[] = "Ø↧⌴⌵□°±";
static const char UNMISTAKABLE[] = "Ø↧±"; // no line that touches one makes it part of a view

// In heights of capitals.
static const double REACH = 6.5, OVERHANG = 0.6;
static const double SIGN_GAP = 1.8, LETTER_GAP = 0.75;
static const double TOUCH = 0.02;
static const double LEAST_SIGN = 0.6, GREATEST_SIGN = 1.9, SIGN_OFF_CENTRE = 0.35;

static const double COST_SIGN = 0.25;
enum { FILE_GAP = 3 }; // the pieces of a glyph are no further apart in the file

static Ints pieces_in_line(const Ink *ink, Arena *arena, const TextRun *host) {
    double height = host->band.height;
    Box window = {vec(host->from - REACH * height, host->band.baseline - OVERHANG * height, 0),
                  vec(host->to + REACH * height, host->band.baseline + (1 + OVERHANG) * height, 0)};
    Box near = box_empty();
    for (int i = 0; i < 4; i++) {
        Vec corner = vec(i & 1 ? window.low.x : window.high.x, i & 2 ? window.low.y : window.high.y, 0);
        near = box_add(near, bearing_to_sheet(host->bearing, corner));
    }
    Ints pieces = {0};
    EACH_NEAR (i, ink->piece_tree, near) {
        const Piece *piece = &ink->pieces.at[i];
        run_poll(arena->run);
        if (!piece->taken && piece->first_chord < piece->end_chord &&
            box_encloses(window, piece_box_in(ink, i, host->bearing)))
            PUSH(arena, pieces, i);
    }
    SORT(pieces, compare_ints);
    return pieces;
}

static bool are_one_glyph(const Ink *ink, const Glyph *first, const Glyph *second, double reach) {
    return second->pieces.at[0] - LAST(first->pieces) <= FILE_GAP &&
           ink->pieces.at[first->pieces.at[0]].pen == ink->pieces.at[second->pieces.at[0]].pen &&
           box_span(box_common(first->box, second->box)).x >= -reach;
}

static Glyphs glyphs_in_line(const Ink *ink, Arena *arena, const TextRun *host) {
    Glyphs glyphs = {0};
    Ints pieces = pieces_in_line(ink, arena, host);
    EACH (const int, piece, pieces) {
        Glyph glyph = {.box = piece_box_in(ink, *piece, host->bearing)};
        PUSH(arena, glyph.pieces, *piece);
        while (glyphs.count && are_one_glyph(ink, &LAST(glyphs), &glyph, TOUCH * host->band.height)) {
            Glyph earlier = glyphs.at[--glyphs.count];
            EACH (const int, later, glyph.pieces)
                PUSH(arena, earlier.pieces, *later);
            earlier.box = box_join(earlier.box, glyph.box);
            glyph = earlier;
        }
        glyph.extent = greater(box_span(glyph.box).x, box_span(glyph.box).y);
        PUSH(arena, glyphs, glyph);
    }
    return glyphs;
}

// A sign is not of the text's font, so it need only be about as high as the capitals and about level with them.
static double sign_cost(const Glyph *glyph, const Match *match, Band band) {
    if (match->prototype->character == DEGREE_SIGN)
        return greater(match->distance, glyph_cost(glyph, match, band));
    double height = box_span(glyph->box).y / band.height,
           middle = (box_middle(glyph->box).y - band.baseline) / band.height;
    if (height < LEAST_SIGN || height > GREATEST_SIGN || fabs(middle - 0.5) > SIGN_OFF_CENTRE)
        return INFINITY;
    return glyph_cost(glyph, match, glyph_band(glyph, match->prototype));
}

static const Prototype *sign_read(const Glyph *glyph, Band band) {
    const Match *matches = glyph->shape->matches;
    double limit = lesser(COST_SIGN, matches[0].distance + COST_SIGN / 2);
    for (int i = 0; i < glyph->shape->count && matches[i].distance < limit; i++)
        if (character_among(matches[i].prototype->character, SIGNS) && sign_cost(glyph, &matches[i], band) < COST_SIGN)
            return matches[i].prototype;
    return NULL;
}

static bool sign_suits(const Ink *ink, const Glyph *glyph, const TextRun *line) {
    uint32_t sign = glyph->read_as->character, first = text_run_first(line);
    double middle = box_middle(glyph->box).x;
    if (sign == DEGREE_SIGN ? middle < line->from || glyph->box.low.x > line->to + LETTER_GAP * line->band.height
                            : middle > line->to && sign != DEPTH_SIGN)
        return false;
    if (character_among(sign, UNMISTAKABLE))
        return true;
    if (middle < line->from && !character_is_digit(first) && !character_among(first, ".,Ø□\uFFFD"))
        return false;
    if (middle > line->to && !character_is_digit(text_run_last(line)))
        return false;
    return !ink_is_attached(ink, &glyph->pieces, TOUCH * line->band.height);
}

// `line` is the host with the strays that it has gained.
static bool take_stray(Ink *ink, Shapes *shapes, TextRuns *runs, TextRun *line, Glyph *glyph) {
    double gap = greater(line->from - glyph->box.high.x, glyph->box.low.x - line->to) / line->band.height;
    if (gap > SIGN_GAP || ink->pieces.at[glyph->pieces.at[0]].taken)
        return false;
    if (!glyph->shape)
        glyph_match(ink, shapes, line->bearing, glyph);
    glyph->read_as = sign_read(glyph, line->band);
    bool sign = glyph->read_as && sign_suits(ink, glyph, line);
    if (!sign) {
        if (line->real != NO_LABEL || ink->pieces.at[glyph->pieces.at[0]].pen != line->pen || gap > LETTER_GAP)
            return false;
        glyph_read(glyph, line->band);
        if (glyph->cost > COST_SURE || ink_is_attached(ink, &glyph->pieces, TOUCH * line->band.height))
            return false;
    }
    TextRun run = text_run_of_glyphs(ink, line->bearing, line->band, &(Glyphs){glyph, 1, 1},
                                     character_as_text(shapes->arena, glyph->read_as->character));
    run.sign = sign;
    text_runs_take(ink, runs, &run);
    if (run.from < line->from || run.to > line->to) {
        bool before = run.from < line->from;
        line->label.text = arena_format(shapes->arena, "%s%s", before ? run.label.text : line->label.text,
                                        before ? line->label.text : run.label.text);
    }
    line->from = lesser(line->from, run.from);
    line->to = greater(line->to, run.to);
    return true;
}

void strays_take(Ink *ink, Shapes *shapes, TextRuns *runs, int host) {
    TextRun line = runs->at[host];
    Glyphs glyphs = glyphs_in_line(ink, shapes->arena, &line);
    for (bool grown = true; grown;) {
        grown = false;
        EACH (Glyph, glyph, glyphs)
            grown |= take_stray(ink, shapes, runs, &line, glyph);
    }
}
