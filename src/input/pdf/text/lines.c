#include "input/pdf/text/lines.h"

#include "base/text.h"
#include "geometry/box_tree.h"
#include "input/pdf/text/font.h"

// In heights of capitals.
#define SAME_BASELINE 0.15
#define SIGN_BASELINE 0.4 // a sign from another font is placed by its middle
#define SPACE_GAP 0.24    // a wider gap parts words
#define WIDEST_JUMP 0.8   // a wider gap parts texts, or holds a sign that is drawn with lines
#define WIDEST_GAP 1.6    // the same where spaces fill it, or beside a sign
#define DEEPEST_OVERLAP 0.5
#define SAME_PLACE 0.12 // a text that is painted again within this is only made bold

// Ratios of heights.
#define SAME_SIZE 1.12
#define SIGN_SIZE 1.6

#define SAME_DIRECTION 0.03 // a sine

// A stretch of a line, from one glyph up.
typedef struct {
    int first_item;
    Text text;
    Vec start, end, direction; // along the baseline
    double height;
    Box box;
    bool only_signs; // it has no letters or digits to judge its size and baseline by
    bool unseen, absorbed;
    double spaces; // the width of those that follow it
} Piece;
typedef ARRAY(Piece) Pieces;

static bool is_sign(const char *text) {
    static const char *const SIGNS[] = {"Ø", "ø", "↧", "⌴", "⌵", "□", "°", "±", "×"};
    for (int i = 0; i < LENGTH(SIGNS); i++)
        if (strcmp(text, SIGNS[i]) == 0)
            return true;
    return false;
}

// Its text is borrowed.
static Piece piece_of(const Painted *item, int index) {
    const PlacedGlyph *glyph = &item->glyph;
    Vec direction = vec_unit(glyph->across), up = vec_scale(glyph->up, pdf_capital_height(glyph->font));
    Vec end = vec_step(glyph->origin, glyph->across, glyph->width);
    Box base = box_add((Box){glyph->origin, glyph->origin}, end);
    return (Piece){.first_item = index,
                   .text = {.at = (char *)glyph->text, .count = strlen(glyph->text)},
                   .start = glyph->origin,
                   .end = end,
                   .direction = direction,
                   .height = fabs(vec_cross(direction, up).z),
                   .box = box_join(base, (Box){vec_add(base.low, up), vec_add(base.high, up)}),
                   .only_signs = is_sign(glyph->text),
                   .unseen = item->unseen};
}

static double common_height(const Piece *a, const Piece *b) {
    return a->only_signs == b->only_signs ? greater(a->height, b->height) : a->only_signs ? b->height : a->height;
}

static bool are_in_line(const Piece *a, const Piece *b) {
    bool sign = a->only_signs || b->only_signs;
    return a->unseen == b->unseen && vec_distance(a->direction, b->direction) <= SAME_DIRECTION &&
           greater(a->height, b->height) <= (sign ? SIGN_SIZE : SAME_SIZE) * lesser(a->height, b->height) &&
           fabs(vec_cross(a->direction, vec_sub(b->start, a->end)).z) <=
               (sign ? SIGN_BASELINE : SAME_BASELINE) * common_height(a, b);
}

// In heights of capitals. Infinite if `next` does not go on from `piece`.
static double gap_between(const Piece *piece, const Piece *next) {
    double gap = vec_dot(vec_sub(next->start, piece->end), piece->direction) / common_height(piece, next);
    bool onward = vec_dot(vec_sub(next->start, piece->start), piece->direction) > 0;
    return gap >= -DEEPEST_OVERLAP && onward && are_in_line(piece, next) ? gap : INFINITY;
}

// Whether the gap is no wider than the spaces in it and `jump`.
static bool goes_on(const Piece *piece, const Piece *next, double jump) {
    return gap_between(piece, next) <= lesser(jump + piece->spaces / common_height(piece, next), WIDEST_GAP);
}

static void append(Arena *arena, Piece *piece, const Piece *next) {
    double gap = gap_between(piece, next);
    if (gap > SPACE_GAP || (piece->spaces > 0 && gap > SPACE_GAP / 2))
        text_put(arena, &piece->text, " ");
    text_append(arena, &piece->text, next->text.at, next->text.count);
    if (piece->only_signs && !next->only_signs) {
        piece->height = next->height;
        piece->start = vec_add(piece->start, vec_across(vec_sub(next->start, piece->start), piece->direction));
    }
    bool keeps_baseline = next->only_signs && !piece->only_signs;
    piece->end =
        keeps_baseline ? vec_sub(next->end, vec_across(vec_sub(next->end, piece->end), piece->direction)) : next->end;
    piece->only_signs &= next->only_signs;
    piece->spaces = next->spaces;
    piece->box = box_join(piece->box, next->box);
    piece->first_item = next->first_item < piece->first_item ? next->first_item : piece->first_item;
}

// Most glyphs follow the one painted before them. A gap is left open here, since a later glyph may belong in it.
static Pieces join_in_order(Arena *arena, const Painting *painting) {
    Pieces pieces = {0};
    for (int i = 0; i < painting->items.count; i++) {
        const Painted *item = &painting->items.at[i];
        if (item->kind != PAINTED_GLYPH || item->covered)
            continue;
        Piece next = piece_of(item, i);
        if (strcmp(item->glyph.text, " ") == 0) {
            if (pieces.count)
                LAST(pieces).spaces += vec_distance(next.start, next.end);
        } else if (pieces.count && goes_on(&LAST(pieces), &next, SPACE_GAP)) {
            append(arena, &LAST(pieces), &next);
        } else {
            next.text = (Text){0};
            text_put(arena, &next.text, item->glyph.text);
            PUSH(arena, pieces, next);
        }
    }
    return pieces;
}

static bool repeats(const Piece *piece, const Piece *other) {
    return vec_distance(piece->start, other->start) <= SAME_PLACE * piece->height && are_in_line(piece, other) &&
           strcmp(piece->text.at, other->text.at) == 0;
}

static void drop_repeats(Arena *arena, const Pieces *pieces, const BoxTree *tree) {
    EACH (const Piece, piece, *pieces) {
        if (piece->absorbed)
            continue;
        Box reach = box_around(piece->start, piece->height);
        EACH_NEAR (index, *tree, reach) {
            Piece *other = &pieces->at[index];
            run_poll(arena->run);
            other->absorbed |= other > piece && repeats(piece, other);
        }
    }
}

// The nearest piece that goes on from this one, or NULL.
static Piece *find_sequel(Arena *arena, const Pieces *pieces, const BoxTree *tree, const Piece *piece) {
    Piece *nearest = NULL;
    double least = INFINITY;
    Box reach = box_around(piece->end, WIDEST_GAP * SIGN_SIZE * piece->height);
    EACH_NEAR (index, *tree, reach) {
        Piece *other = &pieces->at[index];
        run_poll(arena->run);
        double gap = other == piece || other->absorbed ? INFINITY : gap_between(piece, other);
        if (gap < least && goes_on(piece, other, piece->only_signs || other->only_signs ? WIDEST_GAP : WIDEST_JUMP))
            nearest = other, least = gap;
    }
    return nearest;
}

TextLines pdf_text_lines(Arena *arena, const Painting *painting) {
    Pieces pieces = join_in_order(arena, painting);
    BoxTree tree = BOX_TREE_OF(arena, pieces); // pieces grow only at their ends, so their starts stay in it
    drop_repeats(arena, &pieces, &tree);
    EACH (Piece, piece, pieces)
        for (Piece *sequel = NULL; !piece->absorbed && (sequel = find_sequel(arena, &pieces, &tree, piece));) {
            append(arena, piece, sequel);
            sequel->absorbed = true;
        }
    TextLines lines = {0};
    EACH (const Piece, piece, pieces)
        if (!piece->absorbed)
            PUSH(arena, lines,
                 (TextLine){piece->first_item,
                            {.text = piece->text.at,
                             .place = piece->start,
                             .height = piece->height,
                             .angle = atan2(piece->direction.y, piece->direction.x),
                             .box = piece->box}});
    SORT(lines, compare_ints);
    return lines;
}
