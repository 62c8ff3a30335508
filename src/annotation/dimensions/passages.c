// A plot has a label for each line of text, and for each stacked tolerance. They are put together again here.
#include "annotation/dimensions/dimensions.h"
#include "base/text.h"

enum { MOST_NOTES = 12, LONGEST_TEXT = 4096 }; // a longer text is prose, and is not read
static const double PARALLEL_SINE = 0.05;
// In heights of the letters:
static const double SAME_ROW = 0.45, WORD_GAP = 2.2, STACK_GAP = 1.3, LIMITS_GAP = 0.9, LINE_GAP = 1.4,
                    LEADER_GAP = 0.8;
static const double MOST_GROWTH = 1.6; // of the letters' height, from one line of a passage to the next

double passage_distance(const Passage *passage, Vec point) {
    Vec offset = vec_sub(point, passage->middle);
    return hypot(greater(0, fabs(vec_dot(offset, passage->along)) - passage->half.x),
                 greater(0, vec_length(vec_across(offset, passage->along)) - passage->half.y));
}

double passage_extent(const Passage *passage, Vec direction) {
    return fabs(vec_dot(direction, passage->along)) * passage->half.x +
           vec_sine(direction, passage->along) * passage->half.y;
}

static Passage passage_of(const Page *page, int note) {
    const Label *label = page->notes.at[note].label;
    Passage passage = {.box = label->box,
                       .text = strlen(label->text) > LONGEST_TEXT ? "" : label->text + strspn(label->text, " "),
                       .middle = box_middle(label->box),
                       .along = vec(cos(label->angle), sin(label->angle), 0),
                       .height = label->height};
    PUSH(page->arena, passage.notes, note);
    // The label's box is upright, and holds the turned one that is wanted.
    Vec half = vec_scale(box_span(label->box), 0.5);
    double c = fabs(passage.along.x), s = fabs(passage.along.y), both = (half.x + half.y) / (c + s);
    double high = fabs(c - s) > 0.5 ? (half.y * c - half.x * s) / (c * c - s * s) : label->height / 2;
    passage.half = vec(greater(0, both - high), high, 0);
    return passage;
}

// Where the middle of `b` lies from that of `a`, to the right and upward as `a` is read.
static Vec offset_of(const Passage *a, const Passage *b) {
    Vec offset = vec_sub(b->middle, a->middle);
    return vec(vec_dot(offset, a->along), vec_cross(a->along, offset).z, 0);
}

// The gaps between them in those directions, in heights; negative where they overlap.
static Vec gaps_between(const Passage *a, const Passage *b) {
    Vec offset = offset_of(a, b);
    Vec gaps = vec(fabs(offset.x) - a->half.x - b->half.x, fabs(offset.y) - a->half.y - b->half.y, 0);
    return vec_scale(gaps, 1 / greater(a->height, b->height));
}

static void absorb(const Page *page, Passage *into, Passage *other, const char *between) {
    Vec offset = offset_of(into, other);
    Box both = box_join((Box){vec_scale(into->half, -1), into->half},
                        (Box){vec_sub(offset, other->half), vec_add(offset, other->half)});
    Vec shift = box_middle(both), up = vec(-into->along.y, into->along.x, 0);
    into->middle = vec_step(vec_step(into->middle, into->along, shift.x), up, shift.y);
    into->half = vec_scale(box_span(both), 0.5);
    into->box = box_join(into->box, other->box);
    into->text = arena_format(page->arena, "%s%s%s", into->text, between, other->text);
    EACH (const int, note, other->notes)
        PUSH(page->arena, into->notes, *note);
    other->notes.count = 0;
}

static bool has_digit(const char *text) {
    return strpbrk(text, "0123456789") != NULL;
}

// A dimension in its own right.
static bool is_plain_size(const char *text, SizeText *size) {
    return phrase_size(text, size) && !size->wordy && *text != '[';
}

static bool is_zero(const char *text) {
    Number number;
    return scan_decimal(&text, &number) && number.value == 0 && !*text;
}

// Each of these says how far `next` is from `first` if it goes on from it in one way, and is infinite otherwise.
typedef double Sequel(const Passage *first, const Passage *next);

// Deviations stand after their size, over each other, or under it. One that is zero has no sign.
static double as_deviation(const Passage *first, const Passage *next) {
    Vec gaps = gaps_between(first, next), offset = offset_of(first, next);
    bool zero = is_zero(next->text) && strpbrk(first->text, "+-") && fabs(offset.y) > SAME_ROW * next->height;
    if (!(zero || phrase_deviates(next->text)) || !has_digit(first->text) || phrase_deviates(first->text) ||
        is_zero(first->text) || gaps.x > WORD_GAP || gaps.y > STACK_GAP || offset.x < -first->half.x / 2)
        return INFINITY;
    return greater(gaps.x, 0) + greater(gaps.y, 0);
}

static double as_rest_of_row(const Passage *first, const Passage *next) {
    Vec gaps = gaps_between(first, next), offset = offset_of(first, next);
    SizeText size;
    if (offset.x <= 0 || gaps.x > WORD_GAP || gaps.x < -1 ||
        fabs(offset.y) > SAME_ROW * first->height + fabs(first->half.y - next->half.y))
        return INFINITY;
    bool unfinished = !is_plain_size(first->text, &size) && !is_digit(first->text[strlen(first->text) - 1]);
    bool goes_on = !is_plain_size(next->text, &size) && !phrase_is_tolerance_frame(next->text) &&
                   (phrase_qualifies(next->text) || (!is_digit(*next->text) && strlen(next->text) > 1));
    return phrase_introduces(first->text) || (has_digit(first->text) && (unfinished || goes_on)) ? gaps.x : INFINITY;
}

// The letter of a view, a heading, or a geometric tolerance.
static bool stands_alone(const char *text) {
    const char *last = text;
    for (const char *at = text; *at && *at != '\n'; scan_past(&at))
        last = at;
    return (is_capital(*text) && !text[1]) || scan_any(&last, ":|：") || phrase_is_tolerance_frame(text);
}

static double as_next_line(const Passage *first, const Passage *next) {
    Vec gaps = gaps_between(first, next);
    if (offset_of(first, next).y >= 0 || gaps.x > 0 || gaps.y > LINE_GAP || gaps.y < -SAME_ROW ||
        greater(first->height, next->height) > MOST_GROWTH * lesser(first->height, next->height))
        return INFINITY;
    SizeText upper, lower;
    bool plain_above = is_plain_size(first->text, &upper), plain_below = is_plain_size(next->text, &lower);
    if (plain_above && upper.sign == SIGN_DIAMETER && plain_below && lower.sign == SIGN_DEGREES && lower.reference)
        return gaps.y; // the spacing of a ring of holes
    if (plain_above && plain_below)
        return gaps.y <= LIMITS_GAP && !upper.limits && are_limits(upper.number, lower.number) ? gaps.y : INFINITY;
    const char *above = first->text, *below = next->text;
    int counts[2] = {0, 0};
    if (scan_leading_count(&above, &counts[0]) && scan_leading_count(&below, &counts[1]) && counts[0] != counts[1])
        return INFINITY;
    if (stands_alone(next->text))
        return INFINITY;
    if (plain_below)
        return phrase_introduces(first->text) || *first->text == '[' ? gaps.y : INFINITY;
    bool words_only = !has_digit(next->text) && strlen(next->text) > 1 && gaps.y <= LIMITS_GAP;
    if (plain_above && upper.sign != SIGN_DIAMETER && gaps.x > -lesser(first->half.x, next->half.x) / first->height)
        return INFINITY; // it is not squarely beneath
    return !plain_above || upper.sign == SIGN_DIAMETER || phrase_qualifies(next->text) || words_only ? gaps.y
                                                                                                     : INFINITY;
}

// The arrow whose lines end nearest to the passage, if that is close; otherwise NULL.
static const Arrow *leader_of(const Page *page, const Passage *passage) {
    const Arrow *nearest = NULL;
    double least = LEADER_GAP * passage->height;
    run_spend(page->arena->run, page->arrows.count / 16);
    EACH (const Arrow, arrow, page->arrows) {
        for (int i = 0; i < 2 * arrow->route.count && vec_length(arrow->leg) == 0; i++) {
            double distance = passage_distance(passage, curve_tip(&arrow->route.at[i / 2], i % 2));
            nearest = distance < least ? arrow : nearest;
            least = lesser(least, distance);
        }
    }
    return nearest;
}

// Two callouts may stand as close as the lines of one, but then each has its own leader.
static bool have_leaders_of_their_own(const Page *page, const Passage *a, const Passage *b) {
    const Arrow *first = leader_of(page, a), *second = first ? leader_of(page, b) : NULL;
    return second && vec_sine(first->direction, second->direction) > PARALLEL_SINE;
}

// Joins each passage to the nearest one that it goes on from. `owner` leads from a note to its passage.
static void join_sequels(Page *page, int *owner, Sequel *sequel, const char *between) {
    EACH (Passage, next, page->passages) {
        run_poll(page->arena->run);
        Passage *best = NULL;
        double least = INFINITY;
        Box near = box_grow(next->box, WORD_GAP * MOST_GROWTH * next->height);
        EACH_NEAR (i, page->note_tree, near) {
            Passage *first = &page->passages.at[owner[i]];
            if (first == next || !next->notes.count || first->notes.count + next->notes.count > MOST_NOTES ||
                vec_distance(first->along, next->along) > PARALLEL_SINE || !*first->text || !*next->text)
                continue;
            double distance = sequel(first, next);
            if (distance < least) {
                least = distance;
                best = first;
            }
        }
        if (!best || (sequel == as_next_line && have_leaders_of_their_own(page, best, next)))
            continue;
        EACH (const int, note, next->notes)
            owner[*note] = (int)(best - page->passages.at);
        absorb(page, best, next, between);
    }
}

// The texts of a chain of short dimensions may stand so close that they came as one label: "7,5 15 15".
static void add_parted(const Page *page, const Passage *whole, Passages *passages) {
    const char *text = whole->text;
    SizeText size;
    if (text[strspn(text, "0123456789., ")] || is_plain_size(text, &size)) {
        PUSH(page->arena, *passages, *whole);
        return;
    }
    double letter = 2 * whole->half.x / (double)strlen(text);
    for (const char *at = text; *at; at += strspn(at, " ")) {
        int length = (int)strcspn(at, " ");
        Passage part = *whole;
        part.text = arena_format(page->arena, "%.*s", length, at);
        part.half.x = letter * length / 2;
        part.middle = vec_step(whole->middle, whole->along, letter * (double)(at - text) + part.half.x - whole->half.x);
        PUSH(page->arena, *passages, part);
        at += length;
    }
}

void gather_passages(Page *page) {
    int *owner = NEW(page->arena, int, page->notes.count);
    for (int i = 0; i < page->notes.count; i++) {
        owner[i] = i;
        PUSH(page->arena, page->passages, passage_of(page, i));
    }
    // The second round finds the zero that was too far from its size until the other deviation had joined it.
    join_sequels(page, owner, as_deviation, " ");
    join_sequels(page, owner, as_deviation, " ");
    join_sequels(page, owner, as_rest_of_row, " ");
    join_sequels(page, owner, as_next_line, "\n");
    Passages kept = {0};
    EACH (const Passage, passage, page->passages)
        if (passage->notes.count && passage->height > 0 && *passage->text)
            add_parted(page, passage, &kept);
    page->passages = kept;
}
