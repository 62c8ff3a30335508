#include "lettering/rows.h"

enum {
    MOST_GLYPHS = 200,  // on either side of the first
    MOST_STACKED = 24,  // blots in one glyph
    MOST_UNKNOWN = 3,   // glyphs in a run that resemble nothing
    BAND_WITNESSES = 8, // glyphs that have a say in the band
    BAND_GUESSES = 4,   // matches of each that are tried
    MOST_REFINEMENTS = 3,
};
// Lengths are in heights of the first glyph, which may be a small letter.
static const double REACH = 1.3, WIDEST_GLYPH = 2.6, WIDEST_GAP = 2;
static const double STACK_SLACK = 0.05, STACK_GAP = 0.5, DOTS_GAP = 0.95;
static const double STACK_OVERLAP = 0.6; // of the narrower of two blots of one glyph
// And these in heights of capitals.
static const double WORD_GAP = 1.45, LETTER_GAP = 0.55, DIGIT_GAP = 0.9, DOT = 0.27, OVERHANG = 0.45, LINE_BESIDE = 1.6;

static const double LEAST_HEIGHT = 0.01; // of the largest letter
static const double ITALIC_SLANT = 0.25;
static const double COST_CLEAR = 0.12; // a row of this mean cost needs no other direction tried
static const double COST_OF_SMALL_LETTERS = 0.02, COST_OF_TURNING = 0.01, COST_OF_GUESSING = 0.05;
static const double COST_OF_SLANT = 0.03;
static const double MERIT_UPSIDE_DOWN = 0.45, MERIT_OF_BARE = 0.7; // as shares
static const double LEAST_TURN = 0.004;                            // radians
static const double PAST_VERTICAL = 0.3; // the cosine to which dimensions are turned before they are flipped

typedef struct {
    const Ink *ink;
    Shapes *shapes;
    Bearing bearing;
    uint64_t pen;
    Box first; // of the first glyph
} Search;

static Box blot_box_in(const Search *search, int index) {
    const Blot *blot = &search->ink->blots.at[index];
    Box box = box_empty();
    for (int i = blot->first_piece; i < blot->end_piece; i++)
        box = box_join(box, piece_box_in(search->ink, i, search->bearing));
    return box;
}

// Whether the blot is free and of the row's pen and size. If so, sets its box.
static bool may_belong(const Search *search, int blot, Box *box) {
    const Ink *ink = search->ink;
    if (blot < 0 || blot >= ink->blots.count || blot_piece(ink, blot)->taken ||
        blot_piece(ink, blot)->pen != search->pen)
        return false;
    double height = box_span(search->first).y;
    if (box_diagonal(ink->blots.at[blot].box) > 2 * WIDEST_GLYPH * height)
        return false;
    *box = blot_box_in(search, blot);
    return box->low.y >= search->first.low.y - REACH * height && box->high.y <= search->first.high.y + REACH * height &&
           box_span(*box).x <= WIDEST_GLYPH * height;
}

static void add_blot(const Search *search, Glyph *glyph, int index, Box box) {
    const Blot *blot = &search->ink->blots.at[index];
    for (int i = blot->first_piece; i < blot->end_piece; i++)
        PUSH(search->shapes->arena, glyph->pieces, i);
    glyph->box = box_join(glyph->box, box);
    glyph->extent = greater(glyph->extent, greater(box_span(box).x, box_span(box).y));
    glyph->length += blot->length;
    glyph->intricate |= blot->intricate;
}

// Adds the blots from `*next` on that lie over, under or inside the glyph, as dots and holes do.
static void add_stacked(const Search *search, Glyph *glyph, int *next, int step) {
    double height = box_span(search->first).y;
    Box box;
    for (int count = 0; count < MOST_STACKED && may_belong(search, *next, &box); count++, *next += step) {
        double narrower = lesser(box_span(box).x, box_span(glyph->box).x);
        Vec overlap = box_span(box_common(box, glyph->box));
        double widest_gap = greater(glyph->extent, box_diagonal(box)) < STACK_GAP * height ? DOTS_GAP : STACK_GAP;
        if (overlap.x + STACK_SLACK * height < STACK_OVERLAP * narrower || -overlap.y > widest_gap * height)
            return;
        add_blot(search, glyph, *next, box);
    }
}

static double gap_between(Box from, Box to, int step) {
    return step > 0 ? to.low.x - from.high.x : from.low.x - to.high.x;
}

// The glyphs that follow the first on one side, outwards, before anything is known of the band.
static Glyphs gather(const Search *search, int next, int step) {
    Glyphs glyphs = {0};
    Box last = search->first, box;
    double height = box_span(last).y;
    for (int unknown = 0; glyphs.count < MOST_GLYPHS && unknown < MOST_UNKNOWN && may_belong(search, next, &box);) {
        if (gap_between(last, box, step) > WIDEST_GAP * height || step * (box_middle(box).x - box_middle(last).x) <= 0)
            break;
        Glyph glyph = {.box = box};
        add_blot(search, &glyph, next, box);
        next += step;
        add_stacked(search, &glyph, &next, step);
        glyph_match(search->ink, search->shapes, search->bearing, &glyph);
        unknown = glyph.shape->matches[0].distance > COST_UNREAD ? unknown + 1 : 0;
        last = glyph.box;
        PUSH(search->shapes->arena, glyphs, glyph);
    }
    return glyphs;
}

// Infinite if the first witness does not fit.
static double band_cost(const Glyph *witnesses, int count, Band band) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
        Glyph glyph = witnesses[i];
        glyph_read(&glyph, band);
        if (i == 0 && (!glyph.read_as || !prototype_is_tall(glyph.read_as) ||
                       glyph.cost > glyph.shape->matches[0].distance + COST_CLEAR))
            return INFINITY;
        sum += glyph.cost + (glyph.read_as && character_is_small(glyph.read_as->character) ? COST_OF_SMALL_LETTERS : 0);
    }
    return sum;
}

// Of no height if there is none.
static Band best_band(const Glyph *first, const Glyphs *before, const Glyphs *after) {
    Glyph witnesses[BAND_WITNESSES] = {*first};
    int count = 1;
    for (int i = 0; i < BAND_WITNESSES; i++) {
        if (i < after->count && count < BAND_WITNESSES)
            witnesses[count++] = after->at[i];
        if (i < before->count && count < BAND_WITNESSES)
            witnesses[count++] = before->at[i];
    }
    Band best = {0, 0};
    double least = INFINITY;
    for (const Glyph *glyph = witnesses; glyph < witnesses + count; glyph++) {
        const Match *matches = glyph->shape->matches;
        for (int i = 0; i < BAND_GUESSES && matches[i].distance < matches[0].distance + COST_CLEAR; i++) {
            if (!prototype_is_tall(matches[i].prototype) || !(box_span(glyph->box).y > 0))
                continue;
            Band band = glyph_band(glyph, matches[i].prototype);
            double cost = band_cost(witnesses, count, band);
            if (cost < least) {
                least = cost;
                best = band;
            }
        }
    }
    return best;
}

// A character of another line, as a raised tolerance is, or no character at all.
static bool is_out_of_line(const Glyph *glyph, Band band) {
    const Match *best = &glyph->shape->matches[0];
    if (best->distance < COST_SURE && glyph->extent > DOT * band.height && glyph->cost > best->distance + COST_SURE &&
        character_is_alphanumeric(best->prototype->character) && glyph->intricate)
        return true;
    return !glyph->read_as && ((best->distance < COST_SURE && glyph->extent > DOT * band.height) ||
                               glyph->box.low.y < band.baseline - OVERHANG * band.height ||
                               glyph->box.high.y > band.baseline + (1 + OVERHANG) * band.height);
}

// Reads the glyphs of one side, and drops those beyond the line's end.
static void read_side(Glyphs *side, Box first, Band band, int step) {
    int kept = 0;
    for (int i = 0; i < side->count; i++) {
        Glyph *glyph = &side->at[i];
        double gap = gap_between(i ? glyph[-1].box : first, glyph->box, step) / band.height;
        if (gap > WORD_GAP)
            break;
        glyph_read(glyph, band);
        if (is_out_of_line(glyph, band)) {
            // A sign just before it is that other line's.
            if (step > 0 && kept == i && i > 0 && gap < LETTER_GAP && glyph[-1].read_as &&
                character_among(glyph[-1].read_as->character, "+-_±"))
                kept--;
            break;
        }
        // An unread glyph hard by a number is kept, or the rest would pass for the whole. A plain stroke further off
        // is more likely a dash or a leader.
        bool close = gap < (glyph->intricate ? DIGIT_GAP : LETTER_GAP) && kept == i;
        bool upright = glyph->read_as && prototype_is_tall(glyph->read_as) && glyph->cost < COST_CLEAR / 2;
        if (glyph->read_as ? glyph->intricate || close || upright
                           : glyph->intricate && close && box_span(glyph->box).y > band.height / 2)
            kept = i + 1;
    }
    side->count = kept;
}

// By the ink explained, and less for a bare ring or stroke: an 8 on its side is two of the letter O.
static double merit_of(const Glyph *glyph, const Blot *first) {
    bool bare = glyph->read_as && character_among(glyph->read_as->character, "OoIl");
    return (COST_UNREAD - glyph->cost) * lesser(2, glyph->length / first->length) * (bare ? MERIT_OF_BARE : 1);
}

static Row row_in(const Ink *ink, Shapes *shapes, int blot, Bearing bearing) {
    Row row = {.bearing = bearing};
    Search search = {.ink = ink, .shapes = shapes, .bearing = bearing, .pen = blot_piece(ink, blot)->pen};
    Glyph first = {.box = blot_box_in(&search, blot)};
    search.first = first.box;
    if (box_span(first.box).x > WIDEST_GLYPH * box_span(first.box).y)
        return row;
    int previous = blot - 1, next = blot + 1;
    add_blot(&search, &first, blot, first.box);
    add_stacked(&search, &first, &next, 1);
    add_stacked(&search, &first, &previous, -1);
    glyph_match(ink, shapes, bearing, &first);
    if (first.shape->matches[0].distance > COST_UNREAD - COST_CLEAR / 2)
        return row;
    search.first = first.box;
    Glyphs before = gather(&search, previous, -1), after = gather(&search, next, 1);
    row.band = best_band(&first, &before, &after);
    if (row.band.height < LEAST_HEIGHT * ink->largest)
        return row;
    glyph_read(&first, row.band);
    read_side(&before, first.box, row.band, -1);
    read_side(&after, first.box, row.band, 1);
    // A diameter sign may be drawn after its number, but is never read after it.
    if (after.count && LAST(after).read_as && LAST(after).read_as->character == DIAMETER_SIGN)
        after.count--;
    if (!after.count && first.read_as->character == DIAMETER_SIGN)
        before.count = 0;
    for (int i = -before.count; i <= after.count; i++) {
        PUSH(shapes->arena, row.glyphs, i < 0 ? before.at[-i - 1] : i > 0 ? after.at[i - 1] : first);
        row.merit += merit_of(&LAST(row.glyphs), &ink->blots.at[blot]);
    }
    return row;
}

// The angle by which the glyphs climb out of the band, by least squares.
static double climb_of(const Row *row) {
    double count = 0, x = 0, y = 0, xx = 0, xy = 0;
    EACH (const Glyph, glyph, row->glyphs) {
        if (!glyph->read_as || !character_is_alphanumeric(glyph->read_as->character))
            continue;
        double along = box_middle(glyph->box).x - row->glyphs.at[0].box.low.x;
        double up = glyph_band(glyph, glyph->read_as).baseline - row->band.baseline;
        count++;
        x += along;
        y += up;
        xx += along * along;
        xy += along * up;
    }
    return count > 1 ? atan2(count * xy - x * y, count * xx - x * x) : 0;
}

static void try_bearing(const Ink *ink, Shapes *shapes, int blot, Bearing bearing, double cost, Row *best) {
    // Only a guessed direction can be bettered.
    for (int tries = cost >= COST_OF_GUESSING ? MOST_REFINEMENTS : 1; tries > 0; tries--) {
        Row row = row_in(ink, shapes, blot, bearing);
        if (!row.glyphs.count)
            return;
        bool upside_down = bearing.along.x < (bearing.along.y > 0 ? -PAST_VERTICAL : LEAST_TURN);
        row.merit *= upside_down ? MERIT_UPSIDE_DOWN : 1;
        row.merit -= cost + (bearing.slant > 0 ? COST_OF_SLANT : 0);
        if (row.merit > best->merit)
            *best = row;
        double climb = climb_of(&row);
        if (fabs(climb) < LEAST_TURN)
            return;
        bearing.along = bearing_to_sheet((Bearing){bearing.along, 0}, vec(cos(climb), sin(climb), 0));
    }
}

// The way that the ink moves on in the file, over a few blots; zero if the next is far off.
static Vec drift_from(const Ink *ink, int blot, int step) {
    Box first = ink->blots.at[blot].box, last = first;
    double size = box_diagonal(first);
    for (int i = blot + step, count = 0; i >= 0 && i < ink->blots.count && count < BAND_GUESSES; i += step, count++) {
        Box box = ink->blots.at[i].box;
        if (blot_piece(ink, i)->taken || blot_piece(ink, i)->pen != blot_piece(ink, blot)->pen ||
            !box_meets(box_grow(last, size), box) || box_diagonal(box) > 2 * size)
            break;
        if (box_diagonal(box) > size / 2 && !box_holds(last, box_middle(box)))
            last = box;
    }
    return vec_unit(vec_scale(vec_sub(box_middle(last), box_middle(first)), step));
}

// Italic stems read well as slashes, so those do not count as clear.
static bool is_clear(const Row *row) {
    double cost = 0;
    EACH (const Glyph, glyph, row->glyphs)
        cost += glyph->read_as && glyph->read_as->character == '/' ? COST_UNREAD : glyph->cost;
    return row->glyphs.count > 2 && cost < row->glyphs.count * COST_CLEAR;
}

Row row_through(const Ink *ink, Shapes *shapes, int blot) {
    Row best = {0};
    Box box = ink->blots.at[blot].box;
    Vec beside = ink_slanted_line_beside(ink, box, LINE_BESIDE * box_diagonal(box));
    Vec onwards = drift_from(ink, blot, 1), hither = drift_from(ink, blot, -1);
    const struct {
        Vec along;
        double cost;
    } ways[] = {{vec_axis(0), 0},
                {vec_axis(1), COST_OF_TURNING},
                {beside, COST_OF_TURNING},
                {vec_scale(beside, -1), COST_OF_TURNING},
                {onwards, COST_OF_GUESSING},
                {hither, COST_OF_GUESSING},
                {onwards.x < 0 ? vec_scale(onwards, -1) : onwards, COST_OF_GUESSING}};
    for (int i = 0; i < LENGTH(ways); i++) {
        bool tried = vec_length(ways[i].along) == 0;
        for (int k = 0; k < i; k++)
            tried |= vec_distance(ways[i].along, ways[k].along) < LEAST_TURN;
        if (tried || (is_clear(&best) && fabs(climb_of(&best)) < LEAST_TURN))
            continue;
        try_bearing(ink, shapes, blot, (Bearing){ways[i].along, 0}, ways[i].cost, &best);
        if (!is_clear(&best))
            try_bearing(ink, shapes, blot, (Bearing){ways[i].along, ITALIC_SLANT}, ways[i].cost, &best);
    }
    return best;
}
