#include "lettering/unread.h"

#include "base/text.h"

// In heights of the band.
static const double WIDEST_GAP = 0.7, FURTHEST_BACK = 1.2, GROWTH = 1.25, TOUCH = 0.02;
static const double SETTLED_LENGTH = 1.6; // by then the band has its height
static const double LEAST_FILLED_LENGTH = 1.3, LEAST_STROKED_LENGTH = 2.6;
static const double LEAST_INK = 3; // for each unit of length

static const double TALLEST = 0.45;       // of the largest letter's diagonal
static const double ABOVE_CAPITALS = 1.8; // how much taller than those it may be
static const double LEAST_LOOSE = 0.25;   // of its strokes
static const double SAME_SIZE = 0.1;      // as a share
enum {
    FIRST_STROKES = 3, // of a character, which may lie far apart for their size
    LEAST_SIZES = 7,   // a pattern of holes repeats a few
    SIZE_CLASSES = 64,
};

// The blots from `first` on that keep to one band. Sets `end` past the last.
static Glyph band_from(const Ink *ink, Bearing bearing, int first, int *end) {
    Glyph band = {.box = box_empty()};
    for (*end = first; *end < ink->blots.count; ++*end) {
        const Blot *blot = &ink->blots.at[*end];
        Box box = box_add(box_around(bearing_from_sheet(bearing, blot->box.low), 0),
                          bearing_from_sheet(bearing, blot->box.high));
        Box both = box_join(band.box, box);
        double height = box_span(both).y, before = box_span(band.box).y;
        if (blot_piece(ink, *end)->taken || blot_piece(ink, *end)->pen != blot_piece(ink, first)->pen ||
            height > TALLEST * ink->largest)
            break;
        if (*end - first >= FIRST_STROKES &&
            (box.low.x > band.box.high.x + WIDEST_GAP * height ||
             box.low.x < band.box.high.x - FURTHEST_BACK * height ||
             (box_span(band.box).x > SETTLED_LENGTH * before && height > GROWTH * before)))
            break;
        if (*end > first && !box_meets(box_grow(band.box, greater(box_diagonal(box), box_diagonal(band.box))), box))
            break;
        band.box = both;
        for (int i = blot->first_piece; i < blot->end_piece; i++)
            PUSH(ink->arena, band.pieces, i);
    }
    return band;
}

// The lines of a view end on one another.
static bool has_loose_strokes(const Ink *ink, const Glyph *band) {
    double reach = TOUCH * box_span(band->box).y;
    int loose = 0;
    EACH (int, piece, band->pieces)
        loose += !ink_is_attached(ink, &(Ints){piece, 1, 1}, reach);
    return loose >= LEAST_LOOSE * band->pieces.count && !ink_is_attached(ink, &band->pieces, reach);
}

static bool has_texture_of_text(const Ink *ink, const Glyph *band, int first, int end) {
    Vec span = box_span(band->box);
    bool filled = blot_piece(ink, first)->filled;
    if (!(span.y > 0) || span.x < (filled ? LEAST_FILLED_LENGTH : LEAST_STROKED_LENGTH) * span.y)
        return false;
    int intricate = 0;
    for (int i = first; i < end; i++)
        intricate += ink->blots.at[i].intricate;
    uint64_t sizes = 0;
    double length = 0;
    EACH (const int, index, band->pieces) {
        const Piece *piece = &ink->pieces.at[*index];
        double own = 0;
        for (int i = piece->first_chord; i < piece->end_chord; i++)
            own += ink->chords.at[i].inner ? 0 : vec_distance(ink->chords.at[i].from, ink->chords.at[i].to);
        length += own;
        sizes |= UINT64_C(1) << (int)clamp(log(own / span.y) / SAME_SIZE + SIZE_CLASSES / 2.0, 0, SIZE_CLASSES - 1);
    }
    if (length < LEAST_INK * span.x || intricate < span.x / span.y / 2 || intricate < 2)
        return false;
    return filled || (__builtin_popcountll(sizes) >= LEAST_SIZES && has_loose_strokes(ink, band));
}

// A narrow view has much the same texture, so strokes must also be of a pen and a size that the sheet writes with.
static bool is_in_known_style(const Ink *ink, const TextRuns *runs, const Glyph *band) {
    const Piece *first = &ink->pieces.at[band->pieces.at[0]];
    if (first->filled)
        return true;
    run_spend(ink->arena->run, runs->count / SIZE_CLASSES);
    EACH (const TextRun, run, *runs)
        if (run->pen == first->pen && !run->sign && text_run_first(run) != REPLACEMENT_CHARACTER &&
            box_span(band->box).y < ABOVE_CAPITALS * run->band.height)
            return true;
    return false;
}

static void take_along(Ink *ink, TextRuns *runs, Bearing bearing) {
    for (int first = 0, end = 0; first<ink->blots.count; first = end> first ? end : first + 1) {
        run_poll(ink->arena->run);
        Glyph band = band_from(ink, bearing, first, &end);
        if (end == first || !has_texture_of_text(ink, &band, first, end) || !is_in_known_style(ink, runs, &band))
            continue;
        Vec span = box_span(band.box);
        Text text = {0};
        for (long i = lround(span.x / span.y); i > 0; i--)
            text_put(ink->arena, &text, "\uFFFD");
        TextRun run = text_run_of_glyphs(ink, bearing, (Band){band.box.low.y, span.y}, &(Glyphs){&band, 1, 1}, text.at);
        text_runs_take(ink, runs, &run);
    }
}

void unread_take(Ink *ink, TextRuns *runs) {
    take_along(ink, runs, (Bearing){vec_axis(0), 0});
    take_along(ink, runs, (Bearing){vec_axis(1), 0});
}
